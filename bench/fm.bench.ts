// The exact FM core beside native players and the step-by-step model; then a whole console as the page runs it.

import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SoundBoard } from '../src/chips/board.ts';
import { chipRate, DEFAULT_CONSOLE, type SoundSource } from '../src/chips/console.ts';
import { Resampler } from '../src/chips/resampler.ts';
import { fileSetOf } from '../src/files/file-set.ts';
import type { DriverOutput } from '../src/songs/driver.ts';
import { createChipDriver } from '../src/songs/drivers.ts';
import { SilentOutput } from '../src/songs/silent-output.ts';
import type { Song } from '../src/songs/song.ts';
import { WAITS_PER_SECOND } from '../src/songs/vgm/commands.ts';
import { format } from '../src/songs/vgm/format.ts';
import { RawFm } from '../src/songs/vgm/raw.ts';
import { renderReference, type TimedWrite } from '../test/chips/reference-fm.ts';
import { busyLog } from './fm/busy-log.ts';
import { type Contender, nativePeers } from './fm/peers.ts';
import { bytesAllocated } from './heap.ts';
import { cpuMilliseconds } from './measure.ts';

const CORPUS_LOG = join(process.env.MEGABRIDGE_CORPUS ?? '../shared/corpus', 'ym2612/bench-six-voices.vgm');
const ROUNDS = 7;
/** Those that take over a second a round get only one. */
const SLOW_MILLISECONDS = 1000;
const RATE = chipRate('ntsc');
const FRAME_SAMPLES = Math.round(RATE / 60);
const DEVICE_RATE = 48_000;
const DEVICE_BLOCK = 128;

function songOf(bytes: Uint8Array): Song {
  const album = format.open({ file: { path: 'bench.vgm', bytes }, beside: fileSetOf([]), options: {} });
  return album.load(album.entries[0]);
}

function stepByStep(song: Song, seconds: number): Contender {
  const writes: TimedWrite[] = [];
  const out = new SilentOutput();
  const driver = createChipDriver(song.program, out);
  out.writeFm = (...write): void => void writes.push([Math.floor((driver.tick * RATE) / WAITS_PER_SECOND), ...write]);
  while (driver.tick < song.endTick) driver.step();
  const render = (): unknown => renderReference(writes, Math.floor(seconds * RATE), 'ym2612');
  return { name: 'Our step-by-step model (exact)', run: () => cpuMilliseconds(render) };
}

/** The best of several rounds, taken in turn so that all meet the same load. */
function race(contenders: readonly Contender[]): number[] {
  const best = contenders.map(({ run }) => run());
  for (let round = 1; round < ROUNDS; round++) {
    for (const [index, { run }] of contenders.entries()) {
      if (index === 0 || best[index] < SLOW_MILLISECONDS) best[index] = Math.min(best[index], run());
    }
  }
  return best;
}

function compareCores(name: string, log: Uint8Array, folder: string): void {
  const song = songOf(log);
  const seconds = song.endTick / WAITS_PER_SECOND;
  const file = join(folder, 'bench.vgm');
  writeFileSync(file, log);
  // Like the peers, it reads the log as it goes and drops each block of sound.
  const play = (): void => new RawFm(song, {}).play('ym2612', () => {});
  const ours = { name: 'Our core (exact)', run: () => cpuMilliseconds(play) };
  const contenders = [ours, ...nativePeers(folder, file, seconds), stepByStep(song, seconds)];
  const times = race(contenders);
  console.log(`${name}, ${seconds.toFixed(0)} s: CPU time, and its ratio to ours`);
  for (const [index, time] of times.entries()) {
    console.log(
      `  ${contenders[index].name.padEnd(40)}${time.toFixed(0).padStart(6)} ms  ${(time / times[0]).toFixed(2)}`,
    );
  }
}

class SongBoard extends SoundBoard implements DriverOutput {
  voice(): void {}
  strike(): void {}
  drum(): void {}
  reading(): void {}
  warn(): void {}
}

/** A song over and over, stepped as the sound needs it. */
function liveSource(song: Song): SoundSource {
  const board = new SongBoard(DEFAULT_CONSOLE);
  const driver = createChipDriver(song.program, board);
  let ahead = 0;
  return {
    render(left, right, start, count): void {
      for (; ahead < count; ahead += FRAME_SAMPLES) {
        if (driver.finished) driver.start();
        board.beginStep(ahead);
        driver.step();
      }
      board.render(left, right, start, count);
      ahead -= count;
    },
  };
}

function timeLive(name: string, source: SoundSource): void {
  const resampler = new Resampler(source, 'ntsc', DEVICE_RATE);
  const [left, right] = [new Float32Array(DEVICE_BLOCK), new Float32Array(DEVICE_BLOCK)];
  const blocks = (60 * DEVICE_RATE) / DEVICE_BLOCK;
  const playMinute = (): void => {
    for (let block = 0; block < blocks; block++) resampler.render(left, right);
  };
  const time = Math.min(...[1, 2, 3].map(() => cpuMilliseconds(playMinute)));
  // The compiler and the measuring take some heap too, but not in every minute, and not a byte for each block.
  const bytes = Math.min(...[1, 2, 3].map(() => bytesAllocated(playMinute)));
  console.log(
    `  ${name.padEnd(40)}${time.toFixed(0).padStart(6)} ms  ${(bytes / blocks).toFixed(2)} bytes allocated a block`,
  );
  if (bytes > blocks) process.exitCode = 1;
}

const folder = mkdtempSync(join(tmpdir(), 'megabridge-bench-'));
try {
  if (existsSync(CORPUS_LOG)) compareCores('bench-six-voices.vgm', readFileSync(CORPUS_LOG), folder);
  else compareCores('Six generated voices', busyLog(false), folder);
} finally {
  rmSync(folder, { recursive: true });
}
console.log(`A minute through the board and the resampler, at ${DEVICE_RATE} Hz in blocks of ${DEVICE_BLOCK}`);
timeLive('Six FM, four PSG and the DAC', liveSource(songOf(busyLog(true))));
timeLive('An idle board', new SoundBoard(DEFAULT_CONSOLE));
