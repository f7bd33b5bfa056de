/** Megabridge as a library. Nothing here needs a browser or Node, and all that it exports is kept stable. */

export { SoundBoard } from './chips/board.ts';
export type { ChipBus, PcmSample } from './chips/bus.ts';
export {
  type ConsoleModel,
  chipRate,
  DEFAULT_CONSOLE,
  type FmChip,
  type Region,
  type SoundSource,
} from './chips/console.ts';
export { Resampler } from './chips/resampler.ts';
export { analyse, type Timeline } from './engine/timeline/analyse.ts';
export type { Note } from './engine/timeline/notes.ts';
export type { NamedFile } from './files/file-set.ts';
export { InputError } from './files/input-error.ts';
export { type Exported, type ExportOptions, type ExportType, exportSong } from './jobs/export-song.ts';
export type { Album, AlbumEntry, OpenOptions } from './songs/format.ts';
export { openSongFile } from './songs/open.ts';
export type { Song, SongVoice } from './songs/song.ts';
export { FACTORY_VOICES } from './voices/factory.ts';
export { lossesOf, readPatches, writePatches } from './voices/patch-formats.ts';
export type { FmVoice, KitVoice, Operator, PsgVoice, Voice } from './voices/voice.ts';
