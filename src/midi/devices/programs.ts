import { greatestCommonDivisor } from '../../basics/integers.ts';
import type { SongVoice } from '../../songs/song.ts';
import type { FmVoice, Operator } from '../../voices/voice.ts';
import { carriersOf, modulatorsOf } from './fm-voices.ts';

export interface ProgramChoice {
  /** General MIDI, from 0. */
  readonly program: number;
  /** Semitones from the song's key to the pitch that is heard. */
  readonly shift: number;
}

export const SQUARE_LEAD = 80;
const Program = {
  ElectricPiano: 4,
  Clavinet: 7,
  Vibraphone: 11,
  Marimba: 12,
  Organ: 16,
  CleanGuitar: 27,
  MutedGuitar: 28,
  DistortionGuitar: 30,
  FingeredBass: 33,
  SlapBass: 36,
  SynthBass: 38,
  SynthStrings: 50,
  SynthBrass: 62,
  Clarinet: 71,
  Flute: 73,
  SawLead: 81,
  WarmPad: 89,
} as const;

/** Total levels: a modulator this strong makes a tone bright, and one this weak leaves no mark on its pitch. */
const BRIGHT = 26;
const HARSH = 14;
const FAINT = 40;
/** A carrier this far below the loudest is not heard as the pitch. */
const MASKED = 24;
const BASS_BELOW = 48;
const SLOW_ATTACK = 13;
const SOFT_ATTACK = 24;
/** Seconds for a held note to fall 24 dB. */
const SHORT_SECONDS = 0.3;
const RINGING_SECONDS = 3;
const BELL_MULTIPLE = 7;
/** At decay rate 1 the envelope falls about this many decibels a second, and twice as fast for each 2 rates more. */
const SLOWEST_FALL = 1.5;

/** A voice's fundamental is the common divisor of its multiples, which need not be the channel's own frequency. */
function fundamentalShift(voice: FmVoice): number {
  const loudest = Math.min(...carriersOf(voice).map(({ tl }) => tl));
  const heard = [
    ...carriersOf(voice).filter(({ tl }) => tl <= loudest + MASKED),
    ...modulatorsOf(voice).filter(({ tl, ar }) => tl < FAINT && ar > 0),
  ];
  const halves = heard.map(({ mul }) => 2 * mul || 1).reduce(greatestCommonDivisor);
  return Math.round(12 * Math.log2(halves / 2));
}

function fadeSeconds({ d1r, d2r, sl, rs }: Operator): number {
  const secondsFor = (decibels: number, rate: number): number =>
    decibels <= 0 ? 0 : rate === 0 ? Infinity : decibels / (SLOWEST_FALL * 2 ** ((rate - 1 + 2 ** rs) / 2));
  return secondsFor(Math.min(24, 3 * sl), d1r) + secondsFor(24 - 3 * sl, d2r);
}

function programByCharacter(voice: FmVoice, key: number): number {
  const carriers = carriersOf(voice);
  const carrier = carriers.reduce((loudest, next) => (next.tl < loudest.tl ? next : loudest));
  const modulators = modulatorsOf(voice).filter(({ tl }) => tl < FAINT);
  const depth = Math.min(FAINT, ...modulators.map(({ tl }) => tl));
  const isBright = depth <= BRIGHT;
  const fade = fadeSeconds(carrier);
  if (key < BASS_BELOW) {
    if (!isBright) return Program.FingeredBass;
    return fade < RINGING_SECONDS ? Program.SlapBass : Program.SynthBass;
  }
  if (carrier.ar <= SLOW_ATTACK) return isBright ? Program.SynthStrings : Program.WarmPad;
  if (fade < SHORT_SECONDS) return isBright ? Program.MutedGuitar : Program.Marimba;
  if (fade < RINGING_SECONDS && carrier.ar > SOFT_ATTACK) {
    if (voice.operators.some(({ mul, tl }) => mul >= BELL_MULTIPLE && tl < FAINT)) return Program.Vibraphone;
    return depth <= HARSH ? Program.Clavinet : isBright ? Program.CleanGuitar : Program.ElectricPiano;
  }
  if (depth <= HARSH && voice.feedback >= 5 && carriers.length === 1) return Program.DistortionGuitar;
  if (!isBright) return carriers.length >= 3 && carrier.ar > SOFT_ATTACK ? Program.Organ : Program.Flute;
  const isHollow = modulators.every(({ mul }) => mul === 2 * carrier.mul);
  if (isHollow) return carrier.ar > SOFT_ATTACK ? SQUARE_LEAD : Program.Clarinet;
  return [carrier, ...modulators].some(({ ar }) => ar <= SOFT_ATTACK) ? Program.SynthBrass : Program.SawLead;
}

/** The format's own choice, or else one from the voice's envelope, brightness and range. */
export function chooseProgram({ voice, generalMidi }: SongVoice, meanKey: number): ProgramChoice {
  if (generalMidi) return generalMidi.drums ? { program: 0, shift: 0 } : generalMidi;
  if (voice.kind !== 'fm') return { program: voice.kind === 'psg' ? SQUARE_LEAD : 0, shift: 0 };
  const shift = fundamentalShift(voice);
  return { program: programByCharacter(voice, meanKey + shift), shift };
}
