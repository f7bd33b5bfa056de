import { signal } from '@lit-labs/signals';
import * as v from 'valibot';
import { AudioGraph } from '../../audio/graph.ts';
import type { ToWorklet } from '../../audio/messages.ts';
import { Listeners } from '../../basics/listeners.ts';
import { type ConsoleModel, DEFAULT_CONSOLE } from '../../chips/console.ts';
import type { Report } from '../../engine/report.ts';
import { effects } from './effects.ts';
import { addTrigger, learnables } from './learnable.ts';
import { notify, reportError } from './notices.ts';
import { remembered } from './remembered.ts';
import { addShortcut } from './shortcuts.ts';
import { watch } from './watch.ts';

export const QUIETEST_DECIBELS = -48;
export const LOUDEST_DECIBELS = 12;
/** More faults than this in a row mean that starting again by itself will not help. */
const MOST_FAULTS = 3;
const FAULT_MEMORY_MILLISECONDS = 10_000;

const ModelSchema = v.object({
  chip: v.picklist(['ym2612', 'ym3438']),
  region: v.picklist(['ntsc', 'pal']),
  lowPass: v.boolean(),
});

export const consoleModel = remembered<ConsoleModel>('console', ModelSchema, DEFAULT_CONSOLE);
export const masterLevel = remembered(
  'level',
  v.pipe(v.number(), v.minValue(QUIETEST_DECIBELS), v.maxValue(LOUDEST_DECIBELS)),
  0,
);

/** `interrupted`: it ran, but the browser or the device stopped it, and a click will bring it back. */
type SoundState = 'off' | 'starting' | 'running' | 'interrupted';

/** The page's side of the audio thread. */
class Sound {
  readonly state = signal<SoundState>('off');
  /** A new worklet is up, the first or one after a fault, and knows nothing yet. */
  readonly ready = new Listeners();
  readonly reports = new Listeners<[Report]>();
  readonly panicked = new Listeners();
  /** Null until audio is started. */
  graph: AudioGraph | null = null;
  #starting: Promise<void> | undefined;
  #hasWorklet = false;
  #faultTimes: number[] = [];

  /** Must first be called from a click or a key press. Never rejects. */
  start(): Promise<void> {
    if (this.state.get() === 'running') return Promise.resolve();
    // While an earlier call waits for the browser's leave, this one may be the gesture that gives it.
    this.graph?.context.resume().catch(() => {});
    this.#starting ??= this.#start().finally(() => {
      this.#starting = undefined;
    });
    return this.#starting;
  }

  /** Dropped while there is no worklet; `ready` says when to send again. */
  send(message: ToWorklet): void {
    this.graph?.send(message);
  }

  /** When the sound of this audio-clock time is heard, in `performance.now()` milliseconds. */
  toPageTime(audioSeconds: number): number {
    return this.graph?.clock.toPageTime(audioSeconds) ?? performance.now();
  }

  /** Ends every sound, here and on the MIDI ports. */
  panic(): void {
    this.send({ type: 'silenceSongs' });
    this.panicked.call();
    this.graph?.cutEffects().then(() => this.applyEffects(), reportError);
  }

  applyEffects(): void {
    this.graph?.setEffects(effects.get()).catch(reportError);
  }

  async #start(): Promise<void> {
    try {
      if (!this.graph || this.graph.context.state === 'closed') await this.#build();
      if (!this.#hasWorklet) this.#startWorklet();
      this.#showState();
    } catch {
      void this.graph?.context.close();
      this.graph = null;
      this.state.set('off');
      const cause = isSecureContext
        ? 'this browser would not run the sound engine'
        : 'the page must be served over HTTPS or from localhost';
      notify({ tone: 'problem', text: `Audio could not start: ${cause}.` });
    }
  }

  async #build(): Promise<void> {
    this.state.set('starting');
    this.#hasWorklet = false;
    const graph = new AudioGraph({
      report: (report) => this.reports.call(report),
      fault: (cause) => this.#recover(cause),
    });
    this.graph = graph;
    await graph.load();
    graph.setLevel(masterLevel.get());
    this.applyEffects();
    graph.context.onstatechange = () => this.#followContext(graph);
    navigator.mediaDevices?.addEventListener('devicechange', () => this.#followContext(graph));
  }

  #startWorklet(): void {
    this.graph?.startWorklet(consoleModel.get());
    this.#hasWorklet = true;
    this.ready.call();
  }

  #showState(): void {
    this.state.set(this.#hasWorklet && this.graph?.context.state === 'running' ? 'running' : 'interrupted');
  }

  #followContext({ context }: AudioGraph): void {
    if (context !== this.graph?.context) return;
    // With the audio clock stopped, no note-off would ever follow the notes that are on a MIDI port.
    if (this.state.get() === 'running' && context.state !== 'running') this.panic();
    this.#showState();
    if (context.state !== 'running') context.resume().catch(() => {});
  }

  #recover(cause: string): void {
    const now = performance.now();
    this.#hasWorklet = false;
    this.#faultTimes = [...this.#faultTimes.filter((time) => now - time < FAULT_MEMORY_MILLISECONDS), now];
    this.panic();
    const retries = this.#faultTimes.length <= MOST_FAULTS;
    const outcome = retries ? 'it has been started again' : 'press Start audio to try again';
    notify({ tone: 'problem', text: `The sound engine met a fault; ${outcome}.`, details: [cause] });
    if (retries) this.#startWorklet();
    this.#showState();
  }
}

export const sound = new Sound();

watch(
  () => consoleModel.get(),
  (model) => sound.send({ type: 'model', model }),
);
watch(
  () => masterLevel.get(),
  (decibels) => sound.graph?.setLevel(decibels),
);
watch(
  () => effects.get(),
  () => sound.applyEffects(),
);

learnables.set('master.level', {
  label: 'Master level',
  min: QUIETEST_DECIBELS,
  max: LOUDEST_DECIBELS,
  get: () => masterLevel.get(),
  set: (decibels) => masterLevel.set(decibels),
});
addTrigger('panic', 'Panic', () => sound.panic());
addShortcut('Playing', { keys: 'Escape', does: 'Panic: end every sound', run: () => sound.panic() });
