// Small songs of our own, laid out by hand so that the tests do not lean on the assembler.
import { fileSetOf } from '../../../src/files/file-set.ts';
import { format } from '../../../src/songs/smps/format.ts';
import { bytes } from '../../support/corpus.ts';

/** Algorithm 4, so the second and fourth level in diagram order are carriers. */
export const VOICE = '3C 01 02 03 04 1F 1E 1D 1C 05 06 07 08 01 01 01 01 2F 2F 2F 2F 20 81 22 83';
export const OTHER_VOICE = '07 05 05 05 05 1F 1F 1F 1F 00 00 00 00 00 00 00 00 0F 0F 0F 0F 90 90 90 90';

const JUMP_BIAS = { s1: 1, ristar: 2 };

/** Tracks are hex, where `name:` marks a place and `>name` is a pointer to it. */
function lay(variant, base, headerSize, tracks, voices, header) {
  const bias = JUMP_BIAS[variant];
  const word = (value) => (bias ? [(value >> 8) & 255, value & 255] : [value & 255, value >> 8]);
  const pointer = (offset) => word(bias ? offset : base + offset);
  const labels = new Map();
  let [body, starts] = [[], []];
  for (let pass = 0; pass < 2; pass++) {
    body = [];
    starts = tracks.map((track) => {
      const start = headerSize + body.length;
      for (const item of track.split(' ')) {
        const here = headerSize + body.length;
        const target = labels.get(item.slice(1)) ?? 0;
        if (item.endsWith(':')) labels.set(item.slice(0, -1), here);
        else if (item.startsWith('>')) body.push(...(bias ? word(target - here - bias) : pointer(target)));
        else body.push(...bytes(item));
      }
      return start;
    });
  }
  return Uint8Array.from([
    ...pointer(headerSize + body.length),
    ...header(starts.map(pointer)),
    ...body,
    ...bytes(voices),
  ]);
}

/** `fm` is in the header's order, so in most variants its first entry is the DAC track. */
export function musicBytes(
  variant,
  { fm = [], psg = [], pwm = [], tempo = 0, divider = 1, base = 0x8000, voices = VOICE },
) {
  const size = 6 + fm.length * 4 + psg.length * 6 + pwm.length * 4;
  return lay(variant, base, size, [...fm, ...psg, ...pwm], voices, (starts) => [
    ...[fm.length, psg.length, divider, tempo],
    ...starts.flatMap((start, index) => [
      ...start,
      0,
      0,
      ...(index >= fm.length && index < fm.length + psg.length ? [0, 0] : []),
    ]),
  ]);
}

/** `tracks` are pairs of a channel code and its data. */
export function effectBytes(variant, tracks, base = 0x8000) {
  const data = tracks.map(([, track]) => track);
  return lay(variant, base, 4 + tracks.length * 6, data, OTHER_VOICE, (starts) => [
    ...[1, tracks.length],
    ...starts.flatMap((start, index) => [0x80, tracks[index][0], ...start, 0, 0]),
  ]);
}

export const sourceOf = (file, path = 'song', options = {}, beside = []) => ({
  file: { path, bytes: file },
  beside: fileSetOf(beside),
  options,
});

export function openSong(...source) {
  const album = format.open(sourceOf(...source));
  return album.load(album.entries[0]);
}

export const music = (variant, song, options = {}) =>
  openSong(musicBytes(variant, song), 'song', { format: `smps-${variant}`, base: song.base ?? 0x8000, ...options });
export const effect = (variant, tracks) =>
  openSong(effectBytes(variant, tracks), 'effect', { format: `smps-${variant}`, base: 0x8000, sfx: true });

/** A DAC track that rests for ever. */
export const NO_DRUMS = 'quiet: 80 7F F6 >quiet';

export const attacks = (frames, channel) => frames.flatMap(({ fm }, frame) => (fm[channel].attacked ? [frame] : []));
export const text = (string) => new TextEncoder().encode(string);
