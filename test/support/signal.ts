// Measurements of rendered sound. `samples` is any array of numbers, and `rate` its samples a second.

export const rms = (samples) => Math.sqrt(samples.reduce((sum, value) => sum + value * value, 0) / samples.length);
export const peak = (samples) => samples.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
export const decibels = (ratio) => 20 * Math.log10(ratio);
export const hertzOfKey = (key) => 440 * 2 ** ((key - 69) / 12);
export const centsBetween = (hertz, reference) => 1200 * Math.log2(hertz / reference);

/** The largest jump between neighbours, which is how a click shows. */
export const largestStep = (samples) =>
  samples.reduce((most, value, at) => (at ? Math.max(most, Math.abs(value - samples[at - 1])) : 0), 0);

/** `count` samples of a `SoundSource`, asked for in blocks. */
export function renderSource(source, count, block = 128) {
  const [left, right] = [new Float32Array(count), new Float32Array(count)];
  for (let at = 0; at < count; at += block) source.render(left, right, at, Math.min(block, count - at));
  return { left, right };
}

/** The samples under a four-term Blackman-Harris window (side lobes 92 dB down), scaled so that a sine reads as its amplitude. */
function windowed(samples) {
  return Float64Array.from(samples, (value, at) => {
    const angle = (2 * Math.PI * at) / samples.length;
    const weight = 0.35875 - 0.48829 * Math.cos(angle) + 0.14128 * Math.cos(2 * angle) - 0.01168 * Math.cos(3 * angle);
    return (2 * value * weight) / (0.35875 * samples.length);
  });
}

function strengthAt(weighted, cyclesPerSample) {
  let [real, imaginary] = [0, 0];
  for (let at = 0; at < weighted.length; at++) {
    real += weighted[at] * Math.cos(2 * Math.PI * cyclesPerSample * at);
    imaginary += weighted[at] * Math.sin(2 * Math.PI * cyclesPerSample * at);
  }
  return Math.hypot(real, imaginary);
}

/** The amplitude of the sine at exactly this frequency. */
export const amplitudeAt = (samples, rate, hertz) => strengthAt(windowed(samples), hertz / rate);

/** A Fourier transform in place, which leaves its bins in bit-reversed order. */
function transform(real, imaginary) {
  for (let half = real.length / 2; half >= 1; half /= 2) {
    for (let turn = 0; turn < half; turn++) {
      const [cos, sin] = [Math.cos((Math.PI * turn) / half), -Math.sin((Math.PI * turn) / half)];
      for (let at = turn; at < real.length; at += 2 * half) {
        const x = real[at] - real[at + half];
        const y = imaginary[at] - imaginary[at + half];
        real[at] += real[at + half];
        imaginary[at] += imaginary[at + half];
        real[at + half] = x * cos - y * sin;
        imaginary[at + half] = x * sin + y * cos;
      }
    }
  }
}

/** `{ hertz, amplitude }` for each bin up to half the rate. A sine spreads over about nine bins. */
export function spectrum(samples, rate) {
  const bits = Math.ceil(Math.log2(samples.length));
  const [real, imaginary] = [new Float64Array(2 ** bits), new Float64Array(2 ** bits)];
  real.set(windowed(samples));
  transform(real, imaginary);
  return Array.from({ length: real.length / 2 }, (_, bin) => {
    let at = 0;
    for (let bit = 0; bit < bits; bit++) at = 2 * at + ((bin >> bit) & 1);
    return { hertz: (bin * rate) / real.length, amplitude: Math.hypot(real[at], imaginary[at]) };
  });
}

/** The frequency of the strongest partial between `low` and `high`, to a small fraction of a bin. */
export function strongestFrequency(samples, rate, low = 20, high = rate / 2) {
  const mean = samples.reduce((sum, value) => sum + value, 0) / samples.length;
  const centred = Float64Array.from(samples, (value) => value - mean);
  const bins = spectrum(centred, rate);
  const best = bins
    .filter(({ hertz }) => hertz >= low && hertz <= high)
    .reduce((a, b) => (b.amplitude > a.amplitude ? b : a));
  const weighted = windowed(centred);
  let hertz = best.hertz;
  for (let step = bins[1].hertz / 2, round = 0; round < 12; round++, step /= 2) {
    const above = strengthAt(weighted, (hertz + step / 8) / rate);
    hertz += above > strengthAt(weighted, (hertz - step / 8) / rate) ? step : -step;
  }
  return hertz;
}

/**
 * The fundamental in Hz, also where a harmonic is stronger: the strongest partial, divided by the smallest whole
 * number that leaves nine tenths of the power on the harmonics. Give it 20 periods or more.
 */
export function pitchOf(samples, rate) {
  const strongest = strongestFrequency(samples, rate);
  const width = (4 * rate) / samples.length;
  const bins = spectrum(samples, rate).filter(({ hertz }) => hertz > width);
  const power = (some) => some.reduce((sum, { amplitude }) => sum + amplitude ** 2, 0);
  for (let divisor = 1; divisor <= 16 && strongest / divisor > 4 * width; divisor++) {
    const pitch = strongest / divisor;
    const harmonics = bins.filter(({ hertz }) => Math.abs(hertz - pitch * Math.round(hertz / pitch)) <= width);
    if (power(harmonics) >= 0.9 * power(bins)) return pitch;
  }
  return strongest;
}
