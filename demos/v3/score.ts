import type { BankSource } from './bank.ts';

const MELODY = `
  o5 c#4. e8 g#4 ~ g#8 e8           g#4. b8 e2
  f#4. a8 > c#4 < a8 f#8            g#4 f#8 e8 ~ e4 r8 e8
  a4. g#8 f#4 c#4                   f#4. e8 d4 < a4
  b8 > d8 f#8 a8 ~ a4 g#8 f#8       g#2 ~ g#8 r8 < b4 >`;

/** One chord tone for each of the eight bars, in the brass section's rhythm. */
const stabs = (notes: string): string =>
  notes
    .split(' ')
    .map((note) => `r8 ${note}8 r4 ${note}8. ${note}8. r8`)
    .join(' ');

/**
 * "Skyway" is eight bars in A at 140 beats a minute: Amaj7, C#m7, Dmaj7, E, F#m7, Dmaj7, Bm7, E.
 * `notation.ts` explains the words.
 */
export const SKYWAY: BankSource = {
  timbres: ['rubber-bass', 'saw-lead', 'brass-stab', 'vibraphone', 'fm-cowbell', 'fm-ride'],
  envelopes: ['psg-pluck', 'psg-closed-hat', 'psg-open-hat'],
  vibratos: [[0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 4, 5, 4, 2, 0, -2, -4, -5, -4, -2, 0x82, 9]],
  kit: {
    51: { timbre: 'fm-ride', volume: 14, key: 74, pan: 112 },
    56: { timbre: 'fm-cowbell', volume: 12, key: 61, pan: 16 },
  },
  pcm: [36, 38],
  pwm: [39, 49],
  songs: [
    {
      beatsPerMinute: 140,
      tracks: {
        DAC: `loop [ [ kick4 snare8. kick16 r8 kick8 snare4 ]3
                     kick4 snare8. kick16 | r8 kick8 snare8 snare8 ]2 snare16 snare16 kick8 snare16 snare16 snare8`,
        FM1: `@rubber-bass volume:3 gate:9 loop
              o1 a8.  a16  r8 > a8  < r16 a8.  > e8 a8     o2 c#8. c#16 r8 > c#8 < r16 c#8. g#8 b8
              o2 d8.  d16  r8 > d8  < r16 d8.  a8 > d8     o2 e8.  e16  r8 > e8  < r16 e8.  b8 g#8
              o2 f#8. f#16 r8 > f#8 < r16 f#8. e8 c#8      o2 d8.  d16  r8 > d8  < r16 d8.  a8 f#8
              o1 b8.  b16  r8 > b8  < r16 b8.  > d8 f#8    o2 e8.  e16  r8 > e8  < d8 c#8 < b8 g#8`,
        FM2: `@saw-lead volume:4 vibrato-table:1 vibrato-on loop ${MELODY}`,
        FM3: `@brass-stab volume:11 pan:16 gate:8 o4 loop ${stabs('g# g# a g# a a a g#')}`,
        FM4: `@brass-stab volume:11 pan:112 gate:8 o4 loop ${stabs('c# e f# e e f# d d')}`,
        FM5: 'drums loop [ ride4 r8 cowbell8 ride8. cowbell8. ride8 ]8',
        PSG1: `@psg-pluck volume:40 loop
               o5 [ a16 > c#16 e16 g#16 < ]4     [ g#16 b16 > c#16 e16 < ]4
                  [ a16 > c#16 d16 f#16 < ]4     [ g#16 b16 > e16 g#16 < ]4
                  [ a16 > c#16 e16 f#16 < ]4     [ f#16 a16 > c#16 d16 < ]4
                  [ f#16 a16 b16 > d16 < ]4      [ g#16 b16 > d16 e16 < ]4`,
        Noise: 'volume:32 loop [ @psg-closed-hat c8 c16 c16 c8 @psg-open-hat c8 ]16',
        PWM1: 'volume:72 pan:40 loop crash1 r1 r1 r1',
        PWM2: 'volume:72 pan:88 loop r2. clap4',
      },
    },
  ],
  effects: [
    {
      priority: 0x40,
      tracks: {
        FM5: '@vibraphone o5 a32 > c#32 e32 a32 > c#4 r8',
        PSG3: '@psg-pluck volume:16 r16 o6 a32 > c#32 e32 a4',
      },
    },
    {
      priority: 0x80,
      tracks: { FM5: '@saw-lead vibrato:0,1,24,72 vibrato-on o3 [ a32 ~ transpose:2 softer:1 ]20 a8 r8' },
    },
  ],
};
