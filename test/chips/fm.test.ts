import { describe, expect, it } from 'vitest';
import { MAX_BLOCK } from '../../src/chips/block.ts';
import { randomFrom, randomWrites, renderFast } from './fm-streams.ts';
import { renderReference } from './reference-fm.ts';

const RUNS = Number(process.env.FUZZ_RUNS ?? 60);

describe('the FM core', () => {
  it('equals the step-by-step model on generated streams, however they are cut into blocks', () => {
    let changes = 0;
    for (let seed = 1; seed <= RUNS; seed++) {
      const random = randomFrom(seed);
      const [length, chip] = [seed % 5 ? 6000 : 30_000, seed % 2 ? 'ym2612' : 'ym3438'];
      const writes = randomWrites(Math.imul(seed, 0x9e3779b1), length);
      const wanted = renderReference(writes, length, chip);
      const found = renderFast(writes, length, chip, () => 1 + random(seed % 3 ? MAX_BLOCK : 4));
      expect({ seed, firstWrong: wanted.findIndex((value, at) => value !== found[at]) }).toEqual({
        seed,
        firstWrong: -1,
      });
      changes += wanted.filter((value, at) => value !== wanted[at - 2]).length;
    }
    expect(changes / RUNS).toBeGreaterThan(5000);
  }, 600_000);
});
