import { Controller } from '../../basics/midi.ts';
import type { SongEvent } from '../../engine/timeline/pass.ts';
import { FmRegister, isPitchAddress } from '../../engine/transcriber/fm-registers.ts';
import { EventKind } from '../../songs/events.ts';
import type { Device } from '../devices/device.ts';
import { type Desk, Line } from './line.ts';
import { controlChange, isSamePacket } from './messages.ts';
import type { Part } from './part.ts';
import type { ScheduledNote } from './scheduler.ts';

/** Where a song channel goes on a port. */
export interface Route {
  readonly channel: number;
  readonly transpose: number;
}

/** What the players of one port share. */
export interface Ensemble extends Desk {
  readonly device: Device;
  /** Called before a note on a synth whose channels play one note each. */
  vacate(channel: number, time: number): void;
}

interface HeldNote {
  readonly key: number;
  readonly velocity: number;
  /** Null while the synth has no way to play it. */
  sent: ScheduledNote | null;
  /** Where it was sent, or -1 before that, and the semitones that were added to its key. */
  channel: number;
  offset: number;
}

/** They hold notes, so they keep their places among the notes, and come up with the last note-offs. */
const PEDALS: readonly number[] = [Controller.Sustain, Controller.Sostenuto, Controller.Hold];

/** Plays one song channel on a synth. */
export class PartPlayer {
  readonly part: Part;
  readonly #ensemble: Ensemble;
  #route: Route | null = null;
  #held: HeldNote[] = [];
  #songBend = 0;
  /** The semitones of a bend that are in the keys sent, because the synth's range does not reach. */
  #fold = 0;
  /** The semitones that are added to its keys: the fold and the route's. */
  #offset = 0;
  #offsetChanged = false;
  /** A driver writes to channels that it never uses, and that is not worth the cable's time. */
  #isInUse = false;
  #timbreChanged = false;
  #expressionChanged = false;
  /** By controller: the channel on which a pedal is down. */
  readonly #pedalChannels = new Map<number, number>();

  constructor(part: Part, ensemble: Ensemble) {
    this.part = part;
    this.#ensemble = ensemble;
  }

  /** Held notes move with the route; drums just end. */
  setRoute(route: Route | null, time: number): void {
    if (route?.channel === this.#route?.channel && route?.transpose === this.#route?.transpose) return;
    const held = this.part.drums ? [] : this.#held;
    this.releaseAll(time);
    this.#route = route;
    for (const { key, velocity } of held) this.#noteOn(key, velocity, time);
  }

  handle({ kind, a, b }: SongEvent, time: number): void {
    const { part } = this;
    const followsKeyRegister = part.registers !== null && this.#ensemble.device.keysByRegister === true;
    if (kind === EventKind.NoteOn && !followsKeyRegister) this.#noteOn(a, b, time);
    else if (kind === EventKind.NoteOff && !followsKeyRegister) this.#noteOff(a, time);
    else if (kind === EventKind.FmWrite && a === FmRegister.Keys && followsKeyRegister)
      this.#keyOperators(b >> 4, time);
    else if (kind === EventKind.Control && PEDALS.includes(a)) this.#pedal(a, b, time);
    else if (kind === EventKind.Control) part.controls.set(a, b);
    else if (kind === EventKind.Bend) this.#songBend = a;
    else if (kind === EventKind.Level) part.level = a;
    else if (kind === EventKind.Pan) part.pan = a;
    else if (kind === EventKind.Voice) part.voiceIndex = a;
    else if (kind === EventKind.NoiseMode) [part.noiseControl, part.noisePeriod] = [a, b];
    if (kind === EventKind.NoteOn || kind === EventKind.NoteOff || kind === EventKind.Offset) return;
    this.#isInUse ||= kind === EventKind.Voice;
    this.#expressionChanged = true;
    const isNoteRegister = kind === EventKind.FmWrite && (a === FmRegister.Keys || isPitchAddress(a));
    this.#timbreChanged ||= kind !== EventKind.Bend && !isNoteRegister;
  }

  /** For a change that no event of this channel tells of. */
  touch(): void {
    this.#timbreChanged = true;
    this.#expressionChanged = true;
  }

  /** Sends what the events of one moment have changed. */
  endMoment(time: number): void {
    if (!this.#expressionChanged || !this.#isInUse || !this.#route) return;
    const { device } = this.#ensemble;
    const line = this.#describe(this.#route, time, this.#timbreChanged && !device.voiceOnlyAtNotes);
    const restrikes = device.restrikes?.(this.part, line) === true;
    if (!restrikes && (this.part.drums || !this.#offsetChanged)) return;
    this.#offsetChanged = false;
    for (const note of this.#held) if (restrikes || note.offset !== this.#offset) this.#sound(note, line, time);
  }

  holds(channel: number): boolean {
    return this.#held.some((note) => note.sent && note.channel === channel);
  }

  /** Ends its notes on one MIDI channel for good. */
  vacate(channel: number, time: number): void {
    const leaving = this.#held.filter((note) => note.sent && note.channel === channel);
    for (const note of leaving) this.#silence(note, time);
    if (leaving.length > 0) this.#held = this.#held.filter((note) => !leaving.includes(note));
  }

  releaseAll(time: number): void {
    for (const note of this.#held) this.#silence(note, time);
    this.#held = [];
    for (const pedal of PEDALS) this.#pedal(pedal, 0, time);
  }

  #noteOn(key: number, velocity: number, time: number): void {
    const note: HeldNote = { key, velocity, sent: null, channel: -1, offset: 0 };
    if (this.#held.length === 0) this.#fold = 0;
    this.#held.push(note);
    this.#isInUse = true;
    this.part.velocity = velocity;
    if (this.#route) this.#sound(note, this.#describe(this.#route, time, true), time);
  }

  #noteOff(key: number, time: number): void {
    const index = this.#held.findIndex((note) => note.key === key);
    if (index >= 0) this.#silence(this.#held.splice(index, 1)[0], time);
  }

  #keyOperators(operators: number, time: number): void {
    this.releaseAll(time);
    if (operators !== 0) this.#noteOn(operators, 127, time);
  }

  #pedal(controller: number, value: number, time: number): void {
    const isHeard = this.#route !== null && this.#ensemble.device.takesPedal && !this.part.drums;
    const channel = this.#pedalChannels.get(controller) ?? (value > 0 && isHeard ? this.#route?.channel : undefined);
    if (channel === undefined) return;
    const packet = [controlChange(channel, controller, value)];
    this.#ensemble.scheduler.send({ time, part: this.part.id, packet });
    if (value > 0) this.#pedalChannels.set(controller, channel);
    else this.#pedalChannels.delete(controller);
  }

  /** Has the profile say what the synth should now hold. */
  #describe(route: Route, time: number, withTimbre: boolean): Line {
    const { part } = this;
    const { device } = this.#ensemble;
    const line = new Line(this.#ensemble, part.id, device.channelFor?.(part, route.channel) ?? route.channel, time);
    const reach = 100 * device.reach(part, line);
    if (Math.abs(this.#songBend - 100 * this.#fold) > reach) this.#fold = Math.round(this.#songBend / 100);
    part.bend = this.#songBend - 100 * this.#fold;
    part.transpose = route.transpose;
    this.#updateOffset();
    if (this.#held.length > 0) part.key = this.#held[this.#held.length - 1].key + this.#offset;
    if (withTimbre) device.timbre(part, line);
    device.express(part, line);
    this.#timbreChanged = false;
    this.#expressionChanged = false;
    return line;
  }

  #updateOffset(): void {
    const isPitch = !this.part.drums && !(this.part.registers && this.#ensemble.device.keysByRegister);
    const offset = isPitch ? this.#fold + this.part.transpose : 0;
    this.#offsetChanged ||= offset !== this.#offset;
    this.#offset = offset;
  }

  /** Starts a note, or starts it again if the synth now needs another key or velocity for it. */
  #sound(note: HeldNote, line: Line, time: number): void {
    const { device, scheduler } = this.#ensemble;
    const isStarted = note.channel >= 0;
    note.offset = this.#offset;
    const messages = device.note(this.part, line, note.key + this.#offset, note.velocity);
    if (isStarted && isSamePacket(messages?.on, note.sent?.on)) return;
    this.#silence(note, time);
    note.channel = line.channel;
    if (!messages) return;
    if (device.isMonophonic) this.#ensemble.vacate(line.channel, time);
    note.sent = scheduler.strike(time, this.part.id, messages);
  }

  #silence(note: HeldNote, time: number): void {
    if (note.sent) this.#ensemble.scheduler.release(time, note.sent);
    note.sent = null;
  }
}
