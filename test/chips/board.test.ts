import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FULL_GAIN, LANE_COUNT, Lane } from '../../src/chips/bus.ts';
import { amplitudeAt, centsBetween, decibels, largestStep, peak, pitchOf, renderSource } from '../support/signal.ts';
import { newBoard, playSine, playSquare, RATE, sineSample } from './notes.ts';

const FM_FULL = 768 / 8192;
const firstSound = (samples) => samples.findIndex((value) => Math.abs(value) > 1e-3);

function playOn(board, lane) {
  if (lane < Lane.Psg) playSine(board, lane, 69);
  else if (lane < Lane.Noise) playSquare(board, lane - Lane.Psg, 254);
  else if (lane === Lane.Noise) for (const byte of [0xe4, 0xf0]) board.writePsg(byte);
  else {
    board.writeFm(0, 0x2b, 0x80);
    board.playSample(lane, sineSample(440, 16_000, 0.5), FULL_GAIN, FULL_GAIN);
  }
}

describe('a sound board', () => {
  it('plays an FM note at its pitch and level, on the sides that are on', () => {
    const board = newBoard();
    playSine(board, 4, 69, { pan: 0x80 });
    const { left, right } = renderSource(board, 8192);
    expect(Math.abs(centsBetween(pitchOf(left, RATE), 440))).toBeLessThan(1.5);
    expect(amplitudeAt(left, RATE, 440)).toBeCloseTo(FM_FULL, 2);
    expect(peak(right)).toBe(0);
    expect([board.fmAttenuation(4), board.fmAttenuation(0)]).toEqual([0, 1023]);
  });

  it('adds to the buffers, and gives the same sound in blocks of any size', () => {
    const [whole, pieces] = [5000, 7].map((block) => {
      const board = newBoard({ chip: 'ym2612', lowPass: true });
      for (const lane of [0, 1, Lane.Psg, Lane.Noise, Lane.Dac, Lane.Pwm]) playOn(board, lane);
      const [left, right] = [new Float32Array(5000).fill(1), new Float32Array(5000)];
      for (let at = 0; at < 5000; at += block) board.render(left, right, at, Math.min(block, 5000 - at));
      expect(peak(left.map((value, at) => value - 1 - right[at]))).toBeLessThan(1e-6);
      return right;
    });
    expect(peak(whole)).toBeGreaterThan(0.1);
    expect(peak(whole.map((value, at) => value - pieces[at]))).toBeLessThan(2e-5);
  });

  it('keeps boards apart when they render in turn', () => {
    const [alone, first, second] = [newBoard(), newBoard(), newBoard()];
    for (const lane of [1, Lane.Psg, Lane.Dac]) for (const board of [alone, first]) playOn(board, lane);
    playSine(second, 1, 50);
    playOn(second, Lane.Dac + 1);
    const turns = {
      render(...buffers) {
        first.render(...buffers);
        renderSource(second, 99);
      },
    };
    expect(renderSource(turns, 2000).left).toEqual(renderSource(alone, 2000).left);
  });

  it('loses 3 dB at 3390 Hz through the low-pass', () => {
    const [open, closed] = [false, true].map((lowPass) => {
      const board = newBoard({ lowPass });
      playSquare(board, 0, 33);
      return amplitudeAt(renderSource(board, 8192).left, RATE, 3579545 / 32 / 33);
    });
    expect(decibels(closed / open)).toBeCloseTo(-3, 1);
  });

  it('carries out calls when they are due', () => {
    const [now, later] = [newBoard(), newBoard()];
    later.beginStep(7000);
    later.at(321);
    for (const board of [now, later]) playSine(board, 0, 81);
    expect(firstSound(renderSource(later, 8000).left) - firstSound(renderSource(now, 8000).left)).toBe(7321);
  });

  it('ends in the right state when its queues overflow', () => {
    const board = newBoard();
    const sample = sineSample(440, 8000, 0.01);
    playSine(board, 0, 69);
    playSquare(board, 0, 100);
    for (let count = 0; count < 70_000; count++) {
      board.writeFm(0, 0x41, count & 127);
      board.writePsg(0x9f);
      board.playSample(Lane.Pwm + (count & 3), sample, 10, 10);
    }
    const { left } = renderSource(board, 30_000);
    expect(pitchOf(left.subarray(20_000), RATE)).toBeCloseTo(440, 0);
  });

  it('does not fall behind a log that writes the DAC faster than the chip takes it', () => {
    const board = newBoard();
    for (let at = 0; at < 12_000; at++) {
      board.at(at >> 1);
      board.writeFm(0, 0x2a, 0x80);
    }
    playSine(board, 0, 81);
    expect(firstSound(renderSource(board, 13_000).left)).toBeLessThan(6600);
  });

  it('takes everything at once on a flush', () => {
    const board = newBoard();
    board.beginStep(100_000);
    playSine(board, 0, 81);
    board.flush();
    expect(firstSound(renderSource(board, 100).left)).toBe(3);
  });

  it.each(Array.from({ length: LANE_COUNT }, (_, lane) => lane))('meters and mutes lane %i alone', (lane) => {
    const [others, muted] = [~(1 << lane), 1 << lane].map((mask) => {
      const board = newBoard({ chip: 'ym2612' });
      board.setMuted(mask);
      playOn(board, lane);
      const level = peak(renderSource(board, 2000).left);
      const peaks = Array.from({ length: LANE_COUNT }, (_, index) => board.takePeak(index));
      expect(peaks).toEqual(peaks.map((_, index) => (index !== lane ? 0 : lane < Lane.Dac ? 255 : 200)));
      expect(board.takePeak(lane)).toBe(0);
      return level;
    });
    expect(others).toBeGreaterThan(0.04);
    expect(muted).toBe(0);
  });

  it('sleeps after its notes, and wakes without a click', () => {
    const board = newBoard({ chip: 'ym2612' });
    expect(board.isIdle).toBe(true);
    playSine(board, 0, 69);
    board.writeFm(0, 0x2b, 0x80);
    board.writeDac(0xf0);
    renderSource(board, 30_000);
    expect(board.isIdle).toBe(false);
    board.writeFm(0, 0x28, 0);
    renderSource(board, 30_000);
    expect(board.isIdle).toBe(true);
    board.setModel({ chip: 'ym2612', region: 'pal', lowPass: true });
    board.writePsg(0x9f);
    expect(peak(renderSource(board, 1000).left)).toBe(0);
  });

  it('fades out on a reset, drops its queue, and then plays as new', () => {
    const [board, fresh] = [newBoard(), newBoard()];
    playSine(board, 0, 45);
    const before = renderSource(board, 1100).left;
    board.beginStep(500);
    playSquare(board, 0, 200);
    board.reset();
    board.reset();
    const after = renderSource(board, 1000).left;
    expect(Math.abs(before.at(-1))).toBeGreaterThan(0.08);
    expect(largestStep([before.at(-1), ...after])).toBeLessThan(0.004);
    expect([peak(after.subarray(250)), board.isIdle]).toEqual([0, true]);
    for (const each of [board, fresh]) playSine(each, 0, 60);
    expect(renderSource(board, 500).left).toEqual(renderSource(fresh, 500).left);
  });

  it('gives finite, bounded sound whatever is asked of it', () => {
    const sample = (rate) => ({ ...sineSample(440, 8000, 0.01), rate });
    const calls = [
      (board, a, b) => board.writeFm(a & 1, a >> 1, b),
      (board, a) => board.writePsg(a),
      (board, a, b) => board.playSample(a % 20, sample([0, -1, 1e12, Number.NaN, 9000][b % 5]), a, b),
      (board, a) => board.stopSample(a % 20),
      (board, a, b) => board.writePwm(a << 8, b << 8),
      (board, a) => board.writeDac(a),
      (board, a) => board.beginStep(a - 100),
      (board, a) => (a & 1 ? board.flush() : board.reset()),
      (board, a) => expect(peak(renderSource(board, a).left)).toBeLessThan(3),
    ];
    const call = fc.tuple(fc.nat(calls.length - 1), fc.nat(511), fc.nat(511));
    fc.assert(
      fc.property(fc.array(call, { minLength: 150, maxLength: 300 }), (script) => {
        const board = newBoard();
        for (const [kind, a, b] of script) calls[kind](board, a, b);
      }),
      { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 30) },
    );
  });
});

describe('samples', () => {
  it('sum on the DAC at their own rates and gains, and only while it is enabled', () => {
    const board = newBoard();
    board.playSample(Lane.Dac, sineSample(500, 8000, 1), FULL_GAIN / 2, 0);
    board.playSample(Lane.Dac + 1, sineSample(700, 22_050, 1), FULL_GAIN / 4, 0);
    expect(peak(renderSource(board, 1000).left)).toBe(0);
    board.writeFm(0, 0x2b, 0x80);
    const { right } = renderSource(board, 8192);
    expect(amplitudeAt(right, RATE, 500)).toBeCloseTo((FM_FULL * 50) / 128, 3);
    expect(amplitudeAt(right, RATE, 700)).toBeCloseTo((FM_FULL * 25) / 128, 3);
    board.stopSample(Lane.Dac);
    expect(amplitudeAt(renderSource(board, 8192).left, RATE, 500)).toBeLessThan(1e-3);
  });

  it('are panned on the PWM, where a lane has a quarter of the range', () => {
    const board = newBoard();
    board.playSample(Lane.Pwm + 3, sineSample(500, 22_050, 1), FULL_GAIN, FULL_GAIN / 4);
    const { left, right } = renderSource(board, 8192);
    expect(amplitudeAt(left, RATE, 500)).toBeCloseTo((3660 / 8192 / 4) * (100 / 128), 3);
    expect(amplitudeAt(right, RATE, 500) / amplitudeAt(left, RATE, 500)).toBeCloseTo(0.25, 3);
  });

  it('can be streamed to the PWM at full scale', () => {
    const board = newBoard();
    board.at(10);
    board.writePwm(32767, -32768);
    const { left, right } = renderSource(board, 11);
    expect(left[9]).toBe(0);
    expect(left[10]).toBeCloseTo(3660 / 8192, 3);
    expect(right[10]).toBeCloseTo(-3660 / 8192, 3);
  });
});
