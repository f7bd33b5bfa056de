import * as v from 'valibot';

function between(min: number, max: number): v.GenericSchema<number> {
  return v.pipe(v.number(), v.minValue(min), v.maxValue(max));
}

/** The sends of the keyboard's sound. Levels and feedback are in percent. */
export const EffectsSchema = v.object({
  chorus: between(0, 100),
  delay: between(0, 100),
  delayMilliseconds: between(20, 1000),
  delayFeedback: between(0, 90),
  reverb: between(0, 100),
  reverbSeconds: between(0.5, 10),
});

export type EffectSettings = Readonly<v.InferOutput<typeof EffectsSchema>>;

export const DEFAULT_EFFECTS: EffectSettings = {
  chorus: 0,
  delay: 0,
  delayMilliseconds: 375,
  delayFeedback: 35,
  reverb: 0,
  reverbSeconds: 2.5,
};
