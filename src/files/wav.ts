import { clamp } from '../basics/clamp.ts';
import { ByteWriter } from './byte-writer.ts';

const HEADER_BYTES = 44;
const FORMAT_BYTES = 16;
const PCM = 1;
const SAMPLE_BYTES = 2;

/** A 16-bit WAV file of silence, and its samples to fill in, with the channels of each frame side by side. */
export function blankWav(count: number, rate: number, channels: number): { bytes: Uint8Array; samples: Int16Array } {
  const [size, frameBytes] = [count * SAMPLE_BYTES, channels * SAMPLE_BYTES];
  const header = new ByteWriter()
    .ascii('RIFF')
    .u32(HEADER_BYTES - 8 + size)
    .ascii('WAVE');
  header.ascii('fmt ').u32(FORMAT_BYTES).u16(PCM).u16(channels);
  header
    .u32(Math.round(rate))
    .u32(Math.round(rate) * frameBytes)
    .u16(frameBytes)
    .u16(8 * SAMPLE_BYTES);
  header.ascii('data').u32(size);
  const bytes = new Uint8Array(HEADER_BYTES + size);
  bytes.set(header.finish());
  // A typed array has the machine's byte order, and every machine that runs a browser is little-endian.
  return { bytes, samples: new Int16Array(bytes.buffer, HEADER_BYTES) };
}

/** A WAV file of these samples, whole or in pieces. */
export function encodeWav(sound: Int16Array | readonly Int16Array[], rate: number, channels = 1): Uint8Array {
  const pieces = sound instanceof Int16Array ? [sound] : sound;
  const count = pieces.reduce((sum, { length }) => sum + length, 0);
  const { bytes, samples } = blankWav(count, rate, channels);
  let offset = 0;
  for (const piece of pieces) {
    samples.set(piece, offset);
    offset += piece.length;
  }
  return bytes;
}

/** A sample of full scale ±1 as a 16-bit one, clipped. */
export function toInt16(sample: number): number {
  return clamp(Math.round(sample * 32768), -32768, 32767);
}
