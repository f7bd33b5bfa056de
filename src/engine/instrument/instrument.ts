import { clamp } from '../../basics/clamp.ts';
import { CENTRE, Controller } from '../../basics/midi.ts';
import type { ConsoleModel } from '../../chips/console.ts';
import { EventKind, SILENT } from '../../songs/events.ts';
import { isChipVoice, type Voice } from '../../voices/voice.ts';
import { Sampler } from '../sampler/sampler.ts';
import type { Synth } from '../synth.ts';
import { Channel } from './channel.ts';
import { CONTROL_SAMPLES } from './chip.ts';
import { Keyboard } from './keyboard.ts';
import { volumeAttenuation } from './levels.ts';
import { Limiter } from './limiter.ts';
import { type InstrumentMessage, STATUS_SIZE, type Touch } from './messages.ts';
import { Pool } from './pool.ts';
import { PART_COUNT, type PartSettings } from './settings.ts';
import { Phase } from './slot.ts';
import { statusWord } from './status.ts';

/** Whether a note can change from one to the other without leaving its chip channel. */
function playsOnSameChannel(before: Voice | null, after: Voice): boolean {
  if (before?.kind === 'psg' && after.kind === 'psg') return (before.noise === null) === (after.noise === null);
  return before?.kind === after.kind;
}

/**
 * Sixteen channels of FM, PSG, drum and sampled voices. The page plays one by messages, and a note song another as
 * a `Synth`. It starts in Extended mode. Events only change notes; the chips are written to while rendering, so a
 * burst of any size costs them no more than its result.
 */
export class Instrument implements Synth {
  readonly #channels = Array.from({ length: PART_COUNT }, (_, index) => new Channel(index));
  readonly #pool: Pool;
  readonly #keyboard: Keyboard;
  readonly #limiter = new Limiter();
  readonly #left = new Float32Array(CONTROL_SAMPLES);
  readonly #right = new Float32Array(CONTROL_SAMPLES);
  readonly #status = new Int32Array(STATUS_SIZE);
  readonly #sampler: Sampler;
  #sinceUpdate = 0;
  #changed = false;

  constructor(model: ConsoleModel) {
    this.#pool = new Pool(model);
    this.#keyboard = new Keyboard(this.#pool);
    this.#sampler = new Sampler(model.region);
  }

  /** Whether rendering would add nothing. */
  get isIdle(): boolean {
    return this.#pool.isIdle && this.#sampler.activeNotes === 0;
  }

  setModel(model: ConsoleModel): void {
    this.#sampler.setRegion(model.region);
    this.#pool.setModel(model);
  }

  handle(message: InstrumentMessage): void {
    this.#changed = true;
    if (message.type === 'silence') this.silence();
    else if (message.type === 'mode') this.#pool.mode = message.mode;
    else if (message.type === 'tuning') this.#setTuning(message.cents);
    else this.#handlePart(this.#channels[message.part & 15], message);
  }

  emit(kind: EventKind, index: number, a: number, b: number): void {
    const channel = this.#channels[index & 15];
    this.#changed = true;
    if (kind === EventKind.NoteOn) this.#noteOn(channel, a, a, b);
    else if (kind === EventKind.NoteOff) this.#noteOff(channel, a, a);
    else if (kind === EventKind.Control) this.#control(channel, a, b);
    else if (kind === EventKind.Shape) this.#sampler.emit(kind, channel.index, a, b);
    else if (kind === EventKind.Bend || kind === EventKind.Level || kind === EventKind.Pan) {
      if (kind === EventKind.Bend) channel.bend = a;
      else if (kind === EventKind.Level) channel.level = clamp(a, 0, SILENT);
      else channel.pan = clamp(a, 0, 127);
      this.#tellSampler(channel);
    }
  }

  setVoice(index: number, voice: Voice): void {
    const channel = this.#channels[index & 15];
    if (voice !== channel.voice) channel.held.clear();
    channel.voice = voice;
    this.#sampler.setVoice(channel.index, voice);
  }

  silence(): void {
    this.#pool.silence();
    this.#sampler.silence();
    for (let index = 0; index < PART_COUNT; index++) {
      this.#channels[index].reset();
      this.#tellSampler(this.#channels[index]);
    }
  }

  render(left: Float32Array, right: Float32Array, start: number, count: number): void {
    for (let done = 0; done < count; ) {
      if (this.isIdle) {
        this.#limiter.reset();
        return;
      }
      if (this.#changed || this.#sinceUpdate === CONTROL_SAMPLES) {
        this.#pool.update(this.#sinceUpdate);
        this.#sinceUpdate = 0;
        this.#changed = false;
      }
      const length = Math.min(count - done, CONTROL_SAMPLES - this.#sinceUpdate);
      this.#renderRun(left, right, start + done, length);
      this.#sinceUpdate += length;
      done += length;
    }
  }

  /** Fills in what each busy chip channel plays, for `readStatus`. True if that differs from the last call's. */
  writeStatus(status: Int32Array): boolean {
    const { busy, count } = this.#pool;
    let changed = false;
    for (let at = 0, index = 0; at < STATUS_SIZE; at++, index++) {
      while (index < count && busy[index].phase === Phase.Free) index++;
      const word = index < count ? statusWord(busy[index]) : 0;
      changed ||= word !== this.#status[at];
      status[at] = this.#status[at] = word;
    }
    return changed;
  }

  #renderRun(left: Float32Array, right: Float32Array, start: number, count: number): void {
    const ownLeft = this.#left.fill(0);
    const ownRight = this.#right.fill(0);
    this.#pool.render(ownLeft, ownRight, 0, count);
    this.#sampler.render(ownLeft, ownRight, 0, count);
    this.#limiter.process(ownLeft, ownRight, count);
    for (let at = 0; at < count; at++) {
      left[start + at] += ownLeft[at];
      right[start + at] += ownRight[at];
    }
  }

  #handlePart(channel: Channel, message: Extract<InstrumentMessage, { part: number }>): void {
    switch (message.type) {
      case 'noteOn':
        this.#noteOn(channel, message.id, message.key, message.velocity);
        if (message.touch) this.#touch(channel, message.id, message.touch);
        break;
      case 'noteOff':
        this.#noteOff(channel, message.id, message.key);
        break;
      case 'touch':
        this.#touch(channel, message.id, message.touch);
        break;
      case 'bend':
        this.emit(EventKind.Bend, channel.index, message.cents, 0);
        break;
      case 'pressure':
        channel.pressure = message.value;
        break;
      case 'control':
        this.#control(channel, message.controller, message.value);
        break;
      case 'settings':
        this.#configure(channel, message.settings, message.edit);
        break;
      case 'voice':
        if (message.edit) this.#editVoice(channel, message.voice);
        this.setVoice(channel.index, message.voice);
    }
  }

  #noteOn(channel: Channel, id: number, key: number, velocity: number): void {
    if (key < 0 || key > 127) return;
    if (channel.voice?.kind === 'sampled') this.#sampler.emit(EventKind.NoteOn, channel.index, key, velocity);
    else this.#keyboard.press(channel, id, key, clamp(velocity, 1, 127));
  }

  #noteOff(channel: Channel, id: number, key: number): void {
    this.#sampler.emit(EventKind.NoteOff, channel.index, key, 0);
    this.#keyboard.release(channel, id);
  }

  /** The sampler gets volume, pan and expression within its level and pan, and so not a second time. */
  #control(channel: Channel, controller: number, value: number): void {
    this.#keyboard.control(channel, controller, clamp(value, 0, 127));
    if (controller !== Controller.Volume && controller !== Controller.Pan && controller !== Controller.Expression) {
      this.#sampler.emit(EventKind.Control, channel.index, controller, value);
    }
    this.#tellSampler(channel);
  }

  #touch(channel: Channel, id: number, { bend, pressure, timbre }: Touch): void {
    const { busy, count } = this.#pool;
    for (let index = 0; index < count; index++) {
      const { note } = busy[index];
      if (note.channel !== channel || note.id !== id) continue;
      note.touchBend = bend;
      note.touchPressure = pressure;
      note.touchTimbre = timbre;
    }
  }

  #configure(channel: Channel, settings: PartSettings, edit: boolean): void {
    const { busy, count } = this.#pool;
    for (let index = 0; edit && index < count; index++) {
      const { note } = busy[index];
      if (note.channel === channel && note.settings === channel.settings) note.settings = settings;
    }
    if (!edit || settings.keyMode === 'poly') channel.held.clear();
    channel.configure(settings);
    this.#tellSampler(channel);
  }

  /** Any other change is left to `setVoice`, as a new voice. */
  #editVoice(channel: Channel, voice: Voice): void {
    if (!isChipVoice(voice) || !playsOnSameChannel(channel.voice, voice)) return;
    const { busy, count } = this.#pool;
    for (let index = 0; index < count; index++) {
      const { note } = busy[index];
      if (note.channel === channel && note.sound === channel.voice) note.sound = voice;
    }
    channel.voice = voice;
  }

  #setTuning(cents: number): void {
    this.#pool.tuning.cents = cents;
    for (let index = 0; index < PART_COUNT; index++) this.#tellSampler(this.#channels[index]);
  }

  #tellSampler({ index, settings, level, expression, pan, bend }: Channel): void {
    const attenuation = Math.min(SILENT, volumeAttenuation(settings.level) + level + expression);
    this.#sampler.emit(EventKind.Level, index, attenuation, 0);
    this.#sampler.emit(EventKind.Pan, index, clamp(settings.pan + pan - CENTRE, 0, 127), 0);
    this.#sampler.emit(EventKind.Bend, index, bend + settings.tune + this.#pool.tuning.cents, 0);
  }
}
