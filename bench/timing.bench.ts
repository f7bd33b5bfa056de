// How closely MIDI timestamps follow the sound: in real Chromium with a busy page, then over ten simulated minutes.

import type { Session } from '../test/browser/session.ts';
import { percentile } from './measure.ts';
import { withPage } from './site.ts';
import { CLICK_SECONDS, clickTrack } from './timing/clicks.ts';
import { CLOCK_ERROR, JITTER_MILLISECONDS, simulateDrift } from './timing/drift.ts';

const LISTEN_SECONDS = 20;
const SIMULATED_SECONDS = 600;
const EDGE = 0.01;
/** The page blocks for 30 ms in every 100, and notes what the browser says of its two clocks. */
const BUSY_PAGE = `window.readings = [];
  setInterval(() => { for (const end = performance.now() + 30; performance.now() < end; ); }, 100);
  setInterval(() => readings.push(outputTap.context.getOutputTimestamp()), 10);`;

interface Reading {
  readonly contextTime: number;
  readonly performanceTime: number;
}

/** The audio-clock time of the first edge after each silence. */
function onsets(samples: Float32Array, rate: number, from: number): number[] {
  const times: number[] = [];
  for (let index = 1, lastEdge = 0; index < samples.length; index++) {
    if (Math.abs(samples[index] - samples[index - 1]) < EDGE) continue;
    if (index - lastEdge > (rate * CLICK_SECONDS) / 2) times.push(from + index / rate);
    lastEdge = index;
  }
  return times;
}

/** When an audio time was heard, by the readings on both sides of it. The product has only earlier ones. */
function heardAt(readings: readonly Reading[], seconds: number): number {
  const near = readings.filter(({ contextTime }) => Math.abs(contextTime - seconds) < 0.25);
  return (
    1000 * seconds +
    percentile(
      near.map(({ contextTime, performanceTime }) => performanceTime - 1000 * contextTime),
      0.5,
    )
  );
}

async function measure(session: Session): Promise<void> {
  const { page } = session;
  await session.startAudio();
  await page.getByLabel('MIDI output').selectOption('Synth');
  await session.open(clickTrack());
  await page.waitForFunction('virtualMidi.sent.filter(({ bytes }) => bytes[0] >> 4 === 9).length > 15');
  await page.evaluate(BUSY_PAGE);
  const from = (await session.audioTime()) + 0.5;
  await page.waitForTimeout(1000 * (LISTEN_SECONDS + 1));
  const readings: Reading[] = await page.evaluate('readings');
  const { samples, rate } = await session.listen(LISTEN_SECONDS, from);
  const notes = (await session.sent()).filter(({ bytes }) => bytes[0] >> 4 === 9);
  const errors = onsets(samples, rate, from)
    .map((seconds) => heardAt(readings, seconds))
    .map((heard) =>
      notes.map(({ time }) => time - heard).reduce((best, next) => (Math.abs(next) < Math.abs(best) ? next : best)),
    );
  const sizes = errors.map(Math.abs);
  const offsets = readings.map(({ contextTime, performanceTime }) => performanceTime - 1000 * contextTime);
  const slip = percentile(offsets.slice(-50), 0.5) - percentile(offsets.slice(0, 50), 0.5);
  console.log(`Busy page, ${errors.length} notes: from the sound's first sample to the note's timestamp`);
  console.log(`  median ${percentile(errors, 0.5).toFixed(2)} ms`);
  console.log(
    `  99th percentile ${percentile(sizes, 0.99).toFixed(2)} ms (target 1), worst ${percentile(sizes, 1).toFixed(2)} ms`,
  );
  console.log(
    `  the audio clock itself slipped ${slip.toFixed(1)} ms; over 2 means dropouts, and that the machine is too busy`,
  );
}

await withPage(measure);

const errors = simulateDrift(SIMULATED_SECONDS);
const minute = 60 / CLICK_SECONDS;
const drift = percentile(errors.slice(-minute), 0.5) - percentile(errors.slice(0, minute), 0.5);
console.log(
  `Ten simulated minutes, ${errors.length} notes, clock ${CLOCK_ERROR * 1e6} ppm off, ±${JITTER_MILLISECONDS} ms jitter`,
);
console.log(`  drift ${drift.toFixed(3)} ms, 99th percentile ${percentile(errors.map(Math.abs), 0.99).toFixed(2)} ms`);
