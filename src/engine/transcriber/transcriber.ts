import { CENTRE } from '../../basics/midi.ts';
import { LANE_COUNT, Lane, type PcmSample } from '../../chips/bus.ts';
import type { Region } from '../../chips/console.ts';
import { fmCents, psgCents } from '../../chips/pitch.ts';
import type { DriverOutput } from '../../songs/driver.ts';
import { EventKind, type EventSink, SILENT } from '../../songs/events.ts';
import { noiseDrum } from './drum-keys.ts';
import { carrierLevel, DAC_LANE, FM_LANES, FM_LEVEL_STEP, FmRegister, fmAddress, QUIETEST_FM } from './fm-registers.ts';
import { FmShadow } from './fm-shadow.ts';
import { CHIP_VELOCITY, LaneWriter, NO_KEY } from './lane-writer.ts';
import { isOnKeyboard, Melody } from './melody.ts';
import { followsTone, NOISE_CHANNEL, PSG_LEVEL_STEP, PSG_OFF, PsgShadow } from './psg-shadow.ts';
import { SampleLane } from './sample-lane.ts';

const NOTHING = -2;
/** By the two pan bits of register $B4: neither side, right, left, both. */
const PANS = [CENTRE, 127, 0, CENTRE];

/**
 * Finds the music in a driver's writes. It judges each step by how the chips are left at its end, so a key-on that is
 * taken back within the step is no note. Nothing allocates after the constructor.
 *
 * `Level` is the attenuation of an FM lane's loudest carrier, of a PSG lane, or of a sample; velocity is constant.
 * `FmWrite` comes on the register's own lane, and on lane 0 for those of the whole chip. It leaves out what still has
 * its power-on value. `NoiseMode` has PSG3's period in `b` while the noise follows it.
 */
export class Transcriber implements DriverOutput {
  readonly #region: Region;
  readonly #fm: FmShadow;
  readonly #psg = new PsgShadow();
  readonly #writers: readonly LaneWriter[];
  readonly #melodies: readonly Melody[];
  readonly #samples: readonly SampleLane[];
  /** What the driver has told of each lane in this step. */
  readonly #voices = new Int32Array(LANE_COUNT).fill(NOTHING);
  readonly #offsets = new Int32Array(LANE_COUNT).fill(NOTHING);
  #struck = 0;
  /** Lanes on which the driver is known to tell of events and strikes. A register log tells of neither. */
  #tellsEvents = 0;
  #tellsStrikes = 0;
  #saidNoise = NOTHING;

  constructor(sink: EventSink, region: Region) {
    this.#region = region;
    this.#fm = new FmShadow(sink);
    this.#writers = Array.from({ length: LANE_COUNT }, (_, lane) => new LaneWriter(sink, lane));
    this.#melodies = this.#writers.slice(0, Lane.Noise).map((writer) => new Melody(writer));
    this.#samples = this.#writers.slice(Lane.Dac).map((writer) => new SampleLane(writer));
  }

  /** Goes back to power-on and emits nothing: notes that are on are the caller's to end. */
  reset(): void {
    this.#fm.reset();
    this.#psg.reset();
    for (let lane = 0; lane < LANE_COUNT; lane++) this.#writers[lane].reset();
    for (let index = 0; index < this.#samples.length; index++) this.#samples[index].stop();
    this.#voices.fill(NOTHING);
    this.#offsets.fill(NOTHING);
    this.#struck = 0;
    this.#tellsEvents = 0;
    this.#tellsStrikes = 0;
    this.#saidNoise = NOTHING;
  }

  /** Emits the events of the driver step that has just run. */
  endStep(): void {
    this.#fm.emitChanges();
    for (let lane = 0; lane < LANE_COUNT; lane++) {
      const writer = this.#writers[lane];
      if (this.#offsets[lane] !== NOTHING) writer.emit(EventKind.Offset, this.#offsets[lane], 0);
      if (this.#voices[lane] !== NOTHING) writer.set(EventKind.Voice, this.#voices[lane]);
      if (lane < FM_LANES) this.#endFm(lane);
      else if (lane < Lane.Noise) this.#endTone(lane);
      else if (lane === Lane.Noise) this.#endNoise();
      else if (lane < Lane.Pwm) this.#samples[lane - Lane.Dac].endStep(PANS[this.#sides(DAC_LANE)]);
      else this.#samples[lane - Lane.Dac].endStep();
      this.#offsets[lane] = NOTHING;
      this.#voices[lane] = NOTHING;
    }
    this.#struck = 0;
  }

  writeFm(port: number, register: number, value: number): void {
    this.#fm.write(port, register, value);
  }

  writePsg(byte: number): void {
    this.#psg.write(byte);
  }

  playSample(lane: number, sample: PcmSample, leftGain: number, rightGain: number): void {
    if (lane >= Lane.Dac)
      this.#samples[lane - Lane.Dac]?.play(sample, leftGain, lane < Lane.Pwm ? leftGain : rightGain);
  }

  stopSample(lane: number): void {
    if (lane >= Lane.Dac) this.#samples[lane - Lane.Dac]?.stop();
  }

  drum(lane: number, key: number): void {
    if (lane >= Lane.Dac) this.#samples[lane - Lane.Dac]?.strike(key);
  }

  voice(lane: number, index: number): void {
    this.#voices[lane] = index;
  }

  strike(lane: number): void {
    this.#struck |= 1 << lane;
    this.#tellsStrikes |= 1 << lane;
  }

  reading(lane: number, offset: number): void {
    this.#offsets[lane] = offset;
    this.#tellsEvents |= 1 << lane;
  }

  at(_samples: number): void {}
  writeDac(_byte: number): void {}
  writePwm(_left: number, _right: number): void {}
  warn(_lane: number, _offset: number, _cause: string): void {}

  #endFm(lane: number): void {
    const fm = this.#fm;
    const writer = this.#writers[lane];
    const level = carrierLevel(fm.registers, lane);
    const cents = fm.keys[lane] === 0 ? -1 : fmCents(fm.pitch(lane), this.#region);
    if (fm.attacked[lane] || !isOnKeyboard(cents)) writer.noteOff();
    fm.attacked[lane] = 0;
    this.#melodies[lane].listen(cents, this.#mayStep(lane));
    const sounds = isOnKeyboard(cents) && (writer.key !== NO_KEY || level < QUIETEST_FM);
    if (!sounds && !writer.hasPlayed) return;
    const sides = this.#sides(lane);
    const isMuted = level === QUIETEST_FM || sides === 0 || (lane === DAC_LANE && fm.registers[FmRegister.Dac] !== 0);
    writer.set(EventKind.Level, isMuted ? SILENT : level * FM_LEVEL_STEP);
    if (sides !== 0) writer.set(EventKind.Pan, PANS[sides]);
    if (sounds) this.#melodies[lane].sound(cents);
  }

  #endTone(lane: number): void {
    const writer = this.#writers[lane];
    const attenuation = this.#psg.attenuations[lane - Lane.Psg];
    const cents = attenuation === PSG_OFF ? -1 : psgCents(this.#psg.periods[lane - Lane.Psg], this.#region);
    if (this.#isStruck(lane) || !isOnKeyboard(cents)) writer.noteOff();
    if (!isOnKeyboard(cents)) return;
    this.#melodies[lane].listen(cents, this.#mayStep(lane));
    writer.set(EventKind.Level, attenuation * PSG_LEVEL_STEP);
    this.#melodies[lane].sound(cents);
  }

  #endNoise(): void {
    const writer = this.#writers[Lane.Noise];
    const attenuation = this.#psg.attenuations[NOISE_CHANNEL];
    if (this.#isStruck(Lane.Noise) || attenuation === PSG_OFF) writer.noteOff();
    if (attenuation === PSG_OFF) return;
    const control = this.#psg.periods[NOISE_CHANNEL];
    const period = followsTone(control) ? this.#psg.periods[NOISE_CHANNEL - 1] : 0;
    const noise = (period << 3) | control;
    if (noise !== this.#saidNoise) writer.emit(EventKind.NoiseMode, control, period);
    this.#saidNoise = noise;
    writer.set(EventKind.Level, attenuation * PSG_LEVEL_STEP);
    if (writer.key === NO_KEY) writer.noteOn(noiseDrum(control, period), CHIP_VELOCITY);
  }

  #sides(lane: number): number {
    return this.#fm.registers[fmAddress(lane, FmRegister.Pan)] >> 6;
  }

  #mayStep(lane: number): boolean {
    return this.#offsets[lane] !== NOTHING || ((this.#tellsEvents >> lane) & 1) === 0;
  }

  #isStruck(lane: number): boolean {
    const hasAttack = this.#psg.detectAttack(lane - Lane.Psg);
    return (this.#tellsStrikes >> lane) & 1 ? ((this.#struck >> lane) & 1) === 1 : hasAttack;
  }
}
