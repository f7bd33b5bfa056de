import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { hexDigits } from '../../../src/files/hex.ts';
import { format } from '../../../src/songs/echo/format.ts';
import { createDriver } from '../../../src/songs/echo/play.ts';
import { corpusBytes, corpusFile, corpusFolder, hasCorpus, manifest } from '../../support/corpus.ts';
import { WriteLog } from '../../support/write-log.ts';

/** By operator group, the bits that the chip keeps. The driver writes an instrument without the others. */
const USED_BITS = { 3: 0x7f, 4: 0x7f, 5: 0xdf, 6: 0x9f, 7: 0x1f, 9: 0x0f };

/**
 * Leaves out the end of a sample, whose time a trace does not fix. A level above $7F, from a sample loaded as an
 * instrument, matches any value: we limit a carrier's at once, and Echo a few writes later.
 */
class ExactLog extends WriteLog {
  writeFm(port, register, value) {
    const bits = USED_BITS[register >> 4] ?? (register >> 2 === 0xb0 >> 2 ? 0x3f : 0xff);
    if (register >> 4 === 4 && value > 0x7f) this.writes.push(`${port}:${hexDigits(register)}=..`);
    else if (register !== 0x2b || value !== 0) super.writeFm(port, register, value & bits);
  }
}

function tracedTicks(path) {
  const vgm = gunzipSync(corpusBytes(path));
  const log = new ExactLog();
  const ticks = [];
  for (let at = 0x40; vgm[at] !== 0x66; at += { 80: 2, 98: 1 }[vgm[at]] ?? 3) {
    if (vgm[at] === 0x62) ticks.push(log.writes.splice(0).join(' '));
    else if (vgm[at] === 0x50) log.writePsg(vgm[at + 1]);
    else log.writeFm(vgm[at] & 1, vgm[at + 1], vgm[at + 2]);
  }
  return ticks;
}

function load(path) {
  const album = format.open({ file: corpusFile(`echo/${path}`), beside: corpusFolder('echo'), options: {} });
  return album.load(album.entries[0]);
}

function expectTrace(song, trace, effects = {}) {
  const fire = (driver, tick) => effects[tick] && driver.playEffect(load(effects[tick]).program);
  const wanted = tracedTicks(`echo/${trace}`);
  const log = new ExactLog();
  const driver = createDriver(song.program, log);
  const found = wanted.map((_, tick) => {
    fire(driver, tick);
    return log.during(() => driver.step());
  });
  const differing = wanted.findIndex(
    (writes, tick) => writes !== found[tick].writes && !new RegExp(`^${writes}$`).test(found[tick].writes),
  );
  expect(found[differing]?.writes, `tick ${differing}`).toBe(wanted[differing]);
  const starts = JSON.parse(Buffer.from(corpusBytes(`echo/${trace.replace('.vgz', '.dac.json')}`)).toString());
  const slotOf = ({ sample }) => song.program.samples.find(({ sound }) => sound === sample)?.slot;
  expect(found.flatMap(({ samples }, tick) => samples.map(() => tick))).toEqual(starts.map(([tick]) => tick));
  if (Object.keys(effects).length === 0) {
    expect(found.flatMap(({ samples }) => samples.map(slotOf))).toEqual(starts.map(([, slot]) => slot));
  }
}

describe.skipIf(!hasCorpus)('against the real driver, write for write', () => {
  test.each(manifest('echo'))('$input', ({ input, kind, trace }) => {
    const song = load(input);
    expect(song.kind).toBe(kind === 'sfx' ? 'effect' : 'music');
    expectTrace(song, trace);
  });

  test('effects over bgm8', () => {
    const names = { 60: 'jump', 120: 'enemyexplode', 130: 'pause', 300: 'elevatormove', 400: 'jump' };
    const effects = Object.fromEntries(Object.entries(names).map(([tick, name]) => [tick, `lics/${name}.esf`]));
    expectTrace(load('lics/bgm8.esf'), 'lics/mix-bgm8.vgz', effects);
  });

  test('a sampled effect over m_Chipmunk', () => {
    expectTrace(load('air-hockey/m_Chipmunk.esf'), 'air-hockey/mix-m_Chipmunk.vgz', { 100: 'air-hockey/s_01.esf' });
  });

  test('of all the corpus, just the streams are recognised', () => {
    const { paths, read } = corpusFolder('.');
    const taken = paths.filter((path) => format.recognises({ file: { path: 'x', bytes: read(path) }, options: {} }));
    expect(taken).toEqual(paths.filter((path) => path.endsWith('.esf')));
  });
});
