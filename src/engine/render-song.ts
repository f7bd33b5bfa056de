import type { ConsoleModel } from '../chips/console.ts';
import { Resampler } from '../chips/resampler.ts';
import { InputError } from '../files/input-error.ts';
import { MAX_SONG_SECONDS, MAX_SOUND_BYTES, mebibytes } from '../files/limits.ts';
import { blankWav, toInt16 } from '../files/wav.ts';
import { type Extent, NOTE_SONG_FRAME_RATE } from '../songs/extent.ts';
import { isNoteSong, type Song } from '../songs/song.ts';
import type { Voice } from '../voices/voice.ts';
import { Deck } from './player/deck.ts';
import { playable } from './player/messages.ts';
import { Player } from './player/player.ts';
import { RING_SECONDS } from './player/transport.ts';
import type { Timeline } from './timeline/analyse.ts';

export interface RenderOptions {
  readonly extent: Extent;
  /** The region is the song's own. */
  readonly model: Omit<ConsoleModel, 'region'>;
  readonly rate: number;
  /** How long a looping song fades after its last pass. */
  readonly fadeSeconds: number;
  /** A bit for each channel to leave out. */
  readonly muted?: number;
  /** By index in the song. */
  readonly edits?: ReadonlyMap<number, Voice>;
  /** A note song's channels that play a voice of the user's choice. */
  readonly channelVoices?: ReadonlyMap<number, Voice>;
}

/** The longest song, with room for its fade. */
const LONGEST_SECONDS = MAX_SONG_SECONDS + 120;
const BLOCK_FRAMES = 1024;
const FRAME_BYTES = 4;
/** Lets the cut at the end of the ringing die away too. */
const SETTLE_SECONDS = 0.05;

/** Where the fade begins, and where the sound ends. */
function measure(song: Song, timeline: Timeline, { extent, fadeSeconds }: RenderOptions): [number, number] {
  if (extent.frames !== undefined) {
    const seconds = isNoteSong(song) ? extent.frames / NOTE_SONG_FRAME_RATE : framesToSeconds(song, extent.frames);
    return [seconds, seconds];
  }
  const { seconds, loopSeconds, notes } = timeline;
  if (loopSeconds === null) {
    const end = notes.reduce((last, note) => Math.max(last, note.end), seconds) + RING_SECONDS + SETTLE_SECONDS;
    return [end, end];
  }
  const passes = seconds + ((extent.loops ?? 1) - 1) * (seconds - loopSeconds);
  return [passes, passes + fadeSeconds];
}

/** A driver's frames need not be alike: Echo's timer can change. */
function framesToSeconds(song: Song, frames: number): number {
  const deck = new Deck(playable(song));
  for (let frame = 0; frame < frames; frame++) deck.step();
  return deck.seconds;
}

function startPlayer(song: Song, { model, muted = 0, edits, channelVoices }: RenderOptions): Player {
  const player = new Player({ ...model, region: song.region });
  player.handle({ type: 'load', song: playable(song) });
  player.handle({ type: 'mute', mask: muted });
  for (const [index, voice] of edits ?? []) player.handle({ type: 'voice', index, voice });
  for (const [channel, voice] of channelVoices ?? []) player.handle({ type: 'channelVoice', channel, voice });
  player.handle({ type: 'play' });
  return player;
}

/** The song as the page plays it, as a stereo WAV file. `progress` is told the share done, 0-1. */
export function renderWav(
  song: Song,
  timeline: Timeline,
  options: RenderOptions,
  progress?: (share: number) => void,
): Uint8Array {
  const [fadeFrom, seconds] = measure(song, timeline, options);
  if (seconds > LONGEST_SECONDS)
    throw new InputError(`its sound would last longer than the limit of ${LONGEST_SECONDS / 60} minutes`);
  const [fadeFrame, frames] = [fadeFrom, seconds].map((time) => Math.round(time * options.rate));
  if (frames * FRAME_BYTES > MAX_SOUND_BYTES)
    throw new InputError(`at ${options.rate} Hz its sound would be over the limit of ${mebibytes(MAX_SOUND_BYTES)}`);
  const { bytes, samples } = blankWav(2 * frames, options.rate, 2);
  const resampler = new Resampler(startPlayer(song, options), song.region, options.rate);
  const [left, right] = [new Float32Array(BLOCK_FRAMES), new Float32Array(BLOCK_FRAMES)];
  for (let first = 0; first < frames; first += BLOCK_FRAMES) {
    resampler.render(left, right);
    for (let frame = first; frame < Math.min(frames, first + BLOCK_FRAMES); frame++) {
      // Squared, so that the level seems to fall evenly.
      const gain = frame < fadeFrame ? 1 : ((frames - frame) / (frames - fadeFrame)) ** 2;
      samples[2 * frame] = toInt16(gain * left[frame - first]);
      samples[2 * frame + 1] = toInt16(gain * right[frame - first]);
    }
    progress?.(first / frames);
  }
  return bytes;
}
