// The expected bytes are laid out from each format's description, not by our writers.
import { describe, expect, test } from 'vitest';
import { hexBytes } from '../../../src/files/hex.ts';
import { decodeEef, encodeEef } from '../../../src/voices/formats/eef.ts';
import { readPatches, writePatches } from '../../../src/voices/patch-formats.ts';
import { bytes } from '../../support/corpus.ts';
import { CHIRP, PROBE, PROBE_EIF } from '../examples.ts';

const read = (hex, path = 'unnamed') => readPatches({ path, bytes: bytes(hex) });
const written = (voice, format) => hexBytes(writePatches([voice], format)[0].bytes);
const ascii = (text) => hexBytes(new TextEncoder().encode(text));
const zeros = (count) => ' 00'.repeat(count);

const DMP_BODY = `03 05 04 02 02 21 1F 05 01 06 00 00 04 09 00 04 23 1D 07 03 08 00 02 06 0B 09
  03 0A 1E 06 02 07 01 01 02 0A 00 05 0C 1C 08 04 09 00 03 00 0C 00`;
const TFI_OPERATORS = `02 04 21 00 1F 05 09 06 01 00 04 06 23 02 1D 07 0B 08 03 09
  03 02 0A 01 1E 06 0A 07 02 00 05 00 0C 03 1C 08 0C 09 04 00`;
const REGISTERS = ['12 21 1F 05 09 16 00', '34 23 9D 07 0B 38 09', '53 0A 5E 86 0A 27 00', '75 0C DC 08 0C 49 00'];
const FUI_OPERATORS = '42 21 1F 05 49 16 00 00 64 23 9D 07 4B 38 09 00 23 0A 5E 86 4A 27 00 00 05 0C DC 08 4C 49 00 00';
const FUI = `${ascii('FINS')} B5 00 01 00 ${ascii('NA')} 06 00 ${ascii('Probe')} 00 ${ascii('FM')} 24 00 F4 45 13 20 ${FUI_OPERATORS}`;

test.each([
  ['eif', PROBE_EIF],
  ['tfi', `04 05 ${TFI_OPERATORS}`],
  ['vgi', `04 05 23 ${TFI_OPERATORS.replace('1E 06', '1E 86')}`],
  ['dmp', `0B 02 01 ${DMP_BODY}`],
  ['y12', `${REGISTERS.map((row) => row + zeros(9)).join(' ')} 04 05${zeros(14)} ${ascii('Probe')}${zeros(43)}`],
  ['fui', FUI],
  [
    'opni',
    `${ascii('WOPN2-IN2T')} 00 02 00 00 ${ascii('Probe')}${zeros(27)} FF F4 00 2C 23 ${REGISTERS.join(' ')} 03 E8 03 E8`,
  ],
])('%s is written as described, and told by its content', (format, hex) => {
  expect(written(PROBE, format)).toBe(hexBytes(bytes(hex)));
  expect(read(hex).format).toBe(format);
});

describe('DMP', () => {
  test.each(['00', '09 01 00', '0A 01', '0B 09 01'])('with the header %s', (header) => {
    expect(read(`${header} ${DMP_BODY}`).voices[0]).toMatchObject({ operators: PROBE.operators, ams: 2, fms: 3 });
  });

  test('an unseen version goes by its size', () => {
    expect(read(`05 01 ${DMP_BODY}`, 'old.DMP').voices[0].operators).toEqual(PROBE.operators);
  });

  test('other chips are refused with the reason', () => {
    expect(() => read('0B 02 00 01 0F', 'a.dmp')).toThrow('a.dmp: it is an envelope for another chip, not FM.');
    expect(() => read(`0B 03 01 ${DMP_BODY}`)).toThrow('system $03');
  });

  test("the YM2151's second detune is dropped with a warning", () => {
    const { voices, warnings } = read(`0B 08 01 ${DMP_BODY.replace('00 00 04 09', '00 00 24 09')}`);
    expect(voices[0].operators).toEqual(PROBE.operators);
    expect(warnings).toEqual([expect.stringContaining('second detune')]);
  });
});

describe('FUI', () => {
  test('a disabled operator is silent; the third bit is OP2', () => {
    expect(read(FUI.replace('F4 45', 'B4 45')).voices[0].operators.map(({ tl }) => tl)).toEqual([33, 127, 35, 12]);
  });

  test('macros are dropped with a warning, and other chips refused', () => {
    expect(read(`${FUI} ${ascii('MA')} 01 00 FF ${ascii('EN')} 99`).warnings).toEqual([
      "Furnace's macros were dropped.",
    ]);
    expect(() => read(FUI.replace('B5 00 01', 'B5 00 02'))).toThrow('of type 2');
  });
});

test('GYB 1 has no $B4, and lists drums after the melodic voices', () => {
  const record = `${PROBE_EIF.slice(3)} 2C`;
  const file = `1A 0C 01 01 01${' FF'.repeat(256)} ${record} 0C ${record} 24 01 41 01 42${zeros(4)}`;
  expect(read(file).voices).toMatchObject([
    { name: 'A', operators: PROBE.operators, algorithm: 4, feedback: 5, ams: 0, transpose: -12 },
    { name: 'B', transpose: 36 - 60 },
  ]);
});

describe('EEF', () => {
  test('steps, shifts and the loop', () => {
    expect(written(CHIRP, 'eef')).toBe('70 FE 02 83 FF');
    expect(read('70 FE 02 83 FF FF', 'a.eef').voices).toEqual([{ ...CHIRP, name: '' }]);
  });

  test('an envelope that ends is written with a silent loop, because Echo needs one', () => {
    expect(hexBytes(encodeEef({ ...CHIRP, loop: null }))).toBe('70 02 83 FE 0F FF');
  });

  test.each(['70 02 83 FE 0F FF', '70 02 83 FF', '70 02 83 FE FF', '70 FE 02 83'])('%s falls silent', (hex) => {
    expect(decodeEef(bytes(hex))).toMatchObject({ steps: CHIRP.steps, loop: null });
  });

  test('a file without its end mark is refused', () => {
    expect(() => read('00 01 02', 'cut.eef')).toThrow('cut.eef: the PSG envelope has no end mark ($FF).');
  });
});

test.each([
  ['no', null],
  ['a volume', 44],
  ['an algorithm', 112],
  ['the last operator’s SSG-EG', 524],
])('an old Furnace file with %s macro says whether one was dropped', (_name, lengthAt) => {
  const [instrument, afterOperators] = [32, 32 + 13 + 136];
  const file = Buffer.alloc(afterOperators + 600);
  file.write('-Furnace instr.-');
  file.writeUInt16LE(63, 16);
  file.writeUInt32LE(instrument, 20);
  file.write('INST', instrument);
  file[instrument + 10] = 1;
  if (lengthAt) file[afterOperators + lengthAt] = 3;
  expect(readPatches({ path: 'a.fui', bytes: file }).warnings).toHaveLength(lengthAt ? 1 : 0);
});

test('a Furnace-B instrument reads as Furnace’s own', () => {
  const [file] = writePatches([PROBE], 'fui');
  const forked = { path: 'a', bytes: file.bytes.with(3, 'B'.charCodeAt(0)) };
  expect(readPatches(forked).voices).toEqual(readPatches(file).voices);
});
