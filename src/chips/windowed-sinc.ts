/** The modified Bessel function I0, by its series. */
function bessel(x: number): number {
  let sum = 1;
  for (let index = 1, term = 1; term > 1e-12 * sum; index++) {
    term *= (x / (2 * index)) ** 2;
    sum += term;
  }
  return sum;
}

/**
 * A low-pass filter under a Kaiser window, scaled to sum to 1. Its centre lies `fraction` of a sample after tap
 * `taps / 2 - 1`. `cutoff` is in cycles a sample, and a larger `beta` trades a wider slope for a deeper stop band.
 */
export function windowedSinc(taps: number, fraction: number, cutoff: number, beta: number): number[] {
  const half = taps / 2;
  const weights = Array.from({ length: taps }, (_, tap) => {
    const distance = tap - (half - 1) - fraction;
    const angle = 2 * Math.PI * cutoff * distance;
    return (angle === 0 ? 1 : Math.sin(angle) / angle) * bessel(beta * Math.sqrt(1 - (distance / half) ** 2));
  });
  const sum = weights.reduce((total, weight) => total + weight);
  return weights.map((weight) => weight / sum);
}
