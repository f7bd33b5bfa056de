import type { Region } from '../../../chips/console.ts';
import type { DriverOutput } from '../../driver.ts';
import { isFm, isPsg, Op, type StreamEvent } from '../events.ts';
import { FmChannel } from './fm-channel.ts';
import type { Instruments } from './instruments.ts';
import { PcmChannel } from './pcm-channel.ts';
import { PsgChannel } from './psg-channel.ts';

/** FM6's lock is the sample channel's too. */
const FM6 = 6;
const SILENCE_PSG1 = 0x9f;
/** An FM step is 0.75 dB and a PSG step 2 dB. */
const PSG_STEPS_PER_FM_STEP = 0.375;
/** Samples have a switch and no volume. Echo's own volume call (c/echo.c) turns them off past this attenuation. */
const QUIETEST_WITH_SAMPLES = 0x47;

/** The channels that the music and the effect share, and what the driver does to all of them together. */
export class Channels {
  readonly pcm: PcmChannel;
  readonly #out: DriverOutput;
  readonly #fm: readonly FmChannel[];
  readonly #psg: readonly PsgChannel[];
  #psgMaster = 0;

  constructor(out: DriverOutput, region: Region) {
    this.#out = out;
    this.#fm = Array.from({ length: 8 }, (_, number) => new FmChannel(out, number));
    this.#psg = Array.from({ length: 4 }, (_, number) => new PsgChannel(out, number));
    this.pcm = new PcmChannel(out, region);
  }

  reset(): void {
    for (let index = 0; index < 8; index++) this.#fm[index].reset();
    for (let index = 0; index < 4; index++) this.#psg[index].reset();
    this.pcm.reset();
    this.#psgMaster = 0;
  }

  /** Echo's start-up: the PSG silent, every total level at its quietest, every pan in the centre. */
  powerOn(): void {
    for (let index = 0; index < 4; index++) this.#out.writePsg(SILENCE_PSG1 | (index << 5));
    this.pcm.stop();
    for (let register = 0x40; register < 0x50; register++) {
      for (let port = 0; port < 2 && (register & 3) !== 3; port++) this.#out.writeFm(port, register, 0x7f);
    }
    for (let port = 0; port < 2; port++) {
      for (let register = 0xb4; register <= 0xb6; register++) this.#out.writeFm(port, register, 0xc0);
    }
  }

  runMusic(event: StreamEvent, instruments: Instruments): void {
    if (isFm(event.op)) this.#fm[event.opcode & 7].runMusic(event, instruments);
    else if (isPsg(event.op)) this.#psg[event.opcode & 3].runMusic(event, instruments);
    else if (!this.#fm[FM6].locked) this.#runPcm(event, instruments);
  }

  runEffect(event: StreamEvent, instruments: Instruments): void {
    if (isFm(event.op)) this.#fm[event.opcode & 7].run(event, instruments);
    else if (isPsg(event.op)) this.#psg[event.opcode & 3].runEffect(event, instruments);
    else this.#runPcm(event, instruments);
  }

  clearMusic(): void {
    if (!this.#fm[FM6].locked) this.pcm.stop();
    for (let index = 0; index < 4; index++) this.#psg[index].clearMusic();
    for (let index = 7; index >= 0; index--) this.#fm[index].clearMusic();
  }

  clearEffect(music: Instruments): void {
    if (this.#fm[FM6].locked) this.pcm.stop();
    for (let index = 0; index < 4; index++) this.#psg[index].clearEffect();
    for (let index = 7; index >= 0; index--) this.#fm[index].clearEffect(music);
  }

  setPaused(paused: boolean): void {
    if (paused && !this.#fm[FM6].locked) this.pcm.stop();
    for (let index = 0; index < 4; index++) this.#psg[index].setPaused(paused);
    for (let index = 0; index < 8; index++) this.#fm[index].setPaused(paused);
  }

  /** `attenuation` is in FM steps, 0-127. */
  setMaster(attenuation: number): void {
    for (let index = 0; index < 8; index++) this.#fm[index].setMaster(attenuation);
    this.#psgMaster = Math.round(attenuation * PSG_STEPS_PER_FM_STEP);
    this.pcm.setEnabled(attenuation <= QUIETEST_WITH_SAMPLES);
  }

  followEdits(): void {
    for (let index = 0; index < 8; index++) this.#fm[index].followEdit();
  }

  endTick(tickLength: number): void {
    for (let index = 3; index >= 0; index--) this.#psg[index].update(this.#psgMaster);
    this.pcm.endTick(tickLength);
  }

  #runPcm({ op, first }: StreamEvent, instruments: Instruments): void {
    if (op === Op.SampleLock) this.#fm[FM6].locked = true;
    if (op === Op.Sample) this.pcm.play(instruments.samples[first]);
    else this.pcm.stop();
  }
}
