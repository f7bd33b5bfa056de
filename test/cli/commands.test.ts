import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { zipSync } from 'fflate';
import { parseMidi } from 'midi-file';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { files as echoDemo } from '../../demos/echo/index.ts';
import { files as v3Demo } from '../../demos/v3/index.ts';
import { serveFolder } from '../../src/cli/static-server.ts';
import { MAX_FILE_BYTES } from '../../src/files/limits.ts';
import { sequenceBytes } from '../songs/saturn/files.ts';
import { SINE as SINE_WAVE, smdlBytes, swdlBytes } from '../songs/smdl/files.ts';
import { centsBetween, peak, pitchOf } from '../support/signal.ts';
import { midiFile, sineSong } from '../support/songs.ts';
import { buildProgram, runner, scratch, startServing } from './program.ts';

const BUILD = resolve(`node_modules/.cache/megabridge-${process.pid}`);
const SINE = sineSong([69, 0, 72, 0]);
let program: string;
let run: ReturnType<typeof runner>;

beforeAll(() => {
  program = buildProgram(BUILD);
  run = runner(program);
  mkdirSync(join(BUILD, 'page'));
  writeFileSync(join(BUILD, 'page/index.html'), 'the page');
  writeFileSync(join(BUILD, 'package.json'), '{"type":"module"}');
});
afterAll(() => rmSync(BUILD, { recursive: true }));

function readWav(path) {
  const file = readFileSync(path);
  const left = Float32Array.from(
    { length: (file.length - 44) / 4 },
    (_, frame) => file.readInt16LE(44 + 4 * frame) / 32768,
  );
  return { rate: file.readUInt32LE(24), left };
}

describe('convert', () => {
  test('writes MIDI with the song’s notes and loop', () => {
    const folder = scratch(SINE);
    expect(run(folder, 'convert', SINE.path, '-o', 'out.mid', '--loops', '2').status).toBe(0);
    const events = parseMidi(readFileSync(join(folder, 'out.mid'))).tracks.flat();
    expect(events.filter(({ type }) => type === 'noteOn').map(({ noteNumber }) => noteNumber)).toEqual([
      69, 72, 69, 72,
    ]);
    expect(events.filter(({ type }) => type === 'marker').map(({ text }) => text)).toEqual(['loopStart', 'loopEnd']);
  });

  test('writes a WAV at the right pitch, which fades to nothing', () => {
    const folder = scratch(SINE);
    run(folder, 'convert', SINE.path, '-o', 'out.wav', '--rate', '32000', '--fade', '1');
    const { rate, left } = readWav(join(folder, 'out.wav'));
    expect(rate).toBe(32_000);
    expect(left.length / rate).toBeCloseTo(3, 1);
    expect(Math.abs(centsBetween(pitchOf(left.subarray(3200, 12_800), rate), 440))).toBeLessThan(10);
    expect(peak(left.subarray(2.3 * rate, 2.4 * rate))).toBeLessThan(0.6 * peak(left.subarray(3200, 12_800)));
    expect(peak(left.subarray(-100))).toBe(0);
  });

  test('writes stems that add up to the mix', () => {
    const folder = scratch(
      midiFile([
        [0, 1, 60, 0],
        [0, 1, 67, 1],
      ]),
    );
    run(folder, 'convert', 'tune.mid', '-o', 'mix.wav', '--chip', 'ym3438');
    run(folder, 'convert', 'tune.mid', '-o', 'parts/stem.wav', '--chip', 'ym3438', '--stems');
    const stems = readdirSync(join(folder, 'parts')).map((name) => readWav(join(folder, 'parts', name)).left);
    const mix = readWav(join(folder, 'mix.wav')).left;
    expect(stems.map((stem) => peak(stem) > 0.01)).toEqual([true, true]);
    expect(peak(mix.map((sample, at) => sample - stems[0][at] - stems[1][at]))).toBeLessThan(0.02 * peak(mix));
  });

  test('gives exactly the frames asked for', () => {
    const folder = scratch(SINE);
    run(folder, 'convert', SINE.path, '-o', 'out.vgm', '--frames', '300', '--region', 'pal');
    expect(readFileSync(join(folder, 'out.vgm')).readUInt32LE(0x18)).toBe(300 * 882);
  });

  test('converts a bank, a folder and a zip in one call, and goes on past a bad file', () => {
    const zip = { path: 'more.zip', bytes: zipSync({ '../<b>.smp': SINE.bytes }) };
    const inFolder = [
      SINE,
      { path: 'cut.smp', bytes: SINE.bytes.slice(0, 9) },
      { path: 'notes.txt', bytes: Buffer.from('hello') },
    ];
    const folder = scratch(v3Demo()[0], zip, ...inFolder.map((file) => ({ ...file, path: `rips/${file.path}` })));
    const { status, stderr } = run(folder, 'convert', 'Skyway.bin', 'rips', 'more.zip', '--to', 'mid', '-o', 'out');
    const written = readdirSync(join(folder, 'out'), { recursive: true }).filter((path) => path.endsWith('.mid'));
    expect(written.filter((path) => path.startsWith('Skyway'))).toHaveLength(3);
    expect(written.filter((path) => !path.startsWith('Skyway')).sort()).toEqual([join('_', '_b_.mid'), 'sine.mid']);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^cut\.smp: .*\.$/m)]);
  });

  test('never overwrites its input, under any name', () => {
    const tune = midiFile([[0, 1, 60]]);
    const folder = scratch(tune);
    symlinkSync('tune.mid', join(folder, 'link.mid'));
    for (const output of [['tune.mid'], ['link.mid'], ['.', '--to', 'mid']]) {
      expect(run(folder, 'convert', 'tune.mid', '-o', ...output)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('it is an input'),
      });
    }
    expect(new Uint8Array(readFileSync(join(folder, 'tune.mid')))).toEqual(tune.bytes);
  });
});

describe('inspect', () => {
  test('describes a song whatever it is called', () => {
    const { format, songs } = JSON.parse(
      run(scratch({ ...SINE, path: 'SONG.TXT' }), 'inspect', 'SONG.TXT', '--json').stdout,
    );
    expect([format, songs.length]).toEqual(['smps-s1', 1]);
    expect(songs[0].seconds).toBeCloseTo(2, 1);
    expect(songs[0].voices[0]).toMatchObject({ kind: 'fm', channels: ['FM1'] });
  });

  test('plays no more than 90 minutes of a bank to list it', () => {
    // Rests of 21,760 ticks and a note of 80 are 910 beats, at 40 a minute.
    const song = { events: '8F 8F 8F 8F 8F 8D 8D 8C 00 3C 64 50 00 83', tempos: [[480, 1_500_000]], resolution: 24 };
    const folder = scratch({ path: 'a.seq', bytes: sequenceBytes(...new Array(6).fill(song)) });
    const songs = (...options) => JSON.parse(run(folder, 'inspect', 'a.seq', '--json', ...options).stdout).songs;
    const refusal = expect.stringContaining('ask for it with --song');
    expect(songs().map(({ seconds, error }) => seconds ?? error)).toEqual([1365, 1365, 1365, 1365, refusal, refusal]);
    expect(songs('--song', '5')[0].seconds).toBe(1365);
  });

  test('lists a bank with the options that pick each entry', () => {
    expect(run(scratch(...v3Demo()), 'inspect', 'Skyway.bin').stdout).toMatch(
      /--song 0 .*\n.*--song 0 +--sfx.*\n.*--song 1 +--sfx/,
    );
  });
});

describe('side data', () => {
  const [stream, , list, ...instruments] = echoDemo();
  const placed = (folder, files) => files.map(({ path, bytes }) => ({ path: `${folder}/${path}`, bytes }));
  const warningsFor = (folder, path) => JSON.parse(run(folder, 'inspect', path, '--json').stdout).songs[0].warnings;

  test('is found anywhere in a game’s source tree', () => {
    const folder = scratch(...placed('game/res/bgm', [stream]), ...placed('game/inc/sound', [list, ...instruments]));
    expect(warningsFor(folder, `game/res/bgm/${stream.path}`)).toEqual([]);
  });

  test('in a zip is still found when --assets names more', () => {
    const programs = { 1: { splits: [{}] } };
    const zip = zipSync({
      'a.smd': smdlBytes(['A9 00 AA 07 AC 01 64 60 30 83 98']),
      'a.swd': swdlBytes({ kind: 2, samples: [SINE_WAVE], programs }),
    });
    const main = { path: 'far/away/from/it/all/bgm.swd', bytes: swdlBytes({ id: 0, kind: 1, samples: [SINE_WAVE] }) };
    const folder = scratch({ path: 'rip.zip', bytes: zip }, main);
    const warningsWith = (...options) =>
      JSON.parse(run(folder, 'inspect', 'rip.zip', '--json', ...options).stdout).songs[0].warnings;
    expect(warningsWith()).toHaveLength(1);
    expect(warningsWith('--assets', 'far/away/from/it/all')).toEqual([]);
  });

  test('is taken from the folder next door, unless that is another game’s', () => {
    const files = [...placed('mine', [stream]), ...placed('next', [list, ...instruments])];
    expect(warningsFor(scratch(...files), `mine/${stream.path}`)).toEqual([]);
    const folder = scratch(...files, ...placed('next', [stream]));
    expect(warningsFor(folder, `mine/${stream.path}`)).toEqual([expect.stringContaining('no instrument list')]);
  });
});

test('tempo gives each other driver’s value', () => {
  const { stdout } = run(scratch(), 'tempo', '2', '--from', 's1', '--json');
  expect(JSON.parse(stdout)).toEqual([
    { driver: 's2', tempo: 0x80, error: 0 },
    { driver: 's3k', tempo: 0x80, error: 0 },
  ]);
});

describe('faults', () => {
  test.each([
    ['missing.smp', null, /no such file/],
    ['empty.smp', '', /is empty/],
    ['letter.doc', 'Dear reader, this is no song.', /not a song/],
    ['cut.zip', 'PK\x03\x04 and no more', /damaged or cut short/],
  ])('%s gets one sentence and status 1', (path, text, cause) => {
    const folder = scratch(...(text === null ? [] : [{ path, bytes: text }]));
    for (const args of [
      ['inspect', path],
      ['convert', path, '-o', 'out.mid'],
    ]) {
      const { status, stdout, stderr } = run(folder, ...args);
      expect([status, stdout]).toEqual([1, '']);
      expect(stderr).toMatch(new RegExp(`^${path}: [^\\n]*${cause.source}[^\\n]*\\.\\n$`));
    }
    expect(existsSync(join(folder, 'out.mid'))).toBe(false);
  });

  test('a missing input does not stop the rest, and an error names the file and not the title', () => {
    const folder = scratch(SINE, midiFile([[0, 1, 60]]));
    const { status, stderr } = run(folder, 'convert', 'gone.smp', 'tune.mid', SINE.path, '--to', 'vgm', '-o', 'out');
    expect([status, readdirSync(join(folder, 'out'))]).toEqual([1, ['sine.vgm']]);
    expect(stderr).toMatch(/^gone\.smp: .*\ntune\.mid: .*not to \.vgm\.\n$/);
  });

  test('an output that cannot be written is one sentence, however many songs there are', () => {
    const folder = scratch(...v3Demo(), { path: 'taken', bytes: '' });
    for (const output of [['taken', '--to', 'mid'], ['taken/deep/out.mid']]) {
      const { status, stderr } = run(folder, 'convert', 'Skyway.bin', '-o', ...output);
      expect([status, stderr]).toEqual([1, expect.stringMatching(/^taken[^\n]*\.\n$/)]);
    }
  });

  test('a file over the limit is refused unread', () => {
    const folder = scratch({ path: 'huge.bin', bytes: '' });
    truncateSync(join(folder, 'huge.bin'), MAX_FILE_BYTES + 1);
    expect(run(folder, 'inspect', 'huge.bin').stderr).toBe('huge.bin: it is over the limit of 64 MiB.\n');
  });

  test.each([
    'dance',
    'convert sine.smp',
    'convert sine.smp -o out.ogg',
    'convert sine.smp -o out.mid --loops many',
    'convert sine.smp -o out.mid --device kazoo',
    'convert sine.smp -o out.mid --format kazoo',
    'inspect sine.smp --jsno',
    'convert sine.smp -o out.mid --stems',
    'tempo 3',
  ])('“%s” is wrong usage', (line) => {
    expect(run(scratch(SINE), ...line.split(' '))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^[^\n]+\n$/),
    });
  });
});

describe('serve', () => {
  test('gives the page and nothing outside it', async () => {
    const { get, port } = await startServing(program);
    expect(await get('/?x')).toEqual({ status: 200, type: 'text/html; charset=utf-8', body: 'the page' });
    for (const path of ['/../package.json', '/%2e%2e/package.json', '/..%5cnode/cli.js', '/%', '//index.html']) {
      expect((await get(path)).status, path).toBe(404);
    }
    expect((await get('/', { headers: { host: 'elsewhere.example' } })).status).toBe(403);
    expect((await get('/', { method: 'POST' })).status).toBe(405);
    expect(run(BUILD, 'serve', '--port', String(port))).toMatchObject({
      status: 1,
      stderr: `Port ${port} is in use; choose another with --port.\n`,
    });
  });

  test('listens on loopback only', async () => {
    const server = await serveFolder(join(BUILD, 'page'), 0);
    expect(server.address().address).toBe('127.0.0.1');
    server.close();
  });
});
