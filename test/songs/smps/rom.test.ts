import { describe, expect, it } from 'vitest';
import { format } from '../../../src/songs/smps/format.ts';
import { unpackKosinski } from '../../../src/songs/smps/packing/kosinski.ts';
import { bytes } from '../../support/corpus.ts';
import { framesOfSong } from '../../support/frames.ts';
import { interleaved, sonic1, sonic2, sonic3, sonicAndKnuckles, TUNE } from './roms.ts';
import { music, sourceOf } from './songs.ts';

const checksumOf = (rom) =>
  rom.subarray(0x200).reduce((sum, byte, at) => (sum + (at & 1 ? byte : byte << 8)) & 0xffff, 0);

describe.each([
  ['s1', sonic1(), ['$81 Green Hill', '$A0 Effect'], 301],
  ['s2', sonic2(), ['$81 Two-Player Results', '$82 Emerald Hill', '$A0 Effect'], 288],
  ['s3', sonic3(), ['$01 Angel Island 1', '$33 Effect'], 297],
  ['sk', sonicAndKnuckles(), ['$01 Angel Island 1', '$33 Effect'], 297],
])('a ROM with the %s driver', (variant, rom, titles, cycles) => {
  it.each([
    ['plain', rom],
    ['interleaved', interleaved(rom)],
  ])('plays %s, with its own envelopes and samples', (_form, file) => {
    expect(format.recognises(sourceOf(file))).toBe(true);
    const album = format.open(sourceOf(file));
    expect([album.format, ...album.entries.map(({ title }) => title)]).toEqual([`smps-${variant}`, ...titles]);
    expect(album.load(album.entries.at(-1)).program.conduct.priority).toBe(
      variant === 's1' || variant === 's2' ? 0x65 : 0x70,
    );
    for (const entry of album.entries.slice(0, -1)) {
      const song = album.load(entry);
      const frames = framesOfSong(song, 40);
      expect(song.warnings).toEqual([]);
      expect(frames.map(({ fm }) => fm)).toEqual(framesOfSong(music(variant, TUNE), 40).map(({ fm }) => fm));
      expect(frames[5].psg[0].attenuation).toBe(9);
      const [{ sample }] = frames.flatMap(({ samples }) => samples);
      expect([sample.rate, ...sample.bytes]).toEqual([7159090 / cycles, 0x81, 0x83, 0x82, 0x42]);
    }
  });

  it('is saved with one voice byte changed and its checksum kept right', () => {
    const summed = rom.slice();
    new DataView(summed.buffer).setUint16(0x18e, checksumOf(rom));
    const [saved, savedSmd] = [summed, interleaved(summed)].map((file) => {
      const album = format.open(sourceOf(file));
      const entry = album.entries.at(-2);
      return album.save(entry, new Map([[0, { ...album.load(entry).voices[0].voice, feedback: 2 }]]));
    });
    expect([...saved.filter((byte, at) => at >= 0x200 && byte !== rom[at])]).toEqual([0x14]);
    expect(new DataView(saved.buffer).getUint16(0x18e)).toBe(checksumOf(saved));
    expect(Buffer.compare(savedSmd, interleaved(saved))).toBe(0);
  });
});

it('does not offer to save a song that the ROM keeps packed', () => {
  const album = format.open(sourceOf(sonic2()));
  expect(album.entries.map((entry) => album.load(entry).savable)).toEqual([false, true, true]);
});

it("says so when a ROM has another game's driver", () => {
  expect(() => format.open(sourceOf(sonic1().subarray(0, 0x800)))).toThrow(
    /Mega Drive ROM, but has no whole sound driver/,
  );
});

it('unpacks the three kinds of Kosinski copy', () => {
  // Bits, lowest first: 1 1, 0 0 0 1, 0 1, 0 1, 0 1.
  expect(unpackKosinski(bytes('A3 0A 41 42 FE FB F9 FF F8 03 00 F0 00'), 0)).toEqual(
    bytes('41 42 41 42 41 41 42 41 41 41 41 41'),
  );
});
