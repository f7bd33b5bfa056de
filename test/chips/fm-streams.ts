import { MAX_BLOCK } from '../../src/chips/block.ts';
import type { FmChip } from '../../src/chips/console.ts';
import { FM_FRAMES } from '../../src/chips/fm/output.ts';
import { FmSection } from '../../src/chips/fm-section.ts';
import type { TimedWrite } from './reference-fm.ts';

/** Whole numbers below a limit, from a seed. */
export function randomFrom(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

/** Gives every channel a random pitch and wiring, and keys it, so that what follows is heard. */
function openingWrites(random: (limit: number) => number): TimedWrite[] {
  return [0, 1, 2, 4, 5, 6].flatMap((code): TimedWrite[] => [
    ...[0x50, 0x54, 0x58, 0x5c, 0xa4, 0xa0, 0xb0].map(
      (register): TimedWrite => [0, code >> 2, register + (code & 3), random(256) | 16],
    ),
    [0, 0, 0x28, 0xf0 | code],
  ]);
}

/** Random writes, leaning towards those that make sound, with gaps from none to thousands of samples. */
export function randomWrites(seed: number, length: number): TimedWrite[] {
  const random = randomFrom(seed);
  const longestGap = [3, 30, 300, 3000][random(4)];
  const columns = [[2], [0, 2], [0, 1, 2, 3]][random(3)];
  const ssgChance = random(4);
  const column = (): number => columns[random(columns.length)];
  const slot = (): number => 4 * random(4) + column();
  const makers: (() => number[])[] = [
    () => [0, 0x28, (random(2) ? 0xf0 * random(2) : 16 * random(16)) | (4 * random(2)) | column()],
    () => [0, 0x28, 0xf0 * random(2) + column()],
    () => [random(2), 0x30 + random(0x60), random(256)],
    () => [random(2), 0x40 + slot(), random(24)],
    () => [random(2), 0x50 + 16 * random(4) + slot(), random(256) | (16 * random(2))],
    () => [random(2), 0x90 + slot(), random(3) < ssgChance ? random(16) : 0],
    () => [random(2), 0xa0 + 4 * random(6) + column(), random(256)],
    () => [0, [0x22, 0x24, 0x25, 0x27, 0x2a, 0x2b][random(6)], random(2) ? random(256) : 255 - random(4)],
    () => [random(2), random(256), random(256)],
  ];
  const writes = openingWrites(random);
  for (let sample = 0; sample < length; sample += writes.length < 150 || random(4) ? 0 : random(4 * longestGap)) {
    const [port, register, value] = makers[random(makers.length)]();
    writes.push([sample, port, register, value]);
  }
  return writes;
}

/** The fast core's output for the same arguments as `renderReference`, in blocks of the lengths that `block` gives. */
export function renderFast(
  writes: readonly TimedWrite[],
  length: number,
  chip: FmChip,
  block = () => MAX_BLOCK,
): Int16Array {
  const fm = new FmSection(1 << 17);
  fm.chip.output.chip = chip;
  const frames = new Int16Array(2 * length);
  for (let at = 0, next = 0; at < length; ) {
    const count = Math.min(block(), length - at);
    for (; next < writes.length && writes[next][0] < at + count; next++) {
      const write = writes[next];
      fm.write(write[0] - at, write[1], write[2], write[3]);
    }
    fm.render(count);
    frames.set(FM_FRAMES.subarray(0, 2 * count), 2 * at);
    at += count;
  }
  return frames;
}
