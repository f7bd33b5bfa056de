import { unzipSync, zipSync } from 'fflate';
import { parseMidi } from 'midi-file';
import { expect, test } from 'vitest';
import { files as echoDemo } from '../../demos/echo/index.ts';
import { files as v3Demo } from '../../demos/v3/index.ts';
import { SINE, smdlBytes, swdlBytes } from '../songs/smdl/files.ts';
import { bytes } from '../support/corpus.ts';
import { midiFile, sineSong } from '../support/songs.ts';
import { expectKey, expectSilence, expectSound, HEARD, openPage } from './harness.ts';

const A4 = sineSong([69, 69]);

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
  await session.button('Voice of FM1').click();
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
  // The music plays on FM3. The effect takes FM3 for a second, with a voice of its own at four times the pitch.
  const voice = (multiple) => `07 ${`0${multiple}`.repeat(4)} 1F1F1F1F 00000000 00000000 0F0F0F0F 7F7F7F00`;
  const music = bytes(`001E 0400 0100 0016 0000 0016 0000 0016 0000 0017 0000 F2 EF00 BA0A F6FFFC ${voice(1)}`);
  const effect = bytes(`000F 0101 8002 000A 0000 EF00 BA3C F2 ${voice(4)}`);
  const session = await playing({ path: 'music.smp', bytes: music }, { path: 'Zap.sfx', bytes: effect });
  await expectKey(session, 69);
  await session.show('Pads');
  await session.button('Effect pad 1').getByText('Zap').click();
  await expectKey(session, 93);
  await expectKey(session, 69);

  await session.show('List');
  await session.radio('Zap effect').click();
  await session.page.getByRole('heading', { name: 'Zap' }).waitFor();
});

test('a note song plays on the factory set without its bank, and on its samples with it', async () => {
  // Program 51 holds key 60. The game's program 51 is a flute an octave down.
  // Our bank's sample is 32 points of a sine, and untuned samples run at the DS's 32,728 Hz on key 60.
  const song = { path: 'tune.smd', bytes: smdlBytes(['A9 00 AA 07 AC 33 99 A0 05 64 60 BE 80 80 98']) };
  const bank = { path: 'tune.swd', bytes: swdlBytes({ samples: [SINE], programs: { 51: { splits: [{}] } } }) };
  const sampledKey = 69 + 12 * Math.log2(32_728 / 32 / 440);
  const session = await playing(song);
  const warning = session.page.getByText(/original sound.*tune\.swd/);
  await warning.waitFor();
  await expectKey(session, 48);

  await session.open(bank);
  await expectKey(session, sampledKey, 5);
  expect(await warning.count()).toBe(0);

  await session.open(A4);
  await expectKey(session, 69);
  await session.open(song, bank);
  await expectKey(session, sampledKey, 5);

  await session.button('Stop').click();
  await session.open({ ...bank, path: 'alone.swd' });
  await session.page.getByRole('tabpanel', { name: 'Bank' }).getByRole('radio').click();
  await session.play([0x90, 72, 100]);
  await expectKey(session, sampledKey + 12, 5);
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

test('a song opened from disk reloads when it is saved, and a bad save leaves it playing', async () => {
  const session = await openPage();
  await session.startAudio();
  const save = (content) =>
    session.page.evaluate(
      async (numbers) => {
        const handle = await (await navigator.storage.getDirectory()).getFileHandle('hack.smp', { create: true });
        const stream = await handle.createWritable();
        await stream.write(Uint8Array.from(numbers));
        await stream.close();
        window.showOpenFilePicker = async () => [handle];
      },
      [...content],
    );
  await save(sineSong([60]).bytes);
  await session.button('Open…').click();
  await expectKey(session, 60);
  await save(sineSong([67, 67]).bytes);
  await expectKey(session, 67);
  await save(bytes('00 01 02'));
  await session.page
    .getByRole('alert')
    .getByText(/^hack\.smp: /)
    .waitFor();
  await expectKey(session, 67);
  await save(sineSong([64]).bytes);
  await session.page.getByRole('alert').waitFor({ state: 'detached' });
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
