import { clamp } from '../../basics/clamp.ts';
import { chipRate } from '../../chips/console.ts';
import { Register } from '../../chips/fm/registers.ts';
import type { ChipVoice } from '../../voices/voice.ts';
import type { ChipDriver, DriverOutput, HostControl } from '../driver.ts';
import type { Program } from '../song.ts';
import { StreamCursor } from './cursor.ts';
import { Channels } from './driver/channels.ts';
import { Instruments } from './driver/instruments.ts';
import { isFm, isPcm, isPsg, laneOf, NO_LANE, Op, type StreamEvent, waitOf } from './events.ts';
import { DEFAULT_TIMER_B, type EchoProgram, TimerRegister, tickLength, timerAAfter } from './program.ts';

/** The mode register's other bits run the timers, which are the driver's own; a stream may set only FM3's mode. */
const MODE_BITS = 0xc0;

interface Stream {
  readonly cursor: StreamCursor;
  readonly isEffect: boolean;
  instruments: Instruments;
  /** Ticks until its next events; 0 once it has ended. */
  wait: number;
}

/** Echo: one music stream and one effect stream. What the host asks for is done at the start of the next tick. */
class EchoDriver implements ChipDriver {
  stepSeconds = 0;
  tickRate = 0;
  /** A byte that streams set and clear for the game to read. */
  flags = 0;
  readonly #song: EchoProgram;
  readonly #out: DriverOutput;
  readonly #chipRate: number;
  readonly #instruments: Instruments;
  readonly #channels: Channels;
  readonly #music: Stream;
  readonly #effect: Stream;
  #started = false;
  #ticks = 0;
  #timerB = DEFAULT_TIMER_B;
  #tickLength = tickLength(DEFAULT_TIMER_B);
  #paused = false;
  #master = 0;
  #wantedPause = false;
  #wantedMaster = 0;
  #wantedEffect: { readonly stream: Uint8Array; readonly instruments: Instruments } | null = null;

  constructor(song: EchoProgram, out: DriverOutput) {
    this.#song = song;
    this.#out = out;
    this.#chipRate = chipRate(song.region);
    this.#instruments = new Instruments(song, true);
    this.#channels = new Channels(out, song.region);
    this.#music = { cursor: new StreamCursor(), isEffect: false, instruments: this.#instruments, wait: 0 };
    this.#effect = { cursor: new StreamCursor(), isEffect: true, instruments: this.#instruments, wait: 0 };
    this.start();
  }

  get tick(): number {
    return Math.max(0, this.#ticks - 1);
  }

  get finished(): boolean {
    return this.#music.wait === 0 && this.#effect.wait === 0 && !this.#wantedEffect && !this.#channels.pcm.playing;
  }

  start(): void {
    this.#started = this.#paused = this.#wantedPause = false;
    this.#ticks = this.#master = this.#wantedMaster = this.flags = 0;
    this.#timerB = DEFAULT_TIMER_B;
    this.#setTimer(DEFAULT_TIMER_B);
    this.#wantedEffect = null;
    this.#channels.reset();
    this.#music.wait = this.#effect.wait = 0;
    this.#open(this.#song.isEffect ? this.#effect : this.#music, this.#song.stream, this.#instruments);
  }

  step(): void {
    if (!this.#started) this.#powerOn();
    // The timer reloads as a tick begins, so a new value first counts in the next.
    this.#setTimer(this.#timerB);
    this.#obeyHost();
    this.#advance(this.#effect);
    if (!this.#paused) this.#advance(this.#music);
    if (!this.#paused || this.#song.isEffect) this.#ticks++;
    this.#channels.endTick(this.#tickLength);
  }

  setVoice(index: number, voice: ChipVoice): void {
    this.#instruments.replace(index, voice);
  }

  /** There are no priorities: a new effect always replaces the old. */
  playEffect(program: Program): void {
    if (program.driver !== 'echo') return;
    const effect = program as EchoProgram;
    const instruments = new Instruments(effect, false);
    // There is one timer A, so each stream's samples may come to play at the other's rates.
    instruments.prepareRates(this.#song.sampleTimers);
    this.#instruments.prepareRates(effect.sampleTimers);
    this.#wantedEffect = { stream: effect.stream, instruments };
  }

  control(name: HostControl, value: number): void {
    if (name === 'pause') this.#wantedPause = value !== 0 && !this.#song.isEffect;
    if (name === 'volume') this.#wantedMaster = clamp(value, 0, 127) | 0;
  }

  #setTimer(timerB: number): void {
    this.#tickLength = tickLength(timerB);
    this.stepSeconds = this.#tickLength / this.#chipRate;
    this.tickRate = this.#chipRate / this.#tickLength;
  }

  #powerOn(): void {
    this.#started = true;
    this.#channels.powerOn();
    if (!this.#song.isEffect) this.#channels.clearMusic();
  }

  #obeyHost(): void {
    if (this.#wantedPause !== this.#paused) this.#channels.setPaused(this.#wantedPause);
    if (this.#wantedMaster !== this.#master) this.#channels.setMaster(this.#wantedMaster);
    this.#paused = this.#wantedPause;
    this.#master = this.#wantedMaster;
    this.#channels.followEdits();
    if (!this.#wantedEffect) return;
    this.#end(this.#effect);
    this.#open(this.#effect, this.#wantedEffect.stream, this.#wantedEffect.instruments);
    this.#wantedEffect = null;
  }

  #open(stream: Stream, bytes: Uint8Array, instruments: Instruments): void {
    stream.cursor.open(bytes, stream.isEffect);
    stream.instruments = instruments;
    stream.wait = 1;
  }

  #end(stream: Stream): void {
    stream.wait = 0;
    if (stream.isEffect) {
      this.#channels.clearEffect(this.#instruments);
    } else {
      this.#channels.clearMusic();
      this.flags = 0;
    }
  }

  #advance(stream: Stream): void {
    if (stream.wait === 0 || --stream.wait > 0) return;
    const { cursor } = stream;
    while (stream.wait === 0) {
      const fault = cursor.advance();
      if (fault !== null) this.#out.warn(0, cursor.offset, fault);
      if (fault !== null || cursor.op === Op.Stop) {
        this.#end(stream);
        return;
      }
      this.#run(cursor, stream);
      stream.wait = waitOf(cursor);
    }
  }

  #run(event: StreamEvent, { isEffect, instruments }: Stream): void {
    const { op } = event;
    if (isFm(op) || isPsg(op) || isPcm(op)) {
      if (instruments === this.#instruments && laneOf(event) !== NO_LANE)
        this.#out.reading(laneOf(event), event.offset);
      if (isEffect) this.#channels.runEffect(event, instruments);
      else this.#channels.runMusic(event, instruments);
    } else if (op === Op.Write) this.#write(event.opcode & 1, event.first, event.second);
    else if (op === Op.SetFlags) this.flags |= event.first;
    else if (op === Op.MaskFlags) this.flags &= event.first;
  }

  #write(port: number, register: number, value: number): void {
    if (port === 0) {
      this.#channels.pcm.timer = timerAAfter(this.#channels.pcm.timer, register, value);
      if (register === TimerRegister.B) this.#timerB = value;
    }
    this.#out.writeFm(port, register, register === Register.Mode ? value & MODE_BITS : value);
  }
}

export function createDriver(program: Program, out: DriverOutput): ChipDriver {
  return new EchoDriver(program as EchoProgram, out);
}
