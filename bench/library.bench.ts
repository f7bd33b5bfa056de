// The library in real Chromium, at a usual size and at ten times that. Times are milliseconds of the page's clock.
import { mkdtempSync, rmSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import type { Locator, Page } from 'playwright-core';
import { build } from 'vite';
import { serveFolder } from '../src/cli/static-server.ts';
import type { NamedFile } from '../src/files/file-set.ts';
import { BLANK_FM } from '../src/library/editing/blank.ts';
import { withOperator } from '../src/library/editing/operators.ts';
import { writePatches } from '../src/voices/patch-formats.ts';
import type { FmVoice } from '../src/voices/voice.ts';
import { findBrowser } from '../test/browser/find-browser.ts';
import { launch, Session } from '../test/browser/session.ts';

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

function percentile(values: number[], share: number): number {
  return Number(values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))].toFixed(1));
}

/** How late a timer runs is how long a MIDI message would have waited. */
async function importing(session: Session, file: NamedFile): Promise<Record<string, number>> {
  await session.page.evaluate(`window.waits = []; {
    let last = performance.now();
    window.beat = setInterval(() => { waits.push(Math.max(0, performance.now() - last - 4)); last = performance.now(); }, 4);
  }`);
  const start = performance.now();
  await session.open(file);
  await session.page.locator('mb-notices').getByText('Added').waitFor({ timeout: 300_000 });
  const waits: number[] = await session.page.evaluate('clearInterval(beat), waits');
  return {
    import: Math.round(performance.now() - start),
    'wait 99%': percentile(waits, 0.99),
    'wait most': percentile(waits, 1),
  };
}

/** The median time from an event to the end of the layout that it causes. */
async function reaction(
  target: Locator,
  property: string,
  event: string,
  values: (string | number)[],
): Promise<number> {
  const times = await target.evaluate(
    async (element, [key, type, all]) => {
      const taken = [];
      for (const value of all) {
        await new Promise(requestAnimationFrame);
        const start = performance.now();
        Reflect.set(element, key, value);
        element.dispatchEvent(new Event(type));
        for (let turn = 0; turn < 50; turn++) await null;
        document.body.getBoundingClientRect();
        taken.push(performance.now() - start);
      }
      return taken;
    },
    [property, event, values] as const,
  );
  return percentile(times, 0.5);
}

async function using(page: Page, count: number): Promise<Record<string, number>> {
  const start = performance.now();
  await page.reload();
  await page.locator('mb-library-panel').getByText('Bass 0', { exact: true }).first().waitFor();
  const reload = Math.round(performance.now() - start);
  const steps = Array.from({ length: 30 }, (_, step) => step);
  const typed = steps.map((step) => 'organ 12'.slice(0, (step + 1) % 10));
  return {
    reload,
    search: await reaction(page.getByLabel('Search the library'), 'value', 'input', typed),
    scroll: await reaction(
      page.getByRole('listbox'),
      'scrollTop',
      'scroll',
      steps.map((step) => (step * count) / 2),
    ),
    edit: await reaction(page.getByLabel('OP1 level'), 'value', 'input', steps),
  };
}

const site = mkdtempSync(join(tmpdir(), 'megabridge-bench-'));
await build({ logLevel: 'error', build: { outDir: site, emptyOutDir: false } });
const server = await serveFolder(site, 0);
const browser = await launch(await findBrowser());
const results = [];
try {
  for (const [drop, make] of Object.entries(DROPS)) {
    for (const count of [1000, 10_000]) {
      const session = await Session.open(browser, `http://localhost:${(server.address() as AddressInfo).port}/`);
      results.push({ drop, count, ...(await importing(session, make(count))), ...(await using(session.page, count)) });
      await session.page.context().close();
    }
  }
} finally {
  await browser.close();
  server.close();
  rmSync(site, { recursive: true });
}
console.table(results);
