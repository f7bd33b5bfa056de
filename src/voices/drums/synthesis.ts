/** What every layer of a drum has. Times are in seconds. */
interface Shaped {
  readonly gain: number;
  /** Time to fall to 1/e. */
  readonly decay: number;
  readonly attack?: number;
  /** When it is struck, if not once at the start: a clap is several hands, a guiro many ridges. */
  readonly strikes?: readonly number[];
  /** The strength of each strike against the one before. */
  readonly fall?: number;
}

/** A skin, bar or bell mode. It starts at `bend` times its pitch and settles within `glide`. */
export interface Tone extends Shaped {
  readonly kind: 'tone';
  readonly hertz: number;
  readonly bend?: number;
  readonly glide?: number;
}

/** White noise or, for `metal`, a clangorous cluster of square waves, through a band-pass. */
export interface Hiss extends Shaped {
  readonly kind: 'noise' | 'metal';
  readonly hertz: number;
  readonly resonance: number;
}

export type Layer = Tone | Hiss;

export interface DrumRecipe {
  readonly name: string;
  readonly rate: number;
  readonly seconds: number;
  /** Soft clipping: 1 is nearly clean, and 3 has the squashed punch of a sample made for an 8-bit DAC. */
  readonly drive: number;
  /** The peak, 0-1, which sets its place in the kit's balance. */
  readonly peak: number;
  readonly layers: readonly Layer[];
}

type Oscillator = (time: number) => number;

/** No two are in a simple ratio, so their harmonics never line up into a pitch. */
const METAL_HERTZ: readonly number[] = [263, 397, 421, 587, 743, 941];
/** Seconds by which the squares have already run, so that they do not all start in step. */
const METAL_HEAD_START = 0.37;
const ONCE: readonly number[] = [0];
const DEFAULT_GLIDE = 0.02;
/** The last part of a sample fades out, so that the DAC is left at its centre. */
const FADE_SHARE = 0.25;

function whiteNoise(seed: number): Oscillator {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state / 2 ** 31;
  };
}

function metal(time: number): number {
  let sum = 0;
  for (const hertz of METAL_HERTZ) sum += (2 * hertz * (time + METAL_HEAD_START)) & 1 ? 1 : -1;
  return sum;
}

function sine({ hertz, bend = 1, glide = DEFAULT_GLIDE }: Tone): Oscillator {
  return (time) => Math.sin(2 * Math.PI * hertz * (time + (bend - 1) * glide * (1 - Math.exp(-time / glide))));
}

/** The band-pass of Robert Bristow-Johnson's Audio EQ Cookbook. */
function bandPass(source: Oscillator, { hertz, resonance }: Hiss, rate: number): Oscillator {
  const angle = (2 * Math.PI * hertz) / rate;
  const width = Math.sin(angle) / (2 * resonance);
  const feedback = 2 * Math.cos(angle);
  let [last, beforeLast] = [0, 0];
  return (time) => {
    const next = (source(time) + feedback * last - (1 - width) * beforeLast) / (1 + width);
    const output = width * (next - beforeLast);
    beforeLast = last;
    last = next;
    return output;
  };
}

/** Square waves are strongest far below a cymbal's band, so metal goes through the filter twice. */
function oscillatorOf(layer: Layer, rate: number, seed: number): Oscillator {
  if (layer.kind === 'tone') return sine(layer);
  return bandPass(layer.kind === 'metal' ? bandPass(metal, layer, rate) : whiteNoise(seed), layer, rate);
}

function envelope({ decay, attack = 0, strikes = ONCE, fall = 1 }: Shaped, time: number): number {
  let last = strikes.length - 1;
  while (last >= 0 && strikes[last] > time) last--;
  if (last < 0) return 0;
  const age = time - strikes[last];
  return fall ** last * (age < attack ? age / attack : Math.exp((attack - age) / decay));
}

/** Every oscillator is brought to the power of a full sine, so that gains mean the same in all kinds of layer. */
function addLayer(mix: Float64Array, layer: Layer, rate: number, seed: number): void {
  const oscillator = oscillatorOf(layer, rate, seed);
  const wave = new Float64Array(mix.length);
  let power = 0;
  for (let index = 0; index < mix.length; index++) {
    wave[index] = oscillator(index / rate);
    power += wave[index] * wave[index];
  }
  const scale = layer.gain / Math.sqrt((2 * power) / mix.length);
  for (let index = 0; index < mix.length; index++) mix[index] += wave[index] * scale * envelope(layer, index / rate);
}

/** Unsigned 8-bit samples. The same recipe and seed always give the same bytes. */
export function synthesiseDrum({ rate, seconds, drive, peak, layers }: DrumRecipe, seed: number): Uint8Array {
  const length = Math.round(rate * seconds);
  const mix = new Float64Array(length);
  for (const [index, layer] of layers.entries()) addLayer(mix, layer, rate, seed * 16 + index);
  const gain = drive / mix.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const height = (127 * peak) / Math.tanh(drive);
  return new Uint8Array(length).map((_, index) => {
    const fade = Math.min(1, (length - 1 - index) / (length * FADE_SHARE));
    return 0x80 + Math.round(height * fade * Math.tanh(mix[index] * gain));
  });
}
