// Songs and voices of our own, for the benchmarks.
import { writeMidi } from 'midi-file';
import { files as echoFiles } from '../demos/echo/index.ts';
import { files as smpsFiles } from '../demos/smps/index.ts';
import { files as v3Files } from '../demos/v3/index.ts';
import type { NamedFile } from '../src/files/file-set.ts';
import { openSongFile } from '../src/songs/open.ts';
import type { Song } from '../src/songs/song.ts';
import { writeVgm } from '../src/songs/vgm/write.ts';
import { LfoMode, LfoTarget, LfoWave, NEVER, type SampledVoice } from '../src/voices/sampled.ts';

/** Organs, strings, brass, winds and pads, which do not die away and so are never skipped. */
export const SUSTAINED = [16, 17, 19, 21, 40, 42, 48, 52, 56, 61, 65, 68, 73, 81, 89, 90];

/** Sixteen channels of eighth notes, drums among them, which the song's own instrument plays. */
export function denseMidiFile(): NamedFile {
  const tracks = SUSTAINED.map((programNumber, channel) => [
    { deltaTime: 0, type: 'programChange', channel, programNumber } as const,
    ...Array.from({ length: 256 }, (_, step) => 36 + ((step * 5 + channel * 7) % 40)).flatMap((noteNumber) => [
      { deltaTime: 0, type: 'noteOn', channel, noteNumber, velocity: 90 } as const,
      { deltaTime: 24, type: 'noteOff', channel, noteNumber, velocity: 0 } as const,
    ]),
    { deltaTime: 0, type: 'endOfTrack', meta: true } as const,
  ]);
  const header = { format: 1, numTracks: tracks.length, ticksPerBeat: 48 } as const;
  return { path: 'dense.mid', bytes: Uint8Array.from(writeMidi({ header, tracks })) };
}

export function sawVoice(): SampledVoice {
  const samples = new Int16Array(4000).map((_, at) => (at % 100) * 200 - 10_000);
  const zone = {
    ...{ lowKey: 0, highKey: 127, lowVelocity: 0, highVelocity: 127, rate: 22_050, pitched: true, gain: 1, pan: 64 },
    wave: { name: 'Saw', samples, rate: 22_050, loop: { start: 0, end: samples.length } },
    levels: new Float32Array(128).fill(0.5),
    envelope: { start: 0, attack: 0.01, hold: 0, decay: 0.2, sustain: 0.8, fade: NEVER, release: 0.3 },
    ...{ rateScaling: null, lfos: [], group: null },
  };
  return { kind: 'sampled', name: 'Saw', response: 'squared', bendRange: 2, zones: [zone] };
}

/** A longer wave, with a vibrato. Every other one answers as a Saturn's voice does. */
function bankVoice(index: number): SampledVoice {
  const [zone] = sawVoice().zones;
  const samples = Int16Array.from({ length: 100_000 }, (_, at) => zone.wave.samples[at % 100]);
  const vibrato = { mode: LfoMode.On, target: LfoTarget.Pitch, wave: LfoWave.Triangle, depth: 40 };
  const lfos = [{ ...vibrato, stroke: 0.1, delay: 0.02, fadeIn: 0.05 }];
  const zones = [{ ...zone, wave: { ...zone.wave, samples }, lfos, rateScaling: index % 2 ? 2 : null }];
  return { ...sawVoice(), response: index % 2 ? 'decibel' : 'squared', zones };
}

function musicIn(files: readonly NamedFile[], extension: string): Song {
  const songs = files
    .filter(({ path }) => path.endsWith(extension))
    .map((file) => openSongFile(file, {}, files))
    .map((album) => album.load(album.entries[0]));
  return songs.reduce((longest, song) => (song.endTick > longest.endTick ? song : longest));
}

/** One for each driver, and a note song for each kind of voice. */
export function everyKindOfSong(): { name: string; song: Song }[] {
  const smps = musicIn(smpsFiles(), '.asm');
  const midi = musicIn([denseMidiFile()], '.mid');
  const bank = midi.voices.map(({ label }, index) => ({ label, voice: bankVoice(index) }));
  return [
    { name: 'SMPS', song: smps },
    { name: 'Echo', song: musicIn(echoFiles(), '.esf') },
    { name: 'V3', song: musicIn(v3Files(), '.bin') },
    { name: 'VGM with DAC streams', song: musicIn([{ path: 'log.vgm', bytes: writeVgm(smps, {}) }], '.vgm') },
    { name: 'MIDI on FM voices', song: midi },
    { name: 'Notes on samples', song: { ...midi, voices: bank } },
  ];
}
