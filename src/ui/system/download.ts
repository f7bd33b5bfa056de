import { safeFileName } from '../../files/paths.ts';

const KEEP_MILLISECONDS = 60_000;

/** Hands a file to the browser's downloads. The name may come from anywhere. */
export function download(name: string, extension: string, content: Uint8Array | Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content as BlobPart]));
  link.download = `${safeFileName(name)}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MILLISECONDS);
}
