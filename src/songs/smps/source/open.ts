import { InputError } from '../../../files/input-error.ts';
import { mebibytes } from '../../../files/limits.ts';
import { baseName, extensionOf, folderOf, stemOf } from '../../../files/paths.ts';
import { decodeText, looksLikeText } from '../../../files/text.ts';
import type { Album, SongSource } from '../../format.ts';
import { answersIn, variantChoice } from '../choices.ts';
import { loneAlbum } from '../lone-album.ts';
import { findRip } from '../rips/rip.ts';
import { readHeader } from '../sequence/header.ts';
import { placeSequence, type Sequence } from '../sequence/sequence.ts';
import { sameBytes } from '../variants/envelopes.ts';
import { SONIC_1, SONIC_2, SONIC_AND_KNUCKLES, VARIANTS, type Variant } from '../variants/variants.ts';
import { assemble, type Target } from './assemble.ts';
import type { Emitter } from './emitter.ts';
import { evaluate } from './expression.ts';
import { type Line, placeOfLine, readLines } from './lines.ts';
import { mentionsHeaderMacro, rewriteSource } from './rewrite.ts';

/** The longest source in the disassemblies has about 100 KiB. */
const MAX_SOURCE_BYTES = 1024 * 1024;
const MAX_NEIGHBOURS = 512;
/** By the number that `smpsHeaderStartSong` gives, less one. Higher ones are modified Sonic 3 drivers. */
const DRIVERS: readonly Variant[] = [SONIC_1, SONIC_2, SONIC_AND_KNUCKLES];
const HEADER_MACRO = /^[^;\n]{0,200}?\bsmpsHeader(StartSong|Voice|Chan)/im;

export function isSource(bytes: Uint8Array): boolean {
  const start = bytes.subarray(0, MAX_SOURCE_BYTES);
  return looksLikeText(start) && mentionsHeaderMacro(start) && HEADER_MACRO.test(decodeText(start));
}

function namedDriver(lines: readonly Line[]): number | undefined {
  const start = lines.find(({ command }) => command.toLowerCase() === 'smpsheaderstartsong');
  if (!start) return undefined;
  const number = /^\$?\d+$/.test(start.operands[0] ?? '') ? evaluate(start.operands[0], () => 0) : 0;
  if (number < 1) throw new InputError(`${placeOfLine(start)}: smpsHeaderStartSong must name a driver: 1, 2 or 3`);
  return number;
}

/** Early sources do not name their driver, but the names of their drums and envelopes give it away. */
function guessedDriver(text: string): number {
  if (/\b(sTone_|smpsHeaderVoiceUVB|d\w+S3\b)/i.test(text)) return 3;
  return /\b(fTone_0[A-D]|d\w*(Clap|Tom|Scratch))\b/i.test(text) ? 2 : 1;
}

/** Finds a label in the other sources of the song's folder. */
function labelFinder({ file, beside }: SongSource): (label: string) => Line[] | undefined {
  const isNeighbour = (path: string): boolean =>
    path !== file.path && folderOf(path) === folderOf(file.path) && extensionOf(path) === 'asm';
  return (label) => {
    for (const path of beside.paths.filter(isNeighbour).slice(0, MAX_NEIGHBOURS)) {
      const bytes = beside.read(path);
      const text = bytes.length <= MAX_SOURCE_BYTES ? decodeText(bytes) : '';
      const lines = text.toLowerCase().includes(label) ? readLines(text, baseName(path)) : [];
      if (lines.some((line) => line.label === label)) return lines;
    }
    return undefined;
  };
}

function sequenceOf({ variant, bytes, base, headers }: Emitter, lines: readonly Line[]): Sequence {
  const isEffect = lines.some(({ command }) => command.toLowerCase() === 'smpsheaderchansfx');
  const data = Uint8Array.from(bytes);
  const [headerAt = 0] = headers;
  const header = readHeader(variant, isEffect ? 'effect' : 'music', data, headerAt);
  if (typeof header === 'string') throw new InputError(header);
  return placeSequence(variant, header, data, { base, headerAt });
}

/** A song or effect as SMPS2ASM source, assembled for the driver that it was written for. */
export function openSource(source: SongSource): Album {
  const { bytes, path } = source.file;
  if (bytes.length > MAX_SOURCE_BYTES)
    throw new InputError(`it is over the limit of ${mebibytes(MAX_SOURCE_BYTES)} for source`);
  const text = decodeText(bytes);
  const lines = readLines(text);
  const rip = findRip(source);
  const named = namedDriver(lines);
  const dialectOf = (number: number): string => DRIVERS[Math.min(number, DRIVERS.length) - 1].dialect;
  const possible = VARIANTS.filter(({ dialect }) => (named ? [named] : [1, 2, 3]).map(dialectOf).includes(dialect));
  const asked = answersIn(source.options).variant;
  if (asked && !possible.includes(asked))
    throw new InputError(`its source is not written for the driver of ${asked.game}`);
  const variant =
    asked ??
    possible.find((each) => each === rip?.variant) ??
    possible.find(({ dialect }) => dialect === dialectOf(named ?? guessedDriver(text))) ??
    SONIC_1;
  const target: Target = {
    variant,
    driverNumber: named ?? 1 + DRIVERS.findIndex(({ dialect }) => dialect === variant.dialect),
  };

  const findLabel = labelFinder(source);
  const assembled = assemble(lines, target, findLabel);
  const sequence = sequenceOf(assembled, lines);
  const voiceLine = assembled.fields.get(sequence.voicesAt ?? -1)?.[0].line;
  return loneAlbum(source, {
    title: stemOf(path),
    sequence,
    rip,
    choices: possible.length > 1 ? [variantChoice(variant, possible)] : [],
    voicesEnd: assembled.headers.find((header) => header > (sequence.voicesAt ?? 0)),
    borrowsVoices: voiceLine?.file !== undefined,
    store(edited) {
      const saved = rewriteSource(bytes, assembled, edited);
      const again = assemble(readLines(decodeText(saved)), target, findLabel);
      if (sameBytes(edited, Uint8Array.from(again.bytes))) return saved;
      throw new InputError(
        'the edit cannot be saved, because its voice shares lines of the source with something else',
      );
    },
  });
}
