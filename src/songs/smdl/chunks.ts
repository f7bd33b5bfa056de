import { type ByteReader, hasSignature } from '../../files/byte-reader.ts';
import { hex } from '../../files/hex.ts';
import { InputError } from '../../files/input-error.ts';

/** The version of Explorers of Sky and its time. */
export const VERSION = 0x0415;
export const VERSION_OFFSET = 0x0c;
export const ID_OFFSET = 0x0e;
export const NAME_OFFSET = 0x20;
export const NAME_SIZE = 16;

const HEADER_SIZE = 16;
const MAX_CHUNKS = 256;

export interface Chunk {
  readonly tag: string;
  /** Of its body, in the file. */
  readonly offset: number;
  /** With its padding, which can hold a track's last event. */
  readonly size: number;
}

/** The chunks of an SMDL or SWDL file, from `offset` to the one tagged `lastTag`. */
export function readChunks(reader: ByteReader, offset: number, alignment: number, lastTag: string): Chunk[] {
  const chunks: Chunk[] = [];
  for (let at = offset; at < reader.length && !hasSignature(reader.bytes, lastTag, at); ) {
    const body = at + HEADER_SIZE;
    const length = reader.u32(at + 12);
    if (!reader.has(body, length)) throw new InputError(`the chunk at ${hex(at, 4)} runs past the end of the file`);
    const size = Math.min(Math.ceil(length / alignment) * alignment, reader.length - body);
    chunks.push({ tag: String.fromCharCode(...reader.slice(at, 4)), offset: body, size });
    if (chunks.length > MAX_CHUNKS) throw new InputError(`it has more than the limit of ${MAX_CHUNKS} chunks`);
    at = body + size;
  }
  return chunks;
}
