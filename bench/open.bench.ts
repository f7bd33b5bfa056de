// How long it takes to open an SMPS song and find its length and piano roll, against the target of 200 ms.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { analyse } from '../src/engine/timeline/analyse.ts';
import type { FileSet } from '../src/files/file-set.ts';
import { openAlbum } from '../src/songs/open.ts';

const TARGET_MS = 200;
const RUNS = 3;
const CORPUS = `${process.env.MEGABRIDGE_CORPUS ?? '../shared/corpus'}/smps`;

const folder = existsSync(CORPUS) ? CORPUS : 'demos/smps';
const beside: FileSet = {
  paths: readdirSync(folder, { recursive: true, encoding: 'utf8' }).map(
    (path) => `${folder}/${path.replaceAll('\\', '/')}`,
  ),
  read: (path) => new Uint8Array(readFileSync(path)),
};

/** CPU time, so that a busy machine does not count. It includes the compiler's and the collector's threads. */
function timed<T>(work: () => T): [T, number] {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  return [result, (user + system) / 1000];
}

function measure(path: string): { open: number; total: number } {
  const file = { path, bytes: beside.read(path) };
  const [song, open] = timed(() => {
    const album = openAlbum({ file, beside, options: {} });
    return album.load(album.entries[0]);
  });
  return { open, total: open + timed(() => analyse(song))[1] };
}

const paths = beside.paths.filter((path) => /\.(smp|sm2|sax|s3k|rst|ors|skc|asm)$/.test(path));
const coldStart = performance.now();
const cold = { cpu: measure(paths[0]).total, clock: performance.now() - coldStart };
// One pass compiles the code, which would otherwise be charged to whichever songs come first.
for (const path of paths) measure(path);
const results = paths.map((path) => {
  const runs = Array.from({ length: RUNS }, () => measure(path));
  return { path, ...runs.toSorted((a, b) => a.total - b.total)[RUNS >> 1] };
});

const slowest = results.toSorted((a, b) => b.total - a.total);
for (const { path, open, total } of slowest.slice(0, 5)) {
  console.log(
    `${total.toFixed(0).padStart(5)} ms, ${open.toFixed(0).padStart(3)} of them to open: ${path.slice(folder.length + 1)}`,
  );
}
console.log(
  `${results.length} songs: median ${slowest[slowest.length >> 1].total.toFixed(0)} ms, target ${TARGET_MS} ms`,
);
console.log(
  `The very first, before any code is compiled: ${cold.clock.toFixed(0)} ms by the clock, ${cold.cpu.toFixed(0)} of CPU time`,
);
if (slowest[0].total > TARGET_MS) process.exitCode = 1;
