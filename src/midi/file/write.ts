import { analyse, analysePass, type Timeline } from '../../engine/timeline/analyse.ts';
import { type Pass, runPass } from '../../engine/timeline/pass.ts';
import { secondsAt } from '../../engine/timeline/tempo-map.ts';
import { InputError } from '../../files/input-error.ts';
import { type Extent, lastTick } from '../../songs/extent.ts';
import type { VoiceEdits } from '../../songs/format.ts';
import { ALL_CHANNELS, type Song } from '../../songs/song.ts';
import type { Device } from '../devices/device.ts';
import { DEVICES, deviceWithId } from '../devices/table.ts';
import { type Arrangement, arrange } from '../output/arrangement.ts';
import type { Routes } from '../output/performance.ts';
import { Grid } from './grid.ts';
import { isOnePass, limitsFor } from './limits.ts';
import { marker, type TrackEvent, trackName } from './meta-events.ts';
import type { PartTracks } from './part-tracks.ts';
import { recordLoopedTake, recordTake, type Take } from './take.ts';
import { Tape } from './tape.ts';
import { Track, writeMidiFile } from './track.ts';

export interface MidiOptions {
  /** The ID of one of `DEVICES`. */
  readonly device: string;
  readonly extent: Extent;
  readonly edits?: VoiceEdits;
  /** A bit for each song channel to keep. Default: all. */
  readonly channels?: number;
  /** The user's General MIDI programs, by voice. */
  readonly programs?: Readonly<Record<number, number>>;
}

/** Time for a reset and the first voices. A slow set-up makes the first notes late, but loses nothing. */
const SET_UP_SECONDS = 0.75;

function chooseDevice(id: string): Device {
  const device = deviceWithId(id);
  if (device) return device;
  throw new InputError(`${id} is not a MIDI device (use ${DEVICES.map(({ id }) => id).join(', ')})`);
}

/** One unedited pass is what the analysis plays too, and then it is played only once. */
function playOnto(tape: Tape, song: Song, { extent, edits = new Map() }: MidiOptions): [Timeline, Pass] {
  if (isOnePass(extent) && edits.size === 0) return analysePass(song, (step) => tape.add(step));
  const pass = runPass(song, extent, edits, (step) => tape.add(step));
  return [analyse(song), pass];
}

function fileRoutes(device: Device, arrangement: Arrangement, mask: number): Routes {
  const channels = arrangement.channels.filter(({ id }) => (mask >> id) & 1);
  const layout = device.layOut({ ...arrangement, channels }, true);
  return new Map([...layout].map(([id, channel]) => [id, { channel, transpose: 0 }]));
}

function prepareTake(song: Song, options: MidiOptions): [Take, Pass] {
  const { edits, programs, channels = ALL_CHANNELS } = options;
  const device = chooseDevice(options.device);
  const limits = limitsFor(options.extent);
  const tape = new Tape(device.voices !== undefined, limits.events);
  const [timeline, pass] = playOnto(tape, song, options);
  const voices = song.voices.map((entry, index) => ({ ...entry, voice: edits?.get(index) ?? entry.voice }));
  const arrangement = arrange(song, timeline, voices, programs);
  const routes = fileRoutes(device, arrangement, channels);
  const grid = new Grid(song, timeline, pass.tempos, device.isLiteral ? null : SET_UP_SECONDS);
  return [{ arrangement, device, routes, tape, grid, limits, endSeconds: secondsAt(pass.tempos, pass.tick) }, pass];
}

/** A song as a Standard MIDI File in its own bars and tempo, with a named track for each channel. */
export function writeMidi(song: Song, options: MidiOptions): Uint8Array {
  const [take, pass] = prepareTake(song, options);
  const { grid } = take;
  const write = (parts: PartTracks, markers: readonly TrackEvent[], endTick: number): Uint8Array => {
    const title = { tick: 0, message: trackName(song.title) };
    const conductor = Track.of([title, ...grid.conductor(), ...markers, ...parts.shared]);
    return writeMidiFile([conductor, ...parts.finish()], grid.resolution, endTick);
  };
  if (song.loopTick === null || options.extent.frames !== undefined)
    return write(recordTake(take), [], grid.fileTick(pass.tick));

  const songEnd = lastTick(song, options.extent.loops);
  const songLoop = songEnd - (song.endTick - song.loopTick);
  const [start, end] = [grid.fileTick(songLoop), grid.fileTick(songEnd)];
  const markers = [
    { tick: start, message: marker('loopStart') },
    { tick: end, message: marker('loopEnd') },
  ];
  return write(recordLoopedTake(take, { tick: start, time: secondsAt(pass.tempos, songLoop) }), markers, end);
}
