import { unzipSync, zipSync } from 'fflate';
import { parseMidi } from 'midi-file';
import { expect, test } from 'vitest';
import { files as echoDemo } from '../../demos/echo/index.ts';
import { files as v3Demo } from '../../demos/v3/index.ts';
import { SINE, smdlBytes, swdlBytes } from '../songs/smdl/files.ts';
import { bytes } from '../support/corpus.ts';
import { midiFile, sineSong } from '../support/songs.ts';
import { MUSIC_ON_FM3, zap } from './effects.ts';
import { expectKey, expectSilence, expectSound, HEARD, openPage } from './harness.ts';

const A4 = sineSong([69, 69]);
/** Program 51 holds key 60. The game's program 51 is a flute an octave down. */
const TUNE = { path: 'tune.smd', bytes: smdlBytes(['A9 00 AA 07 AC 33 99 A0 05 64 60 BE 80 80 98']) };
/** Our bank's sample is 32 points of a sine, and untuned samples run at the DS's 32,728 Hz on key 60. */
const SAMPLED_KEY = 69 + 12 * Math.log2(32_728 / 32 / 440);

function bankOf(split = {}) {
  return { path: 'tune.swd', bytes: swdlBytes({ samples: [SINE], programs: { 51: { splits: [split] } } }) };
}

async function playing(...files) {
  const session = await openPage();
  await session.startAudio();
  await session.open(...files);
  await session.slider('Position').waitFor();
  return session;
}

test('the transport pauses, seeks, transposes, mutes and solos', async () => {
  const session = await playing(sineSong([...new Array(40).fill(60), ...new Array(40).fill(67)]));
  const { page } = session;
  await expectKey(session, 60);
  await session.button('Pause').click();
  await expectSilence(session);
  await session.slider('Position').fill('21');
  await session.button('Play').click();
  await expectKey(session, 67);
  await page.getByRole('slider', { name: 'Song transposition' }).fill('2');
  await expectKey(session, 69);
  await session.button('Mute FM1').click();
  await expectSilence(session);
  await session.button('Solo FM1').click();
  await expectKey(session, 69);

  await page.keyboard.press('Space');
  await expectSilence(session);
  await session.button('Play').click();
  await expectKey(session, 69);
});

test('a song’s voice is edited while it plays; the saved song, the exports and a reload all have the edit', async () => {
  const session = await playing(A4);
  const { page } = session;
  await page.getByRole('radio', { name: /^FM1 voice/ }).click();
  await session.show('Voice');
  await page.locator('[data-learn="fm.op4.mul"]').getByRole('slider').fill('2');
  await expectKey(session, 81);

  await session.show('Songs');
  const saved = (await session.downloadFrom(session.button('Save song'))).bytes;
  expect([...saved.entries()].filter(([at, byte]) => byte !== A4.bytes[at])).toEqual([[A4.bytes.length - 21, 2]]);

  expect(await page.getByRole('alert').count()).toBe(0);
  await session.show('Voice');
  await page.locator('[data-learn="fm.ams"]').getByRole('slider').fill('2');
  await session.button('Export…').click();
  await page.getByRole('radio', { name: '(.eif)' }).check();
  // An EIF file has the algorithm, and then the four multiples.
  expect([...(await session.downloadFrom(session.button('Download'))).bytes.subarray(0, 5)]).toEqual([7, 1, 1, 1, 2]);
  await session.show('Songs');
  await session.downloadFrom(session.button('Save song'));
  await page.getByRole('alert').getByText('cannot hold: the tremolo depth (AMS) of').waitFor();

  await page.locator('mb-songs-view').getByRole('button', { name: 'Export…' }).click();
  await page.getByRole('radio', { name: 'VGM' }).check();
  expect((await session.downloadFrom(session.button('Download'))).bytes.includes(Buffer.from([0x52, 0x3c, 2]))).toBe(
    true,
  );

  await page.reload();
  await session.button('Play').click();
  await page.waitForFunction('outputTap.end > 0');
  await expectKey(session, 81);
});

test('an effect is fired over a song, and the music’s channel comes back', async () => {
  const session = await playing(MUSIC_ON_FM3, zap('Zap.sfx'));
  await expectKey(session, 69);
  await session.show('Pads');
  await session.page.getByRole('menuitem', { name: 'Zap' }).click();
  await expectKey(session, 93);
  await expectKey(session, 69);

  await session.show('List');
  await session.radio('Zap effect').click();
  await session.page.getByRole('heading', { name: 'Zap' }).waitFor();
});

test('effects that are dropped later keep their pads, also over a reload, and 256 is the most', async () => {
  const session = await playing(MUSIC_ON_FM3, zap('Zap.sfx'));
  const { page } = session;
  const pads = () => page.locator('mb-pads-panel .pad').evaluateAll((all) => all.map(({ title }) => title));
  await session.open(zap('Bang.sfx'));
  await expect.poll(pads).toEqual(['Zap', 'Bang']);
  await session.open(zap('Ache.sfx', 2), zap('Zap.sfx', 2));
  await expect.poll(pads).toEqual(['Zap', 'Bang', 'Ache']);
  await expectKey(session, 81);

  await page.reload();
  await session.show('Songs');
  await session.show('Pads');
  await expect.poll(pads).toEqual(['Zap', 'Bang', 'Ache']);
  await session.startAudio();
  await page.getByRole('menuitem', { name: 'Zap' }).press('ArrowLeft');
  await page.keyboard.press('Enter');
  await expectKey(session, 81);

  const many = Array.from({ length: 300 }, (_, index) => zap(`${100 + index}.sfx`));
  await session.open({
    path: 'all.zip',
    bytes: zipSync(Object.fromEntries(many.map(({ path, bytes }) => [path, bytes]))),
  });
  await page.getByText('There are 256 pads').waitFor();
  const titles = await pads();
  expect([titles.length, titles[0], titles[3], titles[255]]).toEqual([256, 'Zap', '100', '352']);
});

test('a note song plays on the factory set without its bank, and on its samples with it', async () => {
  const [song, bank] = [TUNE, bankOf()];
  const session = await playing(song);
  const warning = session.page.getByText(/original sound.*tune\.swd/);
  await warning.waitFor();
  await expectKey(session, 48);

  await session.open(bank);
  await expectKey(session, SAMPLED_KEY, 5);
  expect(await warning.count()).toBe(0);

  await session.open(A4);
  await expectKey(session, 69);
  await session.open(song, bank);
  await expectKey(session, SAMPLED_KEY, 5);

  await session.button('Stop').click();
  await session.open({ ...bank, path: 'alone.swd' });
  await session.page.getByRole('tabpanel', { name: 'Bank' }).getByRole('radio').click();
  await session.play([0x90, 72, 100]);
  await expectKey(session, SAMPLED_KEY + 12, 5);
});

test('a bad file gets one sentence, and the song goes on', async () => {
  const session = await playing(A4);
  for (const [path, content, cause] of [
    ['empty.smp', bytes(''), /^empty\.smp: the file is empty\.$/],
    ['cut.smp', A4.bytes.slice(0, 9), /^cut\.smp: .+\.$/],
    ['cut.mid', midiFile([[0, 1, 60]]).bytes.slice(0, 10), /^cut\.mid: .+\.$/],
    [
      '<img src=x onerror=alert(1)>.pdf',
      Buffer.from('%PDF-1.7 and so on, and on'),
      /<img src=x onerror=alert\(1\)>\.pdf: it is not a song, patch or bank/,
    ],
  ]) {
    await session.open({ path, bytes: content });
    await session.page.getByRole('alert').getByText(cause).waitFor();
  }
  await expectKey(session, 69);
  expect(await session.page.locator('img[src=x]').count()).toBe(0);
});

test('a dropped zip is a playlist, whose names stay text', async () => {
  const session = await openPage();
  await session.startAudio();
  const zip = zipSync({
    'rips/01 <b>One.smp': sineSong([60]).bytes,
    'rips/02 Two.SMP': sineSong([67]).bytes,
    'rips/read me.txt': bytes('41'),
  });
  await session.page.evaluate(
    (content) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(content)], 'rips.zip'));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [...zip],
  );
  await session.page.getByRole('heading', { name: '01 <b>One' }).waitFor();
  await expectKey(session, 60);
  await session.radio('02 Two').click();
  await expectKey(session, 67);
});

/** Writes to the page's own file system, from which the next file picker takes these files. */
function saveToDisk({ page }, ...files) {
  return page.evaluate(
    async (contents) => {
      const folder = await navigator.storage.getDirectory();
      const write = async ([name, numbers]) => {
        const handle = await folder.getFileHandle(name, { create: true });
        const stream = await handle.createWritable();
        await stream.write(Uint8Array.from(numbers));
        await stream.close();
        return handle;
      };
      const handles = await Promise.all(contents.map(write));
      window.showOpenFilePicker = async () => handles;
    },
    files.map(({ path, bytes }) => [path, [...bytes]]),
  );
}

test('a song opened from disk reloads when it is saved, and a bad save leaves it playing', async () => {
  const session = await openPage();
  const alert = session.page.getByRole('alert');
  await session.startAudio();
  await saveToDisk(session, sineSong([60]));
  await session.button('Open…').click();
  await expectKey(session, 60);
  await saveToDisk(session, sineSong([67, 67]));
  await expectKey(session, 67);
  await saveToDisk(session, { path: 'sine.smp', bytes: bytes('00 01 02') });
  await alert.getByText(/^sine\.smp: /).waitFor();
  await expectKey(session, 67);
  await saveToDisk(session, sineSong([64]));
  await alert.waitFor({ state: 'detached' });

  // A bank that is saved together with a bad song is not lost when the song is mended.
  await saveToDisk(session, TUNE, bankOf());
  await session.button('Open…').click();
  await expectKey(session, SAMPLED_KEY, 5);
  await saveToDisk(session, { ...TUNE, bytes: bytes('00 01 02') }, bankOf({ transposition: -12 }));
  await alert.waitFor();
  await saveToDisk(session, TUNE);
  await expectKey(session, SAMPLED_KEY - 12, 5);
});

test('a lone Echo stream plays on stand-ins; a slot takes a file, and remembers it', async () => {
  const [stream, , , instrument] = echoDemo();
  const session = await playing(stream);
  const { page } = session;
  await expectSound(session);
  await session.show('Slots');
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page
      .getByRole('button', { name: /^File… for/ })
      .first()
      .click(),
  ]);
  await chooser.setFiles({ name: 'mine.eif', mimeType: '', buffer: Buffer.from(instrument.bytes) });
  await page.getByText('mine.eif').first().waitFor();
  await session.open(A4);
  await page.getByRole('heading', { name: 'sine' }).waitFor();
  await session.open(stream);
  await page.getByText('mine.eif').first().waitFor();
});

test('a V3 bank is a sound test: a learnt key fires its effect, and its level is a control', async () => {
  const session = await playing(...v3Demo());
  const { page } = session;
  await session.show('Pads');
  await expectSound(session);
  await page.getByRole('slider', { name: 'Music level' }).fill('0');
  await expect.poll(() => session.peak(0.3)).toBeLessThan(0.002);
  await session.button('MIDI learn').click();
  await page.locator('[data-learn="song.pad.0"]').click();
  await session.play([
    [0x99, 36, 100],
    [0x89, 36, 0],
  ]);
  await session.button('Done').click();
  await expect.poll(() => session.peak(0.3)).toBeLessThan(0.002);
  await session.show('Parts');
  const struck = await session.play([
    [0x99, 36, 100],
    [0x89, 36, 0],
  ]);
  expect(await session.peak(0.4, struck)).toBeGreaterThan(HEARD);

  await page.reload();
  await session.show('Songs');
  await session.show('Pads');
  await page.locator('[data-learn="song.pad.0"]').waitFor();
});

test('exports are made in the background, can be cancelled, and hold what was asked for', async () => {
  const session = await playing(
    midiFile(
      [
        [0, 1, 60, 0],
        [1, 1, 67, 1],
      ],
      { loopBeats: 2 },
    ),
  );
  const { page } = session;
  const openDialog = () => page.locator('mb-songs-view').getByRole('button', { name: 'Export…' }).click();
  await page.getByLabel('MIDI output').selectOption({ label: 'Synth' });
  await session.show('Hardware');
  await page.getByLabel('Program for').first().selectOption('19');
  await session.show('Songs');
  await openDialog();
  const events = parseMidi((await session.downloadFrom(session.button('Download'))).bytes).tracks.flat();
  expect(events.filter(({ type }) => type === 'noteOn').map(({ noteNumber }) => noteNumber)).toEqual([60, 67]);
  expect(events.map(({ programNumber }) => programNumber)).toContain(19);

  await openDialog();
  await page.getByRole('radio', { name: 'WAV' }).check();
  await page.getByRole('checkbox', { name: 'One file for each channel' }).check();
  expect(Object.keys(unzipSync((await session.downloadFrom(session.button('Download'))).bytes))).toHaveLength(2);

  await session.open(midiFile([[0, 3000, 69]], { name: 'long.mid' }));
  await page.getByRole('heading', { name: 'long' }).waitFor();
  await openDialog();
  await session.button('Download').click();
  await page.locator('progress[value]').waitFor();
  await expectKey(session, 69);
  await session.button('Cancel').click();
  await page.locator('progress').waitFor({ state: 'detached' });
  expect(await page.getByRole('alert').count()).toBe(0);
});
