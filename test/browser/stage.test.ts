import { describe, expect, it } from 'vitest';
import { amplitudeAt, decibels, hertzOfKey } from '../support/signal.ts';
import { openPage } from './harness.ts';
import { chooseVoice, pick } from './parts-page.ts';

const CHORD = [60, 64, 67];
const FOOTSWITCH = [
  [0xb0, 80, 127],
  [0xb0, 80, 0],
];

const showing = ({ page }, name) => page.getByRole('heading', { name, exact: true }).waitFor();

async function addItems(session, ...voices) {
  for (const voice of voices) {
    await session.show('Parts');
    await session.page.getByRole('button', { name: /^Single/ }).click();
    await chooseVoice(session, voice);
    await session.show('Stage');
    await session.button('Add this set-up').click();
  }
}

describe('a set list', () => {
  it('steps by footswitch under a held chord, which rings on with its old voice', async () => {
    const session = await openPage();
    await session.startAudio();
    await addItems(session, 'Pipe Organ', 'Xylophone');
    await session.button('Edit the set list').click();
    await session.button('Footswitch for next').click();
    await session.play(FOOTSWITCH);
    await session.button('Done').click();
    await session.button('Previous').click();
    await showing(session, 'Pipe Organ');
    const levels = async (from, keys) => {
      const { samples, rate } = await session.listen(0.5, from);
      return keys.map((key) => decibels(amplitudeAt(samples, rate, hertzOfKey(key))));
    };

    const before = await levels((await session.play(CHORD.map((key) => [0x90, key, 100]))) + 0.5, CHORD);
    const stepped = await session.play([...FOOTSWITCH, [0x90, 73, 127]]);
    await showing(session, 'Xylophone');
    const [struck] = await levels(stepped - 0.15, [73]);
    const [died, ...after] = await levels(stepped + 1.5, [73, ...CHORD]);
    expect(Math.min(...before, struck)).toBeGreaterThan(-60);
    expect(Math.max(...after.map((level, at) => Math.abs(level - before[at])))).toBeLessThan(6);
    expect(died).toBeLessThan(struck - 25);
    expect(await session.violations(session.view)).toEqual([]);

    const lifted = await session.play([...CHORD, 73].map((key) => [0x80, key, 0]));
    expect(await session.peak(0.1, lifted + 2)).toBeLessThan(0.001);
  });

  it('steps by key and program change, opens its songs, and is as it was after a reload or a late undo', async () => {
    const session = await openPage();
    const { page } = session;
    await session.startAudio();
    await addItems(session, 'Trumpet', 'Flute');
    await session.playDemo();
    await session.button('Stop').first().click();
    await session.show('Stage');
    await session.button('Add open song').click();
    await session.button('Edit the set list').click();
    await page.getByLabel('Title of item 3').fill('Encore');
    await page.keyboard.press('Enter');
    await pick(session, 'Program changes', 'Choose items, on channel 16');
    await session.play([0xcf, 0]);
    await showing(session, 'Trumpet');
    await session.button('Edit the set list').click();
    await page.keyboard.press('PageDown');
    await showing(session, 'Flute');

    // Without its memory of the last song, the page has only the set list's copy.
    await page.addInitScript(`indexedDB.deleteDatabase('megabridge-songs')`);
    await page.clock.install();
    await page.reload();
    await session.show('Stage');
    await showing(session, 'Flute');
    await session.button('Edit the set list').click();
    await session.button('Remove item 3').click();
    await page.clock.fastForward(15_000);
    await session.button('Undo').click();
    expect(await session.button('Add open song').isDisabled()).toBe(true);
    await session.play([0xcf, 2]);
    await showing(session, 'Encore');
    await expect.poll(() => session.button('Add open song').isEnabled(), { timeout: 20_000 }).toBe(true);
  });

  it('brings each item’s effects and output port with it', async () => {
    const session = await openPage();
    const { page } = session;
    const output = () => page.getByLabel('MIDI output').locator('option:checked').textContent();
    await session.show('Stage');
    await session.button('Add this set-up').click();
    await page.getByLabel('MIDI output').selectOption({ label: 'Synth' });
    await session.button('Sound').click();
    await session.slider('Reverb').fill('40');
    await session.button('Close').click();
    await session.button('Add this set-up').click();
    for (const [step, port, reverb] of [
      ['Previous', 'No output', '0'],
      ['Next', 'Synth', '40'],
    ]) {
      await session.button(step).click();
      await expect.poll(output).toContain(port);
      await session.button('Sound').click();
      expect(await session.slider('Reverb').inputValue()).toBe(reverb);
      await session.button('Close').click();
    }
  });

  it('keeps the screen awake only while it is shown, and works with storage blocked', async () => {
    // Some headless builds refuse every wake lock, so the test grants its own.
    const before = `IDBFactory.prototype.open = () => { throw new DOMException('Blocked.', 'SecurityError'); };
      navigator.wakeLock.request = async () =>
        (window.lock = Object.assign(new EventTarget(), { released: false, async release() { this.released = true; } }));`;
    const session = await openPage({ before });
    await addItems(session, 'Trumpet', 'Flute');
    await session.button('Previous').click();
    await showing(session, 'Trumpet');
    await session.page.getByText('storage is blocked').first().waitFor();
    await session.page.getByText('Screen stays on').waitFor();
    await session.show('Parts');
    await session.page.waitForFunction('lock.released');
  });
});
