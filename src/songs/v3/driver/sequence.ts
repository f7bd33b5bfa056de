import { signedByte } from '../../../basics/integers.ts';

const MAX_CALL_DEPTH = 16;
const REPEAT_COUNT = 3;
const UNSET = -1;

/** Bad data, which ends its track. */
export const Fault = {
  Outside: 'the track runs past the end of its data',
  Unknown: 'the byte is no command',
  NoCall: 'a return has no call',
  TooDeep: 'calls nest more than 16 deep',
  NoRepeatStart: 'a repeat ends that never began',
  NoTempo: 'the tempo is 0',
  NoTime: 'a loop takes no time',
} as const;

/** A track's place in its data: the command last read, and the calls, repeats and loop that are under way. */
export class Sequence {
  bytes: Uint8Array = new Uint8Array();
  /** Where the present command lies, and the next. */
  at = 0;
  next = 0;
  fault: string | null = null;
  /** The ticks at which the loop point was passed and the first two jumps to it were made. They give the loop. */
  markedAt = 0;
  firstJumpAt = UNSET;
  secondJumpAt = UNSET;
  #header = 0;
  #loopPoint = 0;
  #depth = 0;
  readonly #returns = new Int32Array(MAX_CALL_DEPTH);
  readonly #repeatStarts = new Int32Array(REPEAT_COUNT);
  readonly #repeatExits = new Int32Array(REPEAT_COUNT);
  readonly #repeatCounts = new Uint8Array(REPEAT_COUNT);

  get hasLoopedTwice(): boolean {
    return this.secondJumpAt !== UNSET;
  }

  open(bytes: Uint8Array, header: number, address: number, tick: number): void {
    this.bytes = bytes;
    this.#header = header;
    this.at = this.next = this.#loopPoint = header + address;
    this.fault = null;
    this.markedAt = tick;
    this.firstJumpAt = this.secondJumpAt = UNSET;
    this.#depth = 0;
    this.#repeatStarts.fill(UNSET);
    this.#repeatCounts.fill(0);
  }

  get opcode(): number {
    return this.bytes[this.at];
  }

  /** The present command's operands, counted in bytes from 0. */
  byte(index = 0): number {
    return this.bytes[this.at + 1 + index];
  }

  signed(index = 0): number {
    return signedByte(this.byte(index));
  }

  word(index = 0): number {
    return (this.byte(index) << 8) | this.byte(index + 1);
  }

  fail(fault: string): void {
    this.fault = fault;
  }

  call(address: number): void {
    if (this.#depth === MAX_CALL_DEPTH) this.fail(Fault.TooDeep);
    else this.#returns[this.#depth++] = this.next;
    this.next = this.#header + address;
  }

  return(): void {
    if (this.#depth === 0) this.fail(Fault.NoCall);
    else this.next = this.#returns[--this.#depth];
  }

  startRepeat(repeat: number): void {
    this.#repeatStarts[repeat] = this.next;
    this.#repeatCounts[repeat] = 0;
  }

  /** The count is a byte, so 0 passes are 256. */
  endRepeat(repeat: number, passes: number): void {
    if (this.#repeatStarts[repeat] === UNSET) this.fail(Fault.NoRepeatStart);
    this.#repeatExits[repeat] = this.next;
    this.#repeatCounts[repeat] = (this.#repeatCounts[repeat] || passes) - 1;
    if (this.#repeatCounts[repeat] > 0) this.next = this.#repeatStarts[repeat];
  }

  leaveOnLastPass(repeat: number): void {
    if (this.#repeatCounts[repeat] !== 1) return;
    this.#repeatCounts[repeat] = 0;
    this.next = this.#repeatExits[repeat];
  }

  markLoop(tick: number): void {
    this.#loopPoint = this.next;
    if (this.firstJumpAt === UNSET) this.markedAt = tick;
  }

  loop(tick: number): void {
    this.next = this.#loopPoint;
    if (this.firstJumpAt === UNSET) this.firstJumpAt = tick;
    else if (this.secondJumpAt === UNSET) this.secondJumpAt = tick;
  }
}
