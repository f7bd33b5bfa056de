import { zipSync } from 'fflate';
import type { NamedFile } from '../files/file-set.ts';
import { extensionOf, safeFileName, stemOf } from '../files/paths.ts';

const KEEP_MILLISECONDS = 60_000;

/** Hands a file to the browser's downloads. The name may come from anywhere. */
export function download(name: string, extension: string, content: Uint8Array | Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content as BlobPart]));
  link.download = `${safeFileName(name)}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MILLISECONDS);
}

/** One file as it is; several as a zip called `name`. */
export function downloadFiles(name: string, files: readonly NamedFile[]): void {
  if (files.length === 1) download(stemOf(files[0].path), extensionOf(files[0].path), files[0].bytes);
  else download(name, 'zip', zipSync(Object.fromEntries(files.map(({ path, bytes }) => [path, bytes])), { level: 0 }));
}
