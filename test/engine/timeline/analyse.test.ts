import { describe, expect, it } from 'vitest';
import { analyse } from '../../../src/engine/timeline/analyse.ts';
import { joinTempos, secondsAt, TempoLog, tickAt } from '../../../src/engine/timeline/tempo-map.ts';
import { hasCorpus } from '../../support/corpus.ts';
import { corpusSong } from '../../support/corpus-songs.ts';
import { bandFile, openFile, testVoice, tune } from '../../support/tunes.ts';

/** A bass on each bar's first beat under a line of eighths, which starts `pickup` beats before the first bar. */
function dance(beatFrames, beats, pickup = 0) {
  return tune(Math.round(beatFrames * (beats * 24 + pickup)), (chips, frame) => {
    if (frame === 0) for (const lane of [0, 1]) chips.voice(lane, testVoice());
    const eighth = Math.ceil((2 * frame) / beatFrames - 1e-9);
    if (Math.floor((eighth * beatFrames) / 2) !== frame) return;
    const place = (eighth - 2 * pickup + 2 * beats) % (2 * beats);
    if (place === 0) chips.note(0, 36);
    if (place % 2 === 0 || place === 3) chips.note(1, 60 + place);
  });
}

it('finds the length, the loop, the notes and who uses each voice', () => {
  const timeline = analyse(openFile(bandFile()));
  expect(timeline.seconds).toBeCloseTo(12.8);
  expect(timeline.loopSeconds).toBe(0);
  expect(timeline.notes.filter(({ channel }) => channel === 0)).toHaveLength(64);
  expect(timeline.notes.filter(({ channel }) => channel === 3)).toMatchObject([
    { key: 55, start: 0, end: timeline.seconds },
  ]);
  expect(timeline.voiceChannels.map(String).sort()).toEqual(['0,1,3', '1']);
  expect(structuredClone(timeline)).toEqual(timeline);
});

it.each([
  ['four beats', 24, 4, 0],
  ['a waltz', 28, 3, 0],
  ['a pickup', 24, 4, 1],
  ['a beat that falls between frames', 26.3, 4, 0],
])('infers %s', (_, beatFrames, beats, pickup) => {
  const { bpm, beatsPerBar, firstBarTick, ticksPerQuarter } = analyse(dance(beatFrames, beats, pickup));
  expect(bpm).toBeCloseTo(3600 / beatFrames, 1);
  expect(beatsPerBar).toBe(beats);
  expect(firstBarTick / ticksPerQuarter).toBeCloseTo(pickup, 1);
});

it('gives a song without notes a usable beat', () => {
  expect(analyse(tune(10, () => {})).bpm).toBeGreaterThan(100);
});

it('converts between ticks and seconds across a change of tempo, and corrects a drift', () => {
  const change = (seconds) =>
    joinTempos([
      { tick: 0, seconds: 0, tickRate: 50 },
      { tick: 100, seconds, tickRate: 100 },
    ]);
  expect([secondsAt(change(2.01), 200), tickAt(change(2.01), 3)]).toEqual([3, 200]);
  expect(secondsAt(change(2.5), 50)).toBe(1.25);
});

describe.runIf(hasCorpus)('real songs', () => {
  it.each([
    ['sonic1/01 Green Hill Zone.smp', 150, 4, 0],
    ['sonic1/03 Marble Zone.smp', 133, 4, 1],
    ['sonic1/09 Special Stage.smp', 131, 3, 0],
  ])('%s', (input, bpm, beats, pickup) => {
    const timeline = analyse(corpusSong('smps', input));
    expect([Math.round(timeline.bpm), timeline.beatsPerBar, timeline.firstBarTick / timeline.ticksPerQuarter]).toEqual([
      bpm,
      beats,
      pickup,
    ]);
  });
});

it('times a change of tempo by all its steps, not by a first one that came early', () => {
  const log = new TempoLog();
  for (let tick = 0; tick < 100; tick++) log.add(tick, tick / 50, 50);
  log.add(100, 2, 25);
  for (let tick = 101; tick < 200; tick++) log.add(tick, 2.03 + (tick - 100) / 25, 25);
  expect(secondsAt(joinTempos(log.tempos), 150)).toBeCloseTo(4.03, 2);
});
