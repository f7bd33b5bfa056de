import { clamp } from '../../basics/clamp.ts';
import { Controller, isOn } from '../../basics/midi.ts';
import type { ChipVoice, KitVoice } from '../../voices/voice.ts';
import { type Channel, NO_PITCH } from './channel.ts';
import { Strike } from './note.ts';
import type { Pool } from './pool.ts';
import { MOST_UNISON } from './settings.ts';
import { Phase, type Slot } from './slot.ts';

const NO_SERIAL = -1;

function isPlaying(slot: Slot, channel: Channel): boolean {
  return slot.phase !== Phase.Free && slot.note.channel === channel;
}

/** Whether it has the channel's present voice and settings. Notes from before a change are left to ring. */
function isCurrent(slot: Slot, channel: Channel): boolean {
  return isPlaying(slot, channel) && slot.note.sound === channel.voice && slot.note.settings === channel.settings;
}

function lift(slot: Slot): void {
  const { channel, latched, drum } = slot.note;
  slot.phase = !drum && (channel.sustain || latched) ? Phase.Pedalled : Phase.Released;
}

/** What keys and pedals do to notes: poly, mono and legato, glide, drums, sustain and sostenuto. */
export class Keyboard {
  readonly #pool: Pool;
  readonly #strike = new Strike();

  constructor(pool: Pool) {
    this.#pool = pool;
  }

  press(channel: Channel, id: number, key: number, velocity: number): void {
    const { voice } = channel;
    if (!voice || voice.kind === 'sampled') return;
    const strike = this.#strike;
    strike.channel = channel;
    strike.id = id;
    strike.key = key;
    strike.velocity = velocity;
    strike.serial++;
    if (voice.kind === 'kit') this.#strikeDrum(voice);
    else if (channel.settings.keyMode === 'poly') this.#strikePoly(voice);
    else this.#strikeMono(voice);
  }

  release(channel: Channel, id: number): void {
    const { held } = channel;
    const serial = this.#oldestKeyed(channel, id);
    if (held.remove(id) && !held.isEmpty && channel.settings.keyMode !== 'poly') {
      const { lastId, lastKey, lastVelocity } = held;
      held.remove(lastId);
      this.press(channel, lastId, lastKey, lastVelocity);
    }
    const { busy, count } = this.#pool;
    for (let index = 0; index < count; index++) {
      const slot = busy[index];
      if (slot.phase === Phase.Keyed && slot.note.serial === serial && slot.note.id === id) lift(slot);
    }
  }

  control(channel: Channel, controller: number, value: number): void {
    if (controller === Controller.Sustain) channel.sustain = isOn(value);
    else if (controller === Controller.Sostenuto) this.#setSostenuto(channel, isOn(value));
    else if (controller === Controller.Reset) channel.resetControllers();
    else if (controller === Controller.AllSoundOff || controller >= Controller.AllNotesOff) channel.held.clear();
    else {
      channel.setController(controller, value);
      return;
    }
    const { busy, count } = this.#pool;
    for (let index = 0; index < count; index++) {
      const slot = busy[index];
      if (!isPlaying(slot, channel)) continue;
      slot.note.latched &&= channel.sostenuto;
      if (controller === Controller.AllSoundOff) slot.cut();
      else if (slot.phase === Phase.Pedalled) lift(slot);
      else if (slot.phase === Phase.Keyed && controller >= Controller.AllNotesOff) lift(slot);
    }
  }

  #setSostenuto(channel: Channel, down: boolean): void {
    const { busy, count } = this.#pool;
    for (let index = 0; down && !channel.sostenuto && index < count; index++) {
      if (isPlaying(busy[index], channel)) busy[index].note.latched = busy[index].phase === Phase.Keyed;
    }
    channel.sostenuto = down;
  }

  /** A song may start a key twice before it ends it twice. */
  #oldestKeyed(channel: Channel, id: number): number {
    const { busy, count } = this.#pool;
    let oldest = NO_SERIAL;
    for (let index = 0; index < count; index++) {
      const { phase, note } = busy[index];
      if (phase !== Phase.Keyed || note.channel !== channel || note.id !== id) continue;
      if (oldest === NO_SERIAL || note.serial < oldest) oldest = note.serial;
    }
    return oldest;
  }

  /** A key struck again under the pedal lets go of its last note, as a piano's string does. */
  #strikePoly(voice: ChipVoice): void {
    const { channel, key } = this.#strike;
    const { busy, count } = this.#pool;
    for (let index = 0; index < count; index++) {
      const slot = busy[index];
      if (slot.phase === Phase.Pedalled && slot.note.key === key && isCurrent(slot, channel))
        slot.phase = Phase.Released;
    }
    this.#strikeVoice(voice, channel.lastPitch);
  }

  #strikeMono(voice: ChipVoice): void {
    const { channel, id, key, velocity } = this.#strike;
    const isLegato = channel.settings.keyMode === 'legato';
    const { busy, count } = this.#pool;
    let from = isLegato ? NO_PITCH : channel.lastPitch;
    // Only one strike is slurred: a part that was polyphonic a moment ago may have several keyed.
    let slurred = NO_SERIAL;
    for (let index = 0; index < count; index++) {
      const slot = busy[index];
      if (!isCurrent(slot, channel)) continue;
      if (isLegato && slot.phase === Phase.Keyed && slurred === NO_SERIAL) slurred = slot.note.serial;
      if (slot.note.serial === slurred) slot.note.moveTo(id, key, channel.glide ? slot.note.keyPitch : 100 * key);
      else slot.cut();
      if (!isLegato) from = slot.note.keyPitch;
    }
    channel.held.add(id, key, velocity);
    if (slurred === NO_SERIAL) this.#strikeVoice(voice, from);
  }

  #strikeVoice(voice: ChipVoice, from: number): void {
    const strike = this.#strike;
    const { channel } = strike;
    channel.lastPitch = 100 * strike.key;
    strike.sound = voice;
    strike.drum = null;
    strike.from = channel.glide && from !== NO_PITCH ? from : channel.lastPitch;
    strike.copies = clamp(channel.settings.unison, 1, MOST_UNISON);
    this.#pool.play(strike);
  }

  #strikeDrum({ drums }: KitVoice): void {
    const strike = this.#strike;
    for (let index = 0; index < drums.length; index++) {
      const drum = drums[index];
      if (drum.key !== strike.key) continue;
      this.#choke(drum.group);
      strike.sound = drum.sound;
      strike.drum = drum;
      strike.from = 100 * strike.key;
      strike.copies = 1;
      this.#pool.play(strike);
    }
  }

  #choke(group: number): void {
    const { channel, serial } = this.#strike;
    const { busy, count } = this.#pool;
    for (let index = 0; group > 0 && index < count; index++) {
      const slot = busy[index];
      if (isPlaying(slot, channel) && slot.note.drum?.group === group && slot.note.serial !== serial) slot.cut();
    }
  }
}
