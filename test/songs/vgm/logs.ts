import { fileSetOf } from '../../../src/files/file-set.ts';
import { createChipDriver } from '../../../src/songs/drivers.ts';
import { openAlbum } from '../../../src/songs/open.ts';
import { bytes } from '../../support/corpus.ts';

/** A log from commands in hex, where `|` marks the loop point. `fields` are 32-bit header fields by offset. */
export function logOf(commands, fields = {}, after = []) {
  const [intro, loop] = commands.split('|').map(bytes);
  const file = Buffer.concat([Buffer.alloc(0x100), intro, loop ?? Buffer.alloc(0), Buffer.from(after)]);
  file.write('Vgm ');
  const usual = { 8: 0x171, 12: 3579545, 28: loop ? 0x100 + intro.length - 28 : 0, 44: 7670453, 52: 0x100 - 52 };
  for (const [at, value] of Object.entries({ ...usual, ...fields })) file.writeUInt32LE(value, Number(at));
  return new Uint8Array(file);
}

export function openSong(file, path = 'Test.vgm', beside = fileSetOf([]), options = {}) {
  const album = openAlbum({ file: { path, bytes: file }, beside, options });
  return album.load(album.entries[0]);
}

/** Runs a song, and lists the driver's calls as `{ step, at, name, args }`. `before(driver, step)` may act on it. */
export function callsOf(song, steps, before = (_driver, _step) => {}) {
  const calls = [];
  let [step, at] = [0, 0];
  const record =
    (name) =>
    (...args) => {
      if (name === 'at') [at] = args;
      else calls.push({ step, at, name, args });
    };
  const driver = createChipDriver(song.program, new Proxy({}, { get: (_, name) => record(name) }));
  for (; step < steps; step++) {
    at = 0;
    before(driver, step);
    driver.step();
  }
  return calls;
}

export const named = (calls, wanted) => calls.filter(({ name }) => name === wanted);
export const hexOf = (values) => Buffer.from(values).toString('hex');

/** A data block command. */
export const blockOf = (type, data) => `6766 ${hexOf([type, data.length, data.length >> 8, 0, 0])} ${hexOf(data)}`;
