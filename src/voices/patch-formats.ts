import type { NamedFile } from '../files/file-set.ts';
import { InputError, reading } from '../files/input-error.ts';
import { mebibytes } from '../files/limits.ts';
import { baseName, extensionOf, safeFileName, stemOf } from '../files/paths.ts';
import { decodeText, looksLikeText } from '../files/text.ts';
import type { PatchCodec, PatchSource, PatchVoice } from './formats/codec.ts';
import { dmp } from './formats/dmp.ts';
import { eef, eif } from './formats/echo.ts';
import { fui } from './formats/fui.ts';
import { genm } from './formats/genm.ts';
import { gyb } from './formats/gyb.ts';
import { json } from './formats/json.ts';
import { opm } from './formats/opm.ts';
import type { OperatorOrder } from './formats/smps.ts';
import { smpsBank, sonic2Bank, v3Bank } from './formats/smps-bank.ts';
import { smps2asm } from './formats/smps2asm.ts';
import { tfi, vgi } from './formats/tfi.ts';
import { opni, wopn } from './formats/wopn.ts';
import { y12 } from './formats/y12.ts';
import { describeLosses } from './losses.ts';
import { MAX_NAME_LENGTH } from './schema.ts';

export type { PatchVoice } from './formats/codec.ts';
export type { OperatorOrder } from './formats/smps.ts';

/** Every format is both read and written. */
export type PatchFormat = PatchCodec<PatchVoice>;

/** In the order of detection: signatures, then text, then the formats that only their size and ranges give away. */
export const PATCH_FORMATS: readonly PatchFormat[] = [
  ...[fui, wopn, opni, gyb],
  ...[json, opm, genm, smps2asm],
  ...[eef, tfi, vgi, eif, y12, dmp, smpsBank, sonic2Bank, v3Bank],
];

const MAX_PATCH_FILE_BYTES = 16 * 1024 * 1024;
/** More than the most voices need. Text beyond it is not decoded, which bounds the time that any file can take. */
const MAX_LINE_ENDS = 1_000_000;
const [LINE_FEED, RETURN] = [0x0a, 0x0d];

export interface ReadOptions {
  /** A format ID, in place of detection. */
  readonly format?: string;
  /** For 25-byte voices, in place of the format's usual order. */
  readonly order?: OperatorOrder;
}

export interface Patches {
  readonly format: string;
  readonly formatName: string;
  /** Never empty. A name is `''` where the file has none; see `withNames`. */
  readonly voices: readonly PatchVoice[];
  /** Whole sentences. */
  readonly warnings: readonly string[];
  /** The operator order that was assumed because neither the bytes nor the caller told it, else null. */
  readonly assumedOrder: OperatorOrder | null;
}

export function patchFormatWithId(id: string): PatchFormat | undefined {
  return PATCH_FORMATS.find((format) => format.id === id);
}

function requireFormat(id: string): PatchFormat {
  const format = patchFormatWithId(id);
  if (!format) throw new InputError(`${id} is not a patch format`);
  return format;
}

function hasTooManyLines(bytes: Uint8Array): boolean {
  let lineEnds = 0;
  for (let at = 0; at < bytes.length; at++) if (bytes[at] === LINE_FEED || bytes[at] === RETURN) lineEnds++;
  return lineEnds > MAX_LINE_ENDS;
}

function sourceOf({ bytes }: NamedFile): PatchSource {
  const isText = bytes.length <= MAX_PATCH_FILE_BYTES && looksLikeText(bytes) && !hasTooManyLines(bytes);
  return { bytes, text: isText ? decodeText(bytes) : '' };
}

function checkLimits(bytes: Uint8Array): void {
  if (bytes.length === 0) throw new InputError('the file is empty');
  if (bytes.length > MAX_PATCH_FILE_BYTES) {
    throw new InputError(`it is over the limit of ${mebibytes(MAX_PATCH_FILE_BYTES)} for a patch file`);
  }
  if (looksLikeText(bytes) && hasTooManyLines(bytes)) {
    throw new InputError(
      `it has more than the limit of ${MAX_LINE_ENDS.toLocaleString('en')} line ends for a patch file`,
    );
  }
}

function sureFormat(source: PatchSource, extension: string): PatchFormat | undefined {
  return PATCH_FORMATS.find(
    (format) => format.recognises?.(source) || (format.extensions.includes(extension) && format.resembles?.(source)),
  );
}

function likelyFormat(source: PatchSource, extension: string): PatchFormat | undefined {
  const named = PATCH_FORMATS.find((format) => format.extensions.includes(extension));
  const resembled = PATCH_FORMATS.find((format) => format.resembles?.(source));
  // These two tests are weaker than a name: real DMP files for other chips pass them.
  return resembled === smpsBank || resembled === eif ? (named ?? resembled) : (resembled ?? named);
}

/** The format of a file that is surely a patch file. Ask this before the song formats. */
export function recognisePatches(file: NamedFile): PatchFormat | undefined {
  return sureFormat(sourceOf(file), extensionOf(file.path));
}

/** The weak tests, such as that for a bare SMPS bank, then the extension. Ask this after every song format has declined. */
export function guessPatches(file: NamedFile): PatchFormat | undefined {
  return likelyFormat(sourceOf(file), extensionOf(file.path));
}

/** Reads a file of any patch format. Every fault is an `InputError` that names the file. */
export function readPatches(file: NamedFile, options: ReadOptions = {}): Patches {
  return reading(baseName(file.path), () => {
    checkLimits(file.bytes);
    const [source, extension] = [sourceOf(file), extensionOf(file.path)];
    const format =
      options.format === undefined
        ? (sureFormat(source, extension) ?? likelyFormat(source, extension))
        : requireFormat(options.format);
    if (!format) throw new InputError('it is not a patch file in any format that Megabridge reads');
    const { voices, warnings = [] } = format.read(source, options.order);
    if (voices.length === 0) throw new InputError('it holds no voices');
    return {
      format: format.id,
      formatName: format.name,
      voices: voices.map((voice) => ({ ...voice, name: voice.name.slice(0, MAX_NAME_LENGTH) })),
      warnings,
      assumedOrder: options.order ? null : (format.order ?? null),
    };
  });
}

/** The voices, with the file's name for each that has none. A Y12 dump counts as nameless: it holds the game's title. */
export function withNames({ format, voices }: Pick<Patches, 'format' | 'voices'>, path: string): PatchVoice[] {
  const digits = String(voices.length - 1).length;
  return voices.map((voice, index) => {
    if (voice.name !== '' && format !== y12.id) return voice;
    const number = voices.length > 1 ? ` ${String(index).padStart(digits, '0')}` : '';
    return { ...voice, name: stemOf(path) + number };
  });
}

/** What writing these voices in a format would lose, in whole sentences; empty if nothing. */
export function lossesOf(voices: readonly PatchVoice[], formatId: string): string[] {
  return describeLosses(voices, requireFormat(formatId));
}

/** Gives safe file names that differ from each other in any letter case. */
export function fileNamer(extension: string): (name: string) => string {
  const taken = new Set<string>();
  const copies = new Map<string, number>();
  return (name) => {
    const stem = safeFileName(name);
    let candidate = stem;
    while (taken.has(candidate.toLowerCase())) {
      const copy = (copies.get(stem) ?? 1) + 1;
      copies.set(stem, copy);
      candidate = `${stem} (${copy})`;
    }
    taken.add(candidate.toLowerCase());
    return `${candidate}.${extension}`;
  };
}

/**
 * The voices that the format can hold, in as many files as it needs. A file of one voice takes that voice's name, and
 * a bank takes `bankName`.
 */
export function writePatches(voices: readonly PatchVoice[], formatId: string, bankName = 'voices'): NamedFile[] {
  const { name, writer } = requireFormat(formatId);
  const kept = voices.filter(({ kind }) => writer.kinds.includes(kind));
  if (kept.length === 0) throw new InputError(`There is no voice of a kind that the ${name} format can hold.`);
  const nameFile = fileNamer(writer.extension);
  return Array.from({ length: Math.ceil(kept.length / writer.capacity) }, (_, index) => {
    const batch = kept.slice(index * writer.capacity, (index + 1) * writer.capacity);
    const single = writer.capacity === 1 || kept.length === 1;
    return { path: nameFile((single && batch[0].name) || bankName), bytes: writer.write(batch) };
  });
}
