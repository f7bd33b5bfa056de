// Whether time and memory keep in step with the work: an hour of playing, then ten times the song and the MIDI rate.

import { type MidiEvent, writeMidi } from 'midi-file';
import { files as echoDemo } from '../demos/echo/index.ts';
import { DEFAULT_CONSOLE } from '../src/chips/console.ts';
import { Mixer } from '../src/engine/mixer.ts';
import { playable } from '../src/engine/player/messages.ts';
import { analyse } from '../src/engine/timeline/analyse.ts';
import type { NamedFile } from '../src/files/file-set.ts';
import { exportSong } from '../src/jobs/export-song.ts';
import { openSongFile } from '../src/songs/open.ts';
import type { Song } from '../src/songs/song.ts';
import { DEFAULT_VOICE } from '../src/voices/factory.ts';
import { cpuMilliseconds } from './measure.ts';

const RATE = 48_000;
const BLOCK = 128;
const BLOCKS_A_MINUTE = (60 * RATE) / BLOCK;
const USUAL_NOTES_A_SECOND = 12;

function songOf([file, ...beside]: NamedFile[]): Song {
  const album = openSongFile(file, {}, beside);
  return album.load(album.entries[0]);
}

function heapKilobytes(): number {
  // Buffers are freed on another thread, which the second collection waits for.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1000;
}

/** The best of three, in milliseconds of CPU time. */
function timeOf(work: () => void): number {
  return Math.min(cpuMilliseconds(work), cpuMilliseconds(work), cpuMilliseconds(work));
}

/** A looping song with keys over it. Each call plays on for some minutes. */
function performance(notesASecond: number): (minutes: number) => void {
  const mixer = new Mixer(DEFAULT_CONSOLE, RATE, () => {});
  const song = songOf(echoDemo());
  const block = new Float32Array(BLOCK);
  const blocksANote = Math.round(RATE / BLOCK / notesASecond);
  const keyOf = (id: number): number => 40 + ((id * 7) % 41);
  mixer.handle({ type: 'player', message: { type: 'load', song: playable(song, analyse(song)) } });
  mixer.handle({ type: 'player', message: { type: 'play' } });
  mixer.handle({ type: 'instrument', message: { type: 'voice', part: 0, voice: DEFAULT_VOICE, edit: false } });
  let id = 4;
  return (minutes) => {
    for (let count = 0; count < minutes * BLOCKS_A_MINUTE; count++) {
      if (count % blocksANote === 0) {
        mixer.handle({ type: 'instrument', message: { type: 'noteOff', part: 0, id: id - 4, key: keyOf(id - 4) } });
        mixer.handle({ type: 'instrument', message: { type: 'noteOn', part: 0, id, key: keyOf(id++), velocity: 100 } });
      }
      mixer.time += BLOCK / RATE;
      mixer.process(block, block, block, block);
    }
  };
}

/** Eight channels of eighth notes. */
function midiFile(minutes: number): NamedFile {
  const tracks = Array.from({ length: 8 }, (_, channel): MidiEvent[] => [
    ...Array.from({ length: 240 * minutes }, (_, step) => 40 + ((step * 5 + channel) % 40)).flatMap(
      (noteNumber): MidiEvent[] => [
        { deltaTime: 0, type: 'noteOn', channel, noteNumber, velocity: 90 },
        { deltaTime: 24, type: 'noteOff', channel, noteNumber, velocity: 0 },
      ],
    ),
    { deltaTime: 0, type: 'endOfTrack', meta: true },
  ]);
  return {
    path: 'long.mid',
    bytes: Uint8Array.from(writeMidi({ header: { format: 1, numTracks: 8, ticksPerBeat: 48 }, tracks })),
  };
}

/** Every song stays, so that none is let go while the next is weighed. */
const weighed: unknown[] = [];

function songCost(minutes: number): { open: number; export: number; kilobytes: number } {
  const file = midiFile(minutes);
  const before = heapKilobytes();
  const song = songOf([file]);
  const timeline = analyse(song);
  weighed.push(file, song, timeline);
  const kilobytes = heapKilobytes() - before;
  if (timeline.notes.length !== 8 * 240 * minutes) throw new Error('The song lost notes.');
  return {
    open: timeOf(() => analyse(songOf([file]))),
    export: timeOf(() => [...exportSong(song, { type: 'mid' })]),
    kilobytes,
  };
}

const play = performance(USUAL_NOTES_A_SECOND);
const heaps = [5, 25, 30].map((minutes) => {
  play(minutes);
  return heapKilobytes();
});
console.log(
  `An hour of a song and ${USUAL_NOTES_A_SECOND} keys a second: ${heaps.map(Math.round).join(', ')} kB in use after 5, 30 and 60 minutes`,
);

const [usual, tenfold] = [1, 10]
  .map((times) => performance(times * USUAL_NOTES_A_SECOND))
  .map((playing) => timeOf(() => playing(0.25)));
console.log(`Ten times the keys: ${(tenfold / usual).toFixed(1)} times the CPU time`);

const [, short, long] = [25, 2.5, 25].map(songCost);
const ratio = (field: keyof typeof short): string => (long[field] / short[field]).toFixed(1);
console.log(
  `Ten times the song: ${ratio('open')} times as long to open, ${ratio('export')} to export, ${ratio('kilobytes')} the memory`,
);
