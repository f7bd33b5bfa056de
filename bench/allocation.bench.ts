// What the audio thread allocates while it renders, for every kind of song. It fails unless that is nothing.
import { DEFAULT_CONSOLE } from '../src/chips/console.ts';
import { Mixer, type MixerMessage } from '../src/engine/mixer.ts';
import { type PlayerMessage, playable } from '../src/engine/player/messages.ts';
import { Field } from '../src/engine/report.ts';
import { analyse } from '../src/engine/timeline/analyse.ts';
import { bytesAllocated } from './heap.ts';
import { everyKindOfSong } from './songs.ts';

const RATE = 48_000;
const BLOCK = 128;
const SECONDS = 4;
const BLOCKS = (SECONDS * RATE) / BLOCK;
/** V8 boxes every fraction in code that it has not optimised, and it optimises only what has often run. */
const MOST_WARMING_RUNS = 250;

const buses = Array.from({ length: 4 }, () => new Float32Array(BLOCK));
let events = 0;
const mixer = new Mixer(DEFAULT_CONSOLE, RATE, (numbers) => {
  events += numbers[Field.EventCount] | 0;
});

function player(message: PlayerMessage): MixerMessage {
  return { type: 'player', message };
}

interface Scene {
  readonly name: string;
  readonly setUp: readonly PlayerMessage[];
  /** These are sent in turn, one in each so many blocks. */
  readonly acts: readonly MixerMessage[];
  readonly blocksAnAct: number;
}

const SCENES: readonly Scene[] = [
  { name: 'playing', setUp: [], acts: [], blocksAnAct: 1 },
  {
    name: 'transposed',
    setUp: [
      { type: 'transpose', semitones: 5 },
      { type: 'speed', ratio: 1.7 },
      { type: 'lookAhead', seconds: 0.15, preRoll: 0.01 },
    ],
    acts: [],
    blocksAnAct: 1,
  },
  { name: 'A-B loop', setUp: [{ type: 'repeat', span: { from: 0.7, to: 0.76 } }], acts: [], blocksAnAct: 1 },
  {
    name: 'seeks',
    setUp: [],
    acts: [1, 0, 2].map((seconds) => player({ type: 'seek', seconds })),
    blocksAnAct: 12,
  },
];
const PLAIN: readonly PlayerMessage[] = [
  { type: 'transpose', semitones: 0 },
  { type: 'speed', ratio: 1 },
  { type: 'lookAhead', seconds: 0 },
];

function run({ acts, blocksAnAct }: Scene, blocks: number): void {
  for (let block = 0; block < blocks; block++) {
    if (acts.length > 0 && block % blocksAnAct === 0) mixer.handle(acts[(block / blocksAnAct) % acts.length]);
    mixer.process(buses[0], buses[1], buses[2], buses[3]);
  }
}

const songs = everyKindOfSong().map(({ name, song }) => ({ name, song: playable(song, analyse(song)) }));

function begin(song: (typeof songs)[number]['song'], scene: Scene): void {
  for (const message of [{ type: 'load', song } as const, ...PLAIN, ...scene.setUp, { type: 'play' } as const])
    mixer.handle(player(message));
}

// One mixer plays them all, as in an evening's use, so no call gets by with having seen only one kind of song.
for (const { song } of songs) {
  for (const scene of SCENES) {
    begin(song, scene);
    run(scene, BLOCKS / 2);
  }
}

/** What a run allocates, less what measuring does. */
function bytesOfRun(scene: Scene): number {
  const measure = (blocks: number): number => bytesAllocated(() => run(scene, blocks));
  return measure(BLOCKS) - Math.min(measure(0), measure(0));
}

/** Plays on until a run allocates nothing. Gives the least that one did, and how many came before the last. */
function warm(scene: Scene): { bytes: number; runs: number } {
  let [bytes, runs] = [bytesOfRun(scene), 0];
  for (; bytes > 0 && runs < MOST_WARMING_RUNS; runs++) bytes = Math.min(bytes, bytesOfRun(scene));
  return { bytes: Math.max(0, bytes), runs };
}

function printRow(name: string, cells: readonly string[]): void {
  console.log(`  ${name.padEnd(22)}${cells.map((cell) => cell.padStart(14)).join('')}`);
}

console.log(`Bytes allocated in ${SECONDS} s of sound, once warm, and how much had to be played first (target: 0)`);
printRow(
  '',
  SCENES.map(({ name }) => name),
);
for (const { name, song } of songs) {
  const figures = SCENES.map((scene) => {
    begin(song, scene);
    events = 0;
    const { bytes, runs } = warm(scene);
    if (events === 0) throw new Error(`${name} did not play.`);
    if (bytes > 0) process.exitCode = 1;
    return `${bytes} (${runs * SECONDS} s)`;
  });
  printRow(name, figures);
}
