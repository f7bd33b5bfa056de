import { clamp } from '../../basics/clamp.ts';
import { Controller, isOn } from '../../basics/midi.ts';
import { encoderSending, isSameKnob, type Mapping, scaled, stepsOf, type Target } from './mapping.ts';
import { type Message, Status } from './message.ts';

export interface LearnerHost {
  readonly targets: ReadonlyMap<string, Target>;
  mappings(): readonly Mapping[];
  /** The ID of the control that is waiting for a knob, if any. */
  armed(): string | null;
  /** A mapping that takes the place of its target's and its knob's earlier ones. */
  learned(mapping: Mapping): void;
}

interface Knob {
  /** The value that it last sent, and what the control stood at afterwards if the knob had hold of it. */
  value: number;
  holding: number | null;
}

/** A knob that has just been learned, and may yet turn out to be an encoder. */
interface Trial {
  readonly mapping: Mapping;
  readonly before: number;
  repeats: number;
  left: number;
}

const TRIAL_MESSAGES = 6;
const REPEATS_OF_AN_ENCODER = 2;
/** A knob takes over from this near, as a share of the range. */
const NEAR = 1 / 64;

/** Sent along with other messages, and so never what the user meant. */
const UNLEARNABLE: readonly number[] = [
  ...[Controller.BankHigh, Controller.BankLow],
  ...[Controller.NrpnLow, Controller.NrpnHigh, Controller.RpnLow, Controller.RpnHigh],
];

/** MIDI learn: makes mappings, and moves the controls that they name. */
export class Learner {
  readonly #host: LearnerHost;
  readonly #knobs = new WeakMap<Mapping, Knob>();
  #trial: Trial | null = null;

  constructor(host: LearnerHost) {
    this.#host = host;
  }

  /** The label of the control that took the message, or null if none did. */
  take(portName: string, { status, channel, a, b }: Message): string | null {
    if (status !== Status.Control && status !== Status.NoteOn) return null;
    const knob = { port: portName, channel, type: status === Status.Control ? 'control' : 'key', number: a } as const;
    const learned = this.#learn(knob, b);
    if (learned !== null) return learned;
    const mapping = this.#host.mappings().find((candidate) => isSameKnob(candidate, knob));
    const target = mapping && this.#host.targets.get(mapping.target);
    if (!target) return null;
    if (target.trigger) this.#press(mapping, target, b);
    else if (!this.#provesEncoder(mapping, target, b)) this.#turn(mapping, target, b);
    return target.label;
  }

  #learn(knob: Omit<Mapping, 'target' | 'mode'>, value: number): string | null {
    const id = this.#host.armed();
    const target = id === null ? undefined : this.#host.targets.get(id);
    if (id === null || !target) return null;
    const isUnfit = UNLEARNABLE.includes(knob.number) || knob.number >= Controller.AllSoundOff;
    if (knob.type === 'key' ? !target.trigger : isUnfit) return null;
    const mapping: Mapping = { ...knob, target: id, mode: 'takeover' };
    // The hand is on this knob now, so it need not first find the control.
    this.#knobs.set(mapping, { value, holding: target.get() });
    this.#trial = { mapping, before: target.get(), repeats: 0, left: TRIAL_MESSAGES };
    this.#host.learned(mapping);
    return `Learned: ${target.label}`;
  }

  /** A switch acts as it goes down. Some send 127 on every press and nothing between. */
  #press(mapping: Mapping, target: Target, value: number): void {
    const before = this.#knobs.get(mapping)?.value ?? 0;
    this.#knobs.set(mapping, { value, holding: null });
    if (mapping.type === 'key' || (isOn(value) && (!isOn(before) || (before === 127 && value === 127)))) target.set(1);
  }

  #provesEncoder(mapping: Mapping, target: Target, value: number): boolean {
    const trial = this.#trial;
    if (trial?.mapping !== mapping || trial.left-- <= 0) return false;
    trial.repeats = value === this.#knobs.get(mapping)?.value ? trial.repeats + 1 : 0;
    const mode = encoderSending(value);
    if (mode === null || trial.repeats < REPEATS_OF_AN_ENCODER) return false;
    target.set(trial.before);
    this.#host.learned({ ...mapping, mode });
    return true;
  }

  #turn(mapping: Mapping, target: Target, value: number): void {
    const steps = stepsOf(value, mapping.mode);
    if (steps !== null) {
      target.set(clamp(target.get() + steps, target.min, target.max));
      return;
    }
    const hasHold = mapping.mode === 'absolute' || hasReached(this.#knobs.get(mapping), target, value);
    if (hasHold) target.set(scaled(value, target));
    this.#knobs.set(mapping, { value, holding: hasHold ? target.get() : null });
  }
}

/** Whether a knob still has hold of its control, or has now come to it or passed it. */
function hasReached(knob: Knob | undefined, target: Target, value: number): boolean {
  const [current, now] = [target.get(), scaled(value, target)];
  if (knob?.holding === current || Math.abs(now - current) <= NEAR * (target.max - target.min)) return true;
  return knob !== undefined && knob.holding === null && (scaled(knob.value, target) - current) * (now - current) <= 0;
}
