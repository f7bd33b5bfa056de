import { addressTable, packEffect, packPcm, packPwm, packSong } from '../../../demos/v3/pack.ts';
import { fileSetOf } from '../../../src/files/file-set.ts';
import { SoundDriver } from '../../../src/songs/v3/driver/sound-driver.ts';
import { format } from '../../../src/songs/v3/format.ts';
import { createDriver } from '../../../src/songs/v3/play.ts';
import { bytes } from '../../support/corpus.ts';
import { WriteLog } from '../../support/write-log.ts';

const data = (text) => [...bytes(text)];
const padded = (text, length) => Array.from({ length }, (_, at) => data(text)[at] ?? 0);
const sequences = (tracks) => Object.fromEntries(Object.entries(tracks).map(([name, text]) => [name, data(text)]));

/** Timbre 0 has one carrier, at level 0, so that register $4C shows the attenuation. Timbre 1 has four. */
export const TIMBRES = [
  '38  01 01 01 01  1F 1F 1F 1F  00 00 00 00  00 00 00 00  0F 0F 0F 0F  20 21 22 80',
  '3F  11 12 13 14  15 16 17 18  01 02 03 04  05 06 07 08  19 2A 3B 4C  10 11 12 7E',
];
export const ENVELOPES = ['00 08 10 80', '00 18 81', '00 08 10 82 01', '00 20 83', '82 00'];
export const VIBRATOS = ['20 E0 80', '20 81', '00 20 40 82 01', '20 83'];

export const song = (tracks, tempo = 0x100, pcmSlots = 1) => packSong(tempo, sequences(tracks), pcmSlots);
export const effect = (tracks, priority = 0x40) => packEffect(priority, sequences(tracks));

/** A bank with the tables above. Key 0 has a drum, and keys 0 and 1 a PCM and a PWM sample. */
export function bank(songs, effects = [], waves = [data('80 88 78 80'), data('81 82')]) {
  return Uint8Array.from(
    addressTable([
      packPcm(10, waves),
      packPwm(2048, waves),
      addressTable(songs),
      addressTable(effects),
      ENVELOPES.flatMap((table) => padded(table, 256)),
      VIBRATOS.flatMap((table) => padded(table, 256)),
      padded('01 05 45 00 02', 8),
      TIMBRES.flatMap(data),
    ]),
  );
}

export const sourceOf = (file, options = {}, beside = []) => ({
  file: { path: 'bank.bin', bytes: Uint8Array.from(file) },
  beside: fileSetOf(beside),
  options,
});

export function load(file, options, entry = 0, beside = []) {
  const album = format.open(sourceOf(file, options, beside));
  return album.load(album.entries[entry]);
}

function stepping(log, advance) {
  const step = () => log.during(advance);
  return { log, step, frames: (count) => Array.from({ length: count }, () => step().writes) };
}

/** The first song of a file behind the player's contract. */
export function play(file, options) {
  const loaded = load(file, options);
  const log = new WriteLog();
  const player = createDriver(loaded.program, log);
  return { song: loaded, player, ...stepping(log, () => player.step()) };
}

/** The driver as a game has it, initialised. */
export function game(songs, effects, region = 'ntsc') {
  const log = new WriteLog();
  const driver = new SoundDriver(load(bank(songs, effects)).program.bank, log);
  driver.initialise(region);
  return { driver, ...stepping(log, () => driver.frame()) };
}

/** `count` frames of one track, from after a first frame that rests, so that setting up is left out. */
export const framesOf = (sequence, count, channel = 'FM1') =>
  play(bank([song({ [channel]: `80 01 ${sequence} 80 00 FF 00` })]))
    .frames(count + 1)
    .slice(1);

/** The frames that key FM1 on. */
export const attacks = (frames) => frames.flatMap((writes, frame) => (writes.includes('0:28=F0') ? [frame] : []));

/** FM1's pitch in a frame's writes, as a MIDI key to the nearest 1/32, by the chip's own formula. */
export function keyOf(writes) {
  const [, high, low] = /0:A4=(..) 0:A0=(..)/.exec(writes) ?? [];
  if (!high) return undefined;
  const word = Number.parseInt(high + low, 16);
  const hertz = ((word & 0x7ff) * (7670453 / 144) * 2 ** (word >> 11)) / 2 ** 21;
  return Math.round(32 * (69 + 12 * Math.log2(hertz / 440))) / 32;
}

export const keysOf = (frames) => frames.map(keyOf).flatMap((key) => (key === undefined ? [] : Math.round(key)));
