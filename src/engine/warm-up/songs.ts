import { Controller } from '../../basics/midi.ts';
import { Op, type Score, Setting } from '../../songs/score/score.ts';
import type { Program } from '../../songs/song.ts';
import { LfoMode, LfoTarget, LfoWave, type SampledVoice } from '../../voices/sampled.ts';
import type { FmVoice, KitVoice, PsgVoice, Voice } from '../../voices/voice.ts';
import type { PlayableSong } from '../player/messages.ts';
import { chipPrograms, DRUM, TICKS } from './chip-programs.ts';

function looping(program: Program, voices: readonly Voice[] = []): PlayableSong {
  const drumVoices = Uint8Array.from(voices, ({ kind }) => Number(kind === 'kit'));
  return {
    program,
    region: 'ntsc',
    endTick: TICKS,
    loopTick: 0,
    ticksPerQuarter: 24,
    clockOrigin: 0,
    voices,
    drumVoices,
  };
}

function sampledVoice(): SampledVoice {
  const samples = Int16Array.from({ length: 64 }, (_, at) => 100 * at);
  const vibrato = { mode: LfoMode.On, target: LfoTarget.Pitch, wave: LfoWave.Triangle, depth: 8 };
  const zone = {
    ...{
      lowKey: 0,
      highKey: 127,
      lowVelocity: 0,
      highVelocity: 127,
      rate: 22_050.5,
      pitched: true,
      gain: 0.5,
      pan: 64,
    },
    wave: { name: '', samples, rate: 22_050, loop: { start: 0, end: samples.length } },
    levels: new Float32Array(128).fill(0.5),
    envelope: { start: 0, attack: 0.005, hold: 0, decay: 0.02, sustain: 0.5, fade: 0.5, release: 0.01 },
    ...{ rateScaling: null, lfos: [{ ...vibrato, stroke: 0.1, delay: 0, fadeIn: 0 }], group: null },
  };
  return { kind: 'sampled', name: '', response: 'squared', bendRange: 2, zones: [zone] };
}

/** A drum of each kind, on keys 0 to 3. */
function kit(voice: FmVoice): KitVoice {
  const square: PsgVoice = { kind: 'psg', name: '', noise: null, steps: [{ attenuation: 0, shift: 0 }], loop: null };
  const sounds = [voice, square, { ...square, noise: 7 }, DRUM];
  const drums = sounds.map((sound, key) => ({ key, sound, pitch: 60, attenuation: 4, pan: 40, group: key & 1 }));
  return { kind: 'kit', name: '', drums };
}

/** A low and a high sample, which are read in different ways, an FM note and the drums, with their controllers. */
function noteSong(voice: FmVoice): PlayableSong {
  const keysByChannel = [[48], [96], [60], [0, 1, 2, 3]];
  const events = keysByChannel.flatMap((keys, channel) => [
    ...[Setting.Volume, Setting.Pan, Setting.Wheel].flatMap((setting) => [0, Op.Set, channel, setting, 90, 0]),
    ...[0, Op.Control, channel, Controller.Wheel, 20, 0],
    ...keys.flatMap((key) => [0, Op.Note, channel, key, 100, TICKS / 2]),
  ]);
  const program: Score = {
    driver: 'score',
    dialect: { levels: 'squared', volume: 100, earlierEndWins: false, rangeWaits: false },
    ticksPerQuarter: 24,
    tempo: 400_001,
    tracks: [{ events: Int32Array.from(events), loop: { offset: 0, ticks: TICKS }, follows: false }],
    patches: [0, 1, 2].map((index) => ({ voice: index, bendRange: null })),
    firstPatches: [0, 0, 1, 2],
    cutTick: null,
  };
  return looping(program, [sampledVoice(), voice, kit(voice)]);
}

/** A loop of a few frames for each driver. They are never heard. */
export function warmUpSongs(voice: FmVoice): PlayableSong[] {
  return [...chipPrograms(voice).map((program) => looping(program)), noteSong(voice)];
}
