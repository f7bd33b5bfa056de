import { createHash } from 'node:crypto';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { renderRawFm } from '../../../src/songs/vgm/raw.ts';
import { randomWrites } from '../../chips/fm-streams.ts';
import { renderReference } from '../../chips/reference-fm.ts';
import { corpusBytes, hasCorpus, manifest } from '../../support/corpus.ts';
import { blockOf, hexOf, logOf, openSong } from './logs.ts';

const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
const leftOf = (raw) => [...new Int16Array(raw.buffer)].filter((_, at) => at % 2 === 0);

describe('raw FM output', () => {
  it.each([7670453, 7670454, 7600489, 8053975])('times writes by a clock of %i Hz, through a loop', (clock) => {
    const writes = randomWrites(clock, 5000).filter(([time]) => time < 5000);
    const commands = writes.map(([time, port, register, value], index) => {
      const wait = (writes[index + 1]?.[0] ?? 5000) - time;
      return hexOf([0x52 + port, register, value, 0x61, wait, wait >> 8]);
    });
    const song = openSong(logOf(`7f | ${commands.join('')} 66`, { 44: clock }));
    const sampleOf = (time) => Math.floor((time * clock) / 6350400);
    const timed = [16, 5016].flatMap((start) => writes.map(([time, ...write]) => [sampleOf(start + time), ...write]));
    const wanted = renderReference(timed, sampleOf(10_016), 'ym2612');
    expect(new Set(wanted).size).toBeGreaterThan(20);
    expect(sha256(renderRawFm(song, 'ym2612', { loops: 2 }))).toBe(sha256(wanted));
  });

  it('is 72 for a silent YM2612 and 0 for a YM3438, for as many frames as asked', () => {
    const song = openSong(logOf('62 66'));
    expect(leftOf(renderRawFm(song, 'ym2612', {}))).toEqual(new Array(887).fill(72));
    expect(leftOf(renderRawFm(song, 'ym3438', { frames: 3 }))).toEqual(new Array(2663).fill(0));
  });

  it('lets a stream past the write queue', () => {
    const stream = `${blockOf(0, [0x81, 0x82])} 900002002a 9100000100 920000400000 9500000000`;
    const song = openSong(logOf(`522b80 ${'524000'.repeat(50)} ${stream} 62 66`));
    expect(leftOf(renderRawFm(song, 'ym3438', {})).slice(0, 7)).toEqual([0, 6, 6, 6, 6, 12, 12]);
  });
});

describe.skipIf(!hasCorpus)('the corpus of FM vectors', () => {
  const minuteOfSixVoices = {
    input: 'bench-six-voices.vgm',
    ym2612Sha256: 'e64a864e523f7c7c59da039f83ff1bfc507c304a7f25d0a00b1adb3cd72409ec',
    ym3438Sha256: 'a13282f7a2fb541f39e824fef84c502cc05f63830037e8ec1fc1c670b821e4e5',
  };

  it.each([...manifest('ym2612'), minuteOfSixVoices])('$input is as Nuked-OPN2 plays it', (entry) => {
    const song = openSong(corpusBytes(`ym2612/${entry.input}`));
    for (const chip of ['ym2612', 'ym3438']) {
      const wanted = entry[`${chip}Sha256`] ?? sha256(gunzipSync(corpusBytes(`ym2612/${entry[chip]}`)));
      expect(sha256(renderRawFm(song, chip, {}))).toBe(wanted);
    }
  });
});
