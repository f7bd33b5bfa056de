import { gzipSync } from 'node:zlib';
import { writeMidi } from 'midi-file';
import { expect, test } from 'vitest';
import { sineSong } from '../support/songs.ts';
import { zap } from './effects.ts';
import { DESKTOP, expectSilence, expectSound, openPage, TABLET } from './harness.ts';

const VIEWS = ['Voice', 'Parts', 'Songs', 'Hardware', 'Stage'] as const;

function namedMidiFile(text) {
  const track = [
    { deltaTime: 0, type: 'trackName', text },
    { deltaTime: 0, type: 'noteOn', channel: 0, noteNumber: 60, velocity: 100 },
    { deltaTime: 9600, type: 'noteOff', channel: 0, noteNumber: 60, velocity: 0 },
    { deltaTime: 0, type: 'endOfTrack' },
  ];
  const bytes = writeMidi({ header: { format: 1, numTracks: 2, ticksPerBeat: 96 }, tracks: [[track[3]], track] });
  return { path: `2 ${text}.mid`, bytes: Uint8Array.from(bytes) };
}

/** The first view is checked with all that is around it. */
async function violationsOf(session, views) {
  const found = [];
  for (const view of views) {
    await session.show(view);
    await session.page.locator('main > * :visible').first().waitFor();
    const lines = await session.violations(view === views[0] ? undefined : session.view);
    found.push(...lines.map((line) => `${view}: ${line}`));
  }
  return found;
}

test.each([
  ['a laptop', { viewport: DESKTOP }],
  ['a tablet', { viewport: TABLET, touch: true }],
])('on %s the whole FM voice fits, and axe finds nothing in any view, empty or with a song', async (_name, options) => {
  const session = await openPage(options);
  const overflow = await session.page
    .locator('mb-voice-view .view')
    .evaluate((view) => [view.scrollWidth - view.clientWidth, view.scrollHeight - view.clientHeight]);
  expect(overflow).toEqual([0, 0]);
  expect(await violationsOf(session, VIEWS)).toEqual([]);
  await session.playDemo();
  await session.button('Pause').click();
  expect(await violationsOf(session, ['Hardware', 'Songs', 'Stage'])).toEqual([]);
});

test('a view that was left is let go', async () => {
  const session = await openPage();
  const debug = await session.page.context().newCDPSession(session.page);
  await session.page.evaluate(`void (window.left = new WeakRef(
    document.querySelector('mb-app').shadowRoot.querySelector('mb-voice-view')))`);
  await session.show('Parts');
  const isKept = async () => {
    await debug.send('HeapProfiler.collectGarbage');
    return session.page.evaluate('left.deref() !== undefined');
  };
  await expect.poll(isKept).toBe(false);
});

test('axe finds nothing in the panels or the dialogs', async () => {
  const session = await openPage();
  const { page } = session;
  const checkTabs = async (panel) => {
    await panel.getByRole('tabpanel').waitFor();
    for (const tab of await panel.getByRole('tab').all()) {
      await tab.click();
      expect(await session.violations(panel)).toEqual([]);
    }
  };
  const checkDialogs = async (...names) => {
    for (const name of names) {
      await session.button(name).click();
      expect(await session.violations(session.dialog)).toEqual([]);
      await page.keyboard.press('Escape');
    }
  };
  await session.playDemo();
  await session.button('Pause').click();
  await checkTabs(page.locator('mb-song-panels'));
  await checkDialogs('Export…', 'Sound', 'Help and shortcuts');
  await session.show('Parts');
  await checkDialogs('Change…', 'Save set-up');
  await checkTabs(page.locator('mb-parts-view .side'));
});

test('Panic stays on screen at every width, whatever the ports are called', async () => {
  const [input, output] = ['Komplete Kontrol S88 MK2 Port 1', 'Mega Drive MIDI Interface on USB hub 2, port 4'];
  const session = await openPage({ inputs: [input], outputs: [output], touch: true });
  await session.page.getByLabel('MIDI output').selectOption(output);
  for (const width of [720, 820, 1000, 1024, 1200, 1280, 1600]) {
    await session.page.setViewportSize({ width, height: 768 });
    const panic = await session.button('Panic').boundingBox();
    expect(panic.x + panic.width, `at ${width}`).toBeLessThanOrEqual(width);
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

test('Play, Stop, Panic and the MIDI output have names that no file’s names add to, and every slider can be learnt', async () => {
  const session = await openPage();
  const { page } = session;
  const name = 'Play Stop Panic Start audio <img src=x>';
  const expectOneOfEach = async (view) => {
    await session.show(view);
    await session.view.locator('button').first().waitFor();
    const counts = ['Play', 'Stop', 'Panic', 'Start audio'].map((name) => page.getByRole('button', { name }).count());
    counts.push(page.getByLabel('MIDI output').count(), page.locator('input[type=file]').count());
    expect(await Promise.all(counts), view).toEqual([1, 1, 1, 0, 1, 1]);
    expect(await page.locator('img[src=x]').count()).toBe(0);
    if (view !== 'Hardware') expect(await page.locator('mb-control:not([data-learn])').count()).toBe(0);
  };
  expect(await page.getByRole('button', { name: 'Start audio' }).count()).toBe(1);
  await session.startAudio();
  await session.open(sineSong([60], { name: `1 ${name}.smp` }), namedMidiFile(name), zap(`${name}.sfx`));
  await session.button('Pause').click();
  await page.getByRole('radio', { name: /^FM1 voice/ }).click();
  for (const view of ['List', 'Pads', 'Voices', 'Voice', 'Parts', 'Songs']) await expectOneOfEach(view);

  await session.show('List');
  await page.getByRole('tabpanel').getByRole('radio', { checked: true }).press('ArrowDown');
  await session.button('Mute channel 1').waitFor();
  await session.button('Pause').click();
  await page.getByRole('listitem').getByTitle(name).waitFor();
  await expectOneOfEach('Voices');
  await session.show('Stage');
  await session.button('Add this set-up').click();
  await session.button('Add open song').click();
  await page.getByRole('radio', { name: /^2 / }).waitFor();
  await expectOneOfEach('Stage');
  await session.button('Edit the set list').click();
  for (const view of ['Stage', 'Hardware']) await expectOneOfEach(view);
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
