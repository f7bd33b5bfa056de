import { expect, test } from 'vitest';
import { hexBytes } from '../../src/files/hex.ts';
import { BLANK_FM, BLANK_PSG, PLAIN_OPERATOR } from '../../src/library/editing/blank.ts';
import { linkFragment } from '../../src/library/link.ts';
import { readPatches } from '../../src/voices/patch-formats.ts';
import { amplitudeAt, hertzOfKey, peak } from '../support/signal.ts';
import { expectKey, expectSilence, openPage } from './harness.ts';

const SILENT = { ...PLAIN_OPERATOR, tl: 127 };
/** A sine that starts 18 dB above where it then stays, so that a new attack cannot be missed. */
const PING = {
  ...BLANK_FM,
  name: 'Ping',
  algorithm: 7,
  operators: [SILENT, SILENT, SILENT, { ...PLAIN_OPERATOR, tl: 0, d1r: 18, sl: 6 }],
};

async function openVoice(voice, options = {}) {
  const session = await openPage({ hash: linkFragment(voice), ...options });
  await expect.poll(() => session.page.getByLabel('Voice name').inputValue()).toBe(voice.name);
  await session.button('Dismiss').click();
  return session;
}

const reading = (session, name) => session.slider(name).getAttribute('aria-valuetext');
const smpsBytes = async (page) => (await page.locator('mb-voice-bytes dd').first().innerText()).trim();

async function drag(page, locator, right, down) {
  const { x, y, width, height } = await locator.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + right, y + height / 2 + down, { steps: 5 });
  await page.mouse.up();
}

test('an edit reaches a held note within 20 ms, without striking it again', async () => {
  const session = await openVoice(PING);
  const hertz = hertzOfKey(84);
  await session.startAudio();
  const struck = await session.play([0x90, 84, 127]);
  const attack = await session.peak(0.4, struck);
  const held = await session.peak(0.05);
  expect(attack).toBeGreaterThan(4 * held);

  const delays = [];
  for (const ratio of [2, 1, 2, 1, 2]) {
    const edited = await session.slider('OP4 multiple').evaluate((input, value) => {
      const time = outputTap.context.currentTime;
      input.value = value;
      input.dispatchEvent(new Event('input'));
      return time;
    }, ratio);
    const { samples, rate } = await session.listen(0.2, edited);
    const hasArrived = (millisecond) => {
      const around = samples.subarray(((millisecond - 2) * rate) / 1000, ((millisecond + 2) * rate) / 1000);
      return amplitudeAt(around, rate, ratio * hertz) > amplitudeAt(around, rate, (3 - ratio) * hertz);
    };
    delays.push(Array.from({ length: 190 }, (_, index) => index + 2).find(hasArrived) ?? Number.POSITIVE_INFINITY);
    expect(peak(samples)).toBeLessThan(1.5 * held);
    expect(peak(samples.subarray(-500))).toBeGreaterThan(0.5 * held);
  }
  // The middle one, because a busy machine can hold up any single message.
  expect(delays.sort((a, b) => a - b)[2]).toBeLessThanOrEqual(20);

  await session.button('Mute OP4').click();
  await expect.poll(() => session.peak()).toBeLessThan(held / 4);
  await session.button('Mute OP4').click();
  await expect.poll(() => session.peak()).toBeGreaterThan(held / 2);
  expect(await smpsBytes(session.page)).toMatch(/FF FF FF 80$/);
});

test('a control takes a drag, keys, a typed value and a reset, and each is one step to undo', async () => {
  const session = await openVoice(PING);
  const { page } = session;
  const sustain = session.slider('OP4 sustain level');
  const seen = [await reading(session, 'OP4 sustain level')];
  const actions = [
    () => drag(page, sustain, 0, 36),
    () => sustain.press('ArrowUp'),
    async () => {
      await sustain.press('Enter');
      await page.keyboard.type('-12 dB\n');
    },
    () => sustain.press('Delete'),
    () => sustain.press('ArrowDown'),
    () => page.locator('[label="OP4 sustain level"] svg').dblclick({ force: true }),
  ];
  for (const act of actions) {
    await act();
    seen.push(await reading(session, 'OP4 sustain level'));
  }
  expect(seen).toEqual(['6, −18 dB', '9, −27 dB', '8, −24 dB', '4, −12 dB', '0, 0 dB', '1, −3 dB', '0, 0 dB']);

  await session.button('Compare').click();
  expect(await reading(session, 'OP4 sustain level')).toBe(seen[0]);
  await session.button('Compare').click();
  for (const before of seen.slice(0, -1).reverse()) {
    await page.keyboard.press('Control+z');
    expect(await reading(session, 'OP4 sustain level')).toBe(before);
  }
  expect(await session.button('Undo').isDisabled()).toBe(true);
  await page.keyboard.press('Control+Shift+z');
  expect(await reading(session, 'OP4 sustain level')).toBe(seen[1]);
});

test('one sweep of a MIDI knob is one step to undo, and up is louder', async () => {
  const session = await openVoice(PING);
  const { page } = session;
  await session.button('MIDI learn').click();
  await page.locator('[data-learn="fm.op1.tl"]').click();
  await session.play([0xb0, 20, 0]);
  await session.play(Array.from({ length: 100 }, (_, step) => [0xb0, 20, step + 1]));
  await expect.poll(() => reading(session, 'OP1 level')).toMatch(/^27,/);
  await page.keyboard.press('Control+z');
  await expect.poll(() => reading(session, 'OP1 level')).toMatch(/^127,/);
});

test('an envelope is dragged, an operator copied, text pasted and a file exported', async () => {
  const session = await openVoice(PING);
  const { page } = session;
  const original = await smpsBytes(page);
  await drag(page, page.getByRole('group', { name: 'Operator 4' }).locator('[data-stage=attack]'), 60, 25);
  expect(Number(await session.slider('OP4 attack rate').inputValue())).toBeLessThan(16);
  expect(Number.parseInt(await reading(session, 'OP4 level'), 10)).toBeGreaterThan(8);
  await session.button('Undo').click();
  expect(await smpsBytes(page)).toBe(original);

  await session.button('Copy OP4').click();
  await session.button('Paste into OP1').click();
  expect(await reading(session, 'OP1 sustain level')).toBe('6, −18 dB');

  const bytes = '3C 01 12 03 74 1F 5E 9D DC 05 86 07 08 01 02 03 04 1F 2E 3D 4C 21 8A 22 8B';
  await session.button('Paste…').click();
  await page.getByLabel('Hex or SMPS2ASM text').fill(bytes.slice(3));
  await page.getByText('but the text has 24').waitFor();
  await page.getByLabel('Hex or SMPS2ASM text').fill(bytes);
  expect(await session.violations(session.dialog)).toEqual([]);
  await session.button('Replace the voice').click();
  await expect.poll(() => smpsBytes(page)).toBe(bytes);

  await page.getByRole('radiogroup', { name: 'OP2 SSG-EG' }).getByRole('radio', { name: 'SSG-EG 10' }).check();
  await session.button('Export…').click();
  await page.getByRole('radio', { name: 'SMPS voice' }).check();
  expect(await page.getByRole('dialog').getByRole('status').innerText()).toContain('SSG-EG');
  expect(await session.violations(session.dialog)).toEqual([]);
  const file = await session.downloadFrom(session.button('Download'));
  expect([file.path, hexBytes(file.bytes)]).toEqual(['Ping.bin', bytes]);
});

test('a PSG voice is drawn, looped and exported', async () => {
  const session = await openPage();
  const { page } = session;
  await session.button('New voice').click();
  await page.getByRole('menuitem', { name: 'New PSG voice' }).click();
  await drag(page, page.getByRole('img', { name: 'Pitch steps' }), -300, -200);
  await page.getByRole('radio', { name: 'Noise', exact: true }).check();
  await session.slider('Loop from step').fill('3');
  expect(await session.violations(session.view)).toEqual([]);
  await session.button('Export…').click();
  const file = await session.downloadFrom(session.button('Download'));
  const [voice] = readPatches(file).voices;
  expect(voice).toMatchObject({ name: 'New PSG voice', noise: 7, loop: 2 });
  expect([voice.steps.length, voice.steps[0].shift, voice.steps[5].shift]).toEqual([15, 0, 12]);
});

test("a kit's pad sounds its drum, which is saved as WAV", async () => {
  const session = await openPage();
  const { page } = session;
  await session.startAudio();
  await page.getByLabel('Search the library').fill('mega kit');
  await page.keyboard.press('Enter');
  const pad = page.getByRole('radio', { name: /^D2 / });
  await pad.waitFor();
  const from = await session.audioTime();
  await pad.click();
  expect(await session.peak((await session.audioTime()) - from + 0.2, from)).toBeGreaterThan(0.01);
  expect(await session.violations(session.view)).toEqual([]);
  const file = await session.downloadFrom(session.button('Save WAV'));
  expect([file.path, file.bytes.toString('latin1', 8, 12)]).toEqual(['Snare.wav', 'WAVE']);
});

test('a PSG voice and a drum follow learnt knobs, and Panic still works while learning', async () => {
  const session = await openVoice(BLANK_PSG);
  const { page } = session;
  const learn = async (id, controller, value) => {
    await page.locator(`[data-learn="${id}"]`).click();
    await session.play([
      [0xb0, controller, 0],
      [0xb0, controller, 127],
      [0xb0, controller, value],
    ]);
  };
  await session.startAudio();
  await session.button('MIDI learn').click();
  await learn('psg.step', 20, 32);
  await learn('psg.step.volume', 21, 64);
  await expect.poll(() => reading(session, 'Step')).toMatch(/^3,/);
  await expect.poll(() => reading(session, 'Volume of the step')).toBe('7, −14 dB');
  await session.play([0xb0, 20, 0]);
  await expect.poll(() => reading(session, 'Volume of the step')).toBe('0, 0 dB');

  await session.play([0x90, 69, 127]);
  await expectKey(session, 69);
  await session.button('Panic').click();
  await expectSilence(session);

  await page.getByLabel('Search the library').fill('mega kit');
  await page.keyboard.press('Enter');
  await learn('drum.pan', 22, 100);
  await expect.poll(() => reading(session, 'Pan of the drum')).toBe('100, right');
});
