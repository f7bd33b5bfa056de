import { describe, expect, test } from 'vitest';
import { guessPatches, readPatches, recognisePatches, writePatches } from '../../../src/voices/patch-formats.ts';
import { BARE_PROBE, PROBE, textFile, textOf } from '../examples.ts';

const read = (text, path) => readPatches(textFile(text, path));
const written = (format, voice = PROBE) => textOf(writePatches([voice], format)[0]);

const OPM = `@:0 Probe
LFO: 0 0 0 0 0
CH: 64 5 4 2 3 120 0
M1: 31 5 9 6 1 33 0 2 1 0 0
C1: 30 6 10 7 2 10 1 3 5 0 128
M2: 29 7 11 8 3 35 2 4 3 0 0
C2: 28 8 12 9 4 12 3 5 7 0 0
`;
const GENM = `0, 4 3 2 5 3 94 92 117 115 4 6 2 0 31 29 30 28 5 7 6 8 9 11 10 12 2 4 3 5 0 2 1 3 1 3 2 4 6 8 7 9 0 0 1 0 0 9 0 0 Probe;\n`;
const MACROS = `	smpsVcAlgorithm     $04
	smpsVcFeedback      $05
	smpsVcUnusedBits    $00
	smpsVcDetune        $07, $03, $05, $01
	smpsVcCoarseFreq    $05, $04, $03, $02
	smpsVcRateScale     $03, $02, $01, $00
	smpsVcAttackRate    $1C, $1D, $1E, $1F
	smpsVcAmpMod        $00, $00, $04, $00
	smpsVcDecayRate1    $08, $07, $06, $05
	smpsVcDecayRate2    $0C, $0B, $0A, $09
	smpsVcDecayLevel    $04, $03, $02, $01
	smpsVcReleaseRate   $09, $08, $07, $06
	smpsVcTotalLevel    $8C, $23, $8A, $21
`;

describe.each([
  ['opm', OPM],
  ['genm', GENM],
  ['smps2asm', MACROS],
  ['json', JSON.stringify({ format: 'megabridge-voices', version: 1, voices: [PROBE] }, null, 1)],
])('%s', (format, text) => {
  const utf16 = (source) => Buffer.from(source, 'utf16le');
  test.each([
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['a UTF-8 mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', utf16(`\ufeff${text}`)],
    ['big-endian UTF-16 without a mark', utf16(text).swap16()],
    ['tabs, blank lines and no last line end', Buffer.from(`\n\n${text.replace(/ +/g, '\t').trimEnd()}`)],
  ])('reads alike with %s', (_, bytes) => {
    expect(readPatches({ path: 'wrong.txt', bytes })).toEqual({ ...read(text), format });
  });
});

describe('OPM', () => {
  test('is written with CRLF', () => expect(written('opm')).toContain(OPM.replaceAll('\n', '\r\n')));

  test('goes by labels, in any case and order', () => {
    const [title, ...rows] = OPM.toLowerCase().trim().split('\n');
    const text = [title, '; note', ...rows.reverse().map((row) => `${row.replace(': ', ':')} // x`)].join('\n');
    expect(read(text).voices[0].operators).toEqual(BARE_PROBE.operators);
  });

  test('reads a Shift-JIS name', () => {
    const bytes = Buffer.from(OPM.replace('Probe', '\x83\x78\x81\x5b\x83\x58'), 'latin1');
    expect(readPatches({ path: 'a', bytes }).voices[0].name).toBe('ベース');
  });

  test('leaves out padding, and silences an operator that the slot mask switches off', () => {
    const padding = OPM.replace('Probe', 'no Name').replace(/^([MC]\d):.*/gm, '$1: 31 0 0 4 0 0 0 1 0 0 0');
    const { voices } = read(padding + OPM.replace('120', '104'));
    expect(voices.map(({ operators }) => operators.map(({ tl }) => tl))).toEqual([[33, 127, 35, 12]]);
  });

  test('warns of what only the YM2151 has', () => {
    const { warnings } = read(
      OPM.replace('2 1 0 0', '2 1 3 0').replace('120 0', '120 1').replace('0 0 0 0 0', '9 0 9 0 0'),
    );
    expect(warnings.join()).toMatch(/second detune.*noise.*LFO/);
  });

  test('says where it is damaged', () => {
    expect(() => read(OPM.slice(0, -8), 'a.opm')).toThrow('a.opm: on line 7, there are 7 values where 11 are needed.');
    expect(() => read(OPM.replace('33', '3x'))).toThrow('on line 4, "3x" is not a whole number');
    expect(() => read(OPM.replace(/C2.*/, ''))).toThrow('voice 1 has no C2: line');
  });
});

test('GENM is written as described, and a name cannot end its record', () => {
  expect(written('genm')).toBe(GENM);
  expect(read(written('genm', { ...PROBE, name: '808 a;\nb' })).voices).toMatchObject([{ name: '808 a  b' }]);
});

describe('SMPS2ASM', () => {
  test('is written and read with OP4 first', () => {
    expect(written('smps2asm')).toContain(MACROS);
    expect(read(MACROS.toUpperCase()).voices).toEqual([BARE_PROBE]);
  });

  test('the newer macros give AM as 1', () => {
    const am = (header) => read(header + MACROS.replace('$00, $04, $00', '$00, $01, $00')).voices[0].operators[1].am;
    expect([am('\tsmpsHeaderStartSong 2, 1\n'), am('\tsmpsHeaderStartSong 1\n')]).toEqual([1, 0]);
  });

  test.each([
    ['FixMusicAndSFXDataBugs', 5],
    ['~~FixMusicAndSFXDataBugs', 1],
  ])('follows "if %s" with the fixes off', (condition, feedback) => {
    const text = MACROS.replace(
      /.*Feedback.*/,
      (line) => ` if ${condition}\n smpsVcFeedback 1\n else\n${line}\n endif`,
    );
    expect(read(text).voices[0].feedback).toBe(feedback);
  });

  test('a whole song is left to the song formats first', () => {
    const song = textFile(`\tsmpsHeaderChan $02, $00\n${MACROS}`);
    expect([recognisePatches(song), guessPatches(song).id]).toEqual([undefined, 'smps2asm']);
  });

  test('a name stays inside its comment', () => {
    const text = written('smps2asm', { ...PROBE, name: 'x\n\tinclude "y"\\' });
    expect(text.split('\n').filter((line) => !/^(;.*[^\\&]|\tsmpsVc.*|)$/.test(line))).toEqual([]);
  });

  test('a cut voice is refused', () => {
    expect(() => read(MACROS + MACROS.replace(/.*TotalLevel.*/, ''))).toThrow('ends before its smpsVcTotalLevel');
  });
});

describe('JSON', () => {
  test('a file of version 1 opens, with defaults for what it leaves out', () => {
    const voice = { algorithm: 4, feedback: 5, operators: BARE_PROBE.operators, later: true };
    expect(read(JSON.stringify({ format: 'megabridge-voices', version: 1, voices: [voice] })).voices).toEqual([
      BARE_PROBE,
    ]);
  });

  test('says what is wrong', () => {
    expect(() => read(written('json').replace('"version": 1', '"version": 2'))).toThrow('from a newer Megabridge');
    expect(() => read(written('json').replace('"tl": 35', '"tl": 128'), 'a.json')).toThrow(
      'a.json: in voice 1, operators.2.tl must be a whole number from 0 to 127.',
    );
    expect(() => read(written('json').slice(0, -9))).toThrow('damaged or cut short');
    expect(() => read('{\n"format": "megabridge-voices",\n"version": 1,\n}')).toThrow('on line 4.');
    expect(() => read(written('json').replace('"version": 1', '"version": "1"'))).toThrow('version must be a number');
  });
});
