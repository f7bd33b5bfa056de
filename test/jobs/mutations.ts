import fc from 'fast-check';
import { concatBytes } from '../../src/files/archive.ts';
import { stemOf } from '../../src/files/paths.ts';
import { SONG_FORMATS } from '../../src/songs/formats.ts';
import { PATCH_FORMATS } from '../../src/voices/patch-formats.ts';

const EXTENSIONS = [...SONG_FORMATS, ...PATCH_FORMATS].flatMap(({ extensions }) => extensions);
const HEADER_BYTES = 96;

const fill = (bytes, at, count, value) => bytes.slice().fill(value, at, at + count);
const splice = (bytes, at, removed, ...added) =>
  concatBytes([bytes.subarray(0, at), ...added, bytes.subarray(at + removed)]);

const CHANGES = {
  byte: (bytes, at, value) => fill(bytes, at, 1, value),
  bit: (bytes, at, value) => fill(bytes, at, 1, bytes[at] ^ (1 << (value % 8))),
  extreme: (bytes, at, value) => fill(bytes, at, 1 + (value % 4), [0, 0x7f, 0x80, 0xff][value >> 6]),
  digits: (bytes, at, value) => splice(bytes, at, 0, new Uint8Array(1 + (value % 24)).fill(0x39)),
  cut: (bytes, at) => bytes.subarray(0, at),
  remove: (bytes, at, value) => splice(bytes, at, 1 + (value % 32)),
  repeat: (bytes, at, value) =>
    splice(bytes, at, 0, ...new Array(value).fill(bytes.subarray(at, at + 1 + (value % 9)))),
};

/** Most of a ROM is empty, and most of a file's structure is in its header. */
function placeIn(bytes, place, inHeader) {
  let at = place % Math.max(1, inHeader ? Math.min(HEADER_BYTES, bytes.length) : bytes.length);
  if (bytes.length > 0x10000) while (at < bytes.length && bytes[at] === 0) at++;
  return at;
}

const anyNumber = fc.noBias(fc.nat());
const change = fc.record({
  kind: fc.constantFrom('byte', 'byte', 'bit', 'bit', 'extreme', ...Object.keys(CHANGES)),
  place: anyNumber,
  inHeader: fc.nat(3).map((chance) => chance === 0),
  value: fc.noBias(fc.nat(255)),
});

/** What to do to a drop: which file to change and how, and perhaps a wrong extension for it. */
export const anyDamage = fc.record({
  sideFile: fc.option(anyNumber, { freq: 2 }),
  changes: fc.array(change, { minLength: 1, maxLength: 5 }),
  extension: fc.oneof(
    { weight: 3, arbitrary: fc.constant(null) },
    { weight: 1, arbitrary: fc.constantFrom(...EXTENSIONS) },
  ),
  choice: anyNumber,
});

export function damaged(files, { sideFile, changes, extension }) {
  const index = (sideFile ?? 0) % files.length;
  let { path, bytes } = files[index];
  for (const { kind, place, inHeader, value } of changes)
    bytes = CHANGES[kind](bytes, placeIn(bytes, place, inHeader), value);
  if (extension !== null) path = path.replace(/[^/]*$/, `${stemOf(path)}.${extension}`);
  return files.with(index, { path, bytes });
}
