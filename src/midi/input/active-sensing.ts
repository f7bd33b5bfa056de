/** MIDI allows 300 ms; the rest is for a busy page. */
const TIMEOUT_MILLISECONDS = 1000;
/** Only an input that has kept it up is held to it, since some programs send one and no more. */
const STEADY_MILLISECONDS = 1000;

interface Pulse {
  readonly first: number;
  steady: boolean;
  last: number;
  overdue: boolean;
}

/**
 * Notices a keyboard that stops sending Active Sensing. That is the only sign of a cable pulled from a MIDI
 * interface, whose port stays connected.
 */
export class ActiveSensing {
  readonly #pulses = new Map<string, Pulse>();

  hear(portId: string, isSensing: boolean, time: number): void {
    const pulse = this.#pulses.get(portId);
    if (pulse) {
      pulse.steady ||= isSensing && time - pulse.first >= STEADY_MILLISECONDS;
      pulse.last = time;
      pulse.overdue = false;
    } else if (isSensing) {
      this.#pulses.set(portId, { first: time, steady: false, last: time, overdue: false });
    }
  }

  /** The inputs that have fallen silent. It takes two calls, so that messages held up by a blocked page arrive between. */
  takeSilent(now: number): string[] {
    const silent: string[] = [];
    for (const [portId, pulse] of this.#pulses) {
      if (pulse.overdue) this.#pulses.delete(portId);
      if (pulse.overdue && pulse.steady) silent.push(portId);
      pulse.overdue = now - pulse.last > TIMEOUT_MILLISECONDS;
    }
    return silent;
  }
}
