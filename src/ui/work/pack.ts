import { zipSync } from 'fflate';
import type { NamedFile } from '../../files/file-set.ts';
import { extensionOf, stemOf } from '../../files/paths.ts';

/** The arguments of `download`. */
export type Packed = [name: string, extension: string, content: Blob];

/** One file as it is; several as a zip called `name`. */
export function pack(name: string, files: readonly NamedFile[]): Packed {
  if (files.length === 1)
    return [stemOf(files[0].path), extensionOf(files[0].path), new Blob([files[0].bytes as BlobPart])];
  const zip = zipSync(Object.fromEntries(files.map(({ path, bytes }) => [path, bytes])), { level: 0 });
  return [name, 'zip', new Blob([zip as BlobPart])];
}
