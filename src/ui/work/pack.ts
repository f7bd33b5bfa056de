import { Zip, ZipPassThrough, zipSync } from 'fflate';
import type { NamedFile } from '../../files/file-set.ts';
import { InputError } from '../../files/input-error.ts';
import { mebibytes } from '../../files/limits.ts';
import { extensionOf, stemOf } from '../../files/paths.ts';

/** Well within what a plain zip can address, and what a browser will hold as one download. */
const MOST_ZIP_BYTES = 2 ** 31;

/** The arguments of `download`. */
export type Packed = [name: string, extension: string, content: Blob];

/** For files too large to hold together. Each goes into a blob, which the browser may keep on disk, before the next is asked for. */
export function zipInTurn(files: Iterable<NamedFile>): Blob {
  const pieces: Blob[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(new Blob([piece as BlobPart]));
  });
  let size = 0;
  for (const { path, bytes } of files) {
    size += bytes.length;
    if (size > MOST_ZIP_BYTES)
      throw new InputError(`Together the files would be over the limit of ${mebibytes(MOST_ZIP_BYTES)}.`);
    const entry = new ZipPassThrough(path);
    zip.add(entry);
    entry.push(bytes, true);
  }
  zip.end();
  return new Blob(pieces);
}

/** One file as it is; several as a zip called `name`. */
export function pack(name: string, files: readonly NamedFile[]): Packed {
  if (files.length === 1)
    return [stemOf(files[0].path), extensionOf(files[0].path), new Blob([files[0].bytes as BlobPart])];
  const zip = zipSync(Object.fromEntries(files.map(({ path, bytes }) => [path, bytes])), { level: 0 });
  return [name, 'zip', new Blob([zip as BlobPart])];
}
