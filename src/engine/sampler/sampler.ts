import { Controller, isOn } from '../../basics/midi.ts';
import { chipRate, type Region } from '../../chips/console.ts';
import { EventKind } from '../../songs/events.ts';
import { CHANNEL_COUNT } from '../../songs/song.ts';
import { Shape } from '../../voices/sampled.ts';
import type { Voice } from '../../voices/voice.ts';
import type { Synth } from '../synth.ts';
import { SamplerChannel } from './channel.ts';
import { NotePool } from './note-pool.ts';

const ANY_KEY = -1;
const NO_KEY = -2;

/** Plays the sampled voices of Saturn and DS banks. On a channel with any other kind of voice it starts no note. */
export class Sampler implements Synth {
  readonly #channels = Array.from({ length: CHANNEL_COUNT }, () => new SamplerChannel());
  readonly #pool = new NotePool();
  #serial = 0;
  /** The key of a slur, if that was the last event. */
  #slurKey = NO_KEY;

  constructor(region: Region) {
    this.setRegion(region);
  }

  /** Zones that sound, those in their release included. */
  get activeNotes(): number {
    return this.#pool.count;
  }

  setRegion(region: Region): void {
    const { notes } = this.#pool;
    for (let index = 0; index < notes.length; index++) notes[index].setOutputRate(chipRate(region));
  }

  setVoice(channel: number, voice: Voice): void {
    this.#channels[channel & 15].voice = voice.kind === 'sampled' ? voice : null;
  }

  emit(kind: EventKind, id: number, a: number, b: number): void {
    const channel = this.#channels[id & 15];
    if (kind === EventKind.NoteOn) this.#strike(channel, a, Math.max(1, Math.min(127, b)));
    else if (kind === EventKind.NoteOff) this.#lift(channel, a);
    else if (kind === EventKind.Bend) channel.bend = a;
    else if (kind === EventKind.Level) channel.level = Math.max(0, a);
    else if (kind === EventKind.Pan) channel.pan = a;
    else if (kind === EventKind.Control) this.#control(channel, a, b);
    else if (kind === EventKind.Shape && a === Shape.Cut) this.#cut(channel);
    else if (kind === EventKind.Shape) channel.shape(a, b);
    this.#slurKey = kind === EventKind.Shape && a === Shape.Slur ? b : NO_KEY;
  }

  silence(): void {
    for (let id = 0; id < CHANNEL_COUNT; id++) {
      this.#cut(this.#channels[id]);
      this.#channels[id].reset();
    }
  }

  render(left: Float32Array, right: Float32Array, start: number, count: number): void {
    const pool = this.#pool;
    this.#slurKey = NO_KEY;
    for (let index = 0; index < pool.count; index++) pool.notes[index].render(left, right, start, count);
    pool.sweep();
  }

  #strike(channel: SamplerChannel, key: number, velocity: number): void {
    if (this.#finishSlur(channel, key) || channel.voice === null) return;
    const { zones } = channel.voice;
    this.#serial = (this.#serial + 1) & 0x3fff_ffff;
    for (let index = 0; index < zones.length; index++) {
      const zone = zones[index];
      if (key < zone.lowKey || key > zone.highKey) continue;
      if (velocity < zone.lowVelocity || velocity > zone.highVelocity) continue;
      this.#pool.take(channel, zone.group, this.#serial).start(channel, zone, key, velocity, this.#serial);
    }
  }

  /** Gives the notes that a slur has just let go their new key, before their release can begin. */
  #finishSlur(channel: SamplerChannel, key: number): boolean {
    let found = false;
    for (let index = 0; index < this.#pool.count; index++) {
      const note = this.#pool.notes[index];
      if (note.channel !== channel || !note.slurring) continue;
      note.key = key;
      note.keyDown = found = true;
      note.slurring = note.letGo = false;
    }
    return found;
  }

  #lift(channel: SamplerChannel, key: number): void {
    for (let index = 0; index < this.#pool.count; index++) {
      const note = this.#pool.notes[index];
      if (note.channel !== channel || !note.keyDown || (key !== ANY_KEY && note.key !== key)) continue;
      note.keyDown = false;
      note.slurring = this.#slurKey === note.key;
    }
    this.#letGo(channel);
  }

  #letGo(channel: SamplerChannel): void {
    for (let index = 0; index < this.#pool.count; index++) {
      const note = this.#pool.notes[index];
      if (note.channel === channel && !note.keyDown && !note.caught && !channel.pedal) note.letGo = true;
    }
  }

  #cut(channel: SamplerChannel): void {
    for (let index = 0; index < this.#pool.count; index++) {
      if (this.#pool.notes[index].channel === channel) this.#pool.notes[index].steal();
    }
  }

  #setSostenuto(channel: SamplerChannel, down: boolean): void {
    if (channel.sostenuto === down) return;
    channel.sostenuto = down;
    for (let index = 0; index < this.#pool.count; index++) {
      const note = this.#pool.notes[index];
      if (note.channel === channel) note.caught = down && note.keyDown;
    }
  }

  #control(channel: SamplerChannel, controller: number, value: number): void {
    if (controller === Controller.Wheel) channel.modulation = value;
    else if (controller === Controller.Sustain) channel.pedal = isOn(value);
    else if (controller === Controller.Sostenuto) this.#setSostenuto(channel, isOn(value));
    else if (controller === Controller.AllSoundOff) this.#cut(channel);
    else if (controller >= Controller.AllNotesOff) this.#lift(channel, ANY_KEY);
    else if (controller === Controller.Reset) {
      channel.modulation = 0;
      channel.pedal = false;
      this.#setSostenuto(channel, false);
    }
    this.#letGo(channel);
  }
}
