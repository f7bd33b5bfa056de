import type { NamedFile } from '../../src/files/file-set.ts';
import { baseName } from '../../src/files/paths.ts';
import { encodeText } from '../../src/files/text.ts';
import { standInDrum } from '../../src/voices/drums.ts';

const sources = import.meta.glob<string>('./*.asm', { query: '?raw', import: 'default', eager: true });

/** The General MIDI key of our drum for each of the song's sample IDs. */
const DRUMS = { '81': 36, '82': 38, '88': 50, '89': 47, '8A': 43, '8B': 41 };
/** With these, a sample's `Rate` is in hertz. */
const RATES_IN_HERTZ = 'RateMode = 1\nBaseRate = 1\nRateOverflow = 1\n';

/** The demo as a hacker's folder would hold it: a song and its effects as SMPS2ASM source, and its samples. */
export function files(): NamedFile[] {
  const drums = Object.entries(DRUMS).map(([id, key]) => ({ id, path: `DAC/${id}.pcm`, ...standInDrum(key) }));
  const table = drums.map(({ id, path, rate }) => `[${id}]\nFile = ${path}\nRate = ${rate}\n`);
  return [
    ...Object.entries(sources).map(([path, text]) => ({ path: baseName(path), bytes: encodeText(text) })),
    { path: 'DAC.ini', bytes: encodeText([RATES_IN_HERTZ, ...table].join('\n')) },
    ...drums.map(({ path, bytes }) => ({ path, bytes })),
  ];
}
