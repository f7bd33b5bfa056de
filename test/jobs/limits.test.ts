import { randomBytes } from 'node:crypto';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { Collection } from '../../src/jobs/collection.ts';
import { exportSong } from '../../src/jobs/export-song.ts';
import { smdlBytes } from '../songs/smdl/files.ts';
import { musicBytes } from '../songs/smps/songs.ts';
import { fmOf, logOf, noteOf } from '../songs/vgm/logs.ts';
import { bytes } from '../support/corpus.ts';
import { midiFile, sineSong, songOf } from '../support/songs.ts';
import { lazily, tryDrop } from './whole-path.ts';

const MIB = 2 ** 20;
const unread = (path, size) => ({ path, size, read: () => expect.unreachable() });

describe('a drop', () => {
  test('leaves out a file over 64 MiB unread, and goes on', () => {
    const { items, failures } = new Collection().add([unread('a.bin', 64 * MIB + 1), ...lazily([sineSong([60])])]);
    expect([items.length, failures]).toEqual([1, ['a.bin: it is over the limit of 64 MiB.']]);
  });

  test('over 256 MiB or 50,000 files is refused unread', () => {
    const many = (count, size) => Array.from({ length: count }, (_, index) => unread(`f${index}`, size));
    expect(() => new Collection().add(many(5, 60 * MIB))).toThrow('limit of 256 MiB');
    expect(() => new Collection().add(many(50_001, 1))).toThrow('limit of 50000 files');
  });

  test('is held to 256 MiB once unpacked, too', () => {
    const zip = zipSync({ zeros: new Uint8Array(60 * MIB) }, { level: 1 });
    const { unknown, failures } = new Collection().add(lazily([...'abcdef'].map((path) => ({ path, bytes: zip }))));
    expect(unknown).toHaveLength(4);
    expect(failures).toEqual([...'ef'].map((name) => expect.stringMatching(`^${name}: .*limit of 256 MiB`)));
  });

  test('does not open a zip inside a zip', () => {
    const inner = zipSync({ 'a.smp': sineSong([60]).bytes });
    const { items, unknown } = new Collection().add(lazily([{ path: 'o.zip', bytes: zipSync({ 'i.zip': inner }) }]));
    expect([items, unknown]).toEqual([[], ['o.zip/i.zip']]);
  });
});

test.each([
  ['zeros', () => Buffer.alloc(64 * MIB)],
  ['random bytes', () => Buffer.alloc(64 * MIB, randomBytes(MIB))],
  ['text', () => Buffer.alloc(15 * MIB, 'A line of text; dc.b 12\r\n')],
  ['carriage returns', () => Buffer.alloc(15 * MIB, '\r')],
])('a large file of %s is passed over quickly', (_name, make) => {
  expect(tryDrop([{ path: 'large.bin', bytes: make() }])).toMatchObject({ faults: [], results: 0 });
});

test.each([
  [
    'a.mid',
    midiFile([
      [0, 1, 60],
      [5000, 1, 60],
    ]).bytes,
  ],
  ['a.smd', smdlBytes(['64 60 18 94 00 00 08 64 60 18 80 98'])],
  ['a.esf', bytes(`40 00 00 49 ${'FE00'.repeat(600)} FF`)],
  ['a.smp', musicBytes('s1', { fm: ['80 01 F2', 'top: A0 7F F7 00 FF >top F7 01 FF >top F2'] })],
  ['a.vgm', logOf(`50 90 ${'61FFFF'.repeat(2000)}`)],
])('%s is cut at 30 minutes, with a warning', (path, file) => {
  const collection = new Collection();
  const { items } = collection.add(lazily([{ path, bytes: file }]));
  const { song, timeline } = collection.load(items[0], {});
  expect(Math.abs(timeline.seconds - 30 * 60)).toBeLessThan(5);
  expect(song.warnings.join()).toMatch(/limit/);
});

test('a WAV over 32 minutes is refused before it is rendered', () => {
  const song = songOf(midiFile([[0, 1, 60]], { loopBeats: 120 }));
  const options = { type: 'wav', extent: { loops: 33 }, fileName: 'a.mid' };
  expect(() => [...exportSong(song, options)]).toThrow(/^a\.mid: .*limit of 32 minutes\.$/);
});

test('so is one over 384 MiB', () => {
  const song = songOf(midiFile([[0, 1, 60]], { loopBeats: 120 }));
  const options = { type: 'wav', extent: { loops: 9 }, rate: 192_000, fileName: 'a.mid' };
  expect(() => [...exportSong(song, options)]).toThrow(
    'a.mid: at 192000 Hz its sound would be over the limit of 384 MiB.',
  );
});

describe('a MIDI file', () => {
  /** Six held notes, and then pairs of frames in which these registers of each go to and fro. */
  function restless(registers, pairs) {
    const channels = [0, 1, 2, 3, 4, 5];
    const frame = (value) =>
      `${channels.flatMap((channel) => registers.map((at) => fmOf(channel, at, value))).join('')}62`;
    const log = logOf(`${channels.map((channel) => noteOf(channel)).join('')} 62`);
    const pair = bytes(frame(1) + frame(2));
    return songOf({ path: 'a.vgm', bytes: Buffer.concat([log, Buffer.alloc(pairs * pair.length, pair), bytes('66')]) });
  }
  const write = (song, device) => () => [...exportSong(song, { type: 'mid', device, fileName: 'a.vgm' })];

  test('holds a million events, not counting registers that its synth has no use for', () => {
    const song = restless([0x30, 0x34, 0x38, 0x3c, 0x60, 0x64, 0x68, 0x6c, 0x70, 0x74], 8400);
    expect(write(song, 'mdmi')).toThrow('a.vgm: it has more than the limit of 1,000,000 events for a MIDI file.');
    expect(write(song, 'gm')()).toHaveLength(1);
  });

  test('holds 200,000 changes of level for a synth that takes voices', () => {
    expect(write(restless([0x4c], 16_700), 'genmdm')).toThrow(
      'limit of 200,000 notes and changes of level for the GenMDM',
    );
  });
});
