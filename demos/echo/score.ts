import type { Piece } from './compile.ts';

/** The pointer list, in order: a factory voice's ID, or the General MIDI key of a drum. */
export const INSTRUMENTS = {
  bass: 'slap-bass',
  lead: 'square-lead',
  piano: 'tine-piano',
  bell: 'celesta',
  pluck: 'psg-pluck',
  'closed-hat': 'psg-closed-hat',
  'open-hat': 'psg-open-hat',
  kick: 36,
  snare: 38,
};

const MELODY = `
  A4  .   .   D5  .   .   E5  .   F5  .   .   .   E5  ~F5 E5  D5
  F5  .   .   .   .   .   D5  .   .   .   -   .   Bb4 .   D5  .
  C5  .   .   F5  .   .   G5  .   A5  .   .   .   G5  ~A5 G5  F5
  G5  .   .   .   .   .   E5  .   .   .   .   .   -   .   .   .
  Bb5 .   .   A5  .   .   G5  .   D5  .   .   .   G5  .   A5  .
  Bb5 .   .   A5  .   .   F5  .   D5  .   .   .   F5  .   G5  .
  G5  ~A5 .   .   .   .   E5  .   .   .   D5  .   .   .   E5  .
  C#5 .   .   .   .   .   .   .   E5  .   .   .   -   .   .   .`;

/** Eight bars in D minor at 130 beats a minute: Dm, Bb, F, C, Gm, Bb, Asus4, A. A line is a bar of sixteenths. */
export const MUSIC: Piece = {
  kind: 'music',
  ticksPerRow: 7,
  parts: [
    {
      channel: 'FM1',
      instrument: 'bass',
      volume: 2,
      rows: `
        D2  .   -   D2  .   -   D3  -   D2  .   -   A2  C3  .   D3  -
        Bb1 .   -   Bb1 .   -   Bb2 -   Bb1 .   -   F2  A2  .   Bb2 -
        F2  .   -   F2  .   -   F3  -   F2  .   -   C3  A2  .   F2  -
        C2  .   -   C2  .   -   C3  -   C2  .   -   G2  E2  .   F2  .
        G1  .   -   G1  .   -   G2  -   G1  .   -   D2  F2  .   G2  -
        Bb1 .   -   Bb1 .   -   Bb2 -   Bb1 .   -   F2  D2  .   Bb1 -
        A1  .   -   A1  .   -   A2  -   A1  .   -   E2  G2  .   A2  -
        A1  .   -   A1  .   -   A2  -   G2  .   E2  .   C#2 .   A1  -`,
    },
    { channel: 'FM2', instrument: 'lead', volume: 3, rows: MELODY },
    { channel: 'FM3', instrument: 'lead', volume: 19, pan: 'right', delay: 3, rows: MELODY },
    {
      channel: 'FM4',
      instrument: 'piano',
      volume: 8,
      pan: 'left',
      rows: `
        F4  .   .   .   .   -   F4  .   .   -   F4  .   .   .   -   .
        F4  .   .   .   .   -   F4  .   .   -   F4  .   .   .   -   .
        F4  .   .   .   .   -   F4  .   .   -   F4  .   .   .   -   .
        E4  .   .   .   .   -   E4  .   .   -   E4  .   .   .   -   .
        D4  .   .   .   .   -   D4  .   .   -   D4  .   .   .   -   .
        D4  .   .   .   .   -   D4  .   .   -   F4  .   .   .   -   .
        E4  .   .   .   .   -   E4  .   .   -   D4  .   .   .   -   .
        E4  .   .   .   .   -   E4  .   .   -   G4  .   .   .   -   .`,
    },
    {
      channel: 'FM5',
      instrument: 'piano',
      volume: 8,
      rows: `
        A3  .   .   .   .   -   A3  .   .   -   C4  .   .   .   -   .
        Bb3 .   .   .   .   -   Bb3 .   .   -   A3  .   .   .   -   .
        A3  .   .   .   .   -   A3  .   .   -   A3  .   .   .   -   .
        G3  .   .   .   .   -   G3  .   .   -   G3  .   .   .   -   .
        Bb3 .   .   .   .   -   Bb3 .   .   -   Bb3 .   .   .   -   .
        Bb3 .   .   .   .   -   Bb3 .   .   -   Bb3 .   .   .   -   .
        A3  .   .   .   .   -   A3  .   .   -   A3  .   .   .   -   .
        A3  .   .   .   .   -   A3  .   .   -   C#4 .   .   .   -   .`,
    },
    {
      channel: 'PSG1',
      instrument: 'pluck',
      volume: 5,
      rows: `
        D5  A5  D6  A5  F5  A5  D6  A5  D5  A5  D6  A5  F5  A5  D6  A5
        D5  F5  Bb5 F5  D5  F5  D6  F5  D5  F5  Bb5 F5  D5  F5  D6  F5
        C5  F5  C6  F5  A5  F5  C6  F5  C5  F5  C6  F5  A5  F5  C6  F5
        C5  G5  C6  G5  E5  G5  C6  G5  C5  G5  C6  G5  E5  G5  E6  C6
        D5  G5  D6  G5  Bb5 G5  D6  G5  D5  G5  D6  G5  Bb5 G5  D6  G5
        D5  F5  D6  F5  Bb5 F5  D6  F5  D5  F5  D6  F5  Bb5 F5  D6  F5
        E5  A5  D6  A5  E5  A5  E6  A5  E5  A5  D6  A5  E5  A5  E6  A5
        E5  A5  C#6 A5  E5  A5  E6  A5  G6  E6  C#6 A5  G5  E5  C#5 A4`,
    },
    {
      channel: 'Noise',
      volume: 4,
      hits: { x: 'closed-hat', o: 'open-hat' },
      rows: 'x . x x  x . o .  x . x x  x . o .',
    },
    {
      channel: 'DAC',
      hits: { K: 'kick', S: 'snare' },
      rows: `
        K . . K  S . . .  K . K .  S . . .
        K . . K  S . . .  K . K .  S . . S
        K . . K  S . . .  K . K .  S . . .
        K . . K  S . . K  . S K .  S S S S`,
    },
  ],
};

/** It borrows the channels of the melody's echo and of the arpeggio, which come back when it ends. */
export const EFFECT: Piece = {
  kind: 'effect',
  ticksPerRow: 3,
  parts: [
    { channel: 'FM3', instrument: 'bell', pan: 'centre', rows: 'D5 F5 A5 D6 F6 A6 D7 . . . . . . . . . - . . .' },
    { channel: 'PSG1', instrument: 'pluck', volume: 2, rows: '.  .  D5 F5 A5 D6 F6 A6 D7 . . . . . . . - . . .' },
  ],
};
