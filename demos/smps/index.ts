import type { NamedFile } from '../../src/files/file-set.ts';
import { baseName } from '../../src/files/paths.ts';
import { encodeText } from '../../src/files/text.ts';

const sources = import.meta.glob<string>('./*.asm', { query: '?raw', import: 'default', eager: true });

/** The demo as a hacker's folder would hold it: a song and its effects, as SMPS2ASM source. */
export function files(): NamedFile[] {
  return Object.entries(sources).map(([path, text]) => ({ path: baseName(path), bytes: encodeText(text) }));
}
