// Takes dropped files through all that the page can do with them.
import { DEFAULT_CONSOLE } from '../../src/chips/console.ts';
import { playable } from '../../src/engine/player/messages.ts';
import { Player } from '../../src/engine/player/player.ts';
import { sentenceOf } from '../../src/files/input-error.ts';
import { Collection } from '../../src/jobs/collection.ts';
import { factsOf, summarise, warningsOf } from '../../src/jobs/describe.ts';
import { exportSong } from '../../src/jobs/export-song.ts';
import { readFiles } from '../../src/library/reading.ts';
import { DEVICES } from '../../src/midi/devices/table.ts';
import { MOST_SECONDS } from '../support/fuzz.ts';
import { PROBE } from '../voices/examples.ts';

const MOST_BYTES = 512 * 2 ** 20;
const PROGRAMMERS_WORDS = /fault in Megabridge|\bundefined\b(?! (flag|event|command))|\bNaN\b|Infinity|\[object|\n/;

export const lazily = (files) => files.map(({ path, bytes }) => ({ path, size: bytes.length, read: () => bytes }));

const bytesInUse = ({ heapUsed, arrayBuffers } = process.memoryUsage()) => heapUsed + arrayBuffers;

class Trial {
  /** What a user should not have met. */
  faults = [];
  results = 0;

  /** One thing that a user asks for. It has the time and the memory to itself. */
  step(name, work) {
    const [start, bytes] = [process.cpuUsage(), bytesInUse()];
    try {
      return work();
    } catch (error) {
      this.refused(sentenceOf(error), `${name} ${error.cause?.stack ?? error.stack}`);
    } finally {
      const seconds = process.cpuUsage(start).user / 1e6;
      if (seconds > MOST_SECONDS) this.faults.push(`${name} took ${seconds} s`);
      if (bytesInUse() - bytes > MOST_BYTES) this.faults.push(`${name} took too much memory`);
    }
  }

  refused(sentence, detail = '') {
    if (!/^.+: .+\.$/.test(sentence) || PROGRAMMERS_WORDS.test(sentence)) this.faults.push(`${sentence} ${detail}`);
  }

  shown(texts) {
    this.faults.push(...texts.filter((text) => PROGRAMMERS_WORDS.test(text)));
  }
}

function play(song, timeline) {
  const player = new Player(DEFAULT_CONSOLE);
  const [left, right] = [new Float32Array(512), new Float32Array(512)];
  player.handle({ type: 'load', song: structuredClone(playable(song, timeline)) });
  for (const message of [{ type: 'play' }, { type: 'seek', seconds: Math.min(20, timeline.seconds - 0.05) }]) {
    player.handle(message);
    for (let block = 0; block < 16; block++) {
      player.render(left, right, 0, left.length);
      if (!left.every(Number.isFinite)) throw new RangeError('The sound is not finite');
    }
  }
}

function trySong(trial, collection, item, devices) {
  const { song, timeline } = trial.step('load', () => collection.load(item, {})) ?? {};
  if (!song) return;
  trial.results++;
  const facts = factsOf(song, timeline).map(({ text }) => text);
  trial.shown([summarise(song, timeline), ...facts, ...warningsOf(song, timeline)]);
  trial.step('play', () => play(song, timeline));
  if (song.savable) trial.step('save', () => collection.save(item, {}, new Map([[0, PROBE]])));
  const exports = [
    ...devices.map(({ id }) => ({ type: 'mid', device: id })),
    { type: 'vgm' },
    ...['wav', 's16'].map((type) => ({ type, extent: { frames: 10 } })),
  ];
  for (const options of exports) trial.step(options.device ?? options.type, () => [...exportSong(song, options)]);
}

/** `choice` picks the song among many, and the synth. Says how many songs, banks and voices came out, and what went wrong. */
export function tryDrop(files, choice = 0, devices = [DEVICES[choice % DEVICES.length]]) {
  const trial = new Trial();
  const collection = new Collection();
  const survey = trial.step('add', () => collection.add(lazily(files)));
  const { items = [], banks = [], patches = [], failures = [] } = survey ?? {};
  for (const sentence of failures) trial.refused(sentence);
  if (items.length > 0) trySong(trial, collection, items[choice % items.length], devices);
  for (const path of banks) trial.results += trial.step('bank', () => collection.loadBank(path)) ? 1 : 0;
  const batches = trial.step('patches', () => [...readFiles(patches.map((path) => collection.file(path)))]);
  for (const { kind, sentence } of batches.flatMap(({ findings }) => findings)) {
    if (kind === 'failure') trial.refused(sentence);
    else if (kind === 'warning') trial.shown([sentence]);
    else trial.results++;
  }
  return trial;
}
