import { describe, expect, it } from 'vitest';
import { concatBytes } from '../../../src/files/archive.ts';
import { fileSetOf } from '../../../src/files/file-set.ts';
import { openSongFile } from '../../../src/songs/open.ts';
import { readBank } from '../../../src/songs/score/banks.ts';
import { sequenceBytes } from '../saturn/files.ts';
import { SINE, smdlBytes, swdlBytes } from '../smdl/files.ts';
import { hexOf } from '../vgm/logs.ts';

const albumOf = (path, bytes) => openSongFile({ path, bytes });

describe('a small file that stands for a great deal of work', () => {
  it('has one limit on events for all its Saturn songs', () => {
    // Two tempos of one tick each go round for 102,400 ticks, which makes 153,600 events with the loop's mark.
    const busy = {
      events: `${'8F'.repeat(25)} 83`,
      tempos: [
        [1, 500000],
        [1, 400000],
      ],
      tempoLoop: 8,
    };
    const album = albumOf('a.seq', sequenceBytes('00 3C 64 10 00 83', busy, busy, busy, busy));
    expect(album.load(album.entries[0]).voices).toHaveLength(1);
    expect(() => album.load(album.entries[4])).toThrow(/^a\.seq: the file's songs up to this one .* 500,000 events\.$/);
  });

  it('may hold four full banks of Saturn songs, and no more', () => {
    const bank = sequenceBytes(...new Array(255).fill('83 00'));
    expect(albumOf('a.seq', concatBytes(new Array(4).fill(bank))).entries).toHaveLength(1020);
    expect(() => albumOf('a.seq', concatBytes(new Array(5).fill(bank)))).toThrow('limit of 1020 songs');
  });

  it('may select 4,096 programs', () => {
    const selections = Array.from({ length: 4097 }, (_, id) => hexOf([0xaa, id >> 8, 0xac, id, 0x8f]));
    const album = albumOf('a.smd', smdlBytes([`${selections.join('')} 98`]));
    expect(() => album.load(album.entries[0])).toThrow('limit of 4096 programs');
  });

  it('may not make thousands of splits out of one DS program', () => {
    const bytes = swdlBytes({ samples: [SINE], programs: { 0: { splits: new Array(20).fill({}) } } });
    const table = Buffer.from(bytes).indexOf('prgi') + 16;
    for (let slot = 1; slot < 128; slot++) bytes.copyWithin(table + 2 * slot, table, table + 2);
    expect(() => readBank({ path: 'a.swd', bytes }, fileSetOf([]))).toThrow('limit of 2048 splits');
  });
});
