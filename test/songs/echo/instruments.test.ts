import { describe, expect, test } from 'vitest';
import { hexDigits } from '../../../src/files/hex.ts';
import { encodeText } from '../../../src/files/text.ts';
import { format } from '../../../src/songs/echo/format.ts';
import { encodeEif } from '../../../src/voices/formats/eif.ts';
import { writePatches } from '../../../src/voices/patch-formats.ts';
import { bytes } from '../../support/corpus.ts';
import { EEF, EIF, LONG_EWF, play, songOf, sourceOf } from './support.ts';

const STREAM = '40 00 00 81 48 01 08 00 0C 02 DF FF';
const FILES = { 'game/data/fm/Organ.EIF': EIF, 'game/data/psg/wobble.eef': EEF, 'game/data/pcm/kick.ewf': LONG_EWF };
const open = (files, options) => songOf(STREAM, files, options, 'game/data/music/song.esf');
const fillers = (song) => song.slots.map(({ filledBy }) => filledBy);

function expectRealInstruments(song) {
  const [fm, psg, kit] = song.voices.map(({ voice }) => voice);
  expect(song.warnings).toEqual([]);
  expect(encodeEif(fm)).toEqual(EIF);
  expect(psg.steps.map(({ attenuation, shift }) => [attenuation, shift]).join(' ')).toBe('0,0 2,12 4,-1 5,0');
  expect(psg.loop).toBe(2);
  expect(kit.drums[0].sound.bytes).toHaveLength(400);
}

const TEXT = 'fm\\organ.eif\n\n  "./PSG/Wobble.eef"\n# drums\n../data/pcm/kick.ewf';
const ASSEMBLY = `
Echo_ListEntry macro addr
    endm
List:
    Echo_ListEntry  Instr_Organ   ; $00
    echo_listentry  INSTR_WOBBLE
;   Echo_ListEntry  Instr_Old
    Echo_ListEntry  Instr_Kick
    Echo_ListEnd
Instr_Organ:
Alias:
BareAlias  incbin 'DATA\\FM\\organ.eif'
Instr_Wobble
* its end is the next envelope's too
    dcb.b 1, 0
    hex 72
Instr_Tail: dc.w $FE84
    dc.b %101, 255`;
const C_LIST = `
static const void *songs[] = { (void *)song, (void *)song, (void *)song, 0 };
const u8 wobble[] = { 0x00, 0x72, 0xFE, 0x84, 5, 0xff };
static const void* const instruments[4] =
{
  (void *)eif_organ, // 00
  /* old, */ &wobble,
#if 1
  ewf_kick, NULL
#endif
};`;
const FORMS = {
  'instruments.txt': { 'game/data/INSTRUMENTS.TXT': TEXT },
  'a text list of another name': { 'game/data/list.txt': TEXT, 'game/data/readme.txt': 'Thanks to\nall' },
  assembly: { 'game/src/list.68k': ASSEMBLY, 'game/src/pcm.asm': 'Instr_Kick:\n\tincbin data/pcm/kick.ewf\n\teven' },
  C: {
    'game/inc/sounds.h': C_LIST,
    'game/data/music/song.esf': bytes(STREAM),
    'game/data/sound.res': 'BIN eif_organ "fm/organ.eif" 2\nBIN ewf_kick pcm/kick.ewf\nBIN song "music/song.esf"',
  },
};
const utf16 = (text) => new Uint8Array(Buffer.from(`\ufeff${text}`, 'utf16le'));
const SAVED_AS = {
  plain: encodeText,
  'with CRLF and a BOM': (text) => encodeText(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'with CR': (text) => encodeText(text.replaceAll('\n', '\r')),
  'as UTF-16': utf16,
};

describe('finding the pointer list', () => {
  for (const [form, lists] of Object.entries(FORMS)) {
    test.each(Object.keys(SAVED_AS))(`${form}, saved %s`, (way) => {
      const saved = Object.entries(lists).map(([path, data]) => [
        path,
        typeof data === 'string' ? SAVED_AS[way](data) : data,
      ]);
      expectRealInstruments(open({ ...FILES, ...Object.fromEntries(saved) }));
    });
  }

  test('a stream as text may have a label with no colon', () => {
    const stream = encodeText('Song\n\tdc.b $40, 0\nNote dc.b 0, $81\ndc.b $DF, $FF');
    expect(songOf(stream).program.stream).toEqual(bytes('40 00 00 81 DF FF'));
  });

  test('numbered files, read by the event and not by the extension', () => {
    expectRealInstruments(open({ 'game/instr_00.eif': EIF, 'game/INSTR_01.EIF': EEF, 'game/instr_02.ewf': LONG_EWF }));
  });

  test('files that lost their folders', () => {
    const flat = { 'instruments.txt': TEXT, 'organ.eif': EIF, 'wobble.eef': EEF, 'kick.ewf': LONG_EWF };
    expectRealInstruments(songOf(STREAM, flat));
  });

  test('a ROM that holds the stream', () => {
    const rom = new Uint8Array(0x10000);
    rom.set(encodeText('SEGA'), 0x100);
    rom.set(bytes('81 00 01  81 1D 01  81 23 01  00'), 0x400);
    rom.set([...EIF, ...EEF, ...LONG_EWF], 0x8100);
    expect(fillers(open({ 'game/rom.bin': rom }))).toEqual([null, null, null]);
    rom.set(bytes(STREAM), 0x9000);
    expectRealInstruments(open({ 'game/rom.bin': rom }));
  });

  test('another game’s list is passed over, unless the user names it', () => {
    const files = { ...FILES, 'game/other/instruments.txt': '../data/pcm/kick.ewf\nOrgan.eif\nOrgan.eif' };
    expect(fillers(open(files))).toEqual([null, null, null]);
    expect(fillers(open(files, { assets: 'game/other/instruments.txt' }))).toEqual([
      'kick.ewf',
      'Organ.eif',
      'Organ.eif',
    ]);
    expect(fillers(open(files, { assets: 'game/other' }))).toEqual(['kick.ewf', 'Organ.eif', 'Organ.eif']);
  });

  test('the user can turn a list down', () => {
    const files = { ...FILES, ...FORMS['instruments.txt'] };
    expect(fillers(open(files, { choices: { instruments: 'stand-ins' } }))).toEqual([null, null, null]);
  });

  test('a missing or cut instrument gets a warning', () => {
    const song = open({ 'game/instruments.txt': 'cut.eif\n-\nsnare.ewf', 'game/cut.eif': EIF.subarray(0, 9) });
    expect(song.warnings).toEqual([
      'FM instrument $00 (cut.eif) ends after 9 of its 29 bytes.',
      'PSG envelope $01 is not in instruments.txt, so a stand-in plays for it from offset $0004.',
      'Sample $02 (snare.ewf) was not found, so a stand-in plays for it from offset $0008.',
    ]);
    expect(song.voices[2].voice.drums[0].key).toBe(38);
  });
});

describe('the limits of the search', () => {
  const MIB = 2 ** 20;
  const samples = (count) => `${Array.from({ length: count }, (_, slot) => `0C ${hexDigits(slot)} D0`).join(' ')} FF`;

  test('a file is read once, and none after 64 MiB', () => {
    const files = {
      'instruments.txt': encodeText('a.ewf\na.ewf\nb.ewf\nc.ewf'),
      'a.ewf': LONG_EWF,
      'b.ewf': new Uint8Array(64 * MIB),
      'c.ewf': LONG_EWF,
    };
    const reads = [];
    const read = (path) => reads.push(path) && files[path];
    const album = format.open({ ...sourceOf(samples(4)), beside: { paths: Object.keys(files), read } });
    expect(album.load(album.entries[0]).warnings).toEqual([
      'Sample $02 (b.ewf) has no end mark within the limit of 1 MiB.',
      expect.stringMatching(/^Sample \$03 .* a stand-in plays/),
    ]);
    expect(reads).toEqual(['instruments.txt', 'a.ewf', 'b.ewf']);
  });

  test('samples after 16 MiB are stood in for', () => {
    const longest = new Uint8Array(MIB + 1).fill(0xff, MIB);
    const song = songOf(samples(17), { 'instruments.txt': 'a.ewf\n'.repeat(17), 'a.ewf': longest });
    expect(fillers(song)).toEqual([...Array(16).fill('a.ewf'), null]);
    expect(song.warnings).toEqual([expect.stringMatching(/^Sample \$10 .* limit of 16 MiB/)]);
  });

  test('labels after the first 200,000 are not looked for', () => {
    const withLabels = (count) => `${ASSEMBLY}\n${'a\n'.repeat(count)}Instr_Kick: incbin kick.ewf`;
    expect(fillers(open({ ...FILES, 'game/a.asm': withLabels(1000) }))[2]).toBe('kick.ewf');
    expect(fillers(open({ ...FILES, 'game/a.asm': withLabels(200_000) }))).toEqual(['organ.eif', 'Instr_Wobble', null]);
  });

  test('a stream as text ends before a line of megabytes', () => {
    const song = songOf(encodeText(` dc.b $40, 0, 0, $81, $DF\n dc.b ${'$DF,'.repeat(MIB)}`), {});
    expect([song.endTick, song.warnings.at(-1)]).toEqual([
      16,
      'Playing stops at offset $0005, where the stream is cut short.',
    ]);
  });
});

describe('a lone stream', () => {
  test('plays at once on stand-ins, and lists its slots', () => {
    const { song, step } = play(STREAM, {});
    const { writes, samples } = step();
    expect(song.slots).toEqual([
      { id: 'fm-00', label: 'FM instrument $00', takes: 'fm', filledBy: null },
      { id: 'psg-01', label: 'PSG envelope $01', takes: 'psg', filledBy: null },
      { id: 'pcm-02', label: 'Sample $02', takes: 'pcm', filledBy: null },
    ]);
    expect(song.voices.map(({ standIn }) => standIn)).toEqual([true, true, true]);
    expect(song.warnings).toHaveLength(1);
    expect(writes).toMatch(/0:4C=[0-2]. .*0:28=F0 .* 90 83 35$/);
    expect(samples[0].sample.drumKey).toBe(36);
  });

  test('every FM stand-in sounds at the pitch that is written', () => {
    const notes = (operand) => [0, 1, 2, 3, 4, 5].map((slot) => `40 0${slot} 00 ${operand} D0`).join(' ');
    for (const operand of ['21', 'A1']) {
      expect(songOf(`${notes(operand)} FF`, {}).voices.map(({ voice }) => voice.transpose)).toEqual([0, 0, 0, 0, 0, 0]);
    }
  });

  test('takes files of any patch format, and voices', () => {
    const real = open({ ...FILES, ...FORMS['instruments.txt'] });
    const [tfi] = writePatches([real.voices[0].voice], 'tfi');
    const assigned = { 'fm-00': tfi, 'psg-01': real.voices[1].voice, 'pcm-02': { path: 'a/b.ewf', bytes: LONG_EWF } };
    const song = open({}, { assigned });
    expectRealInstruments(song);
    expect(fillers(song)).toEqual(['organ.tfi', 'Wobble', 'b.ewf']);
  });

  test('refuses a file of the wrong type, and says so', () => {
    const song = open({}, { assigned: { 'fm-00': { path: 'kick.ewf', bytes: LONG_EWF } } });
    expect(fillers(song)).toEqual([null, null, null]);
    expect(song.warnings[0]).toBe('kick.ewf holds no FM instrument that Echo can play, so it was not put in slot $00.');
  });
});
