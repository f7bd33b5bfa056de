import { LONGEST_LOOK_AHEAD } from '../../engine/player/messages.ts';
import type { SongEvent } from '../../engine/timeline/pass.ts';
import type { FmVoice } from '../../voices/voice.ts';
import type { Arrangement } from '../output/arrangement.ts';
import type { PortPlan } from './plan.ts';
import { PortOutput } from './port-output.ts';
import { type Send, Socket } from './socket.ts';
import type { SongWatch } from './song-watch.ts';

/** Everything outside that decides what is sent. */
export interface Scene {
  readonly plans: readonly PortPlan[];
  readonly arrangement: Arrangement | null;
  /** A bit for each song channel that mute and solo leave on. */
  readonly audible: number;
  /** The IDs of the ports that are plugged in, by name. */
  readonly portIds: ReadonlyMap<string, string>;
  readonly sysex: boolean;
}

export interface PortLoad {
  /** In the last second. */
  readonly bytes: number;
  readonly lostNotes: number;
}

/** How long the page may stall without a late note; with voices, part of it is the room to send them ahead. */
const LOOK_AHEAD_SECONDS = { plain: 0.1, longest: LONGEST_LOOK_AHEAD };
/** About what it takes to tell a synth all its voices, levels and bends: one voice, six by controllers, six by SysEx. */
const STATE_BYTES = { one: 250, six: 1100, registers: 2400 };
/** A port may have been gone this long before the browser says so. */
const NOTICE_SECONDS = 0.5;

function preRollOf({ device, settings }: PortPlan): number {
  if (!device.voices) return 0;
  if (device.hasOneVoice) return STATE_BYTES.one / settings.budget;
  return (device.keysByRegister ? STATE_BYTES.registers : STATE_BYTES.six) / settings.budget;
}

/** A port that is to be early needs its events that much sooner. */
function lookAheadOf({ device, settings }: PortPlan): number {
  const { plain, longest } = LOOK_AHEAD_SECONDS;
  return device.voices ? longest : Math.min(longest, plain + Math.max(0, -settings.delay / 1000));
}

function isSameSynth(a: PortPlan, b: PortPlan): boolean {
  return a.device === b.device && a.settings.bendRange === b.settings.bendRange;
}

/** Sends the playing song to any number of ports. It has no clock: times are arguments, in the ports' own seconds. */
export class Bridge {
  /** How far ahead of the sound the player's events are wanted. */
  lookAhead = 0;
  /** How long the song should wait at a new place. */
  preRoll = 0;
  readonly #watch: SongWatch;
  readonly #send: Send;
  readonly #sockets = new Map<string, Socket>();
  readonly #outputs = new Map<string, PortOutput>();
  #arrangement: Arrangement | null = null;

  constructor(watch: SongWatch, send: Send) {
    this.#watch = watch;
    this.#send = send;
  }

  /** False while `run` has more to send. */
  get isIdle(): boolean {
    return [...this.#outputs.values()].every(({ scheduler }) => scheduler.isIdle);
  }

  setScene(scene: Scene, now: number): void {
    const isNewSong = scene.arrangement?.song !== this.#arrangement?.song;
    if (isNewSong && this.#arrangement) this.#watch.isPlaying = false;
    this.#arrangement = scene.arrangement;
    for (const [name, output] of this.#outputs) {
      if (isNewSong) output.abort(now);
      this.#closeIfChanged(name, output, scene, now);
    }
    for (const [name, id] of scene.portIds) this.#socket(name).plugIn(id, scene.sysex, now);
    const plans = scene.plans.filter(({ settings }) => scene.portIds.has(settings.name));
    for (const plan of plans) this.#apply(plan, scene, isNewSong, now);
    this.lookAhead = Math.max(0, ...plans.map(lookAheadOf));
    this.preRoll = Math.max(0, ...plans.map(preRollOf));
  }

  /** Takes the player's events of one moment. */
  play(events: readonly SongEvent[], time: number): void {
    for (const output of this.#outputs.values()) output.play(events, time);
  }

  run(now: number): void {
    for (const output of this.#outputs.values()) output.run(now, this.lookAhead);
  }

  /** Loads the song's first voices into the synths that are not playing. */
  preload(now: number): void {
    for (const output of this.#outputs.values()) if (!output.isPlaying) output.preload(now);
  }

  panic(now: number): void {
    this.#watch.isPlaying = false;
    for (const output of this.#outputs.values()) output.panic(now);
  }

  /** For a page that is closing. What is queued for later may or may not leave, so notes are ended both now and then. */
  close(now: number): void {
    this.panic(now);
    for (const [name, { scheduler }] of this.#outputs) this.#sockets.get(name)?.sendAtOnce(scheduler.endsAfter(now));
  }

  /** Sends all of it, whatever the synth was told before. */
  sendVoice(portName: string, voice: FmVoice, now: number): void {
    const output = this.#outputs.get(portName);
    output?.scheduler.settings.forget();
    output?.sendVoice(voice, now);
  }

  /** Sends a change in the editor to the synths that follow it, unless the song is using that channel. */
  followEditor(voice: FmVoice, now: number): void {
    for (const output of this.#outputs.values()) {
      if (output.plan.settings.followsEditor && !output.isEditorChannelBusy) output.sendVoice(voice, now);
    }
  }

  testNote(portName: string, now: number): void {
    this.#outputs.get(portName)?.testNote(now);
  }

  loads(now: number): Map<string, PortLoad> {
    return new Map(
      [...this.#outputs].map(([name, { scheduler }]) => [
        name,
        { bytes: this.#sockets.get(name)?.load(now) ?? 0, lostNotes: scheduler.lostNotes },
      ]),
    );
  }

  #closeIfChanged(name: string, output: PortOutput, { plans, portIds, sysex }: Scene, now: number): void {
    const socket = this.#socket(name);
    const plan = plans.find(({ settings }) => settings.name === name);
    const isSamePort = socket.portId === portIds.get(name) && socket.sysex === sysex;
    if (isSamePort && plan && isSameSynth(plan, output.plan)) return;
    if (!isSamePort) socket.portId = null;
    output.abort(now);
    if (!isSamePort) socket.owed = output.scheduler.endsAfter(now - NOTICE_SECONDS);
    this.#outputs.delete(name);
  }

  #apply(plan: PortPlan, { audible, arrangement, sysex }: Scene, isNewSong: boolean, now: number): void {
    const known = this.#outputs.get(plan.settings.name);
    const output = known ?? this.#open(plan, sysex, now);
    const routes = new Map([...plan.routes].filter(([id]) => (audible >> id) & 1));
    const hasMoved = JSON.stringify([...routes]) !== JSON.stringify([...output.plan.routes]);
    const time = Math.max(now, this.#watch.time);
    output.update({ ...plan, routes }, arrangement, time);
    if (output.isPlaying) return;
    if (this.#watch.isPlaying) output.play(this.#watch.entrance(), time);
    else if (!known || isNewSong || hasMoved) output.preload(now);
  }

  #open(plan: PortPlan, sysex: boolean, now: number): PortOutput {
    const output = new PortOutput(this.#socket(plan.settings.name).wire, plan, sysex, now);
    this.#outputs.set(plan.settings.name, output);
    return output;
  }

  #socket(name: string): Socket {
    const socket = this.#sockets.get(name) ?? new Socket(this.#send);
    this.#sockets.set(name, socket);
    return socket;
  }
}
