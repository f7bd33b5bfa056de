import { FM_CLOCK, PSG_CLOCK } from '../../chips/console.ts';
import { hexDigits } from '../../files/hex.ts';
import type { Fact } from '../song.ts';
import type { Header } from './header.ts';
import type { Tags } from './tags.ts';

/** Before version 1.10 one clock served three FM chips, so only the commands tell which a log has. */
const OLD_FM_COMMANDS: readonly (readonly [number, string])[] = [
  [0x51, 'YM2413'],
  [0x54, 'YM2151'],
];
/** A smaller error of pitch is not worth a warning. */
const AUDIBLE_CENTS = 5;

export function unsupportedChips({ otherChips }: Header, commands: Uint8Array): string[] {
  return [...new Set([...otherChips, ...OLD_FM_COMMANDS.filter(([code]) => commands[code]).map(([, name]) => name)])];
}

function clockWarning(chip: string, clock: number, consoleClock: number): string[] {
  const cents = Math.round(1200 * Math.log2(consoleClock / clock));
  if (clock === 0 || Math.abs(cents) < AUDIBLE_CENTS) return [];
  const error = `${Math.abs(cents)} cents ${cents > 0 ? 'sharp' : 'flat'}`;
  return [`The log's ${chip} ran at ${clock} Hz, so at the console's clock it plays ${error}.`];
}

/** How the chips that we do play differ from the Mega Drive's. */
export function chipWarnings({ region, fmClock, psgClock, hasSegaNoise }: Header, hasFm: boolean): string[] {
  return [
    ...(hasFm ? clockWarning('YM2612', fmClock, FM_CLOCK[region]) : []),
    ...clockWarning('PSG', psgClock, PSG_CLOCK[region]),
    ...(psgClock === 0 || hasSegaNoise ? [] : ["The log's PSG is not Sega's, so its noise will differ."]),
  ];
}

export function factsOf(header: Header, tags: Tags): Fact[] {
  const facts = {
    Game: tags.game ?? tags.japaneseGame,
    Author: tags.author ?? tags.japaneseAuthor,
    System: tags.system ?? tags.japaneseSystem,
    Date: tags.date,
    'Logged by': tags.ripper,
    Notes: tags.notes,
    Version: `${hexDigits((header.version >> 8) & 0xff, 1)}.${hexDigits(header.version & 0xff)}`,
    [header.isYm3438 ? 'YM3438' : 'YM2612']: header.fmClock ? `${header.fmClock} Hz` : undefined,
    PSG: header.psgClock ? `${header.psgClock} Hz` : undefined,
  };
  return Object.entries(facts).flatMap(([label, text]) => (text === undefined ? [] : [{ label, text }]));
}
