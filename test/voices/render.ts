// Plays voices on the chips by register writes alone, so that these tests do not depend on the instrument.
import { SoundBoard } from '../../src/chips/board.ts';
import { chipRate, DEFAULT_CONSOLE } from '../../src/chips/console.ts';
import { fmPitch, psgPeriod } from '../../src/chips/pitch.ts';
import { encodeEif } from '../../src/voices/formats/eif.ts';
import { sensitivityByte } from '../../src/voices/registers.ts';
import { decibels } from '../support/signal.ts';

export const RATE = chipRate('ntsc');
const FRAME = Math.round(RATE / 60);
/** The peak of one FM channel at its loudest. */
export const FULL_CHANNEL = 768 / 8192;

function keyFm(board, voice, channel, key) {
  const [port, column] = [channel >= 3 ? 1 : 0, channel % 3];
  const [wiring, ...operators] = encodeEif(voice);
  const pitch = fmPitch(100 * (key + voice.transpose), 'ntsc');
  board.writeFm(0, 0x22, voice.lfo === null ? 0 : 8 | voice.lfo);
  for (const [index, byte] of operators.entries()) board.writeFm(port, 0x30 + 4 * index + column, byte);
  board.writeFm(port, 0xb0 + column, wiring);
  board.writeFm(port, 0xb4 + column, 0xc0 | sensitivityByte(voice));
  board.writeFm(port, 0xa4 + column, pitch >> 8);
  board.writeFm(port, 0xa0 + column, pitch & 0xff);
  board.writeFm(0, 0x28, 0xf0 | (port << 2) | column);
}

function stepPsg(board, { steps, loop, noise }, channel, key, frame, held) {
  const looped = loop === null || frame < steps.length ? frame : loop + ((frame - loop) % (steps.length - loop));
  const { attenuation, shift } = (held && steps[looped]) || { attenuation: 15, shift: 0 };
  // Periodic noise sounds four octaves below the third square, which clocks it.
  const [tone, heard, lift] = noise === null ? [channel, channel, 0] : [2, 3, 48];
  const period = psgPeriod(100 * (key + shift + lift), 'ntsc');
  if (noise !== null && frame === 0) board.writePsg(0xe0 | noise);
  for (const byte of [0x80 | (tone << 5) | (period & 15), period >> 4, 0x90 | (heard << 5) | attenuation]) {
    board.writePsg(byte);
  }
}

/** The left side of `keys` held for `hold` seconds and then released for `tail`. */
export function play(voice, keys, hold, tail = 0, model = {}) {
  const board = new SoundBoard({ ...DEFAULT_CONSOLE, ...model });
  const [release, frames] = [Math.round(hold * 60), Math.round((hold + tail) * 60)];
  const [left, right] = [new Float32Array(frames * FRAME), new Float32Array(frames * FRAME)];
  for (let frame = 0; frame < frames; frame++) {
    board.beginStep(0);
    for (const [channel, key] of keys.entries()) {
      if (voice.kind === 'psg') stepPsg(board, voice, channel, key, frame, frame < release);
      else if (frame === 0) keyFm(board, voice, channel, key);
      else if (frame === release) board.writeFm(0, 0x28, channel + (channel >= 3 ? 1 : 0));
    }
    board.render(left, right, frame * FRAME, FRAME);
  }
  return left;
}

export const between = (samples, from, to) => samples.subarray(Math.round(from * RATE), Math.round(to * RATE));

/**
 * The loudest fifth of a second, in dB against a full sine on one channel. It is weighted roughly as ITU-R BS.1770
 * does: less below 60 Hz, and 4 dB more above 1.5 kHz.
 */
export function loudness(samples) {
  const [bass, middle] = [60, 1500].map((hertz) => 1 - Math.exp((-2 * Math.PI * hertz) / RATE));
  const window = Math.round(RATE / 5);
  const powers = new Float64Array(samples.length);
  let [belowBass, belowMiddle, sum, most] = [0, 0, 0, 0];
  for (let at = 0; at < samples.length; at++) {
    belowBass += bass * (samples[at] - belowBass);
    belowMiddle += middle * (samples[at] - belowMiddle);
    powers[at] = (samples[at] - belowBass + 0.6 * (samples[at] - belowMiddle)) ** 2;
    sum += powers[at] - (at < window ? 0 : powers[at - window]);
    most = Math.max(most, sum);
  }
  return decibels(Math.sqrt((2 * most) / window) / FULL_CHANNEL);
}
