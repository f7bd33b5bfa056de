import type { ConsoleModel } from '../chips/console.ts';
import { type Report, readReport } from '../engine/report.ts';
import type { EffectSettings } from './effect-settings.ts';
import { type FromWorklet, MIXER_PROCESSOR, type MixerOptions, type ToWorklet } from './messages.ts';
import { PageClock } from './page-clock.ts';
import { pack } from './parcel.ts';
import { prepareDrums } from './prepare-drums.ts';
import type { Sends } from './sends.ts';
import workletUrl from './worklet.ts?worker&url';

export const SCOPE_SAMPLES = 2048;
const LEVEL_SECONDS = 0.01;
/** Firefox 153 on PulseAudio never returns from `getOutputTimestamp` as the worklet starts, and the page freezes. */
const ASKS_OUTPUT_TIME = !navigator.userAgent.includes('Firefox');

export interface GraphListener {
  report(report: Report): void;
  /** The worklet has stopped, and `startWorklet` will bring another. */
  fault(cause: string): void;
}

/**
 *     worklet ─ keys ─┬─────────────┬─► master ─► speakers
 *        │            └─► sends ────┤      └────► scope, meter, recorder
 *        └───── songs ──────────────┘
 */
export class AudioGraph {
  readonly context = new AudioContext({ latencyHint: 0 });
  readonly clock = new PageClock();
  readonly master = new GainNode(this.context, { channelCount: 2, channelCountMode: 'explicit' });
  /** Left and right. */
  readonly analysers = [0, 1].map(() => new AnalyserNode(this.context, { fftSize: SCOPE_SAMPLES }));
  readonly #keys = new GainNode(this.context);
  readonly #listener: GraphListener;
  #worklet: AudioWorkletNode | undefined;
  #sends: Promise<Sends> | undefined;

  constructor(listener: GraphListener) {
    this.#listener = listener;
    const splitter = new ChannelSplitterNode(this.context, { numberOfOutputs: 2 });
    this.#keys.connect(this.master).connect(this.context.destination);
    this.master.connect(splitter);
    for (const [side, analyser] of this.analysers.entries()) splitter.connect(analyser, side);
  }

  async load(): Promise<void> {
    await this.context.audioWorklet.addModule(workletUrl);
    prepareDrums();
  }

  startWorklet(model: ConsoleModel): void {
    const processorOptions: MixerOptions = { model };
    const worklet = new AudioWorkletNode(this.context, MIXER_PROCESSOR, {
      numberOfInputs: 0,
      numberOfOutputs: 2,
      outputChannelCount: [2, 2],
      processorOptions,
    });
    worklet.connect(this.#keys, 0);
    worklet.connect(this.master, 1);
    worklet.onprocessorerror = () => this.#fail(worklet, 'it stopped without a reason');
    worklet.port.onmessage = ({ data }: MessageEvent<FromWorklet>) => {
      if ('fault' in data) return this.#fail(worklet, data.fault);
      this.#readClock();
      this.#listener.report(readReport(data));
    };
    this.#worklet = worklet;
  }

  send(message: ToWorklet): void {
    if (!this.#worklet) return;
    const parcel = pack(message);
    this.#worklet.port.postMessage(parcel.message, parcel.transfer);
  }

  setLevel(decibels: number): void {
    this.master.gain.setTargetAtTime(10 ** (decibels / 20), this.context.currentTime, LEVEL_SECONDS);
  }

  /** Tone is loaded when an effect is first turned up. */
  async setEffects(settings: EffectSettings): Promise<void> {
    if (settings.chorus + settings.delay + settings.reverb > 0) {
      this.#sends ??= import('./sends.ts').then(({ Sends }) => new Sends(this.context, this.#keys, this.master));
    }
    (await this.#sends)?.set(settings);
  }

  async cutEffects(): Promise<void> {
    (await this.#sends)?.remove();
  }

  #readClock(): void {
    const { contextTime, performanceTime } = ASKS_OUTPUT_TIME ? this.context.getOutputTimestamp() : {};
    if (contextTime && performanceTime) this.clock.observe(contextTime, performanceTime);
    else this.clock.observe(this.context.currentTime - this.context.baseLatency, performance.now());
  }

  #fail(worklet: AudioWorkletNode, cause: string): void {
    if (worklet !== this.#worklet) return;
    worklet.disconnect();
    worklet.port.close();
    this.#worklet = undefined;
    this.#listener.fault(cause);
  }
}
