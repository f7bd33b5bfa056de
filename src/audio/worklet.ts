import { Mixer } from '../engine/mixer.ts';
import { warmUp } from '../engine/warm-up.ts';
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

/** Runs the mixer. After a fault it tells the page and ends, and the page starts another. */
class MixerProcessor extends AudioWorkletProcessor {
  readonly #mixer: Mixer;
  #isBroken = false;

  constructor({ processorOptions }: { processorOptions: MixerOptions }) {
    super();
    this.#mixer = new Mixer(processorOptions.model, sampleRate, (report) => this.#post(report));
    this.#mixer.prepare();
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

  #post(message: FromWorklet): void {
    this.port.postMessage(message);
  }

  #fail(error: unknown): void {
    this.#isBroken = true;
    this.port.onmessage = null;
    this.#post({ fault: error instanceof Error ? error.message : String(error) });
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

warmUp(sampleRate);
registerProcessor(MIXER_PROCESSOR, MixerProcessor);
registerProcessor(RECORDER_PROCESSOR, RecorderProcessor);
