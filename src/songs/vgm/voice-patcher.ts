import { Lane } from '../../chips/bus.ts';
import { FM_CHANNELS, LFO_ENABLE, Register } from '../../chips/fm/registers.ts';
import { algorithmByte, isCarrier, operatorByte, sensitivityByte } from '../../voices/registers.ts';
import type { ChipVoice, FmVoice } from '../../voices/voice.ts';
import type { DriverOutput } from '../driver.ts';
import { FmState, voiceChannelOf } from './fm-state.ts';
import {
  findVoice,
  IMAGE_SIZE,
  isLevelPlace,
  MAX_TOTAL_LEVEL,
  operatorAt,
  PAN_BITS,
  placeOf,
  ROUTING,
  registerAt,
  totalLevelOf,
  VOICE_BITS,
  type VoiceTable,
  volumeOf,
  WIRING,
} from './voice-table.ts';

const UNKNOWN = -1;

/**
 * Stands between a log's FM writes and the chip. It tells which voice each note has, and where that voice has been
 * edited, plays the edit with the log's own volume, pan and level sweeps. With no edits, every write passes as it is.
 */
export class VoicePatcher {
  readonly #table: VoiceTable;
  readonly #out: Pick<DriverOutput, 'writeFm' | 'voice'>;
  readonly #log = new FmState();
  readonly #edits: (FmVoice | null)[];
  /** The voice of each channel's last note, or -1. */
  readonly #playing = new Int16Array(FM_CHANNELS);
  /** What the chip holds, as an image for each channel. */
  readonly #sent = new Int16Array(FM_CHANNELS * IMAGE_SIZE);
  #sentLfo = 0;
  #hasEdits = false;

  constructor(table: VoiceTable, out: Pick<DriverOutput, 'writeFm' | 'voice'>) {
    this.#table = table;
    this.#out = out;
    this.#edits = table.images.map(() => null);
    this.reset();
  }

  reset(): void {
    this.#log.reset();
    this.#playing.fill(-1);
    this.#sentLfo = 0;
    for (let channel = 0; channel < FM_CHANNELS; channel++)
      this.#sent.set(this.#log.images[channel], channel * IMAGE_SIZE);
  }

  setVoice(index: number, voice: ChipVoice): void {
    if (voice.kind !== 'fm' || !(index in this.#edits)) return;
    this.#edits[index] = voice;
    this.#hasEdits = true;
  }

  /** Brings notes that are sounding up to date with the edits. */
  applyEdits(): void {
    for (let channel = 0; channel < FM_CHANNELS; channel++) if (this.#editOf(channel) !== null) this.#send(channel);
  }

  /** Has the next notes load their whole voice, for a place that a player can also reach by a jump. */
  forgetChip(): void {
    this.#sent.fill(UNKNOWN);
    this.#sentLfo = UNKNOWN;
  }

  write(port: number, register: number, value: number): void {
    const struck = this.#log.write(port, register, value);
    if (struck >= 0) this.#beginNote(struck);
    const channel = voiceChannelOf(port, register);
    if (channel >= 0 && this.#editOf(channel) !== null) {
      this.#send(channel);
      return;
    }
    if (channel >= 0) this.#sent[channel * IMAGE_SIZE + placeOf(register)] = value;
    if (port === 0 && register === Register.Lfo) this.#sentLfo = value;
    this.#out.writeFm(port, register, value);
  }

  #beginNote(channel: number): void {
    this.#playing[channel] = findVoice(this.#table, this.#log.images[channel]);
    this.#out.voice(Lane.Fm + channel, this.#playing[channel]);
    if (this.#hasEdits) this.#send(channel);
  }

  #editOf(channel: number): FmVoice | null {
    return this.#playing[channel] < 0 ? null : this.#edits[this.#playing[channel]];
  }

  /** Writes whatever differs between the chip and what the channel should hold. */
  #send(channel: number): void {
    const edit = this.#editOf(channel);
    for (let place = 0; place < IMAGE_SIZE; place++) {
      if (VOICE_BITS[place] === 0) continue;
      const value = edit === null ? this.#log.images[channel][place] : this.#editedByte(channel, edit, place);
      if (value === this.#sent[channel * IMAGE_SIZE + place]) continue;
      this.#sent[channel * IMAGE_SIZE + place] = value;
      this.#out.writeFm(channel < 3 ? 0 : 1, registerAt(place) + (channel % 3), value);
    }
    const lfo = this.#wantedLfo();
    if (lfo !== this.#sentLfo) this.#out.writeFm(0, Register.Lfo, lfo);
    this.#sentLfo = lfo;
  }

  #editedByte(channel: number, edit: FmVoice, place: number): number {
    const logged = this.#log.images[channel];
    if (place === WIRING) return algorithmByte(edit);
    if (place === ROUTING) return (logged[ROUTING] & PAN_BITS) | sensitivityByte(edit);
    const operator = operatorAt(place);
    const byte = operatorByte(edit.operators[operator], registerAt(place) & 0xf0);
    if (!isLevelPlace(place)) return byte;
    const original = this.#table.images[this.#playing[channel]];
    const volume = volumeOf(logged, original[WIRING]);
    const sweep = totalLevelOf(logged, operator) - totalLevelOf(original, operator);
    const shift = isCarrier(edit.algorithm, operator) ? volume : isCarrier(original[WIRING], operator) ? 0 : sweep;
    return Math.max(0, Math.min(MAX_TOTAL_LEVEL, byte + shift));
  }

  /** The log's LFO, unless a playing voice was edited to want another rate. */
  #wantedLfo(): number {
    for (let channel = 0; channel < FM_CHANNELS; channel++) {
      const rate = this.#editOf(channel)?.lfo ?? null;
      if (rate !== null && rate !== this.#table.lfos[this.#playing[channel]]) return LFO_ENABLE | rate;
    }
    return this.#log.lfo;
  }
}
