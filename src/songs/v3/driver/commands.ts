import { signedByte } from '../../../basics/integers.ts';
import { FM3 } from '../program.ts';
import { Fault, type Sequence } from './sequence.ts';
import { LAST_NOTE, REST, type Track } from './track.ts';

/** The opcodes that other modules must know. */
export const Opcode = { WorkSpace: 0xc2, Timbre: 0xe0, Mode: 0xee, Call: 0xf3, Return: 0xf4, End: 0xff } as const;

/** A track that runs this many in one frame with no note is going round in circles. */
const MAX_COMMANDS_A_FRAME = 4096;
const LONGEST = 256;

interface Command {
  readonly from: number;
  readonly to?: number;
  /** Bytes of operands; `commandSize` knows the two that can have more. */
  readonly operands: number;
  run(track: Track, sequence: Sequence): void;
}

function writeRegister({ host }: Track, sequence: Sequence): void {
  host.out.writeFm(sequence.byte(0) & 1, sequence.byte(1), sequence.byte(2));
}

function setVibrato({ vibrato }: Track, sequence: Sequence): void {
  vibrato.set(sequence.byte(0), sequence.byte(1), sequence.signed(2), sequence.byte(3));
}

function setTempo({ host, isMusic }: Track, sequence: Sequence): void {
  const tempo = sequence.word(host.region === 'pal' ? 2 : 0);
  if (isMusic && tempo === 0) sequence.fail(Fault.NoTempo);
  else if (isMusic) host.clock.tempo = tempo;
}

function endOrLoop(track: Track, sequence: Sequence): void {
  if (sequence.byte() === 0) track.host.trackEnded(track);
  else sequence.loop(track.host.clock.now);
}

/** Source: Sega's "68000 Sound Driver Ver. 3.00" manual. In these rows `t` is the track and `s` its sequence. */
const COMMANDS: readonly Command[] = [
  { from: 0xc0, operands: 1, run: (t, s) => (t.host.communication = s.byte()) },
  { from: 0xc1, operands: 1, run: (t, s) => t.host.request(s.byte(), t.bank) },
  { from: 0xc2, operands: 3, run: (t) => t.warn('a write to the driver’s work space is skipped') },
  { from: 0xc3, operands: 1, run: (t, s) => t.setSsg(s.byte() & 0x0f) },
  { from: 0xc4, operands: 1, run: (t, s) => t.setSensitivity(s.byte() & 0x37) },
  { from: 0xc5, operands: 3, run: writeRegister },
  { from: 0xc6, operands: 1, run: (t, s) => t.setDrumMode(s.byte() !== 0) },
  { from: 0xd0, to: 0xdf, operands: 0, run: (t, s) => (t.velocity = 4 * (0xdf - s.opcode)) },
  { from: 0xe0, operands: 1, run: (t, s) => t.setTimbre(s.byte()) },
  { from: 0xe1, operands: 1, run: (t, s) => (t.volume = s.signed()) },
  { from: 0xe2, operands: 1, run: (t, s) => (t.volume = signedByte(t.volume + s.byte())) },
  { from: 0xe3, operands: 1, run: (t, s) => t.setPan(s.byte()) },
  { from: 0xe4, operands: 1, run: (t, s) => (t.detune = s.signed()) },
  { from: 0xe5, operands: 4, run: setVibrato },
  { from: 0xe6, operands: 1, run: (t, s) => (t.transposition = signedByte(t.transposition + s.byte())) },
  { from: 0xe7, operands: 2, run: (t, s) => (t.detune = bendOf(s.word())) },
  { from: 0xe8, operands: 1, run: (t, s) => t.chooseVibrato(s.byte()) },
  { from: 0xe9, operands: 1, run: (t, s) => (t.vibratoOn = s.byte() !== 0) },
  { from: 0xea, operands: 1, run: (t, s) => (t.octave = s.signed()) },
  { from: 0xeb, operands: 0, run: (t) => (t.octave = signedByte(t.octave + 1)) },
  { from: 0xec, operands: 0, run: (t) => (t.octave = signedByte(t.octave - 1)) },
  { from: 0xee, operands: 1, run: (t) => t.setMode() },
  { from: 0xf0, operands: 4, run: setTempo },
  { from: 0xf1, operands: 0, run: (t) => (t.tie = true) },
  { from: 0xf2, operands: 1, run: (t, s) => (t.gate = s.byte()) },
  { from: 0xf3, operands: 2, run: (_, s) => s.call(s.word()) },
  { from: 0xf4, operands: 0, run: (_, s) => s.return() },
  { from: 0xf5, to: 0xf7, operands: 1, run: (_, s) => s.endRepeat(s.opcode - 0xf5, s.byte()) },
  { from: 0xf8, to: 0xfa, operands: 0, run: (_, s) => s.leaveOnLastPass(s.opcode - 0xf8) },
  { from: 0xfb, to: 0xfd, operands: 0, run: (_, s) => s.startRepeat(s.opcode - 0xfb) },
  { from: 0xfe, operands: 0, run: (t, s) => s.markLoop(t.host.clock.now) },
  { from: 0xff, operands: 1, run: endOrLoop },
];

const BY_OPCODE = Array.from({ length: 256 }, (_, opcode) =>
  COMMANDS.find(({ from, to = from }) => from <= opcode && opcode <= to),
);

/** The driver shifts a bend left by 3, which leaves it 13 bits with a sign. */
export function bendOf(word: number): number {
  return (word << 19) >> 19;
}

/** The bytes that the note or command at `at` takes on this lane, which may pass the end. 0 if it is neither. */
export function commandSize(bytes: Uint8Array, at: number, lane: number): number {
  if (at >= bytes.length) return 1;
  const opcode = bytes[at];
  if (opcode <= LAST_NOTE) return opcode >= REST && at + 1 < bytes.length && bytes[at + 1] < REST ? 2 : 1;
  if (opcode === Opcode.Mode && lane === FM3) return 10;
  if (opcode === Opcode.WorkSpace && at + 3 < bytes.length) return 4 + bytes[at + 3];
  return 1 + (BY_OPCODE[opcode]?.operands ?? -1);
}

function readNote(track: Track, { bytes, next, opcode }: Sequence): void {
  const last = bytes[next - 1];
  if (opcode >= REST) track.lastNote = opcode;
  if (last < REST) track.length = last || LONGEST;
  track.counter = track.length;
  track.playNote();
}

function readCommand(track: Track): void {
  const { sequence, host, sound, lane } = track;
  const size = commandSize(sequence.bytes, sequence.next, lane);
  sequence.at = sequence.next;
  sequence.next += size;
  if (size === 0 || sequence.next > sequence.bytes.length) {
    sequence.fail(size === 0 ? Fault.Unknown : Fault.Outside);
    return;
  }
  if (sound && sound === host.listed) host.out.reading(lane, sound.origin + sequence.at);
  if (sequence.opcode <= LAST_NOTE) readNote(track, sequence);
  else BY_OPCODE[sequence.opcode]?.run(track, sequence);
}

/** A track's share of a frame: `ticks` ticks, numbered from `firstTick`, and then its output. */
export function runFrame(track: Track, firstTick: number, ticks: number): void {
  const { sequence, host } = track;
  let commands = 0;
  for (let tick = firstTick; tick < firstTick + ticks && track.running; tick++) {
    if (--track.counter > 0) continue;
    host.clock.now = tick;
    host.clock.position = Math.max(host.clock.position, tick);
    while (track.running && track.counter === 0) {
      readCommand(track);
      if (track.counter === 0 && ++commands >= MAX_COMMANDS_A_FRAME) sequence.fail(Fault.NoTime);
      if (sequence.fault === null || !track.running) continue;
      track.warn(sequence.fault);
      host.trackEnded(track);
    }
  }
  host.work += commands + ticks;
  if (track.running) track.output();
}
