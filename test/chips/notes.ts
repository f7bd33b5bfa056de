import { SoundBoard } from '../../src/chips/board.ts';
import { chipRate } from '../../src/chips/console.ts';
import { fmPitch } from '../../src/chips/pitch.ts';

export const RATE = chipRate('ntsc');
export const newBoard = (model = {}) => new SoundBoard({ chip: 'ym3438', region: 'ntsc', lowPass: false, ...model });

/** Keys a plain sine, OP4 alone, with an instant attack and the fastest release. */
export function playSine(bus, channel, key, { totalLevel = 0, pan = 0xc0 } = {}) {
  const [port, column, pitch] = [channel >= 3 ? 1 : 0, channel % 3, fmPitch(100 * key, 'ntsc')];
  const registers = [0x3c, 1, 0x4c, totalLevel, 0x5c, 31, 0x8c, 15, 0xb4, pan, 0xa4, pitch >> 8, 0xa0, pitch & 255];
  for (let at = 0; at < registers.length; at += 2) bus.writeFm(port, registers[at] + column, registers[at + 1]);
  bus.writeFm(0, 0x28, 0xf0 | (port << 2) | column);
}

export function playSquare(bus, channel, period, attenuation = 0) {
  for (const byte of [0x80 | (channel << 5) | (period & 15), period >> 4, 0x90 | (channel << 5) | attenuation]) {
    bus.writePsg(byte);
  }
}

/** A sine as a sample, 100 steps high. */
export function sineSample(hertz, rate, seconds) {
  const wave = (_, at) => Math.round(128 + 100 * Math.sin((2 * Math.PI * hertz * at) / rate));
  return { kind: 'pcm', name: 'Sine', bytes: Uint8Array.from({ length: rate * seconds }, wave), rate, drumKey: null };
}
