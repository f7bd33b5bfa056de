import { EventKind, type EventSink } from '../../songs/events.ts';
import {
  FM_ADDRESSES,
  FM_LANES,
  FmRegister,
  fmAddress,
  HIGH_BYTE,
  isPitchAddress,
  keyCode,
  laneOfAddress,
  powerOn,
} from './fm-registers.ts';

/** The bits of each address that shape the sound; 0 for timers, DAC bytes and addresses that do not exist. */
const HEARD_BITS = Uint8Array.from({ length: FM_ADDRESSES }, (_, address) => {
  if (address === FmRegister.Lfo) return 0x0f;
  if (address === FmRegister.Mode) return 0xc0;
  if (address === FmRegister.Dac) return 0x80;
  const register = address & 0xff;
  if (register < FmRegister.FirstOfChannel || register > 0xb6 || (register & 3) === 3) return 0;
  if (register >= FmRegister.Algorithm) return register < FmRegister.Pan ? 0x3f : 0xf7;
  if (address > 0xff && register >= FmRegister.OperatorPitch) return 0;
  if (register >= FmRegister.Pitch) return register & HIGH_BYTE ? 0x3f : 0xff;
  return [0x7f, 0x7f, 0xdf, 0x9f, 0x1f, 0xff, 0x0f][(register >> 4) - 3];
});

/**
 * The FM chip's registers. It reports what a step changed in the end, not each write: drivers rewrite whole
 * voices, and silence a channel before they load one.
 */
export class FmShadow {
  readonly registers = powerOn(new Uint8Array(FM_ADDRESSES));
  /** By lane: the operators that are keyed, and whether any was keyed anew in this step and still is. */
  readonly keys = new Uint8Array(FM_LANES);
  readonly attacked = new Uint8Array(FM_LANES);
  readonly #sink: EventSink;
  readonly #said = powerOn(new Uint8Array(FM_ADDRESSES));
  readonly #saidKeys = new Uint8Array(FM_LANES);
  /** The operators that stayed keyed all through this step. */
  readonly #keptKeys = new Uint8Array(FM_LANES);
  /** The chip has one latch for all channels' high pitch bytes, and one for FM3's operators. */
  readonly #latches = new Uint8Array(2);
  readonly #written = new Uint16Array(FM_ADDRESSES);
  readonly #isWritten = new Uint8Array(FM_ADDRESSES);
  #writtenCount = 0;

  constructor(sink: EventSink) {
    this.#sink = sink;
  }

  reset(): void {
    powerOn(this.registers);
    powerOn(this.#said);
    this.keys.fill(0);
    this.attacked.fill(0);
    this.#saidKeys.fill(0);
    this.#keptKeys.fill(0);
    this.#latches.fill(0);
    this.#isWritten.fill(0);
    this.#writtenCount = 0;
  }

  write(port: number, register: number, value: number): void {
    const address = ((port & 1) << 8) | (register & 0xff);
    if (address === FmRegister.Keys) this.#writeKeys(value);
    if (HEARD_BITS[address] === 0) return;
    if (isPitchAddress(address)) {
      const latch = (address >> 3) & 1;
      if (address & HIGH_BYTE) {
        this.#latches[latch] = value & HEARD_BITS[address];
        return;
      }
      this.registers[address + HIGH_BYTE] = this.#latches[latch];
    }
    this.registers[address] = value & HEARD_BITS[address];
    if (this.#isWritten[address]) return;
    this.#isWritten[address] = 1;
    this.#written[this.#writtenCount++] = address;
  }

  /** `--bb bfff ffff ffff` */
  pitch(lane: number): number {
    const address = fmAddress(lane, FmRegister.Pitch);
    return (this.registers[address + HIGH_BYTE] << 8) | this.registers[address];
  }

  /** Emits the step's changes in an order that a chip can follow: key-offs, registers, key-ons. */
  emitChanges(): void {
    for (let lane = 0; lane < FM_LANES; lane++) this.#emitKeys(lane, this.#keptKeys[lane]);
    for (let index = 0; index < this.#writtenCount; index++) this.#emitRegister(this.#written[index]);
    for (let lane = 0; lane < FM_LANES; lane++) this.#emitKeys(lane, this.keys[lane]);
    this.#writtenCount = 0;
    this.#keptKeys.set(this.keys);
  }

  #writeKeys(value: number): void {
    if ((value & 3) === 3) return;
    const lane = (value & 4 ? 3 : 0) + (value & 3);
    const keys = (value >> 4) & 15;
    if (keys & ~this.keys[lane]) this.attacked[lane] = 1;
    if (keys === 0) this.attacked[lane] = 0;
    this.keys[lane] = keys;
    this.#keptKeys[lane] &= keys;
  }

  #emitKeys(lane: number, keys: number): void {
    if (this.#saidKeys[lane] === keys) return;
    this.#saidKeys[lane] = keys;
    this.#sink.emit(EventKind.FmWrite, lane, FmRegister.Keys, (keys << 4) | keyCode(lane));
  }

  #emitRegister(address: number): void {
    this.#isWritten[address] = 0;
    const first = isPitchAddress(address) ? address + HIGH_BYTE : address;
    if (this.#said[address] === this.registers[address] && this.#said[first] === this.registers[first]) return;
    if (first !== address) this.#emit(first);
    this.#emit(address);
  }

  #emit(address: number): void {
    this.#said[address] = this.registers[address];
    this.#sink.emit(EventKind.FmWrite, laneOfAddress(address), address, this.registers[address]);
  }
}
