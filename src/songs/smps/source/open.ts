import { sameBytes } from '../../../basics/bytes.ts';
import { InputError } from '../../../files/input-error.ts';
import { mebibytes } from '../../../files/limits.ts';
import { stemOf } from '../../../files/paths.ts';
import { decodeText, looksLikeText } from '../../../files/text.ts';
import type { Album, SongSource } from '../../format.ts';
import { answersIn, variantChoice } from '../choices.ts';
import { loneAlbum } from '../lone-album.ts';
import { findRip } from '../rips/rip.ts';
import { readHeader } from '../sequence/header.ts';
import { placeSequence, type Sequence } from '../sequence/sequence.ts';
import { SONIC_1, SONIC_2, SONIC_AND_KNUCKLES, VARIANTS, type Variant } from '../variants/variants.ts';
import { assemble, type Target } from './assemble.ts';
import type { Emitter } from './emitter.ts';
import { evaluate } from './expression.ts';
import { type Line, MAX_SOURCE_BYTES, placeOfLine, readLines } from './lines.ts';
import { OtherFiles } from './other-files.ts';
import { mentionsHeaderMacro, rewriteSource } from './rewrite.ts';

/** By the number that `smpsHeaderStartSong` gives, less one. Higher ones are modified Sonic 3 drivers. */
const DRIVERS: readonly Variant[] = [SONIC_1, SONIC_2, SONIC_AND_KNUCKLES];
const HEADER_MACRO = /^[^;\n]{0,200}?\bsmpsHeader(StartSong|Voice|Chan)/im;

export function isSource(bytes: Uint8Array): boolean {
  const start = bytes.subarray(0, MAX_SOURCE_BYTES);
  return looksLikeText(start) && mentionsHeaderMacro(start) && HEADER_MACRO.test(decodeText(start));
}

function namedDriver(lines: readonly Line[]): number | undefined {
  const start = lines.find(({ command }) => command === 'smpsheaderstartsong');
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

function dialectOf(driverNumber: number): string {
  return DRIVERS[Math.min(driverNumber, DRIVERS.length) - 1].dialect;
}

/** The variants that a source can be assembled for. One that names no driver fits all three dialects. */
function variantsFor(named: number | undefined): Variant[] {
  const dialects = named ? [dialectOf(named)] : DRIVERS.map(({ dialect }) => dialect);
  return VARIANTS.filter(({ dialect }) => dialects.includes(dialect));
}

function targetFor(variant: Variant, named: number | undefined): Target {
  return { variant, driverNumber: named ?? 1 + DRIVERS.findIndex(({ dialect }) => dialect === variant.dialect) };
}

function sequenceOf({ variant, bytes, base, headers, kind = 'music' }: Emitter): Sequence {
  const data = Uint8Array.from(bytes);
  const [headerAt = 0] = headers;
  const header = readHeader(variant, kind, data, headerAt);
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
  const possible = variantsFor(named);
  const asked = answersIn(source.options).variant;
  if (asked && !possible.includes(asked))
    throw new InputError(`its source is not written for the driver of ${asked.game}`);
  const ofTheFolder = possible.find((variant) => variant === rip?.variant);
  const variant = asked ?? ofTheFolder ?? variantsFor(named ?? guessedDriver(text))[0];

  const target = targetFor(variant, named);
  const others = new OtherFiles(source);
  const assembled = assemble(lines, target, others);
  const sequence = sequenceOf(assembled);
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
      const again = assemble(readLines(decodeText(saved)), target, others);
      if (sameBytes(edited, Uint8Array.from(again.bytes))) return saved;
      throw new InputError(
        'the edit cannot be saved, because its voice shares lines of the source with something else',
      );
    },
  });
}
