import type { SoundSource } from '../../chips/console.ts';
import { EventKind, SILENT } from '../../songs/events.ts';
import { CHANNEL_COUNT } from '../../songs/song.ts';
import type { Voice } from '../../voices/voice.ts';
import type { Synth } from '../synth.ts';

const CAPACITY = 16_384;
const FIELDS = 5;
/** Beside the event kinds: end all sound. */
const HUSH = -1;
/** The meters span this many hundredths of a decibel. */
const METER_RANGE = 4800;

/** Sounds a note song: keeps its events until they are due, and gives each channel of the synth its voice. */
export class NoteSound implements SoundSource {
  readonly synth: Synth;
  readonly #voices: Voice[];
  readonly #overrides: (Voice | null)[] = new Array(CHANNEL_COUNT).fill(null);
  readonly #voiceOf = new Int32Array(CHANNEL_COUNT).fill(-1);
  readonly #levels = new Int32Array(CHANNEL_COUNT);
  readonly #peaks = new Uint8Array(CHANNEL_COUNT);
  /** A ring of: due sample (which wraps), kind, channel, a, b. */
  readonly #queue = new Int32Array(CAPACITY * FIELDS);
  #first = 0;
  #count = 0;
  #now = 0;
  #muted = 0;

  constructor(synth: Synth, voices: readonly Voice[]) {
    this.synth = synth;
    this.#voices = [...voices];
  }

  /** A full queue plays its oldest event early, so that no note-off is ever lost. */
  schedule(samplesAhead: number, kind: number, channel: number, a: number, b: number): void {
    if (this.#count === CAPACITY) this.#playFirst();
    const at = ((this.#first + this.#count++) % CAPACITY) * FIELDS;
    this.#queue[at] = this.#now + samplesAhead;
    this.#queue[at + 1] = kind;
    this.#queue[at + 2] = channel;
    this.#queue[at + 3] = a;
    this.#queue[at + 4] = b;
  }

  scheduleHush(samplesAhead: number): void {
    this.schedule(samplesAhead, HUSH, 0, 0, 0);
  }

  /** Drops what is waiting, and ends all sound now. */
  silence(): void {
    this.#count = 0;
    this.#hush();
  }

  setVoice(index: number, voice: Voice): void {
    if (index < this.#voices.length) this.#voices[index] = voice;
    for (let channel = 0; channel < CHANNEL_COUNT; channel++)
      if (this.#voiceOf[channel] === index) this.#sendVoice(channel);
  }

  /** The channel plays `voice` whatever programs the song asks for; null gives it back to the song. */
  override(channel: number, voice: Voice | null): void {
    this.#overrides[channel] = voice;
    this.#sendVoice(channel);
  }

  /** A muted channel plays on unheard, so its held notes are there when it comes back. */
  setMuted(mask: number): void {
    this.#muted = mask;
    for (let channel = 0; channel < CHANNEL_COUNT; channel++) this.#sendLevel(channel);
  }

  /** The loudest note begun since last asked, 0-255. */
  takePeak(channel: number): number {
    const peak = this.#peaks[channel];
    this.#peaks[channel] = 0;
    return peak;
  }

  render(left: Float32Array, right: Float32Array, start: number, count: number): void {
    for (let done = 0; done < count; ) {
      while (this.#untilFirst() <= 0) this.#playFirst();
      const run = Math.min(count - done, this.#untilFirst());
      this.synth.render(left, right, start + done, run);
      this.#now = (this.#now + run) & 0x3fffffff;
      done += run;
    }
  }

  /** Times wrap at 30 bits, which keeps them small integers for ever. */
  #untilFirst(): number {
    return this.#count === 0 ? 0xfffffff : ((this.#queue[this.#first * FIELDS] - this.#now) << 2) >> 2;
  }

  #playFirst(): void {
    const at = this.#first * FIELDS;
    const kind = this.#queue[at + 1];
    const channel = this.#queue[at + 2];
    const a = this.#queue[at + 3];
    const b = this.#queue[at + 4];
    this.#first = (this.#first + 1) % CAPACITY;
    this.#count--;
    if (kind === HUSH) {
      this.#hush();
    } else if (kind === EventKind.Voice) {
      this.#voiceOf[channel] = a;
      this.#sendVoice(channel);
    } else if (kind === EventKind.Level) {
      this.#levels[channel] = a;
      this.#sendLevel(channel);
    } else {
      if (kind === EventKind.NoteOn) this.#meter(channel, b);
      this.synth.emit(kind as EventKind, channel, a, b);
    }
  }

  #meter(channel: number, velocity: number): void {
    const peak = 2 * velocity * (1 - this.#levels[channel] / METER_RANGE);
    this.#peaks[channel] = Math.max(this.#peaks[channel], peak);
  }

  #hush(): void {
    this.synth.silence();
    this.#levels.fill(0);
    this.setMuted(this.#muted);
  }

  #sendVoice(channel: number): void {
    const index = this.#voiceOf[channel];
    const voice = this.#overrides[channel] ?? (index >= 0 && index < this.#voices.length ? this.#voices[index] : null);
    if (voice) this.synth.setVoice(channel, voice);
  }

  #sendLevel(channel: number): void {
    this.synth.emit(EventKind.Level, channel, (this.#muted >> channel) & 1 ? SILENT : this.#levels[channel], 0);
  }
}
