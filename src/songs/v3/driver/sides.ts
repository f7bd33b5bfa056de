import { LANE_COUNT, Lane } from '../../../chips/bus.ts';
import { type Bank, FM6, MAX_EFFECT_TRACKS, type Sound } from '../program.ts';
import type { Fade } from './fade.ts';
import { FmTrack } from './fm-track.ts';
import type { Host, Side } from './host.ts';
import { PsgTrack } from './psg-track.ts';
import { SampleTrack } from './sample-track.ts';

export const DAC_ON = 0x80;

export function createSide(host: Host, bank: Bank, fade: Fade | null): Side {
  const side: Side = { tracks: [], fade, volume: 0, transposition: 0 };
  for (let lane = 0; lane < LANE_COUNT; lane++) {
    const Kind = lane < Lane.Psg ? FmTrack : lane < Lane.Dac ? PsgTrack : SampleTrack;
    side.tracks.push(new Kind(host, side, lane, bank));
  }
  return side;
}

export function runningCount({ tracks }: Side): number {
  let count = 0;
  for (let lane = 0; lane < LANE_COUNT; lane++) if (tracks[lane].running) count++;
  return count;
}

/** An effect plays whole or not at all. It takes a channel from one of equal or lower priority. */
export function hasRoomFor(effects: Side, { tracks, priority }: Sound): boolean {
  let count = runningCount(effects);
  for (let index = 0; index < tracks.length; index++) {
    const holder = effects.tracks[tracks[index].lane];
    if (!holder.running) count++;
    else if ((holder.sound?.priority ?? 0) > priority) return false;
  }
  return count <= MAX_EFFECT_TRACKS;
}

/** The running track that is heard on FM6, if there is one. */
export function ownerOfFm6(music: Side, effects: Side): FmTrack | null {
  const track = (effects.tracks[FM6].running ? effects : music).tracks[FM6];
  return track.running && track instanceof FmTrack ? track : null;
}

/** What register $2B should hold: whether FM6 sounds as itself or as the PCM channels. */
export function dacSwitch(music: Side, effects: Side, songHasPcm: boolean): number {
  if (effects.tracks[Lane.Dac].running || effects.tracks[Lane.Dac + 1].running) return DAC_ON;
  return ownerOfFm6(music, effects)?.dacSwitch ?? (songHasPcm ? DAC_ON : 0);
}
