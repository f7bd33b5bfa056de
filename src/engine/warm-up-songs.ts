import type { EchoProgram } from '../songs/echo/program.ts';
import { Op, type Score } from '../songs/score/score.ts';
import type { Program } from '../songs/song.ts';
import { LfoMode, LfoTarget, LfoWave, type SampledVoice } from '../voices/sampled.ts';
import type { FmVoice, Voice } from '../voices/voice.ts';
import type { PlayableSong } from './player/messages.ts';

const TICKS = 4;

function looping(program: Program, voices: readonly Voice[]): PlayableSong {
  const drumVoices = new Uint8Array(voices.length);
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

/** Echo is the driver whose songs can be written out in a line. It brings in all that the chip drivers share. */
function chipSong(voice: FmVoice): PlayableSong {
  const [loopStart, fmVoice, fmNote, psgNote, drum, wait, loopEnd] = [0xfd, 0x40, 0x00, 0x08, 0x0c, 0xfe, 0xfc];
  const sample = { kind: 'pcm', name: '', bytes: new Uint8Array(400).fill(0x90), rate: 10_650.5, drumKey: 36 } as const;
  const program: EchoProgram = {
    driver: 'echo',
    region: 'ntsc',
    isEffect: false,
    stream: Uint8Array.of(loopStart, fmVoice, 0, fmNote, 0x81, psgNote, 24, drum, 1, wait, TICKS, loopEnd),
    fm: [{ slot: 0, sound: voice, voice: 0 }],
    envelopes: [],
    samples: [{ slot: 1, sound: sample, voice: -1, timed: false }],
    sampleTimers: [],
  };
  return looping(program, []);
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

/** A low and a high sample, which are read in different ways, and an FM note. */
function noteSong(voice: FmVoice): PlayableSong {
  const events = [48, 96, 60].flatMap((key, channel) => [0, Op.Note, channel, key, 100, TICKS / 2]);
  const program: Score = {
    driver: 'score',
    dialect: { levels: 'squared', volume: 100, earlierEndWins: false, rangeWaits: false },
    ticksPerQuarter: 24,
    tempo: 400_001,
    tracks: [{ events: Int32Array.from(events), loop: { offset: 0, ticks: TICKS }, follows: false }],
    patches: [0, 1].map((index) => ({ voice: index, bendRange: null })),
    firstPatches: [0, 0, 1],
    cutTick: null,
  };
  return looping(program, [sampledVoice(), voice]);
}

/** Two loops of a few frames, which are never heard. */
export function warmUpSongs(voice: FmVoice): PlayableSong[] {
  return [chipSong(voice), noteSong(voice)];
}
