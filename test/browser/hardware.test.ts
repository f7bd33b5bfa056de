import { expect, it } from 'vitest';
import { bandFile } from '../support/tunes.ts';
import { openPage, TABLET } from './harness.ts';

const output = ({ page }) => page.getByLabel('MIDI output');
const card = ({ page }, name) => page.getByRole('group', { name, exact: true });
const count =
  (session, test, port = 'Synth') =>
  async () =>
    (await session.sent(port)).filter(({ bytes }) => test(bytes)).length;
const isNoteOn = (channel) => (bytes) => bytes[0] === 0x90 + channel;

/** A busy machine's audio drops out, which moves all that is not yet queued. This device keeps to its first reading. */
const STEADY_DEVICE = `{
  const read = AudioContext.prototype.getOutputTimestamp;
  let origin;
  AudioContext.prototype.getOutputTimestamp = function () {
    const reading = read.call(this);
    if (!reading.contextTime) return reading;
    origin ??= reading.performanceTime - 1000 * reading.contextTime;
    return { contextTime: reading.contextTime, performanceTime: origin + 1000 * reading.contextTime };
  };
}`;

async function playBand(session) {
  await session.startAudio();
  await session.open(bandFile());
  await session.page.getByRole('slider', { name: 'Position', exact: true }).waitFor();
}

it('sends a song to the port chosen in the header, and leaves no note on when it moves, is unplugged or stops', async () => {
  const session = await openPage({ outputs: ['Synth', 'Other'] });
  await playBand(session);
  await output(session).selectOption('Synth');
  await expect.poll(count(session, isNoteOn(0))).toBeGreaterThan(2);
  expect(await count(session, isNoteOn(9))()).toBeGreaterThan(0);
  expect(await session.notesLeftOn()).toContain('4:55');

  await output(session).selectOption('Other');
  await expect.poll(count(session, isNoteOn(3), 'Other')).toBeGreaterThan(0);
  expect(await session.notesLeftOn()).toEqual([]);

  await session.unplug('output', 'Other');
  await output(session).getByRole('option', { name: 'Other (unplugged)' }).waitFor({ state: 'attached' });
  const before = await count(session, isNoteOn(0), 'Other')();
  await session.plug('output', 'Other');
  await expect.poll(count(session, isNoteOn(0), 'Other')).toBeGreaterThan(before);

  await session.button('Stop').first().click();
  await expect.poll(() => session.notesLeftOn('Other')).toEqual([]);
  expect(await session.page.evaluate('virtualMidi.requests.some(({ sysex }) => sysex)')).toBe(false);
});

it('routes a channel, sends clock, shows the load, and remembers it all for the song', async () => {
  const session = await openPage({ outputs: ['Synth', 'Other'] });
  const { page } = session;
  await output(session).selectOption('Synth');
  await playBand(session);
  await session.show('Hardware');
  await page.getByLabel('FM1 port').selectOption('Other');
  await page.getByLabel('FM1 MIDI channel').selectOption({ value: '5' });
  await card(session, 'Other').getByLabel('Send clock').check();
  await expect.poll(count(session, isNoteOn(5), 'Other')).toBeGreaterThan(1);
  await expect.poll(count(session, ([status]) => status === 0xf8, 'Other')).toBeGreaterThan(24);
  await expect
    .poll(() =>
      card(session, 'Synth')
        .getByRole('meter')
        .evaluate((meter) => meter.value),
    )
    .toBeGreaterThan(0);
  await page
    .getByLabel(/^Program for/)
    .first()
    .selectOption({ value: '19' });
  await expect.poll(count(session, ([status, program]) => status >> 4 === 0xc && program === 19)).toBeGreaterThan(0);
  expect(await session.violations(session.view)).toEqual([]);

  await page.evaluate(`dispatchEvent(new Event('pagehide'))`);
  expect([await session.notesLeftOn(), await session.notesLeftOn('Other')]).toEqual([[], []]);
  await page.reload();
  await playBand(session);
  await expect.poll(count(session, isNoteOn(5), 'Other')).toBeGreaterThan(1);
  expect(await output(session).inputValue()).toBe('Synth');
});

it('is silent here when every channel goes only to the port', async () => {
  const session = await openPage();
  await output(session).selectOption('Synth');
  await playBand(session);
  await expect.poll(() => session.peak()).toBeGreaterThan(0.01);
  for (const select of await session.page.getByRole('combobox', { name: 'destination' }).all())
    await select.selectOption('port');
  await expect.poll(() => session.peak(0.3)).toBeLessThan(0.001);
  const before = await count(session, isNoteOn(0))();
  await expect.poll(count(session, isNoteOn(0))).toBeGreaterThan(before);
});

it('asks for SysEx only for a profile that needs it, and lets the editor drive the synth', async () => {
  const session = await openPage({ viewport: TABLET });
  const { page } = session;
  const isVoice = (bytes) => bytes.length === 163;
  await session.show('Hardware');
  await session.button('Make main').click();
  await page.evaluate('virtualMidi.options.refuseSysex = true');
  await card(session, 'Synth').getByRole('combobox', { name: 'Synth' }).selectOption('dx7');
  await page.getByText('which was refused').waitFor();
  expect(await session.violations(session.view)).toEqual([]);

  await page.evaluate('virtualMidi.options.refuseSysex = false');
  await session.button('Allow SysEx').click();
  await session.button('Allow SysEx').waitFor({ state: 'detached' });
  await session.button('Send voice').click();
  await expect.poll(count(session, isVoice)).toBe(1);
  await session.button('Send voice').click();
  await expect.poll(count(session, isVoice)).toBe(2);

  await session.show('Voice');
  await page.getByRole('slider', { name: 'Feedback' }).first().press('ArrowUp');
  await expect.poll(count(session, isVoice)).toBe(3);
});

it('follows an incoming clock', async () => {
  const session = await openPage();
  await output(session).selectOption('Synth');
  await playBand(session);
  await session.button('Stop').first().click();
  await session.show('Hardware');
  await session.page.getByLabel('Tempo').selectOption('Keys');
  await session.page.evaluate(`virtualMidi.sent.length = 0;
    virtualMidi.play('Keys', [0xfa]);
    const start = performance.now();
    let sent = 0;
    setInterval(() => { for (; sent * 25 < performance.now() - start; sent++) virtualMidi.play('Keys', [0xf8]); }, 2)`);
  await expect.poll(count(session, isNoteOn(0))).toBeGreaterThan(18);
  // At 100 BPM the bass's eighths are 300 ms apart; at the song's own tempo, 200.
  const times = (await session.sent()).filter(({ bytes }) => isNoteOn(0)(bytes)).map(({ time }) => time);
  const gaps = times
    .slice(1)
    .map((time, index) => time - times[index])
    .sort((a, b) => a - b);
  expect(Math.abs(gaps[gaps.length >> 1] - 300)).toBeLessThan(35);
  await session.play([0xfc]);
  await expect.poll(() => session.notesLeftOn()).toEqual([]);
});

it('gives a GenMDM its voices before the first notes, and plays on after a seek with the song position', async () => {
  const session = await openPage({ before: STEADY_DEVICE });
  await output(session).selectOption('Synth');
  await session.show('Hardware');
  await card(session, 'Synth').getByLabel('Synth').selectOption('genmdm');
  await card(session, 'Synth').getByLabel('Send clock').check();
  await playBand(session);
  await expect.poll(count(session, isNoteOn(3))).toBeGreaterThan(0);
  const sent = await session.sent();
  const [clock, ...notes] = [0xf8, 0x90, 0x91, 0x93].map((status) => sent.find(({ bytes }) => bytes[0] === status));
  for (const note of notes) expect(Math.abs(note.stamp - clock.stamp)).toBeLessThan(8);

  await session.page.getByRole('slider', { name: 'Position', exact: true }).press('PageUp');
  await expect.poll(count(session, ([status]) => status === 0xf2)).toBeGreaterThan(0);
  await expect.poll(count(session, isNoteOn(3))).toBeGreaterThan(1);
  await session.button('Stop').first().click();
  await expect.poll(() => session.notesLeftOn()).toEqual([]);
});
