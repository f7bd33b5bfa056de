import type { PcmSample } from '../chips/bus.ts';
import { hexDigits } from '../files/hex.ts';
import type { PatchVoice } from './formats/codec.ts';
import { writeRegisters } from './formats/fields.ts';
import { algorithmByte, sensitivityByte } from './registers.ts';
import type { Operator } from './voice.ts';

const NONE = -1;

/** Formats disagree on values that sound alike: the second zero of detune, and SSG-EG shapes that are switched off. */
function asHeard(operator: Operator): Operator {
  return { ...operator, dt: operator.dt === 4 ? 0 : operator.dt, ssg: operator.ssg < 8 ? 0 : operator.ssg };
}

/** Everything that decides the sound, led by a number for its kind. */
function numbersOf(sound: PatchVoice | PcmSample): readonly number[] {
  switch (sound.kind) {
    case 'fm': {
      const operators = sound.operators.map(asHeard).flatMap(writeRegisters);
      return [0, algorithmByte(sound), sensitivityByte(sound), sound.lfo ?? NONE, sound.transpose, ...operators];
    }
    case 'psg':
      return [
        1,
        sound.noise ?? NONE,
        sound.loop ?? NONE,
        ...sound.steps.flatMap((step) => [step.attenuation, step.shift]),
      ];
    case 'pcm':
      return [2, Math.round(sound.rate), ...hash(sound.bytes)];
    case 'kit': {
      const drums = sound.drums.toSorted((a, b) => a.key - b.key);
      return [
        3,
        ...drums.flatMap((drum) => [
          drum.key,
          drum.pitch,
          drum.attenuation,
          drum.pan,
          drum.group,
          ...hash(numbersOf(drum.sound)),
        ]),
      ];
    }
  }
}

/** 64 bits in two multiply-and-shift lanes. Not for security: among a million voices a clash has odds of 1 in 10^7. */
function hash(numbers: Iterable<number>): [number, number] {
  let [high, low] = [0x243f6a88, 0x13198a2e];
  for (const value of numbers) {
    high = Math.imul(high ^ value, 0x9e3779b1);
    high ^= high >>> 15;
    low = Math.imul(low + high, 0x85ebca6b);
    low ^= low >>> 13;
  }
  return [high >>> 0, low >>> 0];
}

/** Sixteen hex digits that copies of a voice share, whatever their names. Libraries store it, so it must never change. */
export function fingerprint(voice: PatchVoice): string {
  return hash(numbersOf(voice))
    .map((half) => hexDigits(half, 8))
    .join('');
}
