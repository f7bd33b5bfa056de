import { describe, expect, it } from 'vitest';
import { chipRate } from '../../src/chips/console.ts';
import { Resampler } from '../../src/chips/resampler.ts';
import { amplitudeAt, decibels, peak, spectrum, strongestFrequency } from '../support/signal.ts';

/** A sine on the left and its negative on the right, which counts the samples taken from it. */
function tone(hertz, region = 'ntsc') {
  return {
    taken: 0,
    gain: 1,
    render(left, right, start, count) {
      for (let at = start; at < start + count; at++) {
        const value = this.gain * Math.sin((2 * Math.PI * hertz * this.taken++) / chipRate(region));
        left[at] += value;
        right[at] -= value;
      }
    },
  };
}

function take(resampler, count) {
  const [left, right] = [new Float32Array(count).fill(9), new Float32Array(count).fill(9)];
  resampler.render(left, right);
  return { left, right };
}

describe.each([22_050, 32_000, 44_100, 48_000, 96_000, 192_000])('resampling to %i Hz', (rate) => {
  it.each(['ntsc', 'pal'])('keeps every alias and image of a %s source 70 dB down', (region) => {
    const justOver = rate / 2 + 30 < 26_000 ? [rate / 2 + 30] : [];
    for (const hertz of [1000, 8000, 12_345, 17_000, 20_500, 23_000, 25_000, 26_200, ...justOver]) {
      const resampler = new Resampler(tone(hertz, region), region, rate);
      take(resampler, 400);
      const others = spectrum(take(resampler, 2048).left, rate).filter(
        (bin) => hertz > rate / 2 || Math.abs(bin.hertz - hertz) > (5 * rate) / 2048,
      );
      expect(decibels(peak(others.map(({ amplitude }) => amplitude))), `${hertz} Hz`).toBeLessThan(-70);
    }
  });

  it('is flat over the pass band', () => {
    for (const hertz of [1000, Math.min(18_000, 0.4 * rate)]) {
      const resampler = new Resampler(tone(hertz), 'ntsc', rate);
      take(resampler, 400);
      const { left, right } = take(resampler, 4096);
      expect(decibels(amplitudeAt(left, rate, hertz))).toBeCloseTo(0, 1);
      expect(peak(left.map((value, at) => value + right[at]))).toBe(0);
    }
  });
});

describe('a resampler', () => {
  it('takes only what it needs and never drifts, in blocks of any size', () => {
    const source = tone(1000);
    const resampler = new Resampler(source, 'ntsc', 48_000);
    const whole = take(new Resampler(tone(1000), 'ntsc', 48_000), 48_000).left;
    for (let done = 0, size = 0; done + size <= 48_000; done += size, size = (size * 7 + 1) % 3001) {
      expect(peak(take(resampler, size).left.map((value, at) => value - whole[done + at]))).toBe(0);
      expect(source.taken).toBe(Math.floor(((done + size) * 7670453) / (144 * 48_000)));
    }
  });

  it('follows a change of region', () => {
    const resampler = new Resampler(tone(1000), 'ntsc', 44_100);
    resampler.setRegion('pal');
    expect(strongestFrequency(take(resampler, 8192).left, 44_100)).toBeCloseTo((1000 * 7600489) / 7670453, 1);
  });

  it('rings out before it falls silent, and comes back after its delay', () => {
    const source = tone(1000);
    const resampler = new Resampler(source, 'ntsc', 48_000);
    take(resampler, 1000);
    source.gain = 0;
    expect(peak(take(resampler, 128).left)).toBeGreaterThan(0.5);
    expect(peak(take(resampler, 128).left)).toBe(0);
    source.gain = 1;
    const first = take(resampler, 128).left.findIndex((value) => Math.abs(value) > 0.3);
    expect(Math.abs(first - (resampler.delay * 48_000) / chipRate('ntsc'))).toBeLessThan(5);
  });
});
