import { sharedLfo } from './formats/bank.ts';
import type { Feature, PatchCodec, PatchVoice } from './formats/codec.ts';
import { EEF_SHIFTS } from './formats/eef.ts';
import type { FmVoice } from './voice.ts';

interface Loss {
  /** Completes "The format ...". */
  readonly words: string;
  /** Makes the test of whether a voice suffers it, when written with the others. */
  hurts(all: readonly PatchVoice[]): (voice: PatchVoice) => boolean;
}

function isFm(voice: PatchVoice): voice is FmVoice {
  return voice.kind === 'fm';
}

function fmLoss(what: string, isUsed: (voice: FmVoice) => boolean): Loss {
  return { words: `does not hold ${what}`, hurts: () => (voice) => isFm(voice) && isUsed(voice) };
}

const LOSSES: Readonly<Record<Feature, Loss>> = {
  name: { words: 'does not hold names', hurts: () => (voice) => voice.name !== '' },
  ssg: fmLoss('SSG-EG', ({ operators }) => operators.some(({ ssg }) => ssg !== 0)),
  am: fmLoss("the operators' AM switches", ({ operators }) => operators.some(({ am }) => am !== 0)),
  ams: fmLoss('tremolo depth (AMS)', ({ ams }) => ams !== 0),
  fms: fmLoss('vibrato depth (FMS)', ({ fms }) => fms !== 0),
  lfo: fmLoss('the LFO rate', ({ lfo }) => lfo !== null),
  transpose: fmLoss('transposition', ({ transpose }) => transpose !== 0),
  ownLfo: {
    words: 'has one LFO rate for the whole bank, so others change',
    hurts(all) {
      const shared = sharedLfo(all.filter(isFm));
      return (voice) => isFm(voice) && voice.lfo !== shared && (voice.lfo !== null || voice.ams + voice.fms > 0);
    },
  },
  noise: {
    words: 'does not hold the noise mode',
    hurts: () => (voice) => voice.kind === 'psg' && voice.noise !== null,
  },
  anyShift: {
    words: 'has pitch steps of 1-4, 6, 8 and 12 semitones only, so others move to the nearest',
    hurts: () => (voice) => voice.kind === 'psg' && voice.steps.some(({ shift }) => !EEF_SHIFTS.includes(shift)),
  },
};

const KIND_NAMES: Readonly<Record<PatchVoice['kind'], string>> = {
  fm: 'FM voices',
  psg: 'PSG voices',
  kit: 'drum kits',
};

/** One sentence for each thing that writing these voices in a format would lose. */
export function describeLosses(voices: readonly PatchVoice[], { name, writer }: PatchCodec<PatchVoice>): string[] {
  const kept = voices.filter(({ kind }) => writer.kinds.includes(kind));
  const losses = [
    ...Object.entries(KIND_NAMES).map(([kind, kindName]) => ({
      words: `does not hold ${kindName}, so they are left out`,
      hurt: voices.filter((voice) => voice.kind === kind && !writer.kinds.includes(voice.kind)),
    })),
    ...writer.lacks.map((feature) => ({
      words: LOSSES[feature].words,
      hurt: kept.filter(LOSSES[feature].hurts(kept)),
    })),
    {
      words: 'cannot hold every name as it is, so some are cut or changed',
      hurt: kept.filter((voice) => (writer.fitName?.(voice.name) ?? voice.name) !== voice.name),
    },
  ];
  return losses
    .filter(({ hurt }) => hurt.length > 0)
    .map(
      ({ words, hurt }) =>
        `The ${name} format ${words}${voices.length > 1 ? ` (${hurt.length} of ${voices.length} voices)` : ''}.`,
    );
}
