import { parseMidi } from 'midi-file';
import { expect, test } from 'vitest';
import { peak, pitchOf } from '../support/signal.ts';
import { midiFile, sineSong } from '../support/songs.ts';
import { expectKey, expectSilence, expectSound, HEARD, openPage, SILENT } from './harness.ts';

test('a key from a port sounds at its pitch; a song is heard, reaches the port, and leaves no note on', async () => {
  const session = await openPage();
  await session.startAudio();
  await session.play([0x90, 69, 100]);
  await expectKey(session, 69, 5);
  await session.play([
    [0xe0, 127, 127],
    [0xb0, 1, 90],
  ]);
  expect([await session.slider('Bend').inputValue(), await session.slider('Mod').inputValue()]).toEqual(['63', '90']);
  await session.play([0x80, 69, 0]);
  await expectSilence(session);

  await session.page.getByLabel('MIDI output').selectOption({ label: 'Synth' });
  await session.open(sineSong([60, 64, 67, 72]));
  await session.button('Play').click();
  await expectSound(session);
  const keys = async () =>
    (await session.sent()).filter(({ bytes }) => bytes[0] >> 4 === 9 && bytes[2] > 0).map(({ bytes }) => bytes[1]);
  await expect.poll(async () => (await keys()).slice(0, 4)).toEqual([60, 64, 67, 72]);
  await session.button('Stop').click();
  await expectSilence(session);
  expect(await session.notesLeftOn()).toEqual([]);
});

test('the computer keys and the on-screen keys play, and an octave change or lost focus leaves none stuck', async () => {
  const session = await openPage();
  const { keyboard, mouse } = session.page;
  await session.startAudio();
  await keyboard.down('h');
  await expectKey(session, 69, 5);
  await keyboard.press('z');
  await keyboard.up('h');
  await expectSilence(session);

  await keyboard.down('b');
  await keyboard.down('h');
  await expectKey(session, 57, 5);
  await session.page.evaluate("dispatchEvent(new Event('blur'))");
  await expectSilence(session);

  await session.button('E4').hover({ position: { x: 10, y: 75 } });
  await mouse.down();
  await expectKey(session, 64, 5);
  await mouse.move(600, 20);
  await mouse.up();
  await expectSilence(session);
});

test.each([
  ['refused', /MIDI access was refused/],
  ['absent', /no Web MIDI/],
])('with MIDI %s, the page says why and still plays', async (midi, why) => {
  const session = await openPage({ midi });
  await session.page.getByRole('region', { name: 'Notices' }).getByText(why).waitFor();
  await session.playDemo();
  await expect.poll(() => session.peak().catch(() => 0)).toBeGreaterThan(HEARD);
});

test('the effects ring on after a note, and Panic ends them', async () => {
  const session = await openPage();
  await session.startAudio();
  await session.button('Sound').click();
  for (const name of ['Delay', 'Delay feedback', 'Chorus', 'Reverb'])
    await session.page.getByRole('slider', { name, exact: true }).fill('90');
  await session.button('Close').click();
  await session.listen(1);
  await session.play([0x90, 69, 127]);
  await expectSound(session);
  const released = await session.play([0xb0, 120, 0]);
  expect(await session.peak(0.5, released + 1)).toBeGreaterThan(HEARD / 2);
  await session.button('Panic').click();
  expect(await session.peak(0.8, (await session.audioTime()) + 0.3)).toBeLessThan(SILENT);
});

test('a performance is recorded as WAV and as MIDI, with its held note ended', async () => {
  const session = await openPage();
  await session.startAudio();
  await session.button('Record').click();
  await session.page.getByRole('button', { name: /Record/, pressed: true }).waitFor();
  await session.play([0x92, 69, 90]);
  await session.listen(0.8);
  await session.page.getByRole('button', { name: /Record/, pressed: true }).click();
  const save = async (name) => {
    await session.button('Save the recording').click();
    return (await session.downloadFrom(session.page.getByRole('menuitem', { name }))).bytes;
  };
  const wav = await save('WAV');
  const left = Float32Array.from(
    { length: (wav.length - 44) / 4 },
    (_, frame) => wav.readInt16LE(44 + 4 * frame) / 32768,
  );
  const start = left.findIndex((sample) => Math.abs(sample) > HEARD);
  expect(pitchOf(left.subarray(start + 4000, start + 16_000), wav.readUInt32LE(24))).toBeCloseTo(440, -0.5);
  const notes = parseMidi(await save('MIDI file')).tracks[0].filter(({ type }) => type.startsWith('note'));
  expect(notes).toMatchObject([
    { type: 'noteOn', channel: 2, noteNumber: 69, velocity: 90 },
    { type: 'noteOff', channel: 2, noteNumber: 69 },
  ]);
});

test('blocking the page for half a second leaves a song’s sound unbroken', async () => {
  const session = await openPage();
  await session.startAudio();
  await session.open(sineSong([69, 72]));
  await expectSound(session);
  const from = await session.audioTime();
  await session.page.evaluate('{ const end = performance.now() + 500; while (performance.now() < end); }');
  const { samples, rate } = await session.listen(1.2, from);
  const slices = Array.from({ length: 120 }, (_, index) =>
    peak(samples.subarray((index * rate) / 100, ((index + 1) * rate) / 100)),
  );
  expect(Math.min(...slices)).toBeGreaterThan(0.9 * slices.toSorted()[60]);
  const pitches = Array.from({ length: 12 }, (_, index) =>
    Math.round(pitchOf(samples.subarray((index * rate) / 10, ((index + 0.6) * rate) / 10), rate) / 10),
  );
  expect(pitches.filter((pitch) => pitch === 44).length).toBeGreaterThanOrEqual(4);
  expect(pitches.filter((pitch) => pitch === 52).length).toBeGreaterThanOrEqual(4);
});

test('after a fault in the worklet the page says so, ends the port’s notes, and sounds again without a reload', async () => {
  const session = await openPage();
  await session.startAudio();
  await session.page.getByLabel('MIDI output').selectOption({ label: 'Synth' });
  await session.open(midiFile([[0, 200, 60]]));
  await expect.poll(() => session.notesLeftOn()).toHaveLength(1);
  await session.page.evaluate(
    "outputTap.worklets[0].port.postMessage({ type: 'player', message: { type: 'load', song: null } })",
  );
  await session.page.getByRole('alert').getByText('met a fault').waitFor();
  await expect.poll(() => session.notesLeftOn()).toEqual([]);
  await session.play([0x90, 69, 100]);
  await expectKey(session, 69, 5);
  await session.play([0xb0, 120, 0]);
  await session.button('Play').click();
  await expect.poll(() => session.notesLeftOn()).toHaveLength(1);
});

test('a suspended context comes back by itself, or the page says what to press', async () => {
  const session = await openPage();
  await session.startAudio();
  await session.page.evaluate('outputTap.context.suspend()');
  await expect.poll(() => session.page.evaluate('outputTap.context.state')).toBe('running');

  await session.page.evaluate(
    "outputTap.context.resume = () => Promise.reject(new Error('busy')); outputTap.context.suspend()",
  );
  await session.page.getByText('has paused the sound').waitFor();
  await session.page.evaluate('delete outputTap.context.resume');
  await session.startAudio();
  await session.play([0x90, 69, 100]);
  await expectKey(session, 69, 5);
});
