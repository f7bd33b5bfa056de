import { parseMidi } from 'midi-file';
import { expect, test } from 'vitest';
import { DEFAULT_CONSOLE } from '../../src/chips/console.ts';
import { renderWav } from '../../src/engine/render-song.ts';
import { analyse } from '../../src/engine/timeline/analyse.ts';
import { peak, pitchOf } from '../support/signal.ts';
import { midiFile, sineSong, songOf } from '../support/songs.ts';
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

test('a performance is recorded as WAV and as MIDI, with its held note ended, for half an hour at most', async () => {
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

  await session.page.clock.install();
  await session.button('Record').click();
  await session.button('Save the recording').waitFor({ state: 'detached' });
  await session.page.clock.fastForward('29:00');
  await session.page.getByRole('button', { name: /^Record 29:/ }).waitFor();
  await session.page.clock.fastForward('01:00');
  await session.button('Save the recording').waitFor();
});

const MARGIN = 20;

/** `length` samples from a place that may lie between two, through a Hann-windowed sinc of `2 * SIDE` taps. */
function readFrom(samples, place, length) {
  const SIDE = 16;
  const first = Math.floor(place) - SIDE + 1;
  const kernel = Array.from({ length: 2 * SIDE }, (_, tap) => {
    const x = Math.PI * (first + tap - place) || 1e-9;
    return (Math.sin(x) / x) * (0.5 + 0.5 * Math.cos(x / SIDE));
  });
  return Float32Array.from({ length }, (_, at) =>
    kernel.reduce((sum, weight, tap) => sum + weight * samples[first + at + tap], 0),
  );
}

test('with the page blocked for half a second, a song sounds as it does offline, sample for sample', async () => {
  const session = await openPage();
  await session.startAudio();
  await session.page.getByLabel('MIDI output').selectOption({ label: 'Synth' });
  // Noise, squares and slow envelopes would show how long the chips had run before the song began.
  const file = sineSong([69, 72, 88, 57, 93]);
  const opened = await session.audioTime();
  await session.open(file);
  await expectSound(session);
  await session.page.evaluate('{ const end = performance.now() + 500; while (performance.now() < end); }');
  const { samples, rate } = await session.listen((await session.audioTime()) - opened + 0.3, opened);

  const song = songOf(file);
  const options = { extent: { loops: 4 }, model: DEFAULT_CONSOLE, rate, fadeSeconds: 0 };
  const stereo = new Int16Array(renderWav(song, analyse(song), options).buffer, 44);
  const offline = Float32Array.from(
    { length: stereo.length / 2 },
    (_, at) => (stereo[2 * at] + stereo[2 * at + 1]) / 65536,
  );
  const [heard, wanted] = [samples, offline].map((all) =>
    all.subarray(all.findIndex((sample) => Math.abs(sample) > HEARD)),
  );
  expect(heard.length).toBeGreaterThan(0.8 * rate);
  // The song begins between two of the device's samples. That fraction is found from before the page was blocked.
  const gapsAt = (offset, length) =>
    readFrom(wanted, MARGIN + offset, length).map((sample, at) => Math.abs(sample - heard[MARGIN + at]));
  const offsets = Array.from({ length: 1500 }, (_, step) => step / 500 - 1.5);
  const fits = offsets.map((offset) => peak(gapsAt(offset, 200).subarray(100)));
  const offset = offsets[fits.indexOf(Math.min(...fits))];
  const shareApart = (gaps) => gaps.filter((gap) => gap > 0.0002).length / gaps.length;
  // What is left is in the click of each new note. A slip of one sample would put nearly all of them apart.
  const gaps = gapsAt(offset, heard.length - MARGIN);
  expect(peak(gaps)).toBeLessThan(0.02);
  expect(shareApart(gaps)).toBeLessThan(0.005);
  expect(shareApart(gapsAt(offset + 1, 2000))).toBeGreaterThan(0.9);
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
