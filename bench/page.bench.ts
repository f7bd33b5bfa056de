// The real page in Chromium: the delay from a key to its sound, and the frame rate while a song plays.

import type { Session } from '../test/browser/session.ts';
import { percentile } from './measure.ts';
import { withPage } from './site.ts';

const NOTES = 40;
const FIRST_SOUND = 2e-4;
const FRAME_SECONDS = 10;
const FRAME_MILLISECONDS = 1000 / 60;

/** Strikes a key on a virtual port, at no fixed place in the audio block, and cuts it again. */
const STRIKE = `(async () => {
  const wait = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));
  await wait(250 + 20 * Math.random());
  const struck = outputTap.context.currentTime;
  virtualMidi.play('Keys', [0x90, 69, 127]);
  await wait(60);
  virtualMidi.play('Keys', [0x80, 69, 0]);
  virtualMidi.play('Keys', [0xb0, 120, 0]);
  return struck;
})()`;

const FRAME_TIMES = `new Promise((done) => {
  const times = [];
  const onFrame = (time) => (times.push(time) && time - times[0] < ${1000 * FRAME_SECONDS} ? requestAnimationFrame(onFrame) : done(times));
  requestAnimationFrame(onFrame);
})`;

async function measureDelay(session: Session, name: string): Promise<void> {
  const delays: number[] = [];
  for (let note = 0; note < NOTES; note++) {
    const { samples, rate } = await session.listen(0.1, await session.page.evaluate<number>(STRIKE));
    const first = samples.findIndex((sample) => Math.abs(sample) > FIRST_SOUND);
    if (first <= 0) throw new Error(first < 0 ? 'A key made no sound.' : 'The output was not silent before a key.');
    delays.push((1000 * first) / rate);
  }
  const [median, worst] = [0.5, 1].map((share) => percentile(delays, share).toFixed(1));
  console.log(`  ${name.padEnd(22)} median ${median} ms, worst of ${NOTES} ${worst} ms`);
}

await withPage(async (session) => {
  const { page } = session;
  await session.startAudio();
  const buffer = 1000 * (await page.evaluate<number>('outputTap.context.baseLatency'));
  console.log(
    `From a MIDI event to its first sample, on the audio clock (target: under 10 ms with the ${buffer.toFixed(1)} ms buffer)`,
  );
  await measureDelay(session, 'alone');

  await page.getByLabel('MIDI output').selectOption('Synth');
  await session.playDemo();
  await page.waitForTimeout(1000);
  const times = await page.evaluate<number[]>(FRAME_TIMES);
  const gaps = times.slice(1).map((time, index) => time - times[index]);

  // Muted channels are still played and rendered, and leave the output free to show the key's first sample.
  for (const mute of await page.getByRole('button', { name: /^Mute / }).all()) await mute.click();
  await page.waitForTimeout(1000);
  await measureDelay(session, 'while a song plays');

  const late = gaps.filter((gap) => gap > 1.5 * FRAME_MILLISECONDS).length;
  console.log(
    `Songs view with the demo playing to a port: ${(gaps.length / FRAME_SECONDS).toFixed(1)} frames a second, ${late} of ${gaps.length} late`,
  );
});
