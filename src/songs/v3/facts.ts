import { LANE_NAMES, Lane } from '../../chips/bus.ts';
import { hex } from '../../files/hex.ts';
import type { Fact } from '../song.ts';
import type { Contents } from './bank/contents.ts';
import { Opcode } from './driver/commands.ts';
import { FIRST_SONG_REQUEST, type Sound, type TrackHeader } from './program.ts';
import { walkTrack } from './walk.ts';

function fileFact({ bank, sideBank }: Contents): Fact {
  if (!bank) return { label: 'Bank', text: sideBank ?? 'None' };
  if (!bank.driver) return { label: 'Bank', text: 'Bare, with no driver' };
  const { version, offset } = bank.driver;
  return { label: 'Bank', text: `At ${hex(bank.start, 4)}, after driver ${version} at ${hex(offset, 4)}` };
}

function usesQSound(sound: Sound, track: TrackHeader): boolean {
  const switchesOn = (at: number): boolean => sound.section[at] === Opcode.Mode && sound.section[at + 1] !== 0;
  return track.lane >= Lane.Pwm && [...walkTrack(sound, track).sizes.keys()].some(switchesOn);
}

function trackFact(sound: Sound, track: TrackHeader): Fact {
  const { lane, address, transposition, volume } = track;
  const text = `At ${hex(sound.origin + sound.start + address, 4)}, transposition ${transposition}, volume ${volume}`;
  return { label: LANE_NAMES[lane], text: usesQSound(sound, track) ? `${text}, QSound (played as plain pan)` : text };
}

export function factsOf(contents: Contents, sound: Sound, request: number): Fact[] {
  const { ntsc, pal } = sound.tempo;
  const tempo = `NTSC ${hex(ntsc, 4)}, PAL ${hex(pal, 4)}`;
  return [
    fileFact(contents),
    ...(contents.bank ? [{ label: 'Request', text: hex(request) }] : []),
    request < FIRST_SONG_REQUEST ? { label: 'Priority', text: hex(sound.priority) } : { label: 'Tempo', text: tempo },
    ...sound.tracks.map((track) => trackFact(sound, track)),
  ];
}
