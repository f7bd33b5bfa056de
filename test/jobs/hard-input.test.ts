import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEVICES } from '../../src/midi/devices/table.ts';
import { hasCorpus } from '../support/corpus.ts';
import { corpusDrops, OWN_DROPS } from './drops.ts';
import { anyDamage, damaged } from './mutations.ts';
import { tryDrop } from './whole-path.ts';

const FUZZ = { seed: Number(process.env.FUZZ_SEED ?? 9), numRuns: Number(process.env.FUZZ_RUNS ?? 120) };

/** Every fault is gathered, so that one long run shows them all. */
function faultsOf(drops, numRuns) {
  const cases = fc.sample(fc.tuple(fc.noBias(fc.nat(drops.length - 1)), anyDamage), { ...FUZZ, numRuns });
  return cases.flatMap(([index, damage]) => {
    const { faults } = tryDrop(damaged(drops[index], damage), damage.choice);
    return faults.map((fault) => `${drops[index][0].path} ${JSON.stringify(damage)}: ${fault}`);
  });
}

test.each(OWN_DROPS.map((files) => [files[0].path, files]))('%s goes the whole way undamaged', (path, files) => {
  const { faults, results } = tryDrop(files, 0, path === 'Tune.smp' ? DEVICES : undefined);
  expect(faults).toEqual([]);
  expect(results).toBeGreaterThan(0);
});

test('our own files, damaged and misnamed, end in a result or a sentence', () => {
  expect(faultsOf(OWN_DROPS, FUZZ.numRuns)).toEqual([]);
});

test.skipIf(!hasCorpus)('so do real files', () => {
  expect(faultsOf(corpusDrops(), Math.ceil(FUZZ.numRuns / 8))).toEqual([]);
});
