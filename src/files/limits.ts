import { InputError } from './input-error.ts';

const MIB = 1024 * 1024;

/** Far above real ROMs (4 MiB) and sample banks (a few MiB). */
export const MAX_FILE_BYTES = 64 * MIB;
/** What one zip may unpack to. A gzip holds one file. */
export const MAX_UNPACKED_BYTES = 128 * MIB;
/** All the files of one drop together. */
export const MAX_DROP_BYTES = 256 * MIB;
/** Files in one drop or folder, and in one zip. Each must be looked into, since names say little. */
export const MAX_FILES = 50_000;
export const MAX_ZIP_FILES = 20_000;
/** One pass of a song. A song that neither ends nor loops by then is cut there, with a warning. */
export const MAX_SONG_SECONDS = 30 * 60;
/** An exported sound, which is made whole in memory: a little over half an hour at 48 kHz. */
export const MAX_SOUND_BYTES = 384 * MIB;

export function mebibytes(bytes: number): string {
  return `${bytes / MIB} MiB`;
}

/** Refuses a file by its size, so that it need not be read. */
export function checkFileSize(size: number, fileName?: string): void {
  if (size > MAX_FILE_BYTES) throw new InputError(`it is over the limit of ${mebibytes(MAX_FILE_BYTES)}`, fileName);
}
