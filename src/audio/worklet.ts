import { DEFAULT_CONSOLE } from '../chips/console.ts';
import { Mixer } from '../engine/mixer.ts';
import { warmUp } from '../engine/warm-up/warm-up.ts';
import { toInt16 } from '../files/wav.ts';
import {
  type FromRecorder,
  type FromWorklet,
  MIXER_PROCESSOR,
  type MixerOptions,
  RECORDER_PROCESSOR,
  type ToWorklet,
} from './messages.ts';

const RECORDED_FRAMES = 16_384;

/** A mixer, and the port for its reports once a processor has taken it. */
class MixerStand {
  port: MessagePort | null = null;
  readonly mixer = new Mixer(DEFAULT_CONSOLE, sampleRate, (report) => this.port?.postMessage(report));

  constructor() {
    this.mixer.prepare();
  }
}

/**
 * The collector copies a new object twice before it leaves it alone, and for a mixer that takes two blocks' time.
 * So the first one is built ahead of the warm-up, whose garbage brings on those collections before anything sounds.
 */
const readyStands = [new MixerStand()];
warmUp(sampleRate);

/** Runs the mixer. After a fault it tells the page and ends, and the page starts another. */
class MixerProcessor extends AudioWorkletProcessor {
  readonly #mixer: Mixer;
  #isBroken = false;

  constructor({ processorOptions }: { processorOptions: MixerOptions }) {
    super();
    const stand = readyStands.pop() ?? new MixerStand();
    stand.port = this.port;
    this.#mixer = stand.mixer;
    this.#mixer.handle({ type: 'model', model: processorOptions.model });
    this.port.onmessage = ({ data }: MessageEvent<ToWorklet>) => {
      try {
        this.#mixer.handle(data);
      } catch (error) {
        this.#fail(error);
      }
    };
  }

  process(_inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    if (this.#isBroken) return false;
    try {
      this.#mixer.time = currentFrame / sampleRate;
      this.#mixer.process(outputs[0][0], outputs[0][1], outputs[1][0], outputs[1][1]);
    } catch (error) {
      this.#fail(error);
    }
    return true;
  }

  #fail(error: unknown): void {
    this.#isBroken = true;
    this.port.onmessage = null;
    this.port.postMessage({ fault: error instanceof Error ? error.message : String(error) } satisfies FromWorklet);
  }
}

/** Hands its input to the page as 16-bit samples, until the page sends it any message. */
class RecorderProcessor extends AudioWorkletProcessor {
  readonly #samples = new Int16Array(2 * RECORDED_FRAMES);
  #filled = 0;
  #isOver = false;

  constructor() {
    super();
    this.port.onmessage = () => {
      this.#isOver = true;
      this.#post({ last: this.#samples.slice(0, this.#filled) });
    };
  }

  process(inputs: Float32Array[][]): boolean {
    if (this.#isOver) return false;
    const input = inputs[0];
    for (let frame = 0; input.length === 2 && frame < input[0].length; frame++) {
      this.#samples[this.#filled++] = toInt16(input[0][frame]);
      this.#samples[this.#filled++] = toInt16(input[1][frame]);
      if (this.#filled < this.#samples.length) continue;
      this.#post(this.#samples);
      this.#filled = 0;
    }
    return true;
  }

  #post(message: FromRecorder): void {
    this.port.postMessage(message);
  }
}

registerProcessor(MIXER_PROCESSOR, MixerProcessor);
registerProcessor(RECORDER_PROCESSOR, RecorderProcessor);
