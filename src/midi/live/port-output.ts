import { Controller, MIDDLE_C } from '../../basics/midi.ts';
import type { SongEvent } from '../../engine/timeline/pass.ts';
import { FmRegister } from '../../engine/transcriber/fm-registers.ts';
import { EventKind } from '../../songs/events.ts';
import { CHANNEL_COUNT } from '../../songs/song.ts';
import type { FmVoice } from '../../voices/voice.ts';
import { plainNote } from '../devices/device.ts';
import type { Arrangement } from '../output/arrangement.ts';
import { Line, type SynthOptions } from '../output/line.ts';
import { controlChange, type Packet, Sync, wheelPosition } from '../output/messages.ts';
import { Performance } from '../output/performance.ts';
import { Scheduler, VOICE_LEAD_SECONDS } from '../output/scheduler.ts';
import type { Wire } from '../output/wire.ts';
import { ClockSender } from './clock-sender.ts';
import type { PortPlan } from './plan.ts';

/** The part number of what the editor sends; the song's channels have those below. */
const EDITOR = CHANNEL_COUNT;
const TEST_NOTE = { key: MIDDLE_C, velocity: 100, seconds: 0.6 };
/** How far ahead it sends at the least, and how far past a halt. */
const LEAST_AHEAD_SECONDS = 0.02;
const HALT_SECONDS = 0.05;
const PANIC_CONTROLLERS = [Controller.Sustain, Controller.AllNotesOff, Controller.AllSoundOff];

function isKeying({ kind, a }: SongEvent): boolean {
  return (
    kind === EventKind.NoteOn || kind === EventKind.NoteOff || (kind === EventKind.FmWrite && a === FmRegister.Keys)
  );
}

/** One synth on one port, for as long as both stay the same. Times are seconds, before the port's delay. */
export class PortOutput {
  readonly scheduler: Scheduler;
  readonly options: SynthOptions;
  readonly #wire: Wire;
  readonly #clock = new ClockSender();
  #plan: PortPlan;
  #arrangement: Arrangement | null = null;
  /** Null while the song is not playing. */
  #performance: Performance | null = null;
  #hasSentClock = false;
  #latest = -Infinity;

  constructor(wire: Wire, plan: PortPlan, sysex: boolean, now: number) {
    this.#wire = wire;
    this.#plan = plan;
    this.scheduler = new Scheduler(wire);
    this.options = { sysex, bendRange: plan.device.panelBendRange && (plan.settings.bendRange ?? undefined) };
    const setUp = plan.device.setUp?.(this.options);
    if (setUp) wire.send({ time: now, packet: setUp.packet }, setUp.seconds);
  }

  get plan(): PortPlan {
    return this.#plan;
  }

  get isPlaying(): boolean {
    return this.#performance !== null;
  }

  /** Takes new routes, programs or settings for the same synth and song. */
  update(plan: PortPlan, arrangement: Arrangement | null, time: number): void {
    if (!plan.settings.sendsClock) this.#beat(time, this.#clock.stop());
    if (arrangement && arrangement !== this.#arrangement)
      this.#performance?.rearrange(arrangement, this.#delayed(time));
    this.#plan = plan;
    this.#arrangement = arrangement;
    this.#wire.setBudget(plan.settings.budget);
    this.#performance?.setRoutes(plan.routes, this.#delayed(time));
  }

  /** Loads the voices that the song starts with. */
  preload(now: number): void {
    this.#perform(now)?.preload(now);
  }

  /** Takes the events of one moment. */
  play(events: readonly SongEvent[], time: number): void {
    const music: SongEvent[] = [];
    let preRoll = 0;
    for (const event of events) {
      if (event.kind === EventKind.Clock) {
        if (this.#sendsClock) this.#beat(time, this.#clock.clock(event.a));
      } else if (event.kind === EventKind.Play || event.kind === EventKind.Halt) {
        const ending = music.splice(0);
        if (ending.length > 0) this.#playMusic(ending, time, preRoll);
        preRoll = event.b / 1000;
        this.#halt(time - preRoll);
        if (event.kind === EventKind.Play) this.#start(event.a, time - preRoll);
      } else music.push(event);
    }
    this.#playMusic(music, time, preRoll);
  }

  /** Sends what is due within the player's look-ahead, less the room that voices need to move forward in. */
  run(now: number, lookAhead: number): void {
    const held = this.#plan.device.voices && this.isPlaying ? VOICE_LEAD_SECONDS : 0;
    const until = now + Math.max(LEAST_AHEAD_SECONDS, lookAhead + this.#plan.settings.delay / 1000 - held);
    // After a halt no report may come, and a hidden page's timers are slow, so the last note-offs leave at once.
    this.scheduler.run(this.isPlaying ? until : Math.max(until, this.#latest + HALT_SECONDS), now);
  }

  /** Ends every note as soon as those already queued in the port allow. */
  abort(now: number): void {
    this.#performance?.releaseAll(Infinity);
    this.#performance = null;
    this.scheduler.abort(now);
    this.#clock.stop();
    if (this.#hasSentClock) this.#wire.interject({ time: now, packet: [[Sync.Stop]] });
    this.#hasSentClock = false;
  }

  panic(now: number): void {
    this.abort(now);
    const { device, routes, settings } = this.#plan;
    if (!device.takesPanic) return;
    for (const channel of new Set([settings.editorChannel, ...[...routes.values()].map((route) => route.channel)])) {
      this.#wire.send({
        time: now,
        packet: PANIC_CONTROLLERS.map((controller) => controlChange(channel, controller, 0)),
      });
      this.#line(channel, now).wheel(wheelPosition(0, 1));
    }
  }

  /** Whether the song is using the channel that the editor's voice goes to. */
  get isEditorChannelBusy(): boolean {
    const { routes, settings } = this.#plan;
    return this.isPlaying && [...routes.values()].some(({ channel }) => channel === settings.editorChannel);
  }

  sendVoice(voice: FmVoice, now: number): void {
    this.#plan.device.voices?.send(voice, this.#line(this.#plan.settings.editorChannel, now));
  }

  testNote(now: number): void {
    const { key, velocity, seconds } = TEST_NOTE;
    const { device, settings } = this.#plan;
    const time = Math.max(now, this.#wire.freeAt);
    const messages = plainNote(settings.editorChannel, key, device.isMonophonic ? 127 : velocity);
    this.scheduler.release(time + seconds, this.scheduler.strike(time, EDITOR, messages));
  }

  get #sendsClock(): boolean {
    return this.#plan.settings.sendsClock && this.isPlaying;
  }

  /** With a pre-roll, all but the notes goes that much earlier. */
  #playMusic(events: readonly SongEvent[], time: number, preRoll: number): void {
    if (preRoll > 0) {
      const state = events.filter((event) => !isKeying(event));
      this.#performance?.play(state, this.#delayed(time - preRoll));
    }
    this.#performance?.play(preRoll > 0 ? events.filter(isKeying) : events, this.#delayed(time));
  }

  #start(clock: number, time: number): void {
    this.#performance = this.#perform(this.#delayed(time));
    if (this.#sendsClock) this.#beat(time, this.#clock.start(clock));
  }

  #halt(time: number): void {
    this.#performance?.releaseAll(this.#delayed(time));
    this.#performance = null;
    this.#beat(time, this.#clock.stop());
  }

  #perform(time: number): Performance | null {
    if (!this.#arrangement) return null;
    const performance = new Performance(this.#arrangement, this.#plan.device, this.options, this.scheduler);
    performance.setRoutes(this.#plan.routes, time);
    return performance;
  }

  #beat(time: number, packet: Packet): void {
    if (packet.length === 0) return;
    this.#hasSentClock = true;
    this.scheduler.beat(this.#delayed(time), packet);
  }

  #line(channel: number, time: number): Line {
    return new Line({ scheduler: this.scheduler, options: this.options, isTaken: () => false }, EDITOR, channel, time);
  }

  /** Never falls, so that neither a shorter delay nor a correction of the clock lets a message overtake another. */
  #delayed(time: number): number {
    this.#latest = Math.max(this.#latest, time + this.#plan.settings.delay / 1000);
    return this.#latest;
  }
}
