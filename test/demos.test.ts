import { expect, test } from 'vitest';
import { files as echo } from '../demos/echo/index.ts';
import { files as smps } from '../demos/smps/index.ts';
import { files as v3 } from '../demos/v3/index.ts';
import { Collection } from '../src/jobs/collection.ts';
import { warningsOf } from '../src/jobs/describe.ts';

test.each(Object.entries({ smps, echo, v3 }))(
  'the %s demo is one looping song with effects, and lacks nothing',
  (_name, files) => {
    const collection = new Collection();
    const { items, failures } = collection.add(
      files().map(({ path, bytes }) => ({ path, size: bytes.length, read: () => bytes })),
    );
    const [music, ...more] = items.filter(({ kind }) => kind === 'music');
    expect([failures, more]).toEqual([[], []]);
    expect(items.length).toBeGreaterThan(1);
    const { song, timeline } = collection.load(music, {});
    expect(timeline.loopSeconds).not.toBeNull();
    expect(warningsOf(song, timeline)).toEqual([]);
  },
);
