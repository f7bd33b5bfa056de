// The worked examples of each synth's documents. Their voice is a game's, so it and its dumps are read from outside.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hexBytes } from '../../../src/files/hex.ts';
import { chooseProgram } from '../../../src/midi/devices/programs.ts';
import { SYX_FORMATS } from '../../../src/midi/devices/syx.ts';
import { EventKind } from '../../../src/songs/events.ts';
import { bytes, CORPUS, hasCorpus } from '../../support/corpus.ts';
import { corpusSong } from '../../support/corpus-songs.ts';
import { bandFile, openFile, testVoice, tune } from '../../support/tunes.ts';
import { prepare, Rig, START } from '../rig.ts';

const syx = (id) => SYX_FORMATS.find((format) => format.id === id);
const withOperator = (voice, index, change) => ({
  ...voice,
  operators: voice.operators.with(index, { ...voice.operators[index], ...change }),
});

/** What a synth is sent for middle C, as one line of hex. */
function middleC(device, voice, lane = 0) {
  const song = tune(10, (chips, frame) => {
    if (frame === 0) chips.voice(lane, voice);
    if (frame === 0) chips.note(lane, 60);
  });
  return hexBytes(new Rig(prepare(song), { device }).playTo().halt().messages().flat());
}

it('General MIDI: range 12, 6 dB down, middle C a quarter tone sharp', () => {
  const rig = new Rig(prepare(openFile(bandFile())), { device: 'gm' });
  const events = [
    [EventKind.Play, 0],
    [EventKind.Level, 600],
    [EventKind.Bend, 50],
    [EventKind.NoteOn, 60],
  ];
  rig.emit(
    events.map(([kind, a]) => ({ kind, channel: 0, a, b: 127 })),
    START,
  );
  const sent = hexBytes(
    rig
      .wait()
      .messages()
      .filter(([status]) => (status & 15) === 0)
      .flat(),
  );
  expect(sent).toMatch(
    /^F0 7E 7F 09 01 F7 .*B0 65 00 B0 64 00 B0 06 0C B0 26 00 B0 65 7F B0 64 7F .*B0 07 5A .*E0 55 42 90 3C 7F$/,
  );
  expect(rig.sent()[1].time - rig.sent()[0].time).toBeGreaterThanOrEqual(0.1);
});

it('Mega Drive MIDI Interface: set-up, a level, and a second decay that needs a direct write', () => {
  const voice = withOperator(testVoice(), 1, { tl: 55, d2r: 20 });
  expect(middleC('mdmi', voice)).toMatch(
    /^F0 00 22 77 03 00 F7 F0 00 22 77 07 00 F7 F0 00 22 77 06 0F 0E 00 00 F7 .*B0 11 37/,
  );
  expect(middleC('mdmi', voice, 3)).toContain('F0 00 22 77 09 07 08 01 04 F7');
});

it('MEGAfm: a level as an NRPN, and no RPN', () => {
  const sent = middleC('megafm', withOperator(testVoice(), 1, { tl: 55 }));
  expect(sent).toContain('B0 63 17 B0 62 3A B0 06 01 B0 26 10');
  expect(sent).not.toMatch(/B0 6[45]/);
});

it('writes .syx files of the right size, with checksums, 7-bit names and named losses', () => {
  const voice = withOperator(testVoice(0, { name: 'Clé 日本' }), 0, { ssg: 10, tl: 2, rr: 0 });
  const dump = syx('dx7').write(voice);
  expect([dump.length, dump.slice(6, -1).reduce((sum, byte) => sum + byte) % 128]).toEqual([163, 0]);
  expect(Buffer.from(dump.slice(151, 161)).toString()).toBe('Cle ??    ');
  expect(syx('volca-fm').write(voice)).toEqual(dump.with(161, 0x3f));
  expect(syx('tx81z').write(voice)).toHaveLength(41 + 101);
  expect(syx('tx81z').losses(voice)).toEqual(['SSG-EG', 'release rate 0']);
  expect(syx('dx7').losses(voice).join()).toMatch(/SSG-EG.*brightness/);
  expect(syx('dx7').losses(testVoice())).toEqual([]);
});

it('chooses General MIDI programs by character, at the pitch that is heard', () => {
  const choose = (voice, key) => chooseProgram({ label: '', voice }, key);
  const family = (voice, key) => choose(voice, key).program >> 3;
  const [BASS, ENSEMBLE] = [4, 6];
  expect(family(testVoice(), 40)).toBe(BASS);
  expect(family(withOperator(testVoice(), 3, { ar: 10 }), 70)).toBe(ENSEMBLE);
  const doubled = {
    ...testVoice(),
    operators: testVoice().operators.map((operator) => ({ ...operator, mul: 2 * operator.mul })),
  };
  expect([choose(testVoice(), 60).shift, choose(doubled, 60).shift]).toEqual([0, 12]);
});

describe.runIf(hasCorpus)('the documents’ own voice', () => {
  const bass = () => ({ ...corpusSong('smps', 'sonic1/01 Green Hill Zone.smp').voices[1].voice, name: 'GHZ BASS' });

  /** The indented lines after a section's word "Example". */
  function example(section) {
    const text = readFileSync(join(CORPUS, '../spec/midi-devices.md'), 'utf8')
      .split(`\n## ${section}.`)[1]
      .split('\n## ')[0];
    return bytes(
      text
        .split('Example')[1]
        .match(/^ {4}.*/gm)
        .join(' ')
        .replace('23 x 00', '00 '.repeat(23)),
    );
  }

  it('GenMDM', () => {
    const sent = middleC('genmdm', bass());
    const wanted = hexBytes(example(1)).match(/.. .. ../g);
    expect(wanted).toHaveLength(9);
    for (const message of wanted) expect(sent.slice(0, sent.indexOf(wanted.at(-1)) + 8)).toContain(message);
  });

  it.each([
    ['dx7', 4],
    ['tx81z', 5],
  ])('%s', (id, section) => {
    expect(hexBytes(syx(id).write(bass()))).toBe(hexBytes(example(section)));
  });
});
