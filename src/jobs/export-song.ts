import type { ConsoleModel } from '../chips/console.ts';
import { renderWav } from '../engine/render-song.ts';
import { analyse } from '../engine/timeline/analyse.ts';
import { InputError, reading } from '../files/input-error.ts';
import { safeFileName } from '../files/paths.ts';
import { type MidiOptions, writeMidi } from '../midi/file/write.ts';
import type { Extent } from '../songs/extent.ts';
import { ALL_CHANNELS, isNoteSong, type Song } from '../songs/song.ts';
import { renderRawFm } from '../songs/vgm/raw.ts';
import { writeVgm } from '../songs/vgm/write.ts';
import { chipVoicesOf, type Voice } from '../voices/voice.ts';

export const EXPORT_TYPES = ['mid', 'vgm', 'wav', 's16'] as const;
export type ExportType = (typeof EXPORT_TYPES)[number];

export interface ExportOptions extends Partial<Omit<ConsoleModel, 'region'>> {
  readonly type: ExportType;
  /** What an error calls the song. Default: its title. */
  readonly fileName?: string;
  readonly extent?: Extent;
  /** Edited voices, by their index in the song. */
  readonly edits?: ReadonlyMap<number, Voice>;
  /** For MIDI and WAV: a bit for each channel to include. Default: all. */
  readonly channels?: number;
  /** For MIDI: the ID of a device profile, by default `gm`, and the General MIDI programs that the user chose. */
  readonly device?: string;
  readonly programs?: MidiOptions['programs'];
  /** For WAV: samples a second, seconds of fade after a looping song, and whether each channel gets a file. */
  readonly rate?: number;
  readonly fade?: number;
  readonly stems?: boolean;
  /** For WAV: a note song's channels that play a voice of the user's choice. */
  readonly channelVoices?: ReadonlyMap<number, Voice>;
}

export interface Exported {
  /** What goes after the song's name: nothing, or ` - FM1` for a channel's own file. */
  readonly suffix: string;
  readonly bytes: Uint8Array;
}

export const DEFAULT_RATE = 44_100;
export const DEFAULT_FADE_SECONDS = 5;

type Progress = (share: number) => void;

function* exportWav(song: Song, options: ExportOptions, progress?: Progress): Generator<Exported> {
  const {
    fileName = song.title,
    extent = {},
    chip = 'ym2612',
    lowPass = true,
    rate = DEFAULT_RATE,
    fade = DEFAULT_FADE_SECONDS,
    channels = ALL_CHANNELS,
  } = options;
  const timeline = reading(fileName, () => analyse(song));
  const stems = song.channels
    .filter(({ id }) => (channels >> id) & 1)
    .map(({ id, name }) => ({ suffix: ` - ${safeFileName(name)}`, heard: 1 << id }));
  const parts = options.stems ? stems : [{ suffix: '', heard: channels }];
  for (const [index, { suffix, heard }] of parts.entries()) {
    const settings = {
      ...options,
      extent,
      model: { chip, lowPass },
      rate,
      fadeSeconds: fade,
      muted: ALL_CHANNELS & ~heard,
    };
    const onProgress: Progress = (share) => progress?.((index + share) / parts.length);
    yield {
      suffix,
      bytes: reading(fileName, () => renderWav(song, timeline, settings, onProgress)),
    };
  }
}

function exportData(
  song: Song,
  { type, extent = {}, device = 'gm', chip = 'ym2612', channels, programs, edits }: ExportOptions,
): Uint8Array {
  const chipEdits = chipVoicesOf(edits ?? new Map());
  if (type === 'mid') return writeMidi(song, { device, extent, edits: chipEdits, channels, programs });
  if (isNoteSong(song))
    throw new InputError(`it has notes and not chip writes, so it converts to .mid and .wav but not to .${type}`);
  return type === 'vgm' ? writeVgm(song, extent, chipEdits) : renderRawFm(song, chip, extent);
}

/** The song's files, each made when it is asked for. */
export function* exportSong(song: Song, options: ExportOptions, progress?: Progress): Generator<Exported> {
  if (options.type === 'wav') yield* exportWav(song, options, progress);
  else yield { suffix: '', bytes: reading(options.fileName ?? song.title, () => exportData(song, options)) };
}
