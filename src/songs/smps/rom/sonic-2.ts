import { range } from '../../../basics/integers.ts';
import { unlessDamaged } from '../../../files/input-error.ts';
import { unpackSaxman, unpackSong } from '../packing/saxman.ts';
import { FIRST_NOTE } from '../program.ts';
import { BANK_START } from '../sequence/sequence.ts';
import type { SideData } from '../sequence/side-data.ts';
import { SONIC_2 } from '../variants/variants.ts';
import { dpcmSample, type Game, placeInBank, type RomSound } from './game.ts';
import { BANK_WRITES, bankWrittenAt, findAll, littleWord, operandOf, readEnvelopeTable, romAddress } from './search.ts';

const FIRST_MUSIC = 0x81;
const FIRST_EFFECT = 0xa0;
const FIRST_COMMAND = 0xf8;
const [RING, RING_LEFT, SPIN_DASH] = [0xb5, 0xce, 0xe0];
const DPCM_CYCLES = 288;
const DRUM_COUNT = 17;

/** The bits of an entry in the list of songs. */
const Entry = { SecondBank: 0x80, NoPalSpeedUp: 0x40, Plain: 0x20, Index: 0x1f } as const;

const TITLES = `Two-Player Results, Emerald Hill, Mystic Cave (two players), Oil Ocean, Metropolis, Hill Top, Aquatic Ruin,
  Casino Night (two players), Casino Night, Death Egg, Mystic Cave, Emerald Hill (two players), Sky Chase,
  Chemical Plant, Wing Fortress, Hidden Palace, Options, Special Stage, Boss, Final Boss, Ending, Super Sonic,
  Invincibility, Extra Life, Title, Act Clear, Game Over, Continue, Chaos Emerald, Credits, Drowning`;

/** `xor a`, `ld e,1`, `ld hl,$6000`, and the nine writes. */
const BANK_SWITCH = `AF 1E 01 21 00 60 ${BANK_WRITES}`;
const BANK_SWITCH_SIZE = 15;

function bankAt(driver: Uint8Array, at: number): number {
  return bankWrittenAt(driver, at + 6);
}

function musicOf(rom: Uint8Array, driver: Uint8Array): RomSound[] {
  const fastTempos = operandOf(driver, '21 .. .. 19 7E 32');
  const list = operandOf(driver, '21 .. .. 19 7E 47 E6 80');
  const [switches] = findAll(driver, `${BANK_SWITCH} C9 ${BANK_SWITCH} C9`);
  if (list === undefined || switches === undefined) return [];
  const count = fastTempos !== undefined && fastTempos > list ? fastTempos - list : FIRST_EFFECT - FIRST_MUSIC;
  return range(Math.min(count, FIRST_COMMAND - FIRST_MUSIC)).map((number) => {
    const entry = driver[list + number];
    const bank = bankAt(driver, switches + (entry & Entry.SecondBank ? BANK_SWITCH_SIZE + 1 : 0));
    const pointer = littleWord(rom, romAddress(bank, (entry & Entry.Index) * 2));
    const unpack = (): Uint8Array =>
      unlessDamaged(() => unpackSong(rom, romAddress(bank, pointer))) ?? new Uint8Array();
    return {
      id: FIRST_MUSIC + number,
      kind: 'music',
      place:
        entry & Entry.Plain
          ? placeInBank(rom, bank, pointer)
          : { data: unpack(), base: unpackedTo(driver), headerAt: 0, origin: null },
      conduct: {
        fastTempo: fastTempos === undefined ? null : (driver[fastTempos + number] ?? null),
        keepsPace: (entry & Entry.NoPalSpeedUp) === 0,
      },
    };
  });
}

function unpackedTo(driver: Uint8Array): number {
  return operandOf(driver, 'E1 D9 11 .. .. D5 DD E1') ?? SONIC_2.ramBase ?? 0;
}

function effectsOf(rom: Uint8Array, driver: Uint8Array): RomSound[] {
  const [at] = findAll(driver, `${BANK_SWITCH} 21 .. .. 79 D6`);
  if (at === undefined) return [];
  const bank = bankAt(driver, at);
  const index = littleWord(driver, at + BANK_SWITCH_SIZE + 1);
  const first = driver[at + BANK_SWITCH_SIZE + 5];
  // The driver adds the address of its priorities a byte at a time.
  const [adding] = findAll(driver, 'C6 .. 6F CE .. 95 67 7E B9');
  const priorities = adding === undefined ? undefined : driver[adding + 1] | (driver[adding + 4] << 8);
  const pointers = range(FIRST_COMMAND - first).map((number) => littleWord(rom, romAddress(bank, index) + number * 2));
  // The index ends at the first effect, or else at the first word that is no pointer.
  const count =
    pointers[0] > index ? (pointers[0] - index) / 2 : [...pointers, 0].findIndex((pointer) => pointer < BANK_START);
  return pointers.slice(0, count).map((pointer, number) => ({
    id: first + number,
    kind: 'effect',
    place: placeInBank(rom, bank, pointer),
    twin: first + number === RING ? RING_LEFT : undefined,
    conduct: {
      ...(priorities !== undefined && { priority: driver[priorities + number] ?? 0 }),
      ...(first + number === SPIN_DASH && { again: 'rise' as const }),
    },
  }));
}

function sampleFinder(rom: Uint8Array, driver: Uint8Array): SideData['sample'] {
  const [switchAt] = findAll(driver, `${BANK_SWITCH} 3A .. .. B7 FA`);
  const samples = operandOf(driver, '2A .. .. ED 5B');
  const drums = operandOf(driver, 'ED 4B .. .. 79 32');
  return (id) => {
    if (switchAt === undefined || samples === undefined || drums === undefined) return undefined;
    const [sample, rateByte] = driver.subarray(drums + (id - FIRST_NOTE) * 2);
    const entry = samples + (sample - FIRST_NOTE) * 4;
    // A hack may have more drums than the game; they are believed as long as they name one of its samples.
    if (!(sample >= FIRST_NOTE && (entry < drums || id - FIRST_NOTE < DRUM_COUNT))) return undefined;
    const start = romAddress(bankAt(driver, switchAt), littleWord(driver, entry));
    return dpcmSample(rom, start, littleWord(driver, entry + 2), DPCM_CYCLES, rateByte);
  };
}

/** The loader is `lea driver(pc),a6`, `move.w #size,d7`, `moveq #0,d6`. */
export function findSonic2(rom: Uint8Array): Game | undefined {
  for (const at of findAll(rom, '4D FA .. .. 3E 3C .. .. 7C 00')) {
    const view = new DataView(rom.buffer, rom.byteOffset + at);
    const start = Math.max(0, at + 2 + view.getInt16(2));
    const driver =
      unlessDamaged(() => unpackSaxman(rom.subarray(start, start + view.getUint16(6)))) ?? new Uint8Array();
    const music = musicOf(rom, driver);
    if (music.length === 0) continue;
    const envelopes = operandOf(driver, '21 .. .. 3D 87 5F 16 00 19');
    return {
      variant: SONIC_2,
      titles: TITLES,
      sounds: [...music, ...effectsOf(rom, driver)],
      side: {
        volumeEnvelopes: envelopes === undefined ? undefined : readEnvelopeTable(driver, envelopes, 2),
        sample: sampleFinder(rom, driver),
      },
    };
  }
  return undefined;
}
