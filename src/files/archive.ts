import { Gunzip, unzipSync } from 'fflate';
import { hasSignature } from './byte-reader.ts';
import type { NamedFile } from './file-set.ts';
import { InputError } from './input-error.ts';
import { MAX_FILE_BYTES, MAX_UNPACKED_BYTES, MAX_ZIP_FILES, mebibytes } from './limits.ts';
import { joinPath } from './paths.ts';

/** Deflate packs at most about 1000:1, so a piece of this size cannot overshoot the limit by much. */
const GZIP_PIECE = 8192;
/** What macOS and Windows add to a folder unasked. */
const CLUTTER = /(^|\/)(__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$|\.git\/)/i;

export function isZip(bytes: Uint8Array): boolean {
  return hasSignature(bytes, 'PK\x03\x04') || hasSignature(bytes, 'PK\x05\x06');
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

export function isClutter(path: string): boolean {
  return CLUTTER.test(path);
}

export function concatBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}

function checkUnpacked(size: number, limit: number): void {
  if (size > limit) throw new InputError(`it unpacks to more than the limit of ${mebibytes(limit)}`);
}

function unpacking<T>(kind: string, unpack: () => T): T {
  try {
    return unpack();
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`its ${kind} data is damaged or cut short`);
  }
}

export function gunzip(bytes: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((piece) => {
    size += piece.length;
    checkUnpacked(size, MAX_FILE_BYTES);
    pieces.push(piece);
  });
  unpacking('gzip', () => {
    for (let at = 0; at < bytes.length; at += GZIP_PIECE) {
      stream.push(bytes.subarray(at, at + GZIP_PIECE), at + GZIP_PIECE >= bytes.length);
    }
  });
  return concatBytes(pieces);
}

/** The files of a zip, as if it were a folder of its own name. Sizes are checked before anything is unpacked. */
export function unzip({ path, bytes }: NamedFile): NamedFile[] {
  return unpacking('zip', () => {
    let size = 0;
    let count = 0;
    unzipSync(bytes, {
      filter: (entry) => {
        size += Math.max(entry.originalSize, entry.size);
        checkUnpacked(size, MAX_UNPACKED_BYTES);
        if (++count > MAX_ZIP_FILES) throw new InputError(`it holds more than the limit of ${MAX_ZIP_FILES} files`);
        return false;
      },
    });
    const entries = unzipSync(bytes, { filter: ({ name }) => !/[\\/]$/.test(name) && !isClutter(name) });
    return Object.entries(entries).map(([name, data]) => ({
      path: joinPath(path, name.replace(/(?<=^|[\\/])\.\.(?=[\\/])/g, '_')),
      bytes: data,
    }));
  });
}
