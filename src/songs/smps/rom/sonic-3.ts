import { range } from '../../../basics/integers.ts';
import { FIRST_NOTE, REST } from '../program.ts';
import { BANK_START, Z80_RAM_END } from '../sequence/sequence.ts';
import type { Recording } from '../sequence/side-data.ts';
import { SONIC_3, SONIC_AND_KNUCKLES, type Variant } from '../variants/variants.ts';
import { dpcmSample, type Game, placeInBank, type RomSound } from './game.ts';
import {
  BANK_SIZE,
  BANK_WRITES,
  bankWrittenAt,
  findAll,
  kosinskiUploads,
  littleWord,
  operandOf,
  readEnvelopeTable,
  romAddress,
  roomOf,
} from './search.ts';

/** The driver's first instructions, and the routine at address 8 that looks up its tables. */
const DRIVER_START = 'F3 F3 ED 56 C3 .. .. .. 2A .. .. 06 00 09 08 7E';
/** That routine's first operand, which leads to the index of the tables. */
const INDEX_OPERAND = 9;
const FIRST_MUSIC = 0x01;
const FIRST_EFFECT = 0x33;
const FIRST_COMMAND = 0xe0;
const [RING, RING_LEFT] = [0x33, 0x34];
const DPCM_CYCLES = 297;

const TITLES = `Angel Island 1, Angel Island 2, Hydrocity 1, Hydrocity 2, Marble Garden 1, Marble Garden 2, Carnival Night 1,
  Carnival Night 2, Flying Battery 1, Flying Battery 2, IceCap 1, IceCap 2, Launch Base 1, Launch Base 2, Mushroom Hill 1,
  Mushroom Hill 2, Sandopolis 1, Sandopolis 2, Lava Reef 1, Lava Reef 2, Sky Sanctuary, Death Egg 1, Death Egg 2,
  Act 1 Boss, Act 2 Boss, Doomsday, Magnetic Orbs, Special Stage, Slot Machine, Gumball Machine, Knuckles, Azure Lake,
  Balloon Park, Desert Palace, Chrome Gadget, Endless Mine, Title, Credits, Game Over, Continue, Act Clear, Extra Life,
  Chaos Emerald, Invincibility, Competition Menu, Act 1 Boss, Data Select, Final Boss, Drowning, All Clear, Credits`;

/** How a driver chooses its banks, which also tells the two games apart. */
interface Banking {
  readonly variant: Variant;
  readonly effectBank: number | undefined;
  /** The bank that the table entry at this address stands for. */
  bankAt(address: number): number;
}

/** The Z80's RAM once the driver is loaded, and where it lies in the ROM if it is not packed. */
function findDriver(rom: Uint8Array): { ram: Uint8Array; driverAt?: number } | undefined {
  const uploads = kosinskiUploads(rom);
  const code = uploads.findIndex(({ to, bytes }) => to === 0 && findAll(bytes, DRIVER_START)[0] === 0);
  if (code >= 0) {
    const ram = new Uint8Array(Z80_RAM_END);
    for (const { to, bytes } of uploads.slice(code, code + 2)) if (to + bytes.length <= ram.length) ram.set(bytes, to);
    return { ram };
  }
  const [driverAt] = findAll(rom, DRIVER_START);
  return driverAt === undefined ? undefined : { ram: rom.subarray(driverAt, driverAt + Z80_RAM_END), driverAt };
}

function readSample(rom: Uint8Array, bank: number, id: number): Recording | undefined {
  const pointer = littleWord(rom, bank * BANK_SIZE + (id - FIRST_NOTE) * 2);
  const entry = romAddress(bank, pointer);
  const start = littleWord(rom, entry + 3);
  if (pointer < BANK_START || start < BANK_START) return undefined;
  return dpcmSample(rom, romAddress(bank, start), littleWord(rom, entry + 1), DPCM_CYCLES, rom[entry]);
}

/** Sonic 3 writes the bits of a bank one by one, and its tables give only four of them. Its sequel has whole bytes. */
function bankingOf(ram: Uint8Array): Banking {
  const [bitwise] = findAll(ram, `3E 01 32 .. .. 21 00 60 AF 1E 01 ${BANK_WRITES}`);
  if (bitwise !== undefined) {
    return { variant: SONIC_3, effectBank: bankWrittenAt(ram, bitwise + 11), bankAt: (at) => 0x10 + (ram[at] & 0x0f) };
  }
  const [bytewise] = findAll(ram, '3E 01 32 .. .. 3E .. 21 00 60');
  const effectBank = bytewise === undefined ? undefined : ram[bytewise + 6];
  return { variant: SONIC_AND_KNUCKLES, effectBank, bankAt: (at) => ram[at] };
}

function effectsAt(rom: Uint8Array, bank: number, pointers: readonly number[]): RomSound[] {
  // The table is padded with its last effect.
  const count = pointers.findLastIndex((pointer) => pointer !== pointers.at(-1)) + 2;
  return pointers.slice(0, count).map((pointer, number) => {
    const id = FIRST_EFFECT + number;
    return { id, kind: 'effect', place: placeInBank(rom, bank, pointer), twin: id === RING ? RING_LEFT : undefined };
  });
}

/** A song's voice table: the driver's shared one, or its own in its bank. */
function voicesOf(ram: Uint8Array, song: RomSound | undefined): Uint8Array | undefined {
  if (!song) return undefined;
  const { data, headerAt } = song.place;
  const pointer = littleWord(data, headerAt);
  if (pointer === 0) return undefined;
  return pointer < Z80_RAM_END ? ram.subarray(pointer) : data.subarray(pointer - BANK_START);
}

export function findSonic3(rom: Uint8Array): Game | undefined {
  const found = findDriver(rom);
  const musicBanks = found && operandOf(found.ram, '21 .. .. 85 6F 8C 95 67 22');
  if (!found || musicBanks === undefined) return undefined;
  const { ram, driverAt } = found;
  const index = littleWord(ram, littleWord(ram, INDEX_OPERAND));
  const tables = range(6).map((number) => littleWord(ram, index + number * 2));
  const [, , music, effects, modulations, volumes] = tables;
  const pointersAt = (table: number, most: number): number[] =>
    range(Math.min(most, roomOf(table, tables, ram.length) / 2)).map((number) => littleWord(ram, table + number * 2));
  const { variant, effectBank, bankAt } = bankingOf(ram);
  const sampleBanks = operandOf(ram, 'E6 7F 4F 06 00 21 .. .. 09 7E');

  const songs = pointersAt(music, FIRST_COMMAND).map(
    (pointer, number): RomSound => ({
      id: FIRST_MUSIC + number,
      kind: 'music',
      place: placeInBank(rom, bankAt(musicBanks + number), pointer),
    }),
  );
  const effectPointers = pointersAt(effects, FIRST_COMMAND - FIRST_EFFECT);
  return {
    variant,
    titles: TITLES,
    driverAt,
    sounds: [...songs, ...(effectBank === undefined ? [] : effectsAt(rom, effectBank, effectPointers))],
    side: {
      volumeEnvelopes: readEnvelopeTable(ram, volumes, 2),
      modulationEnvelopes: readEnvelopeTable(ram, modulations, 2),
      sharedVoices: (address) => ram.subarray(address),
      voicesOfSong: (id) => voicesOf(ram, songs[id - FIRST_NOTE]),
      sample: (id) => (sampleBanks === undefined ? undefined : readSample(rom, bankAt(sampleBanks + id - REST), id)),
    },
  };
}
