import { Listeners } from '../../basics/listeners.ts';
import type { MidiPort } from '../ports.ts';
import { ActiveSensing } from './active-sensing.ts';
import { FeedbackGuard } from './feedback-guard.ts';
import { isRelease, type Message, readMasterTuning, readMessage, Status } from './message.ts';
import { Monitor, type Sighting } from './monitor.ts';
import { RateLimit } from './rate-limit.ts';
import type { Router } from './router.ts';

/** May take a message for itself, and then says in a phrase what it did with it. */
export type Interceptor = (port: MidiPort, message: Message) => string | null;

export type Trouble = 'loop' | 'flood' | 'silence';

/** A flood is reported once, until it has paused for this long. */
const FLOOD_GAP_MILLISECONDS = 5000;

/** The way from the MIDI inputs to the router, past the guards and whatever else may want a message. */
export class Intake {
  readonly monitor = new Monitor();
  readonly guard = new FeedbackGuard();
  /** Asked in turn. */
  readonly interceptors: Interceptor[] = [];
  /** Each message that reached the router. */
  readonly routed = new Listeners<[bytes: Uint8Array, time: number]>();
  readonly tuned = new Listeners<[cents: number]>();
  readonly troubled = new Listeners<[MidiPort, Trouble]>();
  readonly #router: Router;
  readonly #sensing = new ActiveSensing();
  readonly #inputs = new Map<string, { port: MidiPort; limit: RateLimit; floodedAt: number }>();

  constructor(router: Router) {
    this.#router = router;
  }

  /** Does all its work before it returns. `time` is in milliseconds. */
  receive(port: MidiPort, bytes: Uint8Array, time: number): void {
    if (!this.#inputs.has(port.id)) this.#inputs.set(port.id, { port, limit: new RateLimit(), floodedAt: -Infinity });
    this.#sensing.hear(port.id, bytes[0] === Status.ActiveSensing, time);
    const message = readMessage(bytes);
    const outcome = message ? this.#take(port, bytes, message, time) : this.#takeSystem(port, bytes);
    if (outcome !== null) this.monitor.add(port.name, bytes, outcome);
  }

  /** Lets go of what was held on any input that is not among these. */
  keepOnly(ports: readonly MidiPort[]): void {
    for (const portId of this.#inputs.keys()) {
      if (ports.some(({ id }) => id === portId)) continue;
      this.#inputs.delete(portId);
      this.guard.forget(portId);
      this.#router.releasePort(portId);
    }
  }

  /** Call a few times a second. */
  checkCables(now: number): void {
    for (const portId of this.#sensing.takeSilent(now)) {
      const input = this.#inputs.get(portId);
      if (input) this.#giveUp(input.port, 'silence');
    }
  }

  #take(port: MidiPort, bytes: Uint8Array, message: Message, time: number): Sighting['outcome'] {
    const verdict = this.guard.judge(port.id, message, time);
    if (verdict === 'loop found') this.#giveUp(port, 'loop');
    if (verdict !== 'own') return 'Ignored: our own output';
    const releases = isRelease(message);
    if (!this.#admits(port, time) && !releases) return 'Ignored: too many messages';
    const taken = this.#intercept(port, message);
    if (taken !== null && !releases) return taken;
    const parts = this.#router.route(this.#router.sourceAt(port, message.channel), message);
    this.routed.call(bytes, time);
    return taken ?? parts;
  }

  /** Null for clocks and the like, which would bury everything else in the monitor. */
  #takeSystem(port: MidiPort, bytes: Uint8Array): string | null {
    if (bytes[0] === Status.Reset) {
      this.#router.releasePort(port.id);
      return 'Keys and pedals let go';
    }
    if (bytes[0] > Status.SysEx) return null;
    const cents = readMasterTuning(bytes);
    if (cents === null) return 'Ignored';
    this.tuned.call(cents);
    return 'Master tuning';
  }

  #intercept(port: MidiPort, message: Message): string | null {
    for (const intercept of this.interceptors) {
      const outcome = intercept(port, message);
      if (outcome !== null) return outcome;
    }
    return null;
  }

  #admits(port: MidiPort, time: number): boolean {
    const input = this.#inputs.get(port.id);
    if (!input || input.limit.admits(time)) return true;
    if (time - input.floodedAt > FLOOD_GAP_MILLISECONDS) this.troubled.call(port, 'flood');
    input.floodedAt = time;
    return false;
  }

  #giveUp(port: MidiPort, trouble: Trouble): void {
    this.#router.releasePort(port.id);
    this.troubled.call(port, trouble);
  }
}
