// Banks, zips and foreign files that are as large as the limits allow.

import { zipSync } from 'fflate';
import { range } from '../../src/basics/integers.ts';
import type { NamedFile } from '../../src/files/file-set.ts';
import { MAX_FILE_BYTES, MAX_ZIP_FILES } from '../../src/files/limits.ts';
import { encodeText } from '../../src/files/text.ts';
import { MAX_VOICES } from '../../src/voices/formats/codec.ts';
import { MAX_PSG_STEPS } from '../../src/voices/formats/eef.ts';

function jsonBank(name: string, voices: readonly object[]): NamedFile {
  return {
    path: `${name}.json`,
    bytes: encodeText(JSON.stringify({ format: 'megabridge-voices', version: 1, voices })),
  };
}

function opmVoice(index: number): string {
  const operators = ['M1', 'C1', 'M2', 'C2'].map((name) => `${name}: 31 5 2 7 3 ${index % 128} 0 1 3 0 0`);
  return [`@:${index} Voice ${index}`, 'LFO: 0 0 0 0 0', 'CH: 64 5 4 0 0 120 0', ...operators, ''].join('\r\n');
}

export function largestBanks(): NamedFile[] {
  const psg = (steps: number): object => ({
    kind: 'psg',
    steps: range(steps).map((step) => ({ attenuation: step % 16 })),
  });
  const drums = range(128).map((key) => ({ key, sound: psg(1), pitch: 60, attenuation: 0, pan: 64, group: 0 }));
  return [
    jsonBank('drums', new Array(970).fill({ kind: 'kit', drums })),
    jsonBank('steps', new Array(120).fill(psg(MAX_PSG_STEPS))),
    jsonBank('keys', [{ ...psg(1), ...Object.fromEntries(range(1_200_000).map((key) => [`k${key}`, 0])) }]),
    { path: 'voices.opm', bytes: encodeText(range(MAX_VOICES).map(opmVoice).join('\r\n')) },
  ];
}

export function largestFiles(): NamedFile[] {
  const noise = (size: number, seed: number): Uint8Array =>
    new Uint8Array(size).map((_, index) => Math.imul(index + seed, 0x9e3779b1) >>> 24);
  const zipOf = (name: string, entry: (index: number) => [string, Uint8Array]): NamedFile => ({
    path: `${name}.zip`,
    bytes: zipSync(Object.fromEntries(range(MAX_ZIP_FILES).map(entry)), { level: 1 }),
  });
  return [
    { path: 'noise.bin', bytes: noise(MAX_FILE_BYTES, 0) },
    zipOf('many-files', (index) => [`${index % 100}/${index}.bin`, noise(300, index)]),
    zipOf('many-texts', (index) => [`${index}.txt`, encodeText(`Line ${index} of a text\r\n`.repeat(20))]),
    zipOf('many-damaged-songs', (index) => [`${index}.smp`, noise(300, index)]),
  ];
}
