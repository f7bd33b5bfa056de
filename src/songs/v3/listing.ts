import { signedByte } from '../../basics/integers.ts';
import { NOTE_NAMES } from '../../basics/key-names.ts';
import { Lane } from '../../chips/bus.ts';
import { hex, hexBytes } from '../../files/hex.ts';
import type { Listing } from '../song.ts';
import { bendOf } from './driver/commands.ts';
import { FIRST_NOTE, LAST_NOTE, REST } from './driver/track.ts';
import { BEATS_AT_ONE_TICK_A_FRAME, FM3, FM6, ONE_TICK_A_FRAME, type Sound } from './program.ts';
import { walkTrack } from './walk.ts';

const MAX_LINES_A_TRACK = 10_000;

/** `command` begins with the opcode. */
type Words = (command: Uint8Array, lane: number, sound: Sound) => string;

const word = (command: Uint8Array): number => (command[1] << 8) | command[2];
const onOff = (value: number): string => (value === 0 ? 'off' : 'on');
const signed = (value: number): string => (value < 0 ? `${value}` : `+${value}`);

function beatsPerMinute(ntscTempo: number): number {
  return Math.round((10 * BEATS_AT_ONE_TICK_A_FRAME * ntscTempo) / ONE_TICK_A_FRAME) / 10;
}

function modeWords([, mode]: Uint8Array, lane: number): string {
  if (lane === FM3) return `a pitch for each operator ${onOff(mode & 0xc0)}`;
  if (lane === FM6) return mode & 0x80 ? 'give way to PCM' : 'play as FM';
  if (lane >= Lane.Psg && lane <= Lane.Noise) return `noise ${mode & 7}`;
  return lane >= Lane.Pwm ? `QSound ${onOff(mode)}` : 'mode, which this channel has none of';
}

/** Each row holds from its opcode up to the next row's. */
const WORDS: readonly (readonly [number, Words])[] = [
  [0xc0, ([, value]) => `communication ${hex(value)}`],
  [0xc1, ([, number]) => `request ${hex(number)}`],
  [0xc2, (command) => `write ${command[3]} bytes to the work space at ${hex(word(command), 4)} (skipped)`],
  [0xc3, ([, shape]) => `SSG-EG ${shape & 15}`],
  [0xc4, ([, depths]) => `AMS ${(depths >> 4) & 3}, FMS ${depths & 7}`],
  [0xc5, ([, port, register, value]) => `register ${hex(register)} of port ${port & 1} = ${hex(value)}`],
  [0xc6, ([, mode]) => `drum mode ${onOff(mode)}`],
  [0xd0, ([opcode]) => `velocity ${opcode - 0xd0} of 15`],
  [0xe0, ([, number], lane) => `${lane < Lane.Psg ? 'timbre' : 'envelope'} ${hex(number)}`],
  [0xe1, ([, volume]) => `volume ${signedByte(volume)}`],
  [0xe2, ([, change]) => `volume ${signed(signedByte(change))}`],
  [0xe3, ([, pan]) => `pan ${pan}`],
  [0xe4, ([, detune]) => `detune ${signed(signedByte(detune))}/32`],
  [0xe5, ([, delay, stay, step, limit]) => `vibrato after ${delay}: ${signedByte(step)} every ${stay}, up to ${limit}`],
  [0xe6, ([, change]) => `transpose ${signed(signedByte(change))}`],
  [0xe7, (command) => `bend ${signed(bendOf(word(command)))}/32`],
  [0xe8, ([, number]) => `vibrato table ${number === 0 ? 'off' : hex(number)}`],
  [0xe9, ([, mode]) => `vibrato ${onOff(mode)}`],
  [0xea, ([, octave]) => `octave ${signedByte(octave)}`],
  [0xeb, () => 'octave up'],
  [0xec, () => 'octave down'],
  [0xee, modeWords],
  [0xf0, (command) => `tempo ${beatsPerMinute(word(command))}`],
  [0xf1, () => 'tie'],
  [0xf2, ([, frames]) => `gate ${frames === 0 ? 'off' : frames}`],
  [0xf3, (command, _, { origin, start }) => `call ${hex(origin + start + word(command), 4)}`],
  [0xf4, () => 'return'],
  [0xf5, ([opcode, passes]) => `end of repeat ${opcode - 0xf5}: ${passes || 256} passes`],
  [0xf8, ([opcode]) => `leave repeat ${opcode - 0xf8} on its last pass`],
  [0xfb, ([opcode]) => `start of repeat ${opcode - 0xfb}`],
  [0xfe, () => 'loop start'],
  [0xff, ([, mode]) => (mode === 0 ? 'end' : 'back to the loop start')],
];

function describe(command: Uint8Array, lane: number, sound: Sound): string {
  const [opcode, length] = command;
  if (opcode > LAST_NOTE) return WORDS.findLast(([from]) => from <= opcode)?.[1](command, lane, sound) ?? '';
  if (opcode < REST) return `again, length ${opcode || 256}`;
  const note = opcode === REST ? 'rest' : `note ${NOTE_NAMES[opcode - FIRST_NOTE]}`;
  return command.length > 1 ? `${note}, length ${length || 256}` : note;
}

export function listingsOf(sound: Sound): Listing[] {
  return sound.tracks.map((track) => ({
    channel: track.lane,
    lines: [...walkTrack(sound, track, MAX_LINES_A_TRACK).sizes]
      .sort(([a], [b]) => a - b)
      .map(([at, size]) => {
        const command = sound.section.subarray(at, at + size);
        return { offset: sound.origin + at, bytes: hexBytes(command), text: describe(command, track.lane, sound) };
      }),
  }));
}
