import { range } from '../../../basics/integers.ts';
import type { SongKind } from '../../song.ts';
import { FIRST_NOTE } from '../program.ts';
import type { SideData } from '../sequence/side-data.ts';
import { SONIC_1 } from '../variants/variants.ts';
import { dpcmSample, type Game, type Place, type RomSound } from './game.ts';
import { bigLong, kosinskiUploads, littleWord, operandOf, readEnvelopeTable, roomOf } from './search.ts';

const FIRST_MUSIC = 0x81;
const FIRST_EFFECT = 0xa0;
const FIRST_BACKGROUND = 0xd0;
const FIRST_COMMAND = 0xe0;
const [RING, RING_LEFT] = [0xb5, 0xce];

/** Real ROMs have a handful of places that begin as the driver does. */
const MAX_CANDIDATES = 1000;

const DPCM_CYCLES = 301;
const TIMPANI = 0x83;
const FIRST_TUNED_TIMPANI = 0x88;
const TIMPANI_RATES: readonly number[] = [0x12, 0x15, 0x1c, 0x1d];

const TITLES = `Green Hill, Labyrinth, Marble, Star Light, Spring Yard, Scrap Brain, Invincibility, Extra Life,
  Special Stage, Title, Ending, Boss, Final Zone, Act Clear, Game Over, Continue, Credits, Drowning, Chaos Emerald`;

/** The driver begins with the addresses of its six tables, the last of which follows at once. */
function findTables(rom: Uint8Array): number[] | undefined {
  for (let at = 0x200, candidates = 0; at + 24 < rom.length && candidates < MAX_CANDIDATES; at += 2) {
    if (rom[at + 23] !== ((at + 24) & 0xff) || bigLong(rom, at + 20) !== at + 24) continue;
    candidates++;
    const tables = range(6).map((index) => bigLong(rom, at + index * 4));
    // Other code has lists of addresses too, but not with an index of further addresses behind each of these.
    const isAddress = (address: number): boolean => address > 0x200 && address < rom.length;
    if (tables.every(isAddress) && [2, 3, 5].every((index) => isAddress(bigLong(rom, tables[index])))) return tables;
  }
  return undefined;
}

/** Header offsets reach 64 KiB ahead; jumps can also lead back. */
function placeAt(rom: Uint8Array, address: number): Place {
  const origin = Math.max(0, address - 0x8000);
  return { data: rom.subarray(origin, address + 0x10000), base: 0, headerAt: address - origin, origin };
}

function sampleFinder(rom: Uint8Array): SideData['sample'] {
  const player = kosinskiUploads(rom).find(({ to }) => to === 0)?.bytes;
  const table = player && operandOf(player, 'FD 21 .. ..');
  return (id) => {
    const tunedRate = TIMPANI_RATES[id - FIRST_TUNED_TIMPANI];
    if (!player || table === undefined || (id > TIMPANI && tunedRate === undefined)) return undefined;
    const entry = table + (Math.min(id, TIMPANI) - FIRST_NOTE) * 8;
    return dpcmSample(
      player,
      littleWord(player, entry),
      littleWord(player, entry + 2),
      DPCM_CYCLES,
      tunedRate ?? player[entry + 4],
    );
  };
}

export function findSonic1(rom: Uint8Array): Game | undefined {
  const tables = findTables(rom);
  if (!tables) return undefined;
  const [priorities, backgrounds, music, effects, fastTempos, envelopes] = tables;
  const sizeOf = (table: number): number => roomOf(table, tables, rom.length);

  function sounds(kind: SongKind, index: number, first: number, end: number): RomSound[] {
    return range(Math.min(end - first, sizeOf(index) / 4)).map((number) => {
      const id = first + number;
      const conduct =
        kind === 'music'
          ? { fastTempo: number < sizeOf(fastTempos) ? rom[fastTempos + number] : null }
          : { priority: rom[priorities + id - FIRST_MUSIC], background: index === backgrounds };
      return {
        id,
        kind,
        place: placeAt(rom, bigLong(rom, index + number * 4)),
        conduct,
        twin: id === RING ? RING_LEFT : undefined,
      };
    });
  }

  return {
    variant: SONIC_1,
    titles: TITLES,
    sounds: [
      ...sounds('music', music, FIRST_MUSIC, FIRST_EFFECT),
      ...sounds('effect', effects, FIRST_EFFECT, FIRST_BACKGROUND),
      ...sounds('effect', backgrounds, FIRST_BACKGROUND, FIRST_COMMAND),
    ],
    side: { volumeEnvelopes: readEnvelopeTable(rom, envelopes, 4), sample: sampleFinder(rom) },
  };
}
