import { expect, test } from 'vitest';
import { analyse } from '../../src/engine/timeline/analyse.ts';
import { Collection } from '../../src/jobs/collection.ts';
import { factsOf, voiceName, warningsOf } from '../../src/jobs/describe.ts';
import { musicBytes } from '../songs/smps/songs.ts';
import { songOf } from '../support/songs.ts';
import { OWN_DROPS } from './drops.ts';
import { lazily } from './whole-path.ts';

test('no format states a fact twice', () => {
  for (const files of OWN_DROPS) {
    const collection = new Collection();
    for (const item of collection.add(lazily(files)).items.slice(0, 1)) {
      const { song, timeline } = collection.load(item, {});
      const labels = factsOf(song, timeline).map(({ label }) => label);
      expect([...new Set(labels)], item.path).toEqual(labels);
    }
  }
});

test('a fault that both the loader and the timeline meet is told once', () => {
  const file = musicBytes('s1', { fm: ['80 10 F2', 'A0 04 spin: F6 >spin'] });
  const song = songOf({ path: 'a.smp', bytes: file });
  const timeline = analyse(song);
  expect(timeline.warnings).toHaveLength(1);
  expect(warningsOf(song, timeline).filter((warning) => warning.includes('no time'))).toHaveLength(1);
});

test('a voice’s name does not repeat its label', () => {
  expect(voiceName({ title: 'bgm1' }, { label: 'Program 61', voice: { name: 'bgm1 program 61' } })).toBe('Program 61');
});
