import type { DrumRecipe, Hiss, Layer, Tone } from './synthesis.ts';

/** Rates that a Z80 can feed to the DAC: one for skins, one for what needs its top octave. */
const LOW_RATE = 16_000;
const HIGH_RATE = 22_050;

type Extras<T> = Partial<Omit<T, 'kind'>>;

function tone(hertz: number, gain: number, decay: number, extras: Extras<Tone> = {}): Tone {
  return { kind: 'tone', hertz, gain, decay, ...extras };
}

function noise(hertz: number, gain: number, decay: number, extras: Extras<Hiss> = {}): Hiss {
  return { kind: 'noise', hertz, resonance: 0.7, gain, decay, ...extras };
}

function metal(hertz: number, gain: number, decay: number, extras: Extras<Hiss> = {}): Hiss {
  return { kind: 'metal', hertz, resonance: 1.6, gain, decay, ...extras };
}

function skin(name: string, seconds: number, drive: number, peak: number, layers: Layer[]): DrumRecipe {
  return { name, rate: LOW_RATE, seconds, drive, peak, layers };
}

function bright(name: string, seconds: number, drive: number, peak: number, layers: Layer[]): DrumRecipe {
  return { name, rate: HIGH_RATE, seconds, drive, peak, layers };
}

function every(interval: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => index * interval);
}

/** A free membrane's next modes are 1.59 and 2.14 times its lowest. */
function tom(name: string, hertz: number): DrumRecipe {
  const glide = { bend: 1.55, glide: 0.045 };
  return skin(name, 0.34, 2.2, 0.85, [
    tone(hertz, 1, 0.1, glide),
    tone(hertz * 1.59, 0.3, 0.05, glide),
    tone(hertz * 2.14, 0.15, 0.03, glide),
    noise(1800, 0.35, 0.016),
  ]);
}

/** A kettle's air pulls the modes to about 2:3:4:5, so these toms have a pitch and can stand in for timpani. */
function kettle(name: string, hertz: number): DrumRecipe {
  const glide = { bend: 1.18, glide: 0.03 };
  return skin(name, 0.55, 2, 0.95, [
    tone(hertz, 1, 0.17, glide),
    tone(hertz * 1.5, 0.5, 0.15, glide),
    tone(hertz * 1.98, 0.35, 0.12, glide),
    tone(hertz * 2.44, 0.18, 0.08, glide),
    noise(600, 0.55, 0.025),
  ]);
}

function handDrum(name: string, hertz: number, decay: number, slap: number): DrumRecipe {
  return skin(name, decay * 4.5, 1.5, 0.75, [
    tone(hertz, 1, decay, { bend: 1.2, glide: 0.008 }),
    tone(hertz * 2.14, 0.2, decay / 3),
    noise(2200, slap, 0.007),
  ]);
}

function timbale(name: string, hertz: number): DrumRecipe {
  return skin(name, 0.3, 2, 0.75, [
    tone(hertz, 1, 0.06, { bend: 1.12 }),
    tone(hertz * 2.3, 0.6, 0.07),
    tone(hertz * 3.6, 0.4, 0.05),
    noise(3200, 0.6, 0.015),
  ]);
}

function agogo(name: string, hertz: number): DrumRecipe {
  return skin(name, 0.3, 1.3, 0.55, [
    tone(hertz, 1, 0.07),
    tone(hertz * 2.52, 0.5, 0.045),
    tone(hertz * 4.1, 0.3, 0.02),
  ]);
}

function block(name: string, hertz: number, decay: number): DrumRecipe {
  return skin(name, decay * 5, 1.4, 0.7, [
    tone(hertz, 1, decay),
    tone(hertz * 2.6, 0.25, decay / 3),
    noise(3000, 0.3, 0.002),
  ]);
}

function cymbal(name: string, hertz: number, decay: number): DrumRecipe {
  return bright(name, decay * 3.4, 2.2, 0.8, [
    noise(hertz, 0.8, decay),
    metal(hertz * 0.9, 0.6, decay),
    noise(hertz / 3, 0.6, decay / 5),
  ]);
}

function ride(name: string, hertz: number): DrumRecipe {
  return bright(name, 0.8, 1.3, 0.55, [
    metal(hertz, 0.6, 0.28),
    tone(hertz * 0.61, 0.2, 0.2),
    tone(hertz * 0.83, 0.15, 0.25),
    noise(7500, 0.8, 0.012),
    noise(6500, 0.2, 0.3),
  ]);
}

function hiHat(name: string, decay: number, peak: number, attack = 0): DrumRecipe {
  return bright(name, decay * 4, 1.8, peak, [
    metal(7200, 0.8, decay, { attack }),
    noise(7800, 0.6, decay, { attack, resonance: 1.4 }),
  ]);
}

function triangle(name: string, decay: number): DrumRecipe {
  return bright(name, decay * 3.5, 1, 0.45, [
    tone(1570, 0.3, decay),
    tone(4190, 1, decay),
    tone(6830, 0.8, decay * 0.7),
  ]);
}

function whistle(name: string, hertz: number, seconds: number): DrumRecipe {
  const blown = { attack: 0.012 };
  // The pea's flutter is the beat between two close tones.
  return skin(name, seconds, 1, 0.35, [
    tone(hertz, 1, 2, blown),
    tone(hertz + 34, 0.5, 2, blown),
    noise(hertz, 0.15, 2, blown),
  ]);
}

function chimes(pitches: readonly number[], interval: number, decay: number): Tone[] {
  return pitches.map((hertz, index) => tone(hertz, 1, decay, { strikes: [index * interval], attack: 0.001 }));
}

/** By General MIDI key; 27-34 and 82-87 are those of General MIDI 2. */
export const DRUM_RECIPES: Readonly<Record<number, DrumRecipe>> = {
  27: skin('High Q', 0.08, 2, 0.7, [tone(160, 1, 0.025, { bend: 28, glide: 0.007 })]),
  28: skin('Slap', 0.1, 2.5, 0.75, [noise(1700, 1, 0.016), tone(240, 0.6, 0.012, { bend: 2 })]),
  29: skin('Scratch Push', 0.15, 3, 0.65, [
    tone(950, 1, 0.04, { bend: 0.15, glide: 0.07, attack: 0.05 }),
    noise(1500, 0.8, 0.04, { attack: 0.05, resonance: 2 }),
  ]),
  30: skin('Scratch Pull', 0.17, 3, 0.65, [
    tone(140, 1, 0.06, { bend: 6, glide: 0.06, attack: 0.015 }),
    noise(900, 0.8, 0.05, { attack: 0.015, resonance: 2 }),
  ]),
  31: bright('Sticks', 0.06, 1.5, 0.65, [tone(2150, 1, 0.008), tone(3420, 0.7, 0.006), noise(4000, 0.6, 0.004)]),
  32: skin('Square Click', 0.025, 8, 0.45, [tone(1000, 1, 0.008)]),
  33: block('Metronome Click', 1320, 0.008),
  34: bright('Metronome Bell', 0.4, 1, 0.55, [tone(2093, 1, 0.11), tone(5120, 0.4, 0.05), noise(3000, 0.5, 0.003)]),
  35: skin('Deep Kick', 0.26, 2.4, 1, [tone(49, 1, 0.08, { bend: 3.4, glide: 0.022 }), noise(1200, 0.25, 0.008)]),
  36: skin('Kick', 0.19, 3, 1, [
    tone(58, 1, 0.055, { bend: 4.2, glide: 0.016 }),
    tone(170, 0.25, 0.015, { bend: 3, glide: 0.004 }),
    noise(2600, 0.4, 0.006),
  ]),
  37: skin('Side Stick', 0.07, 2.5, 0.7, [tone(470, 1, 0.011), tone(1680, 0.8, 0.009), noise(3200, 0.6, 0.005)]),
  38: bright('Snare', 0.24, 3, 1, [
    tone(186, 1, 0.04, { bend: 1.6, glide: 0.01 }),
    tone(332, 0.45, 0.025),
    noise(3400, 0.75, 0.06, { resonance: 0.5 }),
    noise(1100, 0.4, 0.025),
  ]),
  39: skin('Clap', 0.22, 2.5, 0.9, [
    noise(1250, 1, 0.005, { resonance: 1.5, strikes: [0, 0.01, 0.021] }),
    noise(1500, 0.8, 0.04, { resonance: 1.2, strikes: [0.03] }),
  ]),
  40: bright('Gated Snare', 0.2, 3.5, 1, [
    tone(214, 1, 0.035, { bend: 2.1, glide: 0.012 }),
    noise(4400, 0.6, 0.03),
    noise(2200, 0.3, 0.22, { resonance: 0.5 }),
  ]),
  41: kettle('Low Floor Tom', 82.4),
  42: hiHat('Closed Hi-hat', 0.018, 0.6),
  43: kettle('High Floor Tom', 98),
  44: hiHat('Pedal Hi-hat', 0.022, 0.45, 0.006),
  45: tom('Low Tom', 110),
  46: hiHat('Open Hi-hat', 0.11, 0.6),
  47: tom('Low-mid Tom', 130.8),
  48: tom('High-mid Tom', 155.6),
  49: cymbal('Crash', 5200, 0.34),
  50: tom('High Tom', 185),
  51: ride('Ride', 5400),
  52: bright('China Cymbal', 0.8, 3, 0.55, [metal(2700, 1, 0.2, { attack: 0.004 }), noise(3800, 0.6, 0.22)]),
  53: bright('Ride Bell', 0.7, 1.3, 0.6, [
    tone(742, 0.4, 0.2),
    tone(2410, 1, 0.22),
    tone(3170, 0.7, 0.18),
    metal(5600, 0.5, 0.1),
  ]),
  54: bright('Tambourine', 0.22, 1.6, 0.6, [
    metal(6900, 1, 0.04, { resonance: 5, strikes: [0, 0.022] }),
    noise(5200, 0.7, 0.05, { resonance: 5 }),
  ]),
  55: cymbal('Splash', 6800, 0.15),
  56: skin('Cowbell', 0.24, 3, 0.6, [tone(562, 1, 0.05), tone(845, 0.9, 0.04), noise(2600, 0.5, 0.005)]),
  57: cymbal('Dark Crash', 4100, 0.38),
  58: skin('Vibraslap', 0.7, 1.5, 0.55, [
    noise(2500, 1, 0.009, { resonance: 7, strikes: every(0.034, 20), fall: 0.87 }),
  ]),
  59: ride('Dark Ride', 4500),
  60: handDrum('High Bongo', 440, 0.028, 0.45),
  61: handDrum('Low Bongo', 311, 0.036, 0.4),
  62: handDrum('Muted Conga', 330, 0.014, 0.9),
  63: handDrum('High Conga', 277, 0.06, 0.3),
  64: handDrum('Low Conga', 196, 0.075, 0.25),
  65: timbale('High Timbale', 370),
  66: timbale('Low Timbale', 262),
  67: agogo('High Agogo', 932),
  68: agogo('Low Agogo', 698),
  69: bright('Cabasa', 0.11, 1.2, 0.5, [noise(7400, 1, 0.022, { attack: 0.016, resonance: 1.5 })]),
  70: bright('Maracas', 0.07, 1.2, 0.5, [noise(6000, 1, 0.013, { attack: 0.004, resonance: 1.2 })]),
  71: whistle('Short Whistle', 2480, 0.12),
  72: whistle('Long Whistle', 2210, 0.42),
  73: skin('Short Guiro', 0.09, 1.5, 0.55, [noise(2900, 1, 0.003, { resonance: 4, strikes: every(0.009, 9) })]),
  74: skin('Long Guiro', 0.34, 1.5, 0.55, [noise(2400, 1, 0.004, { resonance: 4, strikes: every(0.019, 17) })]),
  75: block('Claves', 2460, 0.018),
  76: block('High Wood Block', 1040, 0.016),
  77: block('Low Wood Block', 760, 0.019),
  78: skin('Muted Cuica', 0.14, 2, 0.5, [tone(780, 1, 0.05, { bend: 0.65, glide: 0.04, attack: 0.02 })]),
  79: skin('Open Cuica', 0.3, 2.4, 0.5, [tone(270, 1, 0.1, { bend: 1.9, glide: 0.09, attack: 0.025 })]),
  80: triangle('Muted Triangle', 0.03),
  81: triangle('Open Triangle', 0.27),
  82: bright('Shaker', 0.13, 1.2, 0.45, [noise(5000, 1, 0.022, { attack: 0.028, resonance: 1.2 })]),
  83: bright('Jingle Bell', 0.42, 1.2, 0.5, [
    tone(2930, 0.6, 0.06, { strikes: [0, 0.05] }),
    tone(3710, 0.6, 0.07, { strikes: [0.012, 0.08] }),
    metal(7000, 1, 0.07, { resonance: 6, strikes: [0, 0.035, 0.08] }),
  ]),
  84: bright('Bell Tree', 0.9, 1, 0.45, chimes([7900, 7020, 6310, 5560, 4990, 4410, 3930, 3490], 0.05, 0.16)),
  85: skin('Castanets', 0.08, 1.8, 0.65, [noise(2100, 1, 0.007, { resonance: 6, strikes: [0, 0.02] })]),
  86: handDrum('Muted Surdo', 88, 0.035, 0.25),
  87: handDrum('Open Surdo', 69, 0.14, 0.15),
};
