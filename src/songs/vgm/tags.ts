import { hasSignature } from '../../files/byte-reader.ts';
import { ByteWriter } from '../../files/byte-writer.ts';
import { oneLine } from '../../files/text.ts';
import { readLong } from './commands.ts';

/** The strings of a GD3 tag, in the order of the file. */
const TAG_NAMES = [
  'title',
  'japaneseTitle',
  'game',
  'japaneseGame',
  'system',
  'japaneseSystem',
  'author',
  'japaneseAuthor',
  'date',
  'ripper',
  'notes',
] as const;
export type Tags = Partial<Record<(typeof TAG_NAMES)[number], string>>;

const SIGNATURE = 'Gd3 ';
const VERSION = 0x100;
const HEADER_SIZE = 12;
/** Real tags are a few hundred bytes. */
const MAX_TAG_BYTES = 0x4000;

/** The tag at `at`, as far as it is there. */
export function readTags(bytes: Uint8Array, at: number): Tags {
  if (!hasSignature(bytes, SIGNATURE, at)) return {};
  const size = Math.min(readLong(bytes, at + 8) >>> 0, MAX_TAG_BYTES);
  const strings = new TextDecoder('utf-16le').decode(bytes.subarray(at + HEADER_SIZE, at + HEADER_SIZE + size));
  const texts = strings.split('\0', TAG_NAMES.length).map(oneLine);
  return Object.fromEntries(texts.flatMap((text, index) => (text ? [[TAG_NAMES[index], text]] : [])));
}

export function writeTags(tags: Tags): Uint8Array {
  const strings = TAG_NAMES.map((name) => `${oneLine(tags[name] ?? '')}\0`).join('');
  const tag = new ByteWriter().ascii(SIGNATURE).u32(VERSION);
  tag.u32(2 * strings.length);
  for (let index = 0; index < strings.length; index++) tag.u16(strings.charCodeAt(index));
  return tag.finish();
}
