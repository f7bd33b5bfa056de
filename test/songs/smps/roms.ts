// Cartridges with songs of our own, and of each driver only the instructions that point to its tables.
import { packSaxman, packSong } from '../../../src/songs/smps/packing/saxman.ts';
import { bytes } from '../../support/corpus.ts';
import { effectBytes, musicBytes, text } from './songs.ts';

export const TUNE = {
  fm: ['beat: 81 10 F6 >beat', 'EF 00 tune: B1 10 B5 F6 >tune'],
  psg: ['F5 01 A0 20 F2'],
  tempo: 0x80,
};
const BLIP = [[5, 'EF 00 C1 04 F2']];

function image(size, parts) {
  const whole = new Uint8Array(size);
  for (const [at, part] of parts) whole.set(typeof part === 'string' ? bytes(part) : part, at);
  return whole;
}

const cartridge = (size, parts) => image(size, [[0x100, text('SEGA')], [0x1a4, '00 0F FF FF'], ...parts]);

/** Kosinski with literals only. */
function kosinski(data) {
  const out = [0, 0];
  let [control, used] = [0, 0];
  const bit = (value) => {
    out[control + (used >> 3)] |= value << (used & 7);
    if (++used === 16) [control, used] = [out.push(0, 0) - 2, 0];
  };
  for (const byte of data) {
    bit(1);
    out.push(byte);
  }
  bit(0);
  bit(1);
  return [...out, 0, 0xf0, 0];
}

export const sonic1 = () =>
  cartridge(0x4000, [
    [0x300, '41 F9 00 00 30 00 43 F9 00 A0 00 00'],
    [0x1000, '00001100 0000120C 00001200 00001208 00001040 00001018 0000101C 07 09 80'],
    [0x1040, '00'],
    [0x111f, '65'],
    [0x1200, '00002000 FFFFFFFF 00002800'],
    [0x2000, musicBytes('s1', TUNE)],
    [0x2800, effectBytes('s1', BLIP)],
    [0x3000, kosinski(bytes('FD 21 04 00 0C 00 02 00 01 00 00 00 12 9F'))],
  ]);

const bankSwitch = (bank) =>
  `AF 1E 01 21 00 60 ${Array.from({ length: 9 }, (_, bit) => ((bank >> bit) & 1 ? '73' : '77')).join(' ')}`;

export function sonic2() {
  const driver = packSaxman(
    image(0x200, [
      [0, `21 02 01 19 7E 32 00 00 21 00 01 19 7E 47 E6 80 ${bankSwitch(1)} C9 ${bankSwitch(2)} C9`],
      [0x40, `${bankSwitch(2)} 21 00 90 79 D6 A0 C6 10 6F CE 01 95 67 7E B9 21 20 01 3D 87 5F 16 00 19`],
      [0x80, `${bankSwitch(1)} 3A 00 00 B7 FA 2A 30 01 ED 5B 32 01 ED 4B 34 01 79 32`],
      [0x100, '00 A0 FF FF'],
      [0x110, '65'],
      [0x120, '22 01 07 09 80'],
      [0x130, '00 A0 02 00 81 01'],
    ]),
  );
  return cartridge(0x18000, [
    [0x400, [...bytes('4D FA 00 0E 3E 3C'), driver.length >> 8, driver.length & 255, 0x7c, 0]],
    [0x410, driver],
    [0x8000, '00 81'],
    [0x8100, packSong(musicBytes('s2', { ...TUNE, base: 0x1380 }))],
    [0xa000, '12 9F'],
    [0x10000, '00 82'],
    [0x10200, musicBytes('s2', { ...TUNE, base: 0x8200 })],
    [0x11000, '02 90'],
    [0x11002, effectBytes('s2', BLIP, 0x9002)],
  ]);
}

function thirdGame(effectBankCode, musicBank, driverParts) {
  const ram = image(0x300, [
    [0, 'F3 F3 ED 56 C3 00 00 00 2A 15 00 06 00 09 08 7E 00 00 00 00 00 00 02'],
    [0x20, `21 00 01 85 6F 8C 95 67 22 E6 7F 4F 06 00 21 10 01 09 7E 3E 01 32 19 1C ${effectBankCode}`],
    [0x100, musicBank],
    [0x111, musicBank],
    [0x200, '0C 02 10 02 0C 02 0E 02 20 02 30 02 00 81 00 90'],
    [0x220, '22 02 01 83'],
    [0x230, '32 02 07 09 81'],
  ]);
  return cartridge(0x98000, [
    ...driverParts(ram),
    [0x88000, '02 80 01 02 00 07 80 12 9F'],
    [0x88100, musicBytes('sk', { ...TUNE, base: 0x8100 })],
    [0x91000, effectBytes('sk', BLIP, 0x9000)],
  ]);
}

export const sonic3 = () =>
  thirdGame(`21 00 60 ${bankSwitch(0x12).replace(' 21 00 60', '')}`, '01', (ram) => [[0x1000, ram]]);

export const sonicAndKnuckles = () =>
  thirdGame('3E 12 21 00 60', '11', (ram) => [
    [0x300, '41 F9 00 00 10 00 43 F9 00 A0 00 00 61 00 00 00 41 F9 00 00 20 00 43 F9 00 A0 02 00'],
    [0x1000, kosinski(ram.subarray(0, 0x200))],
    [0x2000, kosinski(ram.subarray(0x200))],
  ]);

export function interleaved(rom) {
  const file = new Uint8Array(512 + rom.length);
  for (let block = 0; block < rom.length; block += 16384) {
    for (let pair = 0; pair < 8192; pair++) {
      file[512 + block + pair] = rom[block + pair * 2 + 1];
      file[512 + block + 8192 + pair] = rom[block + pair * 2];
    }
  }
  return file;
}
