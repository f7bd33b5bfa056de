import { describe, expect, it } from 'vitest';
import { amplitudeAt, hertzOfKey } from '../support/signal.ts';
import { openPage } from './harness.ts';
import { chipChannels, chooseVoice, pick } from './parts-page.ts';

const SUSTAIN = 64;

async function openParts(options = {}) {
  const session = await openPage(options);
  await session.startAudio();
  await session.show('Parts');
  return session;
}

describe('the Parts view', () => {
  it('plays a split, with a pedal that holds only the upper part', async () => {
    const session = await openParts();
    await chooseVoice(session, 'Drawbar Organ');
    await session.button('Split').click();
    await session.radio('Console').check();
    await session.page.getByRole('img', { name: 'Part 2, Finger Bass: up to B3' }).waitFor();

    await session.play([
      [0xb0, SUSTAIN, 127],
      [0x90, 57, 110],
      [0x90, 84, 110],
    ]);
    await expect.poll(() => chipChannels(session)).toEqual(['FM1 A2 P2', 'FM2 C6 P1']);
    const lifted = await session.play([
      [0x80, 57, 0],
      [0x80, 84, 0],
    ]);
    const { samples, rate } = await session.listen(0.2, lifted + 1);
    expect(await chipChannels(session)).toEqual(['FM2 C6 P1']);
    expect(amplitudeAt(samples, rate, hertzOfKey(84))).toBeGreaterThan(0.005);
    expect(amplitudeAt(samples, rate, hertzOfKey(45))).toBeLessThan(0.0005);
    expect(await session.violations()).toEqual([]);

    expect(await session.peak(0.1, (await session.play([0xb0, SUSTAIN, 0])) + 1)).toBeLessThan(0.001);
  });

  it('learns a knob and a pad, and has them back after a reload, taking over softly', async () => {
    const session = await openParts();
    const level = session.slider('Part 1 level');
    await session.button('MIDI learn').click();
    await session.page.locator('[data-learn="part.1.level"]').click();
    await session.play([
      [0xb0, 21, 39],
      [0xb0, 21, 40],
    ]);
    await expect.poll(() => level.inputValue()).toBe('40');
    await session.page.getByRole('checkbox', { name: 'Glide' }).press('Space');
    await session.play([0x99, 36, 100]);
    await session.button('Done').click();
    await session.show('Mappings');
    await session.page.getByText('CC 21 · ch 1 · Keys').waitFor();

    await session.page.reload();
    await session.show('Parts');
    await expect.poll(() => level.inputValue()).toBe('40');
    await session.play([
      [0xb0, 21, 100],
      [0x99, 36, 100],
    ]);
    await session.page.getByRole('checkbox', { name: 'Glide', checked: true }).waitFor();
    expect(await level.inputValue()).toBe('40');
    await session.play([0xb0, 21, 30]);
    await expect.poll(() => level.inputValue()).toBe('30');
  });

  it('plays a keyboard that is plugged in later, and ends its notes here and on a synth when it is pulled out', async () => {
    const session = await openParts({ inputs: [] });
    await chooseVoice(session, 'Drawbar Organ');
    await session.page.getByText('Send to a synth').click();
    await pick(session, 'Part 1 sends to', 'Synth');
    await session.plug('input', 'Late');
    const played = await session.play(
      [
        [0xb0, SUSTAIN, 127],
        [0x90, 60, 100],
        [0x90, 67, 100],
        [0x80, 67, 0],
      ],
      'Late',
    );
    expect(await session.peak(0.2, played + 0.1)).toBeGreaterThan(0.02);
    expect(await session.notesLeftOn()).toEqual(['1:60']);

    await session.unplug('input', 'Late');
    expect(await session.peak(0.1, (await session.audioTime()) + 1)).toBeLessThan(0.001);
    expect((await session.sent()).slice(-2).map(({ bytes }) => bytes)).toEqual([
      [0x80, 60, 0],
      [0xb0, SUSTAIN, 0],
    ]);

    await session.plug('input', 'Late');
    expect(await session.peak(0.2, (await session.play([0x90, 60, 100], 'Late')) + 0.1)).toBeGreaterThan(0.02);
  });

  it('hands a key to the audio thread before its MIDI event returns', async () => {
    const before = `const post = MessagePort.prototype.postMessage;
      MessagePort.prototype.postMessage = function (data, ...rest) { window.lastPosted = data; post.call(this, data, ...rest); };`;
    const { page } = await openParts({ before });
    const posted = await page.evaluate(`virtualMidi.play('Keys', [0x90, 61, 99]); lastPosted.message`);
    expect(posted).toMatchObject({ type: 'noteOn', key: 61, velocity: 99 });
  });

  it('moves the controls on screen for GenMDM and program changes, and shows where each message went', async () => {
    const session = await openParts();
    await session.button('GenMDM').click();
    await session.play([
      [0xb1, 7, 90],
      [0xb0, 15, 0x60],
    ]);
    await expect.poll(() => session.slider('Part 2 level').inputValue()).toBe('90');
    await session.show('Monitor');
    await session.page.getByRole('row', { name: 'Keys 1 CC 15 = 96 GenMDM map: part 1' }).waitFor();
    await session.show('Voice');
    expect(await session.slider('Feedback').inputValue()).toBe('6');

    await session.show('Parts');
    await session.button('Multitimbral').click();
    await session.play([
      [0xc2, 56],
      [0xc9, 56],
    ]);
    await session.page.getByRole('radio', { name: /^Part 3 Trumpet/ }).waitFor();
    await session.page.getByRole('radio', { name: /^Part 10 Mega Kit/ }).waitFor();
  });

  it('shares saved set-ups between tabs, while each tab keeps the one that it plays', async () => {
    const first = await openPage();
    const second = await openPage({ context: first.page.context() });
    const options = (session) => session.page.getByLabel('Set-up', { exact: true }).locator('option').allTextContents();
    for (const [session, ready] of [
      [first, 'Split'],
      [second, 'Layer'],
    ]) {
      await session.page.bringToFront();
      await session.show('Parts');
      await session.button(ready).click();
    }
    await second.button('Save set-up').click();
    await second.page.getByLabel('Set-up name').fill('<img src=x>');
    await second.page.keyboard.press('Enter');
    await first.page.bringToFront();
    await expect.poll(() => options(first)).toEqual(['Split (not saved)', '<img src=x>']);
    await first.page.reload();
    await first.show('Parts');
    await expect.poll(() => options(first)).toEqual(['Split (not saved)', '<img src=x>']);
  });
});
