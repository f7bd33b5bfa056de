import { expect, test } from 'vitest';
import { PageClock } from '../../src/audio/page-clock.ts';

function observe(clock, from, to, offsetAt) {
  for (let step = from * 100; step < to * 100; step++) clock.observe(step / 100, step * 10 + offsetAt(step));
}

test('late readings do not move it', () => {
  const clock = new PageClock();
  observe(clock, 0, 3, (step) => (step % 7 === 3 ? 5008 : 5000));
  expect(clock.toPageTime(3)).toBeCloseTo(8000, 3);
});

test('it follows a device that runs 100 ppm slow for ten minutes', () => {
  const clock = new PageClock();
  observe(clock, 0, 600, (step) => step / 1000);
  expect(Math.abs(clock.toPageTime(600) - 600_060)).toBeLessThan(0.1);
});

test.each([2.9, 80])('it follows a drop-out of %f ms within a fifth of a second', (lost) => {
  const clock = new PageClock();
  observe(clock, 0, 2, () => 0);
  observe(clock, 2, 2.2, () => lost);
  expect(clock.toPageTime(2.2)).toBeCloseTo(2200 + lost, 3);
});
