// Runs in the page before its own code. Keeps the last half minute of whatever is connected to the speakers.
(() => {
  const KEPT_SECONDS = 30;
  const BLOCK = 128;
  const processor = `registerProcessor('output-tap', class extends AudioWorkletProcessor {
    piece = new Float32Array(${16 * BLOCK});
    filled = 0;
    process([[left, right = left]]) {
      if (this.filled === 0) this.frame = currentFrame;
      for (let at = 0; at < ${BLOCK}; at++) this.piece[this.filled++] = left ? (left[at] + right[at]) / 2 : 0;
      if (this.filled === this.piece.length) {
        this.port.postMessage({ frame: this.frame, piece: this.piece });
        this.filled = 0;
      }
      return true;
    }
  })`;
  const connect = AudioNode.prototype.connect;
  const tap = { context: null, pieces: [], end: 0, worklets: [] };

  async function attach(node) {
    const { context } = node;
    Object.assign(tap, { context, pieces: [], end: 0 });
    await context.audioWorklet.addModule(URL.createObjectURL(new Blob([processor], { type: 'text/javascript' })));
    const recorder = new AudioWorkletNode(context, 'output-tap', { numberOfOutputs: 0 });
    recorder.port.onmessage = ({ data }) => {
      tap.pieces.push(data);
      tap.end = data.frame + data.piece.length;
      if (tap.end - tap.pieces[0].frame > KEPT_SECONDS * context.sampleRate) tap.pieces.shift();
    };
    connect.call(node, recorder);
  }

  AudioNode.prototype.connect = function (target, ...rest) {
    if (this.context instanceof AudioContext && this.numberOfOutputs === 2 && !tap.worklets.includes(this) && this.port)
      tap.worklets.push(this);
    if (target instanceof AudioDestinationNode && this.context instanceof AudioContext && tap.context !== this.context)
      attach(this);
    return connect.call(this, target, ...rest);
  };

  /** The mono output between two times of the audio clock, once it has been played. */
  tap.between = async (from, to) => {
    const [first, last] = [from, to].map((seconds) => Math.round(seconds * tap.context.sampleRate));
    while (tap.end < last) await new Promise((resolve) => setTimeout(resolve, 10));
    const samples = new Float32Array(last - first);
    for (const { frame, piece } of tap.pieces) {
      if (frame < last && frame + piece.length > first) {
        samples.set(piece.subarray(Math.max(0, first - frame), last - frame), Math.max(0, frame - first));
      }
    }
    return samples;
  };

  window.outputTap = tap;
})();
