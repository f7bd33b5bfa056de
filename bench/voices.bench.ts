// The audio thread under load: 48 sounding FM voices and a song, through the mixer and its resamplers as the page runs them.
import { files } from '../demos/echo/index.ts';
import { DEFAULT_CONSOLE } from '../src/chips/console.ts';
import type { InstrumentMessage } from '../src/engine/instrument/messages.ts';
import { EXTENDED_LIMITS } from '../src/engine/instrument/rack.ts';
import { DEFAULT_SETTINGS } from '../src/engine/instrument/settings.ts';
import { readStatus } from '../src/engine/instrument/status.ts';
import { Mixer, type MixerMessage } from '../src/engine/mixer.ts';
import { playable } from '../src/engine/player/messages.ts';
import { REPORT_SIZE, readReport } from '../src/engine/report.ts';
import type { NamedFile } from '../src/files/file-set.ts';
import { openSongFile } from '../src/songs/open.ts';
import { generalMidiVoice } from '../src/voices/factory.ts';
import { bytesAllocated } from './heap.ts';
import { denseMidiFile, SUSTAINED } from './songs.ts';

const RATE = 48_000;
const BLOCK = 128;
const BLOCK_MICROSECONDS = (1e6 * BLOCK) / RATE;
const BLOCKS = (20 * RATE) / BLOCK;
const TARGET = 1 / 3;
/** A new note every 53 ms, and each one steals. */
const BLOCKS_A_NOTE = 20;
const VOICES = EXTENDED_LIMITS.fm;

function noteOn(count: number, parts: number): MixerMessage {
  const key = 36 + (count % VOICES);
  return { type: 'instrument', message: { type: 'noteOn', part: count % parts, id: count, key, velocity: 100 } };
}

/** Each part has a voice and a pan of its own and its wheel up, so every pitch is always moving. */
function partMessages(part: number): InstrumentMessage[] {
  return [
    { type: 'voice', part, voice: generalMidiVoice(SUSTAINED[part]), edit: false },
    { type: 'settings', part, settings: { ...DEFAULT_SETTINGS, pan: 64 + 4 * part }, edit: false },
    { type: 'control', part, controller: 1, value: 64 },
  ];
}

interface Load {
  block(index: number): void;
  isKeptUp(): boolean;
}

function startLoad(parts: number, [file, ...beside]: NamedFile[]): Load {
  const latest = new Float64Array(REPORT_SIZE);
  const mixer = new Mixer(DEFAULT_CONSOLE, RATE, (numbers) => latest.set(numbers));
  const album = openSongFile(file, {}, beside);
  mixer.handle({ type: 'player', message: { type: 'load', song: playable(album.load(album.entries[0])) } });
  mixer.handle({ type: 'player', message: { type: 'loop', on: true } });
  mixer.handle({ type: 'player', message: { type: 'play' } });
  for (let part = 0; part < parts; part++)
    for (const message of partMessages(part)) mixer.handle({ type: 'instrument', message });
  const notes = Array.from({ length: Math.ceil(BLOCKS / BLOCKS_A_NOTE) }, (_, count) => noteOn(count, parts));
  const buses = Array.from({ length: 4 }, () => new Float32Array(BLOCK));
  const block = (index: number): void => {
    if (index % BLOCKS_A_NOTE === 0) mixer.handle(notes[index / BLOCKS_A_NOTE]);
    mixer.process(buses[0], buses[1], buses[2], buses[3]);
  };
  const isKeptUp = (): boolean => {
    const { instrument, position } = readReport(latest);
    return readStatus(instrument).length === VOICES && position.isPlaying;
  };
  return { block, isKeptUp };
}

/** Each block's time as a share of its length. */
function timeBlocks({ block, isKeptUp }: Load): Float64Array {
  const shares = Float64Array.from({ length: BLOCKS }, (_, index) => {
    const [before, began] = [process.cpuUsage(), performance.now()];
    block(index);
    const elapsed = 1000 * (performance.now() - began);
    const { user, system } = process.cpuUsage(before);
    // The clock also counts other programs, and CPU time also counts V8's helper threads; this thread took no more than either.
    return Math.min(elapsed, user + system) / BLOCK_MICROSECONDS;
  });
  if (!isKeptUp()) throw new Error('The voices or the song ended early.');
  return shares;
}

function report(name: string, parts: number, songFiles: NamedFile[]): void {
  const runs = [1, 2, 3].map(() => timeBlocks(startLoad(parts, songFiles)));
  // The runs do the same work block for block, so a block's best time leaves out whatever else disturbed it.
  const best = runs[0].map((_, index) => Math.min(...runs.map((run) => run[index])));
  const { block } = startLoad(parts, songFiles);
  const pass = (): void => {
    for (let index = 0; index < BLOCKS; index++) block(index);
  };
  const bytes = Math.min(bytesAllocated(pass), bytesAllocated(pass));
  const mean = runs[2].reduce((sum, share) => sum + share) / BLOCKS;
  const tails = [runs[2], best].map((shares) => shares.toSorted()[Math.floor(0.999 * BLOCKS)]);
  const figures = [...[mean, ...tails].map((share) => `${(100 * share).toFixed(1)}%`), (bytes / BLOCKS).toFixed(1)];
  printRow(name, mean > TARGET ? [...figures, 'over target'] : figures);
}

function printRow(name: string, cells: readonly string[]): void {
  console.log(`  ${name.padEnd(44)}${cells.map((cell) => cell.padStart(15)).join('')}`);
}

console.log(
  `Time for a block of ${BLOCK} frames at ${RATE} Hz, as a share of its length (target: a mean under a third)`,
);
printRow('', ['mean', '99.9%', '99.9%, best', 'bytes a block']);
report('48 voices in one part, and a chip song', 1, files());
report('48 voices in 16 parts, and a chip song', 16, files());
report('48 voices in 16 parts, and a dense MIDI file', 16, [denseMidiFile()]);
