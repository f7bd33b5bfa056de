// Times the Echo and V3 demos' loading and drivers, and measures what a step leaves for the garbage collector.

import { getHeapSpaceStatistics } from 'node:v8';
import { files as echoFiles } from '../demos/echo/index.ts';
import { files as v3Files } from '../demos/v3/index.ts';
import { fileSetOf, type NamedFile } from '../src/files/file-set.ts';
import { createChipDriver } from '../src/songs/drivers.ts';
import { openAlbum } from '../src/songs/open.ts';
import { SilentOutput } from '../src/songs/silent-output.ts';
import type { Song } from '../src/songs/song.ts';
import { cpuMilliseconds } from './measure.ts';

const STEPS = 200_000;
/** So few that no collection comes between two readings of the heap. */
const STEPS_WATCHED = 5000;
const LOADS = 20;

function cpuSeconds(work: () => void): number {
  return cpuMilliseconds(work) / 1000;
}

function youngBytes(): number {
  return getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space')?.space_used_size ?? 0;
}

function load(files: readonly NamedFile[]): Song {
  const album = openAlbum({ file: files[0], beside: fileSetOf(files), options: {} });
  return album.load(album.entries[0]);
}

for (const files of [echoFiles(), v3Files()]) {
  const song = load(files);
  const driver = createChipDriver(song.program, new SilentOutput());
  const run = (steps: number): void => {
    for (let step = 0; step < steps; step++) driver.step();
  };
  const garbageOf = (steps: number): number => {
    globalThis.gc?.();
    const before = youngBytes();
    run(steps);
    return youngBytes() - before;
  };
  const loading = cpuSeconds(() => Array.from({ length: LOADS }, () => load(files))) / LOADS;
  const speed = (STEPS * driver.stepSeconds) / cpuSeconds(() => run(STEPS));
  const garbage = (garbageOf(STEPS_WATCHED) - garbageOf(0)) / STEPS_WATCHED;
  console.log(
    `${song.formatName}: loads in ${(1000 * loading).toFixed(1)} ms, runs at ${Math.round(speed)} times real time,` +
      ` and allocates ${garbage.toFixed(2)} bytes a step`,
  );
}
