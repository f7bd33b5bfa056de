import { range } from '../../basics/integers.ts';
import { DRUM_CHANNEL } from '../../basics/midi.ts';
import { Lane } from '../../chips/bus.ts';
import { DAC_LANE } from '../../engine/transcriber/fm-registers.ts';
import { isNoteSong } from '../../songs/song.ts';
import type { Arrangement, ChannelUse } from '../output/arrangement.ts';
import type { Layout } from './device.ts';

const MELODY_CHANNELS = range(16).filter((channel) => channel !== DRUM_CHANNEL);

/** Each channel keeps its number, and a chip song's drums share channel 10. */
export function ownLayout({ song, channels }: Arrangement): Layout {
  return new Map(channels.map(({ id }) => [id, isNoteSong(song) ? id : Math.min(id, DRUM_CHANNEL)]));
}

/** Drums on channel 10, and no melody there. With sixteen melodies, the one from there shares with the least busy. */
export function generalLayout({ channels }: Arrangement): Layout {
  const busyness = (channel: number): number =>
    channels.find(({ id, hasMelody }) => id === channel && hasMelody)?.seconds ?? -1;
  const spare = MELODY_CHANNELS.reduce((least, next) => (busyness(next) < busyness(least) ? next : least));
  return new Map(
    channels.map(({ id, hasMelody }) => [id, hasMelody ? (id === DRUM_CHANNEL ? spare : id) : DRUM_CHANNEL]),
  );
}

/** Six FM channels, three tones and noise. Samples play in place of FM6, as on the console. */
export function chipLayout({ song, channels }: Arrangement): Layout {
  if (!isNoteSong(song)) {
    const usesFm6 = channels.some(({ id }) => id === DAC_LANE);
    const playable = channels.filter(({ id }) => id < Lane.Pwm || !usesFm6);
    return new Map(playable.map(({ id }) => [id, id <= Lane.Noise ? id : DAC_LANE]));
  }
  const drums = channels.filter(({ hasMelody }) => !hasMelody);
  const places = MELODY_CHANNELS.slice(0, Lane.Noise).filter((place) => place !== DAC_LANE || drums.length === 0);
  const melodies = channels.filter(({ hasMelody }) => hasMelody).sort((a, b) => b.seconds - a.seconds);
  // The PSG has no bass, so it gets the highest parts.
  const chosen = melodies.slice(0, places.length).sort((a, b) => a.meanKey - b.meanKey);
  return new Map([
    ...chosen.map(({ id }, index): [number, number] => [id, places[index]]),
    ...drums.map(({ id }): [number, number] => [id, DAC_LANE]),
  ]);
}

function fmParts({ song, channels }: Arrangement): ChannelUse[] {
  const melodies = channels.filter(({ hasMelody }) => hasMelody);
  const fm = melodies.filter(({ id }) => isNoteSong(song) || id < Lane.Psg);
  return fm.length > 0 ? fm : melodies;
}

/** For a synth with one voice: the part most likely to be the tune, which is busy and not the bass. */
export function leadLayout(arrangement: Arrangement): Layout {
  const prominence = ({ seconds, noteCount, meanKey }: ChannelUse): number =>
    Math.sqrt(seconds * noteCount) * Math.min(1, meanKey / 66) ** 4;
  const [lead] = fmParts(arrangement).sort((a, b) => prominence(b) - prominence(a));
  return new Map(lead ? [[lead.id, 0]] : []);
}

/** A file has every FM part on a channel of its own, for one synth or plug-in each. A port gets only the tune. */
export function stackLayout(arrangement: Arrangement, isFile: boolean): Layout {
  return isFile ? new Map(fmParts(arrangement).map(({ id }, index) => [id, index])) : leadLayout(arrangement);
}
