// The real page in Chromium through an hour's worth of playing, as fast as it will go. It fails unless what is left
// after garbage collection stays flat, in the page and in the worker that holds the songs' files.
import type { CDPSession } from 'playwright-core';
import { files as echoDemo } from '../demos/echo/index.ts';
import { files as v3Demo } from '../demos/v3/index.ts';
import type { Session } from '../test/browser/session.ts';
import { withPage } from './site.ts';

const MINUTES = [10, 20, 40, 60];
const VIEW_KEYS = ['Alt+1', 'Alt+2', 'Alt+3', 'Alt+4', 'Alt+5'];
/** From the first reading to the last. The compiler is still at work on rare paths, and its code is in the heap. */
const MOST_GROWTH = { 'page kB': 1500, 'worker kB': 500, nodes: 50, listeners: 10 };

type Reading = Record<keyof typeof MOST_GROWTH, number>;

/** A fifth of a minute: 120 notes under a moving wheel and bend, a few to a frame. The ear and the port then forget. */
const PLAY = `(async () => {
  for (let note = 0; note < 120; note++) {
    const key = 36 + ((7 * note) % 60);
    for (const bytes of [[0x90, key, 100], [0xb0, 1, note], [0xe0, 0, note], [0x80, 36 + ((7 * note + 39) % 60), 0]])
      virtualMidi.play('Keys', bytes);
    if (note % 30 === 0) await new Promise(requestAnimationFrame);
  }
  virtualMidi.play('Keys', [0xb0, 123, 0]);
  virtualMidi.sent.length = 0;
  outputTap.pieces.length = 0;
})()`;

/** A minute has 600 notes, every view, five changes of voice, an edit, and two songs: a dropped one and the set list's. */
async function playMinute(session: Session, minute: number): Promise<void> {
  const { page } = session;
  const title = page.locator('mb-songs-view h2');
  const before = await title.textContent();
  await session.open(...(minute % 2 ? echoDemo() : v3Demo()));
  await title.filter({ hasNotText: before ?? '' }).waitFor();
  for (const view of VIEW_KEYS) {
    await page.keyboard.press(view);
    await page.keyboard.press(minute % 2 ? 'ArrowUp' : 'ArrowDown');
    await page.evaluate(PLAY);
  }
  for (const key of ['Alt+m', 'Control+z', minute % 2 ? 'PageUp' : 'PageDown', 'Alt+3']) await page.keyboard.press(key);
  await title.filter({ hasText: before ?? '' }).waitFor();
}

/** Playwright has no line of its own to a worker's debugger, so this goes through the page's. */
async function askWorker(debug: CDPSession, ...methods: string[]): Promise<Record<string, number>> {
  const { targetInfos } = await debug.send('Target.getTargets');
  const { targetId = '' } = targetInfos.find(({ url }) => url.includes('song-worker')) ?? {};
  const { sessionId } = await debug.send('Target.attachToTarget', { targetId });
  let result = {};
  for (const method of methods) {
    result = await new Promise((resolve, reject) => {
      const onMessage = ({ message }: { message: string }): void => {
        const reply = JSON.parse(message);
        if (reply.id === undefined) return;
        debug.off('Target.receivedMessageFromTarget', onMessage);
        if (reply.error) reject(new Error(reply.error.message));
        else resolve(reply.result);
      };
      debug.on('Target.receivedMessageFromTarget', onMessage);
      debug.send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id: 1, method }) }).catch(reject);
    });
  }
  await debug.send('Target.detachFromTarget', { sessionId });
  return result;
}

function kilobytes({ usedSize = 0, backingStorageSize = 0 }): number {
  return Math.round((usedSize + backingStorageSize) / 1000);
}

async function read(session: Session, debug: CDPSession): Promise<Reading> {
  await session.page.evaluate('outputTap.pieces.length = 0');
  // Elements are let go in steps: first their watchers, and then they themselves.
  for (let round = 0; round < 3; round++) await debug.send('HeapProfiler.collectGarbage');
  const { nodes, jsEventListeners } = await debug.send('Memory.getDOMCounters');
  return {
    'page kB': kilobytes(await debug.send('Runtime.getHeapUsage')),
    'worker kB': kilobytes(await askWorker(debug, 'HeapProfiler.collectGarbage', 'Runtime.getHeapUsage')),
    nodes,
    listeners: jsEventListeners,
  };
}

await withPage(async (session) => {
  const { page } = session;
  await session.startAudio();
  await page.getByLabel('MIDI output').selectOption('Synth');
  await session.playDemo();
  for (let item = 1; item <= 2; item++) {
    await session.show('Stage');
    await session.button('Add open song').click();
    await page
      .getByRole('radio')
      .nth(item - 1)
      .waitFor();
  }
  await session.show('Songs');

  const debug = await page.context().newCDPSession(page);
  const readings: Record<string, Reading> = {};
  for (let minute = 1; minute <= Math.max(...MINUTES); minute++) {
    await playMinute(session, minute);
    if (MINUTES.includes(minute)) readings[`${minute} minutes`] = await read(session, debug);
  }
  console.table(readings);

  const [first, ...later] = Object.values(readings);
  const grown = (Object.keys(MOST_GROWTH) as (keyof Reading)[]).filter(
    (name) => later[later.length - 1][name] - first[name] > MOST_GROWTH[name],
  );
  if (grown.length > 0 || session.errors.length > 0) throw new Error(`Not flat: ${[...grown, ...session.errors]}`);
});
