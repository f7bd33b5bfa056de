import { isRelease, type Message, readMessage, Status } from './message.ts';

/** A loopback port returns a message within a millisecond or two, and a full MIDI cable within a few dozen. */
const ECHO_MILLISECONDS = 50;
/** A timestamp can be this much before the send that it followed, since the two clocks are rounded. */
const CLOCK_SLACK = 2;
/** A player may match our output by chance, but not this many times running. */
const ECHOES_FOR_PROOF = 6;
/** No hand strikes a key this soon after it has sounded, so two such notes are proof. */
const INSTANT = { milliseconds: 5, weight: 3 };
/** What is remembered: so many different messages, and so many times for each. A song queues far fewer. */
const MOST_MESSAGES = 2048;
const MOST_REPEATS = 16;

export type Verdict = 'own' | 'echo' | 'loop found';

function keyOf({ status, channel, a, b }: Message): number {
  return ((status | channel) << 21) | (a << 7) | b;
}

/**
 * Finds inputs that hand back what we send. Names prove nothing, as a keyboard synth has the same one both ways, so
 * it compares the messages. Once an input is known to loop, only its echoes are refused, and its own keys still play.
 */
export class FeedbackGuard {
  readonly #sentAt = new Map<number, number[]>();
  /** By input, how many of its messages in a row were ours. */
  readonly #echoes = new Map<string, number>();

  noteSent(bytes: Uint8Array, time: number): void {
    const message = readMessage(bytes);
    if (!message || isRelease(message)) return;
    const key = keyOf(message);
    const times = this.#sentAt.get(key) ?? [];
    // A map keeps the order of insertion, so its first key is the message that was sent longest ago.
    this.#sentAt.delete(key);
    this.#sentAt.set(key, [...times.slice(1 - MOST_REPEATS), time]);
    const [oldest] = this.#sentAt.keys();
    if (this.#sentAt.size > MOST_MESSAGES) this.#sentAt.delete(oldest);
  }

  judge(portId: string, message: Message, time: number): Verdict {
    if (isRelease(message)) return 'own';
    const sentAt = this.#sentAt.get(keyOf(message)) ?? [];
    const wasSentWithin = (span: number): boolean => sentAt.some((at) => time >= at - CLOCK_SLACK && time <= at + span);
    const isOurs = wasSentWithin(ECHO_MILLISECONDS);
    const before = this.#echoes.get(portId) ?? 0;
    if (before >= ECHOES_FOR_PROOF) return isOurs ? 'echo' : 'own';
    const weight = message.status === Status.NoteOn && wasSentWithin(INSTANT.milliseconds) ? INSTANT.weight : 1;
    const echoes = isOurs ? before + weight : 0;
    this.#echoes.set(portId, echoes);
    return echoes >= ECHOES_FOR_PROOF ? 'loop found' : 'own';
  }

  forget(portId: string): void {
    this.#echoes.delete(portId);
  }
}
