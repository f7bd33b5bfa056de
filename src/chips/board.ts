import { MAX_BLOCK } from './block.ts';
import { type ChipBus, LANE_COUNT, Lane, type PcmSample } from './bus.ts';
import { type ConsoleModel, chipRate, type SoundSource } from './console.ts';
import { FADE_SAMPLES, FadeTail } from './fade-tail.ts';
import { MAX_LEVEL } from './fm/envelope.ts';
import { FM_FRAMES, IDLE_LEVEL } from './fm/output.ts';
import { FM_CHANNELS } from './fm/registers.ts';
import { wave, waveRow } from './fm/wave.ts';
import { FmSection } from './fm-section.ts';
import { OutputFilter } from './output-filter.ts';
import { PSG_FULL_SCALE, PSG_SAMPLES, Sn76489 } from './psg/sn76489.ts';
import { HOLD, SAMPLE_LEVELS, SampleChannel } from './sample-channel.ts';

/** Each queue holds over a third of a second of the densest logs, which write once in every 44,100th of a second. */
const QUEUE_CAPACITY = 1 << 14;
/** Longer than any driver's burst of writes takes. */
const DAC_PATIENCE = 512;

/** Levels follow jsgroth/jgenesis. Six FM and four PSG channels at their loudest come to 0.82. */
const FM_GAIN = 1 / 8192;
const PSG_GAIN = (512 * FM_GAIN) / PSG_FULL_SCALE;
const PWM_LANES = 4;
const PWM_FULL_SCALE = PWM_LANES * 0x8000;
const PWM_GAIN = (3660 * FM_GAIN) / PWM_FULL_SCALE;
/** Where a sine is highest, in `wave`'s positions. */
const CREST = 255;

const MIX_LEFT = new Float32Array(MAX_BLOCK);
const MIX_RIGHT = new Float32Array(MAX_BLOCK);
const TAIL_LEFT = new Float32Array(FADE_SAMPLES);
const TAIL_RIGHT = new Float32Array(FADE_SAMPLES);

/** A whole console's sound: FM with its DAC, PSG and the 32X's PWM, mixed and filtered. No method allocates. */
export class SoundBoard implements ChipBus, SoundSource {
  readonly #fm: FmSection;
  readonly #psg: Sn76489;
  readonly #pwm: SampleChannel;
  readonly #leftFilter = new OutputFilter();
  readonly #rightFilter = new OutputFilter();
  readonly #tail = new FadeTail();
  /** Each FM channel's least attenuation since its peak was taken. */
  readonly #loudest = new Int16Array(FM_CHANNELS).fill(MAX_LEVEL);
  #lowPass = true;
  #idleLevel = 0;
  #pwmLeft = 0;
  #pwmRight = 0;
  #stepStart = 0;
  #due = 0;
  #isIdle = true;

  /** `capacity` calls can wait for each chip; a power of two. */
  constructor(model: ConsoleModel, capacity = QUEUE_CAPACITY) {
    this.#fm = new FmSection(capacity, DAC_PATIENCE);
    this.#psg = new Sn76489(capacity);
    this.#pwm = new SampleChannel(PWM_LANES, 2 * capacity);
    this.setModel(model);
  }

  /** Whether it is silent, and stays so until the next bus call. `render` then adds nothing, and may be left out. */
  get isIdle(): boolean {
    return this.#isIdle;
  }

  setModel({ chip, region, lowPass }: ConsoleModel): void {
    this.#fm.chip.output.chip = chip;
    this.#idleLevel = IDLE_LEVEL[chip];
    this.#fm.dac.rate = this.#pwm.rate = Math.round(chipRate(region));
    this.#lowPass = lowPass;
  }

  /** Muted lanes run on unheard, and still show their peaks. */
  setMuted(laneMask: number): void {
    this.#fm.chip.output.muted = laneMask >> Lane.Fm;
    this.#psg.setMuted(laneMask >> Lane.Psg);
    this.#fm.dac.muted = laneMask >> Lane.Dac;
    this.#pwm.muted = laneMask >> Lane.Pwm;
  }

  /** The bus calls that follow are due this many samples after the next one to be rendered, plus their `at`. */
  beginStep(samplesAhead: number): void {
    this.#due = this.#stepStart = samplesAhead | 0;
  }

  at(samples: number): void {
    this.#due = this.#stepStart + samples;
  }

  writeFm(port: number, register: number, value: number): void {
    this.#fm.write(this.#wake(), port, register, value);
  }

  writePsg(byte: number): void {
    this.#psg.write(this.#wake(), byte);
  }

  /** Sets a square channel (0-2) to a `finePsgPeriod`, which the real chip cannot. A write of a period ends it. */
  tunePsg(channel: number, finePeriod: number): void {
    this.#psg.tune(this.#wake(), channel, finePeriod);
  }

  playSample(lane: number, sample: PcmSample, leftGain: number, rightGain: number): void {
    if (lane >= Lane.Pwm) this.#pwm.play(this.#wake(), lane - Lane.Pwm, sample, leftGain, rightGain);
    else this.#fm.dac.play(this.#wake(), lane - Lane.Dac, sample, leftGain, leftGain);
  }

  stopSample(lane: number): void {
    if (lane >= Lane.Pwm) this.#pwm.stop(this.#wake(), lane - Lane.Pwm);
    else this.#fm.dac.stop(this.#wake(), lane - Lane.Dac);
  }

  writeDac(byte: number): void {
    this.#fm.streamDac(this.#wake(), byte);
  }

  writePwm(left: number, right: number): void {
    this.#pwm.stream(this.#wake(), left, right);
  }

  /** Carries out at once every call that is waiting, as after a seek. Samples that are left playing start afresh. */
  flush(): void {
    this.#fm.flush();
    this.#psg.flush();
    this.#pwm.flush();
  }

  /** Drops what is waiting and returns to the power-on state. What was sounding fades out. The model and mutes stay. */
  reset(): void {
    if (!this.#isIdle) this.#captureTail();
    this.#fm.reset();
    this.#psg.reset();
    this.#pwm.reset();
    this.#leftFilter.reset();
    this.#rightFilter.reset();
    this.#pwmLeft = this.#pwmRight = this.#stepStart = this.#due = 0;
    for (let lane = 0; lane < LANE_COUNT; lane++) this.takePeak(lane);
  }

  /** A lane's highest level since this was last asked, 0-255. For FM it is that of the loudest carrier's envelope. */
  takePeak(lane: number): number {
    if (lane >= Lane.Pwm) return this.#pwm.takePeak(lane - Lane.Pwm);
    if (lane >= Lane.Dac) return this.#fm.dac.takePeak(lane - Lane.Dac);
    if (lane >= Lane.Psg) return this.#psg.takePeak(lane - Lane.Psg);
    const peak = wave(waveRow(this.#loudest[lane]), CREST) >> 5;
    this.#loudest[lane] = MAX_LEVEL;
    return peak;
  }

  /** The attenuation of an FM channel's loudest carrier as last rendered, 0-1023; 64 steps are 6 dB. */
  fmAttenuation(channel: number): number {
    return this.#fm.chip.channels[channel].attenuation;
  }

  render(left: Float32Array, right: Float32Array, start: number, count: number): void {
    this.#tail.addTo(left, right, start, count);
    for (let done = 0; done < count; done += MAX_BLOCK) {
      const length = Math.min(MAX_BLOCK, count - done);
      if (this.#isIdle) this.#fm.chip.skipBlock(length);
      else this.#renderBlock(left, right, start + done, length);
    }
  }

  /** Returns when the call that woke it is due. */
  #wake(): number {
    this.#isIdle = false;
    return this.#due;
  }

  #renderBlock(left: Float32Array, right: Float32Array, start: number, length: number): void {
    this.#fm.render(length);
    this.#psg.render(length);
    this.#mix(length, this.#pwm.render(length, PWM_LANES));
    this.#leftFilter.addTo(left, start, MIX_LEFT, length, this.#lowPass);
    this.#rightFilter.addTo(right, start, MIX_RIGHT, length, this.#lowPass);
    for (let channel = 0; channel < FM_CHANNELS; channel++) {
      this.#loudest[channel] = Math.min(this.#loudest[channel], this.fmAttenuation(channel));
    }
    const isQuiet = this.#leftFilter.isSettled && this.#rightFilter.isSettled && this.#tail.isOver;
    this.#isIdle = isQuiet && this.#fm.isIdle && this.#psg.isIdle && this.#pwm.isIdle;
  }

  /** The FM chip's idle level is taken off first, so that neither power-on nor a change of chip clicks. */
  #mix(length: number, hasPwm: boolean): void {
    const idleLevel = this.#idleLevel;
    let pwmLeft = this.#pwmLeft;
    let pwmRight = this.#pwmRight;
    for (let at = 0; at < length; at++) {
      if (hasPwm && SAMPLE_LEVELS[2 * at] !== HOLD) {
        pwmLeft = SAMPLE_LEVELS[2 * at];
        pwmRight = SAMPLE_LEVELS[2 * at + 1];
      }
      const psg = PSG_SAMPLES[at] * PSG_GAIN;
      MIX_LEFT[at] = (FM_FRAMES[2 * at] - idleLevel) * FM_GAIN + psg + pwmLeft * PWM_GAIN;
      MIX_RIGHT[at] = (FM_FRAMES[2 * at + 1] - idleLevel) * FM_GAIN + psg + pwmRight * PWM_GAIN;
    }
    this.#pwmLeft = pwmLeft;
    this.#pwmRight = pwmRight;
  }

  #captureTail(): void {
    this.#fm.dropQueue();
    this.#psg.dropQueue();
    this.#pwm.dropQueue();
    this.render(TAIL_LEFT.fill(0), TAIL_RIGHT.fill(0), 0, FADE_SAMPLES);
    this.#tail.begin(TAIL_LEFT, TAIL_RIGHT);
    this.#isIdle = false;
  }
}
