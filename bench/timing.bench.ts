// How closely MIDI timestamps follow the sound: in real Chromium with a busy page, then over ten simulated minutes.
// When the audio device drops out, all later sound is late, and the notes that are already queued cannot be moved.
// So dropouts are counted apart, and the audio thread's CPU time tells whether we caused them.

import type { Session } from '../test/browser/session.ts';
import { percentile } from './measure.ts';
import { withPage } from './site.ts';
import { type AudioTask, longestCpu, traceAudio } from './timing/audio-trace.ts';
import { CLICK_SECONDS, clickTrack } from './timing/clicks.ts';
import { CLOCK_ERROR, JITTER_MILLISECONDS, simulateDrift } from './timing/drift.ts';
import { type Dropout, findDropouts, lagOf, type Reading } from './timing/dropouts.ts';

/** V8 collects the whole of a thread's heap about half a minute after it starts, which must not be left out. */
const LEAD_SECONDS = 15;
const LISTEN_SECONDS = 25;
const SIMULATED_SECONDS = 600;
const EDGE = 0.01;
const BLOCK_FRAMES = 128;
/** The readings on each side of a note that tell when it was heard. */
const NEAR_MILLISECONDS = 250;
/** After a dropout, the page takes up to 200 ms to believe its clock, and has queued 100 ms of notes by then. */
const AFTERMATH_MILLISECONDS = 300;
const MOST_LISTED = 8;
const PATIENCE = { polling: 500, timeout: 120_000 };
const READ_CLOCKS = `window.readings = [];
  setInterval(() => readings.push(outputTap.context.getOutputTimestamp()), 10);`;
/** The page blocks for 30 ms in every 100. */
const BUSY_PAGE = 'setInterval(() => { for (const end = performance.now() + 30; performance.now() < end; ); }, 100)';

/** In milliseconds: when its sound left the device, and its timestamp less that. */
interface Note {
  readonly heard: number;
  readonly error: number;
}

/** What the page saw while the clicks played. The samples begin at `from` on the audio clock. */
interface Run {
  readonly readings: readonly Reading[];
  readonly samples: Float32Array;
  readonly rate: number;
  readonly from: number;
}

function ms(milliseconds: number): string {
  return `${milliseconds.toFixed(2)} ms`;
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
  const near = readings.filter(({ contextTime }) => 1000 * Math.abs(contextTime - seconds) < NEAR_MILLISECONDS);
  return 1000 * seconds + percentile(near.map(lagOf), 0.5);
}

function printErrors(name: string, notes: readonly Note[]): void {
  const errors = notes.map(({ error }) => error);
  const sizes = errors.map(Math.abs);
  const figures =
    notes.length === 0
      ? 'nothing to measure'
      : `median ${ms(percentile(errors, 0.5))}, 99th percentile ${ms(percentile(sizes, 0.99))}, worst ${ms(percentile(sizes, 1))}`;
  console.log(`  ${notes.length} ${name}: ${figures}`);
}

function printDropouts(dropouts: readonly Dropout[], tasks: readonly AudioTask[], block: number): void {
  const blamed = dropouts.map(({ from, to, lost }) => {
    // A late block shows in the readings only once the device has run dry, a few blocks on.
    const cpu = longestCpu(tasks.filter(({ start, end }) => end > from - 4 * block && start < to));
    return { from, lost, cpu, isOurs: cpu > block };
  });
  const ours = blamed.filter(({ isOurs }) => isOurs);
  const total = dropouts.reduce((sum, { lost }) => sum + lost, 0);
  console.log(`Dropouts of the audio device: ${dropouts.length}, which lost ${ms(total)}`);
  console.log(`  ${ours.length} came with a task of ours longer than a block (target 0); the rest are the machine's`);
  for (const { from, lost, cpu } of blamed.toSorted((a, b) => b.cpu - a.cpu).slice(0, MOST_LISTED)) {
    console.log(
      `  ${ms(lost)} lost at ${((from - tasks[0].start) / 1000).toFixed(1)} s, our longest task then ${ms(cpu)}`,
    );
  }
}

function printTasks(tasks: readonly AudioTask[], block: number): void {
  const cpu = tasks.map((task) => task.cpu);
  const collections = tasks.map(({ collecting }) => collecting).filter((time) => time > 0);
  const heldUp = tasks.filter(({ start, end, cpu }) => end - start - cpu > block);
  console.log(`The audio thread, from the song's loading on, in CPU time; a block lasts ${ms(block)}`);
  console.log(`  ${tasks.length} tasks: median ${ms(percentile(cpu, 0.5))}, longest ${ms(longestCpu(tasks))}`);
  console.log(`  ${collections.length} with garbage collection, the longest ${ms(Math.max(0, ...collections))}`);
  console.log(`  ${heldUp.length} that the machine held up for over a block`);
}

async function playClicks(session: Session): Promise<Run> {
  const { page } = session;
  await page.evaluate(READ_CLOCKS);
  await session.open(clickTrack());
  await page.waitForFunction('virtualMidi.sent.filter(({ bytes }) => bytes[0] >> 4 === 9).length > 15');
  await page.evaluate(BUSY_PAGE);
  const from = (await session.audioTime()) + LEAD_SECONDS;
  await page.waitForFunction(`outputTap.context.currentTime > ${from + LISTEN_SECONDS + 0.5}`, null, PATIENCE);
  const readings: Reading[] = await page.evaluate('readings');
  return { readings, from, ...(await session.listen(LISTEN_SECONDS, from)) };
}

async function measure(session: Session): Promise<void> {
  const { page } = session;
  await session.startAudio();
  await page.getByLabel('MIDI output').selectOption('Synth');
  const [tasks, { readings, samples, rate, from }] = await traceAudio(page, () => playClicks(session));
  const sent = (await session.sent()).filter(({ bytes }) => bytes[0] >> 4 === 9);
  const stamps = sent.map(({ stamp }) => stamp);
  const notes = onsets(samples, rate, from).map((seconds): Note => {
    const heard = heardAt(readings, seconds);
    const stamp = stamps.reduce((best, next) => (Math.abs(next - heard) < Math.abs(best - heard) ? next : best));
    return { heard, error: stamp - heard };
  });
  const block = (1000 * BLOCK_FRAMES) / rate;
  const dropouts = findDropouts(readings, block);
  const isClear = ({ heard }: Note): boolean =>
    dropouts.every(({ from, to }) => heard < from - NEAR_MILLISECONDS || heard > to + AFTERMATH_MILLISECONDS);
  console.log("Busy page: from a sound's first sample to its note's timestamp (target: 1 ms at the 99th percentile)");
  printErrors('notes clear of dropouts, which show our own error', notes.filter(isClear));
  printErrors('notes in all', notes);
  const lateness = sent.map(({ stamp, sentAt }) => sentAt - stamp).filter((late) => late > 0);
  console.log(
    `  ${lateness.length} reached the port after their timestamp, by up to ${ms(Math.max(0, ...lateness))}: the page stalled`,
  );
  printDropouts(dropouts, tasks, block);
  printTasks(tasks, block);
}

await withPage(measure);

const errors = simulateDrift(SIMULATED_SECONDS);
const minute = 60 / CLICK_SECONDS;
const drift = percentile(errors.slice(-minute), 0.5) - percentile(errors.slice(0, minute), 0.5);
console.log(
  `Ten simulated minutes, ${errors.length} notes, clock ${CLOCK_ERROR * 1e6} ppm off, ±${JITTER_MILLISECONDS} ms jitter`,
);
console.log(`  drift ${drift.toFixed(3)} ms, 99th percentile ${percentile(errors.map(Math.abs), 0.99).toFixed(2)} ms`);
