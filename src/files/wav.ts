const HEADER_BYTES = 44;
const PCM = 1;

/** A 16-bit WAV file. `samples`, whole or in pieces, holds the channels of each frame side by side. */
export function encodeWav(samples: Int16Array | readonly Int16Array[], rate: number, channels = 1): Uint8Array {
  const pieces = samples instanceof Int16Array ? [samples] : samples;
  const size = pieces.reduce((sum, piece) => sum + piece.byteLength, 0);
  const bytes = new Uint8Array(HEADER_BYTES + size);
  const view = new DataView(bytes.buffer);
  const tag = (offset: number, text: string): void =>
    bytes.set(
      Array.from(text, (letter) => letter.charCodeAt(0)),
      offset,
    );
  tag(0, 'RIFF');
  view.setUint32(4, bytes.length - 8, true);
  tag(8, 'WAVEfmt ');
  view.setUint32(16, 16, true);
  view.setUint16(20, PCM, true);
  view.setUint16(22, channels, true);
  view.setUint32(24, Math.round(rate), true);
  view.setUint32(28, Math.round(rate) * channels * 2, true);
  view.setUint16(32, channels * 2, true);
  view.setUint16(34, 16, true);
  tag(36, 'data');
  view.setUint32(40, size, true);
  let offset = HEADER_BYTES;
  for (const piece of pieces) {
    for (let index = 0; index < piece.length; index++, offset += 2) view.setInt16(offset, piece[index], true);
  }
  return bytes;
}

/** A sample of full scale ±1 as a 16-bit one, clipped. */
export function toInt16(sample: number): number {
  return Math.max(-32768, Math.min(32767, Math.round(sample * 32768)));
}
