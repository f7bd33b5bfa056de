const MIB = 1024 * 1024;

/** Far above real ROMs (4 MiB) and sample banks (a few MiB). */
export const MAX_FILE_BYTES = 64 * MIB;
/** What one zip or gzip may unpack to. */
export const MAX_UNPACKED_BYTES = 128 * MIB;
/** All the files of one drop together. */
export const MAX_DROP_BYTES = 256 * MIB;
/** Files in one zip or dropped folder. */
export const MAX_FILES = 50_000;
/** One pass of a song. A song that neither ends nor loops by then is cut there, with a warning. */
export const MAX_SONG_SECONDS = 30 * 60;

export function mebibytes(bytes: number): string {
  return `${bytes / MIB} MiB`;
}
