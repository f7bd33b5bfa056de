// Renders note songs through the driver and the sampler, and says how many times faster than real time that is.
// The corpus's songs are used where it is at hand; a generated song that keeps every note busy always is.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chipRate } from '../src/chips/console.ts';
import { POLYPHONY } from '../src/engine/sampler/note-pool.ts';
import { Sampler } from '../src/engine/sampler/sampler.ts';
import { fileSetOf } from '../src/files/file-set.ts';
import { EventKind } from '../src/songs/events.ts';
import { format as saturn } from '../src/songs/saturn/format.ts';
import { createDriver } from '../src/songs/score/play.ts';
import { format as smdl } from '../src/songs/smdl/format.ts';
import type { Song } from '../src/songs/song.ts';
import { sawVoice } from './songs.ts';

const TARGET = 30;
const SECONDS = 40;
const BLOCK = 128;
const RATE = chipRate('ntsc');
const CORPUS = process.env.MEGABRIDGE_CORPUS ?? '../shared/corpus';
const [left, right] = [new Float32Array(BLOCK), new Float32Array(BLOCK)];

interface Result {
  readonly name: string;
  readonly speed: number;
  readonly notes: number;
}

/** `step` gives the sampler its next events, and returns the seconds until more are due. */
function measure(name: string, sampler: Sampler, step: () => number): Result {
  const began = process.cpuUsage();
  let noteSamples = 0;
  for (let done = 0, due = 0; done < SECONDS * RATE; ) {
    while (due <= done) due += step() * RATE;
    const count = Math.min(BLOCK - (done % BLOCK), Math.ceil(due - done));
    sampler.render(left.fill(0), right.fill(0), 0, count);
    noteSamples += sampler.activeNotes * count;
    done += count;
  }
  const { user, system } = process.cpuUsage(began);
  return { name, speed: (SECONDS * 1e6) / (user + system), notes: noteSamples / (SECONDS * RATE) };
}

function measureSong(song: Song): Result {
  const sampler = new Sampler('ntsc');
  const driver = createDriver(song.program, {
    emit(kind, channel, a, b) {
      if (kind === EventKind.Voice) sampler.setVoice(channel, song.voices[a].voice);
      else sampler.emit(kind, channel, a, b);
    },
  });
  return measure(song.title, sampler, () => {
    driver.step();
    return driver.stepSeconds;
  });
}

function corpusSongs(): Song[] {
  return [saturn, smdl].flatMap((format) => {
    const folder = join(CORPUS, format.ids[0]);
    if (!existsSync(folder)) return [];
    const files = readdirSync(folder).map((path) => ({ path, bytes: readFileSync(join(folder, path)) }));
    return files
      .filter(({ path }) => /\.(seq|smd)$/i.test(path))
      .map((file) => format.open({ file, beside: fileSetOf(files), options: {} }))
      .map((album) => album.load(album.entries[0]));
  });
}

function measureHeld(name: string, count: number): Result {
  const sampler = new Sampler('ntsc');
  sampler.setVoice(0, sawVoice());
  for (let note = 0; note < count; note++) sampler.emit(EventKind.NoteOn, 0, 40 + note, 100);
  return measure(name, sampler, () => SECONDS);
}

function bestOfThree(run: () => Result): Result {
  return [run(), run(), run()].reduce((best, next) => (next.speed > best.speed ? next : best));
}

function print({ name, speed, notes }: Result): void {
  console.log(`${name.padEnd(24)}${speed.toFixed(0).padStart(7)} × real time, ${notes.toFixed(1)} notes on average`);
}

measureHeld('warm-up', 4);
const consoleFull = measureHeld("all of a DS's 16 notes", 16);
const songs = corpusSongs().map((song) => bestOfThree(() => measureSong(song)));
const slowest = songs.toSorted((a, b) => a.speed - b.speed).slice(0, 3);
for (const result of [measureHeld('idle', 0), consoleFull, measureHeld('every note', POLYPHONY), ...slowest])
  print(result);
if ((slowest[0] ?? consoleFull).speed < TARGET) {
  console.log(`The densest song is below the target of ${TARGET} times real time.`);
  process.exitCode = 1;
}
