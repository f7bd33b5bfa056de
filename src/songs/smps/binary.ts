import { LANE_NAMES } from '../../chips/bus.ts';
import { concatBytes } from '../../files/archive.ts';
import type { NamedFile } from '../../files/file-set.ts';
import { hex } from '../../files/hex.ts';
import { InputError } from '../../files/input-error.ts';
import { extensionOf, stemOf } from '../../files/paths.ts';
import type { Album, SongSource } from '../format.ts';
import type { SongKind } from '../song.ts';
import { type Answers, answersIn, baseChoice, kindChoice, variantChoice } from './choices.ts';
import { loneAlbum } from './lone-album.ts';
import { packedSongSize, packSong, unpackSaxman, unpackSong } from './packing/saxman.ts';
import { usesAddresses } from './program.ts';
import { findRip } from './rips/rip.ts';
import { bestReading, isConvincing, type Reading, readAs } from './sequence/detect.ts';
import { BANK_START, type Sequence, usedVoices } from './sequence/sequence.ts';
import { SONIC_2, VARIANTS, type Variant } from './variants/variants.ts';

/** No pointer reaches further. */
const MAX_SONG_BYTES = 0x10000;
/** `Title.8000.s3k` */
const BASE_IN_NAME = /\.([\da-f]{4})$/i;
const KINDS: readonly SongKind[] = ['music', 'effect'];
/** Variants of one dialect read alike, so one speaks for them. */
const DIALECTS = VARIANTS.filter((variant) => variant === VARIANTS.find(({ dialect }) => dialect === variant.dialect));

function readingsOf(data: Uint8Array, variant: Variant, { kind, base }: Answers): Reading[] {
  const all = (kind ? [kind] : KINDS).map((each) => readAs(variant, each, data, base));
  return all.filter((reading) => typeof reading !== 'string');
}

/** A packed song gives its own size, which padding may follow. The start of its header shows if it is one. */
function isPacked(bytes: Uint8Array): boolean {
  const size = packedSongSize(bytes);
  if (size < 8 || size + 2 > bytes.length) return false;
  const header = unpackSaxman(bytes.subarray(2, 24));
  const [fmCount, psgCount, firstTrackPage] = [header[2], header[3], header[7]];
  // It is unpacked into the Z80's RAM, from $1380 on.
  return fmCount <= 7 && psgCount <= 3 && firstTrackPage >= 0x13 && firstTrackPage < 0x20;
}

function dialectsNamedBy(path: string): Variant[] {
  return DIALECTS.filter(({ extensions }) => extensions.includes(extensionOf(path)));
}

/** Four hex digits before the extension are a load address, if a song can be at it. */
function baseInName(path: string): number | undefined {
  const base = Number.parseInt(BASE_IN_NAME.exec(stemOf(path))?.[1] ?? '', 16);
  return base === SONIC_2.ramBase || base >= BANK_START ? base : undefined;
}

export function isBinarySong({ path, bytes }: NamedFile): boolean {
  if (bytes.length > MAX_SONG_BYTES) return false;
  const data = isPacked(bytes) ? unpackSong(bytes) : bytes;
  // A wrong Z80 dialect is ruled out only by a search of every base, so the likely one goes first.
  const dialects = new Set([...dialectsNamedBy(path), ...DIALECTS]);
  return [...dialects].some((variant) => readingsOf(data, variant, {}).some(isConvincing));
}

function whyUnreadable(data: Uint8Array, expected: Variant | undefined, { kind = 'music', base }: Answers): InputError {
  const cause = expected && readAs(expected, kind, data, base);
  return new InputError(typeof cause === 'string' ? cause : 'it has no SMPS header that fits its tracks');
}

/** Evidence from outside comes first, unless the bytes clearly speak against it. */
function guessReading(data: Uint8Array, answers: Answers, hints: readonly Variant[]): Reading | undefined {
  const tried = new Map<Variant, Reading[]>();
  const hinted: Reading[] = [];
  for (const variant of new Set(hints)) {
    const readings = readingsOf(data, variant, answers);
    const reading = bestReading(readings);
    if (reading && reading.faults < 1 && isConvincing(reading)) return reading;
    if (reading) hinted.push(reading);
    tried.set(variant, readings);
  }
  const found = bestReading(DIALECTS.flatMap((variant) => tried.get(variant) ?? readingsOf(data, variant, answers)));
  const isClear =
    found &&
    isConvincing(found) &&
    hinted.every(({ faults, explained }) => found.faults < faults && found.explained > explained);
  return isClear ? found : hinted[0];
}

function chooseReading(data: Uint8Array, answers: Answers, hints: readonly Variant[]): Reading {
  const { variant } = answers;
  const reading = variant ? bestReading(readingsOf(data, variant, answers)) : guessReading(data, answers, hints);
  if (!reading) throw whyUnreadable(data, variant ?? hints[0], answers);
  return reading;
}

/** One stray pointer stops only its track. A file that has lost its end, or is no song at all, is refused. */
function checkWhole({ sequence, faults }: Reading): void {
  const { header, data, walk, voicesAt } = sequence;
  const end = `the file ends at ${hex(data.length, 4)}`;
  const beyond = header.tracks.filter(({ start }) => start >= data.length);
  const lacksVoices = voicesAt !== null && voicesAt >= data.length && usedVoices(sequence).length > 0;
  if (walk.tracks.every(({ steps }) => steps.length === 0) && beyond.length === 0) {
    throw new InputError('none of its tracks starts within the file');
  }
  if (beyond.length > 0 && (walk.runsOffEnd || lacksVoices || beyond.length === header.tracks.length)) {
    throw new InputError(
      `it is cut short or damaged: ${LANE_NAMES[beyond[0].lane]} starts at ${hex(beyond[0].start, 4)}, but ${end}`,
    );
  }
  if (lacksVoices && (walk.runsOffEnd || (header.kind === 'music' && faults >= 1))) {
    throw new InputError(`it is cut short or damaged: its voices start at ${hex(voicesAt, 4)}, but ${end}`);
  }
}

/** A lone song of the Sonic 3 dialect shows its game only by the address of the shared voices. */
function byVoiceBank(sequence: Sequence): Sequence {
  const { variant, header } = sequence;
  const owner = VARIANTS.find(
    ({ dialect, sharedVoices }) => dialect === variant.dialect && sharedVoices === header.voicePointer,
  );
  return owner ? { ...sequence, variant: owner, rules: owner.rules } : sequence;
}

/** A song or effect as the game stores it, plain or Saxman-packed. */
export function openBinary(source: SongSource): Album {
  const { path, bytes } = source.file;
  if (bytes.length > MAX_SONG_BYTES)
    throw new InputError('it is too large for an SMPS song, and is not the ROM of a game');
  const packed = isPacked(bytes) || (extensionOf(path) === 'sax' && !isBinarySong(source.file));
  const data = packed ? unpackSong(bytes) : new Uint8Array(bytes);
  const rip = findRip(source);
  const given = answersIn(source.options);
  const namedBase = baseInName(path);
  const hints = [...(packed ? [SONIC_2] : []), ...(rip?.variant ? [rip.variant] : []), ...dialectsNamedBy(path)];

  const reading = chooseReading(data, { ...given, base: given.base ?? namedBase }, hints);
  checkWhole(reading);
  const isSettled = given.variant !== undefined || reading.sequence.variant === rip?.variant;
  const sequence = isSettled ? reading.sequence : byVoiceBank(reading.sequence);
  return loneAlbum(source, {
    title: namedBase === undefined ? stemOf(path) : stemOf(path).replace(BASE_IN_NAME, ''),
    sequence,
    rip,
    choices: [
      variantChoice(sequence.variant, VARIANTS),
      kindChoice(sequence.header.kind),
      ...(usesAddresses(sequence.rules) ? [baseChoice(sequence.base)] : []),
    ],
    store: (edited) => (packed ? concatBytes([packSong(edited), bytes.subarray(2 + packedSongSize(bytes))]) : edited),
  });
}
