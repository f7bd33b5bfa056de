// Whether the hardest inputs that we can make end within 2 s and 512 MB. Each is a run of the built command line.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import type { NamedFile } from '../src/files/file-set.ts';
import { DEVICES } from '../src/midi/devices/table.ts';
import { largestBanks, largestFiles } from './limits/files.ts';
import { busiestSongs } from './limits/songs.ts';

const MOST_SECONDS = 2;
const MOST_MEGABYTES = 512;
const MOST_TRIES = 3;
const PROGRAM = 'dist/node/cli.js';
/** Loaded before the program, it tells on a pipe of its own what the run took. Linux counts a parent's memory in `maxRSS`. */
const METER = `data:text/javascript,${encodeURIComponent(`import { readFileSync, writeSync } from 'node:fs';
process.on('exit', () => {
  const usage = process.resourceUsage();
  if (process.platform === 'linux')
    usage.maxRSS = parseInt(readFileSync('/proc/self/status', 'utf8').split('VmHWM:')[1]);
  writeSync(3, JSON.stringify(usage));
});`)}`;

interface Run {
  readonly name: string;
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly megabytes: number;
  readonly refusal: string | null;
}

function runOnce(name: string, args: readonly string[]): Run {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--import', METER, PROGRAM, ...args], {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - start) / 1000;
  const usage: NodeJS.ResourceUsage = JSON.parse(output[3] ?? '');
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  const refusal = status === 0 ? null : (output[2]?.trim().split('\n').at(-1) ?? '');
  return { name, seconds, cpuSeconds, megabytes: usage.maxRSS / 1000, refusal };
}

/** A shared machine's speed swings by half, so a run that is over the limit is tried again, and the quickest counts. */
function run(name: string, args: readonly string[]): Run {
  let best = runOnce(name, args);
  for (let tries = 1; tries < MOST_TRIES && best.seconds > MOST_SECONDS; tries++) {
    const next = runOnce(name, args);
    if (next.seconds < best.seconds) best = next;
  }
  return best;
}

function show({ name, seconds, cpuSeconds, megabytes, refusal }: Run): void {
  const figures = `${seconds.toFixed(2)} s (${cpuSeconds.toFixed(2)} of CPU), ${megabytes.toFixed(0).padStart(3)} MB`;
  console.log(`${figures}  ${name}${refusal === null ? '' : `, refused: ${refusal}`}`);
}

function slowest(runs: readonly Run[]): Run {
  return runs.reduce((worst, next) => (next.seconds > worst.seconds ? next : worst));
}

/** Each file is alone in its folder, so that none is another's side data. */
function tryFile({ path, bytes }: NamedFile, kind: 'song' | 'bank' | 'other'): Run[] {
  const folder = mkdtempSync(join(tmpdir(), 'megabridge-bench-'));
  try {
    const file = join(folder, path);
    writeFileSync(file, bytes);
    const convert = (output: string, ...options: string[]): Run =>
      run(`${path} to ${options.at(-1) ?? output}`, ['convert', file, '-o', join(folder, output), ...options]);
    const runs = [run(`${path} inspected`, ['inspect', file])];
    if (kind === 'bank') runs.push(run(`${path} printed as JSON`, ['patches', file, '--json']));
    if (kind === 'song') runs.push(convert('out.vgm'), ...DEVICES.map(({ id }) => convert('out.mid', '--device', id)));
    if (process.env.EVERY_RUN) runs.forEach(show);
    else show(slowest(runs));
    return runs;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

await build({ mode: 'node', logLevel: 'error' });
const isWanted = ({ path }: NamedFile): boolean => new RegExp(process.env.ONLY ?? '').test(path);
const runs = [
  ...busiestSongs()
    .filter(isWanted)
    .flatMap((file) => tryFile(file, 'song')),
  ...largestBanks()
    .filter(isWanted)
    .flatMap((file) => tryFile(file, 'bank')),
  ...largestFiles()
    .filter(isWanted)
    .flatMap((file) => tryFile(file, 'other')),
];
const [seconds, megabytes] = [slowest(runs).seconds, Math.max(...runs.map((run) => run.megabytes))];
const start = run('', ['--version']).seconds;
console.log(
  `${runs.length} runs: at most ${seconds.toFixed(2)} s, ${start.toFixed(2)} of them to start, and ${megabytes.toFixed(0)} MB`,
);
if (seconds > MOST_SECONDS || megabytes > MOST_MEGABYTES) process.exitCode = 1;
