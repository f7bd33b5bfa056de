import { Controller, KEY_COUNT } from '../../basics/midi.ts';
import { Lane } from '../../chips/bus.ts';
import { EventKind, type EventSink } from '../../songs/events.ts';
import { CHANNEL_COUNT } from '../../songs/song.ts';
import { FM_ADDRESSES, FM_LANES, FmRegister, HIGH_BYTE, isPitchAddress, laneOfAddress } from './fm-registers.ts';

const UNSET = -0x8000_0000;
/** Controllers from here up are commands, such as All Notes Off, and not state. */
const FIRST_COMMAND = Controller.AllSoundOff;

/** The kinds that hold one value a channel. The voice is first, because choosing one may reset the others. */
const VALUE_KINDS: readonly EventKind[] = [
  EventKind.Voice,
  EventKind.Level,
  EventKind.Pan,
  EventKind.Bend,
  EventKind.NoiseMode,
  EventKind.Offset,
];
const KINDS = EventKind.Offset + 1;

/** Remembers where a stream of events has got to, so that a listener can join or leave at any point. Never allocates. */
export class ChannelStates implements EventSink {
  /** Told by the `FmWrite` or `NoiseMode` that only chip songs have. */
  #isChipSong = false;
  readonly #firsts = new Int32Array(CHANNEL_COUNT * KINDS).fill(UNSET);
  readonly #seconds = new Int32Array(CHANNEL_COUNT * KINDS);
  readonly #controls = new Int32Array(CHANNEL_COUNT * KEY_COUNT).fill(UNSET);
  readonly #shapes = new Int32Array(CHANNEL_COUNT * KEY_COUNT).fill(UNSET);
  readonly #registers = new Int32Array(FM_ADDRESSES).fill(UNSET);
  readonly #keyRegisters = new Uint8Array(FM_LANES);
  /** By channel and key. A note song can strike a key again before it lets go. */
  readonly #held = new Uint16Array(CHANNEL_COUNT * KEY_COUNT);
  readonly #velocities = new Uint8Array(CHANNEL_COUNT * KEY_COUNT);

  reset(): void {
    this.#isChipSong = false;
    this.#firsts.fill(UNSET);
    this.#controls.fill(UNSET);
    this.#shapes.fill(UNSET);
    this.#registers.fill(UNSET);
    this.#keyRegisters.fill(0);
    this.#held.fill(0);
  }

  emit(kind: EventKind, channel: number, a: number, b: number): void {
    const slot = channel * KEY_COUNT + (a & 127);
    if (kind === EventKind.FmWrite || kind === EventKind.NoiseMode) this.#isChipSong = true;
    switch (kind) {
      case EventKind.NoteOn:
        this.#held[slot]++;
        this.#velocities[slot] = b;
        break;
      case EventKind.NoteOff:
        if (this.#held[slot] > 0) this.#held[slot]--;
        break;
      case EventKind.Control:
        if (a < FIRST_COMMAND) this.#controls[slot] = b;
        break;
      case EventKind.Shape:
        this.#shapes[slot] = b;
        break;
      case EventKind.FmWrite:
        if (a === FmRegister.Keys) this.#keyRegisters[channel] = b;
        else this.#registers[a] = b;
        break;
      default:
        if (kind >= KINDS) break;
        this.#firsts[channel * KINDS + kind] = a;
        this.#seconds[channel * KINDS + kind] = b;
    }
  }

  /** Emits all state, then the held notes. A chip song's drums are left out: struck in their middle, they would be off the beat. */
  restate(sink: EventSink): void {
    this.#restateRegisters(sink);
    for (let channel = 0; channel < CHANNEL_COUNT; channel++) this.#restateChannel(sink, channel);
    for (let lane = 0; lane < FM_LANES; lane++) {
      const keys = this.#keyRegisters[lane];
      if (keys >> 4) sink.emit(EventKind.FmWrite, lane, FmRegister.Keys, keys);
    }
    for (let channel = 0; channel < (this.#isChipSong ? Lane.Noise : CHANNEL_COUNT); channel++) {
      this.#restateNotes(sink, channel);
    }
  }

  #restateNotes(sink: EventSink, channel: number): void {
    for (let key = 0, slot = channel * KEY_COUNT; key < KEY_COUNT; key++, slot++) {
      for (let count = this.#held[slot]; count > 0; count--)
        sink.emit(EventKind.NoteOn, channel, key, this.#velocities[slot]);
    }
  }

  #restateRegisters(sink: EventSink): void {
    for (let index = 0; index < FM_ADDRESSES; index++) {
      if (isPitchAddress(index) && index & HIGH_BYTE) continue;
      if (isPitchAddress(index)) this.#restateRegister(sink, index + HIGH_BYTE);
      this.#restateRegister(sink, index);
    }
  }

  #restateRegister(sink: EventSink, address: number): void {
    const value = this.#registers[address];
    if (value !== UNSET) sink.emit(EventKind.FmWrite, laneOfAddress(address), address, value);
  }

  #restateChannel(sink: EventSink, channel: number): void {
    for (let index = 0; index < VALUE_KINDS.length; index++) {
      const kind = VALUE_KINDS[index];
      const slot = channel * KINDS + kind;
      if (this.#firsts[slot] !== UNSET) sink.emit(kind, channel, this.#firsts[slot], this.#seconds[slot]);
    }
    for (let number = 0, slot = channel * KEY_COUNT; number < KEY_COUNT; number++, slot++) {
      if (this.#controls[slot] !== UNSET) sink.emit(EventKind.Control, channel, number, this.#controls[slot]);
      if (this.#shapes[slot] !== UNSET) sink.emit(EventKind.Shape, channel, number, this.#shapes[slot]);
    }
  }
}
