import { BEND_CENTRE, CENTRE } from '../../basics/midi.ts';
import { EventKind, type EventSink, SILENT } from '../events.ts';
import { type Dialect, SETTING_COUNT, Setting } from './score.ts';

const FULL = 127;
const DEFAULT_RANGE = 200;
/** Keeps tuning that a loop adds to for ever within the sixteen bits that the DS has for it. */
const MAX_PITCH = 0x7fff;
/** Hundredths of a decibel that one step of volume takes from a Saturn layer at full level: 126/64 of 0.375 dB. */
const SATURN_STEP = (126 / 64) * 37.5;
const UNSENT = -1;

/** A channel's level, pan and pitch: their fades, and the events that say when they change. */
export class ChannelSettings {
  readonly #channel: number;
  readonly #dialect: Dialect;
  readonly #out: EventSink;
  readonly #values = new Float64Array(SETTING_COUNT);
  readonly #targets = new Float64Array(SETTING_COUNT);
  readonly #slopes = new Float64Array(SETTING_COUNT);
  readonly #ticksLeft = new Int32Array(SETTING_COUNT);
  /** A bit for each setting that is on its way to a target. */
  fading = 0;
  #level = UNSENT;
  #pan = UNSENT;
  #cents = 0;

  constructor(channel: number, dialect: Dialect, out: EventSink) {
    this.#channel = channel;
    this.#dialect = dialect;
    this.#out = out;
  }

  reset(): void {
    const values = this.#values;
    values.fill(0);
    values[Setting.Volume] = this.#dialect.volume;
    values[Setting.Expression] = FULL;
    values[Setting.SongVolume] = FULL;
    values[Setting.Pan] = CENTRE;
    values[Setting.Range] = DEFAULT_RANGE;
    this.fading = 0;
    this.#level = UNSENT;
    this.#pan = UNSENT;
    this.#cents = 0;
  }

  /** Goes to `target` in a straight line, or with no ticks at once. */
  set(setting: number, target: number, ticks: number): void {
    this.#targets[setting] = target;
    this.#ticksLeft[setting] = ticks;
    if (ticks > 0) {
      this.#slopes[setting] = (target - this.#values[setting]) / ticks;
      this.fading |= 1 << setting;
      return;
    }
    this.fading &= ~(1 << setting);
    this.#values[setting] = target;
    this.#report(setting);
  }

  add(setting: number, amount: number): void {
    const low = setting <= Setting.Pan ? 0 : -MAX_PITCH;
    const high = setting <= Setting.Pan ? FULL : MAX_PITCH;
    this.set(setting, Math.max(low, Math.min(high, Math.round(this.#values[setting]) + amount)), 0);
  }

  glide(amount: number, ticks: number, onwards: boolean): void {
    if (!onwards) this.dropGlide();
    const target = Math.round(this.#values[Setting.Glide]) + amount;
    this.set(Setting.Glide, Math.max(-MAX_PITCH, Math.min(MAX_PITCH, target)), ticks);
  }

  /** Takes the glide back to nothing. One that is under way keeps its slope, and still ends on its target. */
  dropGlide(): void {
    this.#values[Setting.Glide] = 0;
    this.#report(Setting.Glide);
  }

  /** One tick of every fade. */
  advance(): void {
    for (let setting = 0; setting < SETTING_COUNT; setting++) {
      if ((this.fading & (1 << setting)) === 0) continue;
      const arrived = --this.#ticksLeft[setting] === 0;
      this.#values[setting] = arrived ? this.#targets[setting] : this.#values[setting] + this.#slopes[setting];
      if (arrived) this.fading &= ~(1 << setting);
      this.#report(setting);
    }
  }

  /** A channel that never sets its volume still has its format's default, which a note needs told. */
  prepareNote(): void {
    if (this.#level !== UNSENT) return;
    // The Saturn starts at 127, one step above what volume and expression can multiply to.
    if (this.#dialect.levels === 'saturn') this.#sendLevel(0);
    else this.#reportLevel();
  }

  #report(setting: number): void {
    if (setting < Setting.Pan) this.#reportLevel();
    else if (setting === Setting.Pan) this.#reportPan();
    else this.#reportBend();
  }

  #reportLevel(): void {
    const volume = Math.round(this.#values[Setting.Volume]);
    const product = volume * this.#values[Setting.Expression];
    let attenuation = SILENT;
    if (this.#dialect.levels === 'squared') {
      attenuation = -4000 * Math.log10((product * Math.round(this.#values[Setting.SongVolume])) / FULL ** 3);
    } else if (product >> 7 > 0) {
      attenuation = (FULL - (product >> 7)) * SATURN_STEP;
    }
    this.#sendLevel(Math.min(SILENT, Math.round(attenuation)) | 0);
  }

  #sendLevel(level: number): void {
    if (level !== this.#level) this.#out.emit(EventKind.Level, this.#channel, level, 0);
    this.#level = level;
  }

  #reportPan(): void {
    const pan = Math.round(this.#values[Setting.Pan]) | 0;
    if (pan !== this.#pan) this.#out.emit(EventKind.Pan, this.#channel, pan, 0);
    this.#pan = pan;
  }

  #reportBend(): void {
    const values = this.#values;
    const wheel = (values[Setting.Wheel] / BEND_CENTRE) * values[Setting.Range];
    const cents = Math.round(wheel + ((values[Setting.Tuning] + values[Setting.Glide]) * 100) / 256) | 0;
    if (cents !== this.#cents) this.#out.emit(EventKind.Bend, this.#channel, cents, 0);
    this.#cents = cents;
  }
}
