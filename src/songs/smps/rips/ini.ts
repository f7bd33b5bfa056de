import { decodeText } from '../../../files/text.ts';

/** Real ones have a few kilobytes. */
const MAX_BYTES = 256 * 1024;

interface Section {
  /** By key in lower case. */
  readonly values: Map<string, string>;
  /** Lines without `=`, split into their columns. */
  readonly rows: string[][];
}

/** A rip's text file by section name in lower case. What comes before the first section has the empty name. */
export type Ini = ReadonlyMap<string, Section>;

export function readIni(bytes: Uint8Array | undefined): Ini {
  let section: Section = { values: new Map(), rows: [] };
  const sections = new Map([['', section]]);
  for (const whole of bytes && bytes.length <= MAX_BYTES ? decodeText(bytes).split('\n') : []) {
    const line = whole.split(';')[0].trim();
    const equals = line.indexOf('=');
    if (line.startsWith('[') && line.endsWith(']')) {
      const name = line.slice(1, -1).trim().toLowerCase();
      section = sections.get(name) ?? { values: new Map(), rows: [] };
      sections.set(name, section);
    } else if (equals > 0) {
      const [key, value] = [line.slice(0, equals).trim(), line.slice(equals + 1).trim()];
      section.values.set(key.toLowerCase(), value.replace(/^"(.*)"$/, '$1'));
    } else if (line !== '') section.rows.push(line.split(/\s+/));
  }
  return sections;
}

/** `$28`, `28h` and `0x28` are hex. Plain digits are decimal, except in IDs. */
export function numberIn(text: string | undefined, plainRadix: 10 | 16 = 10): number | undefined {
  const [, marked, suffixed] = /^(?:(?:\$|0x)([\da-f]+)|([\da-f]+)h)$/i.exec(text ?? '') ?? [];
  const digits = marked ?? suffixed ?? (plainRadix === 16 ? /^[\da-f]+$/i.exec(text ?? '')?.[0] : undefined);
  const value = digits === undefined ? Number(text || Number.NaN) : Number.parseInt(digits, 16);
  return Number.isFinite(value) ? value : undefined;
}
