import { encodeWav } from '../files/wav.ts';
import type { AudioGraph } from './graph.ts';
import { type FromRecorder, RECORDER_PROCESSOR } from './messages.ts';

/** How long the last piece is waited for. A suspended or broken context never sends it. */
const PATIENCE_MILLISECONDS = 500;

/** Records what the speakers get, without loss, from when it is made. */
export class Recorder {
  readonly #graph: AudioGraph;
  readonly #node: AudioWorkletNode;
  readonly #pieces: Int16Array[] = [];
  #ended = (): void => {};

  constructor(graph: AudioGraph) {
    this.#graph = graph;
    this.#node = new AudioWorkletNode(graph.context, RECORDER_PROCESSOR, {
      numberOfOutputs: 0,
      channelCount: 2,
      channelCountMode: 'explicit',
    });
    this.#node.port.onmessage = ({ data }: MessageEvent<FromRecorder>) => {
      this.#pieces.push('last' in data ? data.last : data);
      if ('last' in data) this.#ended();
    };
    graph.master.connect(this.#node);
  }

  /** Ends the recording, and gives it as a WAV file. */
  async finish(): Promise<Uint8Array> {
    await new Promise<void>((resolve) => {
      this.#ended = resolve;
      this.#node.port.postMessage('finish');
      setTimeout(resolve, PATIENCE_MILLISECONDS);
    });
    this.#graph.master.disconnect(this.#node);
    return encodeWav(this.#pieces, this.#graph.context.sampleRate, 2);
  }
}
