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
export function callsOf(song, steps, before = (_driver, _step) => {}, ignoresStreams = false) {
  const calls = [];
  let [step, at] = [0, 0];
  const record =
    (name) =>
    (...args) => {
      if (name === 'at') [at] = args;
      else calls.push({ step, at, name, args });
    };
  const driver = createChipDriver(
    song.program,
    new Proxy({}, { get: (_, name) => (name === 'ignoresStreams' ? ignoresStreams : record(name)) }),
  );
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

export const fmOf = (channel, register, value) => hexOf([channel < 3 ? 0x52 : 0x53, register + (channel % 3), value]);
export const keyOf = (channel, keys) => hexOf([0x52, 0x28, (keys << 4) | (channel < 3 ? channel : channel + 1)]);

/** Loads a voice of algorithm 4, whose carriers are OP2 ($48) and OP4 ($4C), changes some registers, and keys it. */
export function noteOf(channel, changes = {}) {
  const usual = { 176: 0x0c, 60: 1, 64: 30, 68: 40, 72: 4, 76: 0, 88: 31, 92: 31, 164: 0x22, 160: 0x84 };
  const writes = Object.entries({ ...usual, ...changes }).sort(([a], [b]) => b - a);
  return (
    keyOf(channel, 0) +
    writes.map(([register, value]) => fmOf(channel, Number(register), value)).join('') +
    keyOf(channel, 15)
  );
}
