import { expect, test } from 'vitest';
import { encodeText } from '../../src/files/text.ts';
import { writePatches } from '../../src/voices/patch-formats.ts';
import { numberedVoice } from '../library/support.ts';
import { openPage } from './harness.ts';

const feedback = (page) => page.getByRole('slider', { name: 'Feedback', exact: true });
const voiceName = (page) => page.getByLabel('Voice name').inputValue();
const rows = (page) => page.getByRole('listbox', { name: 'Voices' }).getByRole('option');
const listed = (page) =>
  rows(page).evaluateAll((options) =>
    options.map((option) => {
      const marks = [...option.querySelectorAll('[role=img]:not([hidden], [aria-hidden=true])')];
      return [option.querySelector('.name').textContent, ...marks.map((mark) => mark.ariaLabel)].join(', ');
    }),
  );
const list = (page, shelf) => page.getByLabel('Voices to list').selectOption(shelf);

/** Waits for the writes that have begun, which a read has to queue behind. */
const stored = (page) =>
  page.evaluate(`new Promise((resolve) => {
    indexedDB.open('megabridge-library').onsuccess = ({ target: { result } }) =>
      (result.transaction('voices').objectStore('voices').getAll().onsuccess = ({ target }) => resolve(target.result));
  })`);

test('a reload finds an unsaved edit of a factory voice, and Save leaves the factory its own', async () => {
  const session = await openPage();
  const { page } = session;
  await page.keyboard.press('ArrowDown');
  const [name, before] = [await voiceName(page), await feedback(page).inputValue()];
  await feedback(page).fill('1');
  await expect.poll(() => stored(page)).toHaveLength(1);
  await page.reload();
  await expect.poll(async () => [await voiceName(page), await feedback(page).inputValue()]).toEqual([name, '1']);
  await expect.poll(() => listed(page)).toContain(`${name}, edited`);

  await session.button('Save').click();
  expect(await voiceName(page)).toBe(`${name} 2`);
  await rows(page).getByText(name, { exact: true }).click();
  expect(await feedback(page).inputValue()).toBe(before);
});

test('a reload straight after two edits finds the second', async () => {
  const { page } = await openPage();
  await feedback(page).fill('2');
  await expect.poll(() => stored(page)).toHaveLength(1);
  const reloaded = page.waitForEvent('load');
  await feedback(page).evaluate(async (slider) => {
    for (const value of ['3', '1']) {
      slider.value = value;
      slider.dispatchEvent(new Event('input'));
      await new Promise((resolve) => setTimeout(resolve));
    }
    location.reload();
  });
  await reloaded;
  await expect.poll(() => feedback(page).inputValue()).toBe('1');
});

test('import, step, rename, tag, duplicate, delete and undo; then a backup fills an empty library', async () => {
  const session = await openPage();
  const { page } = session;
  const bank = writePatches([numberedVoice(1, 'One'), numberedVoice(2, '<img src=x onerror=alert(1)>')], 'json');
  await session.open(...bank, ...writePatches([numberedVoice(1)], 'tfi'), {
    path: 'bad.fui',
    bytes: encodeText('FINS'),
  });
  await page.getByText(/Added 2 voices\. One voice was already .* 1 item could not be read/).waitFor();
  expect(await page.getByRole('alert').textContent()).toMatch(/bad\.fui: \w+/);
  expect(await session.violations(page.locator('mb-notices'))).toEqual([]);
  await session.button('Dismiss').click();

  await list(page, 'own');
  await rows(page).first().click();
  await page.keyboard.press('F2');
  await page.keyboard.type('Renamed\n');
  await page.getByLabel('Tags', { exact: true }).fill('Live, bass');
  await session.button('Star').click();
  await page.keyboard.press('ArrowDown');
  await session.button('Duplicate').click();
  await feedback(page).fill('6');
  const expected = await listed(page);
  expect(expected).toEqual([
    '<img src=x onerror=alert(1)> 2, edited',
    'Renamed, starred',
    '<img src=x onerror=alert(1)>',
  ]);
  await session.button('Delete').click();
  expect(await listed(page)).toEqual(expected.slice(1));
  await session.button('Bring back').click();
  expect(await listed(page)).toEqual(expected);
  await session.button('Library menu').click();
  const backup = await session.downloadFrom(page.getByRole('menuitem', { name: 'Back up' }));
  expect(JSON.parse(backup.bytes).setups).toHaveProperty('setLists');

  const empty = await openPage();
  await empty.open(backup);
  await list(empty.page, 'own');
  await expect.poll(() => listed(empty.page)).toEqual(expected);
  await empty.page.getByLabel('Search the library').fill('live');
  expect(await listed(empty.page)).toEqual(['Renamed, starred']);
  expect(await empty.page.locator('img[src=x]').count()).toBe(0);
});

test('a bare SMPS bank says which order was assumed, and offers the other', async () => {
  const session = await openPage();
  await session.open(...writePatches([numberedVoice(5 * 128, 'bank')], 'sonic2-voice'));
  const level = () => session.page.getByRole('slider', { name: 'OP2 level' }).getAttribute('aria-valuetext');
  await session.page.getByText('1-2-3-4 (most SMPS) was assumed').waitFor();
  expect(await level()).toMatch(/^36,/);
  await session.button('Use the other order').click();
  expect(await level()).toMatch(/^5,/);
});

test('two tabs that edit one voice each keep their edit', async () => {
  const first = await openPage();
  const second = await openPage({ context: first.page.context() });
  await feedback(first.page).fill('1');
  await list(second.page, 'edited');
  await expect.poll(() => listed(second.page)).toHaveLength(1);
  await feedback(second.page).fill('2');
  await second.page.getByText('was changed in another tab').waitFor();
  await expect.poll(async () => (await stored(first.page)).map(({ draft }) => draft.feedback).sort()).toEqual([1, 2]);
  expect([await feedback(first.page).inputValue(), await feedback(second.page).inputValue()]).toEqual(['1', '2']);
});

test.each([
  ['blocked', `IDBFactory.prototype.open = () => { throw new DOMException('', 'SecurityError'); };`],
  ['full', `IDBObjectStore.prototype.put = () => { throw new DOMException('', 'QuotaExceededError'); };`],
])('%s storage is reported, with the work still on screen and in a backup', async (cause, before) => {
  const session = await openPage({ before });
  const { page } = session;
  await feedback(page).fill('1');
  await page.getByRole('alert').getByText(`storage is ${cause}`).first().waitFor();
  await page.getByText('edited, but not stored').waitFor();
  expect(await feedback(page).inputValue()).toBe('1');
  const { bytes } = await session.downloadFrom(session.button('Download a backup'));
  expect(JSON.parse(bytes).entries).toMatchObject([{ draft: { feedback: 1 } }]);
});

test('a link carries the edited voice to another browser, and a cut one says so', async () => {
  const sender = await openPage();
  await sender.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await feedback(sender.page).fill('1');
  await sender.page.getByLabel('Voice name').fill('Für dich');
  await sender.button('Copy a link to this voice').click();
  await sender.page.getByText('Copied a link').waitFor();
  const { hash } = new URL(await sender.page.evaluate('navigator.clipboard.readText()'));

  const { page } = await openPage({ hash });
  await expect.poll(() => voiceName(page)).toBe('Für dich');
  expect(await feedback(page).inputValue()).toBe('1');
  await page.evaluate((cut) => location.assign(cut), hash.slice(0, 60));
  await page.getByText('The link: it is damaged or cut short.').waitFor();
  expect(await voiceName(page)).toBe('Für dich');
});

test("a reload finds the edit of a song's voice in the library", async () => {
  const session = await openPage();
  const { page } = session;
  await session.playDemo();
  await page.getByTitle('Put this voice on the keyboard').first().click();
  await session.show('Voice');
  await page.getByText("Editing the song's own voice").waitFor();
  const edited = String((Number(await feedback(page).inputValue()) + 1) % 8);
  await feedback(page).fill(edited);
  await expect
    .poll(() => stored(page))
    .toMatchObject([{ source: { kind: 'song' }, draft: { feedback: Number(edited) } }]);
  await page.reload();
  await list(page, 'own');
  await rows(page).click();
  expect(await feedback(page).inputValue()).toBe(edited);
});
