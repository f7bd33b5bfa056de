// The library in real Chromium, at a usual size and at ten times that. Figures are CPU milliseconds of the page's
// thread, from a trace, so a busy machine does not change them. Its longest task is the longest that MIDI can wait.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import type { Locator } from 'playwright-core';
import { range } from '../src/basics/integers.ts';
import type { NamedFile } from '../src/files/file-set.ts';
import { BLANK_FM } from '../src/library/editing/blank.ts';
import { withOperator } from '../src/library/editing/operators.ts';
import { FACTORY_VOICES } from '../src/voices/factory.ts';
import { writePatches } from '../src/voices/patch-formats.ts';
import type { FmVoice } from '../src/voices/voice.ts';
import type { Session } from '../test/browser/session.ts';
import { withSite } from './site.ts';
import { trace } from './trace.ts';

const WORDS = ['Bass', 'Lead', 'Bell', 'Organ', 'Brass', 'Pad', 'Pluck'];

function voices(count: number): FmVoice[] {
  return Array.from({ length: count }, (_, number) => ({
    ...withOperator(withOperator(BLANK_FM, 0, { tl: number % 128 }), 1, { tl: number >> 7 }),
    name: `${WORDS[number % WORDS.length]} ${number}`,
  }));
}

const DROPS: Record<string, (count: number) => NamedFile> = {
  'zip of TFI': (count) => {
    const files = writePatches(voices(count), 'tfi');
    return { path: 'voices.zip', bytes: zipSync(Object.fromEntries(files.map(({ path, bytes }) => [path, bytes]))) };
  },
  'one JSON bank': (count) => writePatches(voices(count), 'json')[0],
};

/** `total / longest task`, with the total divided among `steps`. */
async function cost({ page }: Session, steps: number, work: () => Promise<unknown>): Promise<string> {
  const [events] = await trace(page, work);
  const threads = events.filter(({ args }) => args.name === 'CrRendererMain');
  const tasks = events
    .filter(
      ({ name, pid, tid }) => name.endsWith('RunTask') && threads.some((main) => main.pid === pid && main.tid === tid),
    )
    .map(({ tdur = 0 }) => tdur / 1000);
  const total = tasks.reduce((sum, task) => sum + task, 0);
  return `${(total / steps).toFixed(1)} / ${tasks.reduce((most, task) => Math.max(most, task), 0).toFixed(0)}`;
}

/** Sets a property and fires its event, once a frame. */
async function repeating(
  session: Session,
  target: Locator,
  key: string,
  type: string,
  values: unknown[],
): Promise<string> {
  const handle = await target.elementHandle();
  return cost(session, values.length, async () =>
    handle?.evaluate(
      async (element, step) => {
        for (const value of step.values) {
          Reflect.set(element, step.key, value);
          element.dispatchEvent(new Event(step.type));
          await new Promise(requestAnimationFrame);
        }
      },
      { key, type, values },
    ),
  );
}

/** Cheaper for the page than a locator, which would be timed with it. */
function untilShown({ page }: Session, tag: string, text: string): Promise<unknown> {
  const shown = `document.querySelector('mb-app')?.shadowRoot?.querySelector('${tag}')?.shadowRoot?.textContent`;
  return page.waitForFunction(`${shown}?.includes('${text}')`, null, { polling: 100, timeout: 300_000 });
}

async function measure(session: Session, path: string, count: number): Promise<Record<string, string>> {
  const { page } = session;
  const input = await page.locator('input[type=file]').elementHandle();
  const steps = range(30);
  const [typed, offsets] = [
    steps.map((step) => 'organ 12'.slice(0, (step + 1) % 10)),
    steps.map((step) => (step * count) / 2),
  ];
  const figures = {
    import: await cost(session, 1, async () => {
      await input?.setInputFiles(path);
      await untilShown(session, 'mb-notices', `Added ${count.toLocaleString('en')}`);
    }),
    reload: await cost(session, 1, async () => {
      await page.reload();
      await untilShown(session, 'mb-library-panel', (count + FACTORY_VOICES.length).toLocaleString('en'));
    }),
    'search key': await repeating(session, page.getByLabel('Search the library'), 'value', 'input', typed),
    scroll: await repeating(session, page.getByRole('listbox'), 'scrollTop', 'scroll', offsets),
    edit: await repeating(session, page.getByLabel('OP1 level'), 'value', 'input', steps),
  };
  await page.context().close();
  return figures;
}

await withSite(async ({ folder, open }) => {
  const results = [];
  for (const [drop, make] of Object.entries(DROPS)) {
    for (const count of [1000, 10_000]) {
      const { path, bytes } = make(count);
      writeFileSync(join(folder, path), bytes);
      results.push({ drop, count, ...(await measure(await open(), join(folder, path), count)) });
    }
  }
  console.log('CPU ms in all (for the last three, each) / longest task');
  console.table(results);
});
