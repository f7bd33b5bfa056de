import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { DESKTOP, expectSilence, expectSound, openPage, TABLET } from './harness.ts';

const VIEWS = ['Voice', 'Parts', 'Songs', 'Hardware', 'Stage'] as const;

async function violationsOfEveryView(session) {
  const found = [];
  for (const view of VIEWS) {
    await session.show(view);
    await session.page.locator('main > * :visible').first().waitFor();
    found.push(...(await session.violations()).map((line) => `${view}: ${line}`));
  }
  return found;
}

test.each([
  ['a desktop', { viewport: DESKTOP }],
  ['a tablet', { viewport: TABLET, touch: true }],
])('axe finds nothing in any view on %s, empty or with a song', async (_name, options) => {
  const session = await openPage(options);
  expect(await violationsOfEveryView(session)).toEqual([]);
  await session.playDemo();
  await session.button('Pause').click();
  expect(await violationsOfEveryView(session)).toEqual([]);
});

test('axe finds nothing in the song’s panels or the dialogs', async () => {
  const session = await openPage();
  const { page } = session;
  await session.playDemo();
  await session.button('Pause').click();
  for (const tab of await page.getByRole('tablist', { name: 'Song panels' }).getByRole('tab').all()) {
    await tab.click();
    expect(await session.violations()).toEqual([]);
  }
  for (const name of ['Export…', 'Sound', 'Help and shortcuts']) {
    await session.button(name).click();
    await page.getByRole('dialog').waitFor();
    expect(await session.violations()).toEqual([]);
    await page.keyboard.press('Escape');
  }
});

test('the keyboard alone starts audio, changes view, runs the song and lists the shortcuts', async () => {
  const session = await openPage();
  const { keyboard } = session.page;
  await keyboard.press('a');
  await session.button('Start audio').waitFor({ state: 'detached' });
  await keyboard.press('Alt+3');
  await session.button('Hear the demo').press('Enter');
  await expectSound(session);
  await keyboard.press('Space');
  await expectSilence(session);
  await keyboard.press('Shift+Slash');
  await session.page.getByRole('dialog').getByText('Play or pause the song').waitFor();
});

test('the first load is at most 250 kB gzipped, and has no song format in it', async () => {
  const { page } = await openPage();
  const responses = [];
  page.on('response', (response) => responses.push(response));
  await page.reload({ waitUntil: 'networkidle' });
  const sizes = await Promise.all(responses.map(async (response) => gzipSync(await response.body()).length));
  expect(sizes.length).toBeGreaterThan(2);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(250_000);
  expect(responses.map((response) => response.url()).filter((url) => /song-worker|worklet/.test(url))).toEqual([]);
});

test('once loaded, it all works offline', async () => {
  const session = await openPage({ serviceWorkers: 'allow' });
  await session.page.waitForFunction('navigator.serviceWorker.controller');
  await session.page.context().setOffline(true);
  await session.page.context().route('**', (route) => route.abort());
  await session.page.reload();
  await session.startAudio();
  await session.playDemo();
  await expectSound(session);
});

test('nothing is drawn while idle, and no piano roll while another view is shown', async () => {
  const before = `{
    window.paints = [];
    const { clearRect } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.clearRect = function (...area) { paints.push(this.canvas.ariaLabel); clearRect.apply(this, area); };
    const request = requestAnimationFrame;
    window.requestAnimationFrame = (callback) => (paints.push('frame'), request(callback));
  }`;
  const session = await openPage({ before });
  const painted = async () => {
    await session.page.evaluate('paints.length = 0');
    await session.listen(0.4);
    return [...new Set(await session.page.evaluate('paints'))].join();
  };
  await session.startAudio();
  await session.playDemo();
  await expect.poll(painted).toContain('Piano roll');
  await session.show('Stage');
  expect(await painted()).not.toContain('Piano roll');
  await session.show('Songs');
  await session.button('Stop').click();
  await expect.poll(painted).toBe('');
});

test('Play, Stop, Panic and the MIDI output have names that nothing else contains, and every slider can be learnt', async () => {
  const session = await openPage();
  const { page } = session;
  expect(await page.getByRole('button', { name: 'Start audio' }).count()).toBe(1);
  await session.playDemo();
  await session.button('Pause').click();
  for (const view of ['Voice', 'Parts', 'Songs']) {
    await session.show(view);
    await page.locator('main mb-control').first().waitFor();
    const counts = ['Play', 'Stop', 'Panic'].map((name) => page.getByRole('button', { name }).count());
    counts.push(page.getByLabel('MIDI output').count(), page.locator('input[type=file]').count());
    expect(await Promise.all(counts)).toEqual([1, 1, 1, 1, 1]);
    expect(await page.locator('mb-control:not([data-learn])').count()).toBe(0);
  }
});

test('a notice covers no view, a problem goes by itself, and the lack of MIDI is told once', async () => {
  const session = await openPage({ midi: 'absent' });
  const { page } = session;
  const notices = page.getByRole('region', { name: 'Notices' });
  await notices.getByText('Everything else works.').waitFor();
  for (const size of [DESKTOP, TABLET]) {
    await page.setViewportSize(size);
    const [notice, view] = [await notices.boundingBox(), await page.locator('main').boundingBox()];
    expect(notice.x + notice.width <= view.x || notice.y >= view.y + view.height).toBe(true);
  }

  await page.clock.install();
  await page.reload();
  await page.getByRole('button', { name: 'No MIDI' }).waitFor();
  await session.open({ path: 'empty.smp', bytes: new Uint8Array() });
  await page.getByRole('alert').waitFor();
  expect((await notices.innerText()).trim()).toBe('empty.smp: the file is empty.');
  await page.clock.fastForward(31_000);
  await page.getByRole('alert').waitFor({ state: 'detached' });
});
