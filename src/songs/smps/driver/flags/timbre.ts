import { Lane } from '../../../../chips/bus.ts';
import { Register } from '../../../../chips/fm/registers.ts';
import { Code } from '../../program.ts';
import type { Engine } from '../engine.ts';
import { Group } from '../fm.ts';
import { SILENCE_NOISE, SILENCE_PSG3 } from '../psg.ts';
import { CENTRE, NO_VOICE, type Track } from '../track.ts';
import type { Handlers } from './handler.ts';

/** Where in a voice the bytes of register $60 start, whose bit 7 lets tremolo in. */
const DECAYS_AT = 9;

function chooseVoice(engine: Engine, track: Track, key: number): void {
  track.tone = key & 0xff;
  if (track.kind !== 'fm') return;
  track.voice = track.program.voiceSlots.get(key) ?? NO_VOICE;
  engine.fm.loadVoice(track);
}

/** From $80 a second operand names the song whose voice is meant. The last note's release is cut short. */
function anyVoice(engine: Engine, track: Track, index: number, at: number): void {
  if (track.kind !== 'fm') return;
  engine.fm.writeOperators(track, Group.Release, 0xff);
  chooseVoice(engine, track, index < 0x80 ? index : (track.byteAt(at + 1) << 8) | index);
}

function lfo(engine: Engine, track: Track, setting: number, at: number): void {
  engine.fm.writeGlobal(Register.Lfo, setting);
  track.pan = (track.pan & CENTRE) | track.byteAt(at + 1);
  engine.fm.writePan(track);
}

function ssg(engine: Engine, track: Track, _value: number, at: number): void {
  track.ssgAt = at;
  engine.fm.writeSsg(track);
}

function panAnimation(_engine: Engine, track: Track, mode: number, at: number): void {
  const animation = track.panAnimation;
  animation.mode = mode;
  animation.table = track.byteAt(at + 1);
  animation.position = track.byteAt(at + 2);
  animation.length = track.byteAt(at + 3);
  animation.period = track.byteAt(at + 4);
  animation.timer = 1;
}

export const TIMBRE_FLAGS = {
  voice: chooseVoice,
  anyVoice,
  anyVoiceOrEnvelope(engine, track, index, at): void {
    if (track.kind === 'psg') track.tone = index;
    else anyVoice(engine, track, index, at);
  },
  envelope(_engine, track, number): void {
    track.tone = number;
  },
  psgEnvelope(_engine, track, number): void {
    if (track.kind === 'psg') track.tone = number;
  },
  fmEnvelope(_engine, track, number, at): void {
    track.fmEnvelope = number;
    track.fmEnvelopeMask = track.byteAt(at + 1);
  },
  /** For good: from here on the track's period goes to PSG3, which clocks the noise. */
  noise({ psg, rules: { family } }, track, control): void {
    if (track.kind !== 'psg') return;
    track.isNoise = true;
    track.code = Code.Psg3;
    track.noiseByte = control;
    if (track.muted) return;
    psg.write(control);
    if (family.name === '68k' && family.noiseMutesTone) psg.write(SILENCE_PSG3);
  },
  noiseOrTone({ psg }, track, control): void {
    if (track.kind !== 'psg') return;
    track.isNoise = control !== 0;
    track.noiseByte = control;
    psg.write(SILENCE_PSG3);
    psg.write(control || SILENCE_NOISE);
  },
  sample: (engine, track, index): void => engine.samples.playDac(track.program, Lane.Dac, index | 0x80),
  pan(engine, track, bits): void {
    track.pan = (track.pan & engine.rules.panKeeps) | bits;
    engine.fm.writePan(track);
  },
  panAnimation,
  /** This form counts its tables from 1 and names the last position instead of a length. */
  panAnimationOrOff(engine, track, mode, at): void {
    panAnimation(engine, track, mode, at);
    track.panAnimation.table = (track.panAnimation.table - 1) & 0xff;
    track.panAnimation.length++;
  },
  lfo,
  /** The setting's high bits switch tremolo on for the voice's operators, from the first. */
  lfoAndTremolo(engine, track, setting, at): void {
    for (let column = 0; column < 4; column++) {
      if (((setting << column) & 0x80) === 0) continue;
      engine.fm.writeColumn(track, Group.Decay, column, engine.fm.voiceByte(track, DECAYS_AT + column) | 0x80);
    }
    lfo(engine, track, setting, at);
  },
  ssg,
  ssgAndFullAttack(engine, track, value, at): void {
    ssg(engine, track, value, at);
    engine.fm.writeOperators(track, Group.Attack, 0x1f);
  },
  writeChannel: (engine, track, register, at): void => engine.fm.write(track, register, track.byteAt(at + 1)),
  writeRegister: (engine, track, register, at): void => engine.fm.writeGlobal(register, track.byteAt(at + 1)),
  releaseFm1({ fm }): void {
    fm.writeGlobal(0x88, 0x0f);
    fm.writeGlobal(0x8c, 0x0f);
  },
} satisfies Handlers;
