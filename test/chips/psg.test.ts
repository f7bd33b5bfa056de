import { describe, expect, it } from 'vitest';
import { finePsgPeriod } from '../../src/chips/pitch.ts';
import {
  amplitudeAt,
  centsBetween,
  decibels,
  hertzOfKey,
  peak,
  pitchOf,
  renderSource,
  spectrum,
} from '../support/signal.ts';
import { newBoard, playSquare, RATE } from './notes.ts';

const CLOCK = 3579545;
const FULL = 512 / 8192;

/** What comes out once the DC blocker has settled. */
function steadySound(play, count = 16_384) {
  const board = newBoard();
  play(board);
  renderSource(board, 20_000);
  return renderSource(board, count).left;
}

/** The strongest audible partial that is no harmonic, in decibels from a full square's fundamental. */
function worstAlias(sound, hertz) {
  const isAlias = (bin) => bin.hertz < 20_000 && Math.abs(bin.hertz - hertz * Math.round(bin.hertz / hertz)) > 20;
  const aliases = spectrum(sound, RATE).filter(isAlias);
  return decibels(peak(aliases.map(({ amplitude }) => amplitude)) / ((2 * FULL) / Math.PI));
}

const noise =
  (control, tonePeriod = 0) =>
  (board) => {
    playSquare(board, 2, tonePeriod, 15);
    board.writePsg(0xe0 | control);
    board.writePsg(0xf0);
  };

describe('the PSG', () => {
  it.each([0, 1, 7, 14])('plays a square at clock / (32 × period), %i steps of 2 dB down', (attenuation) => {
    const sound = steadySound((board) => playSquare(board, 1, 254, attenuation));
    expect(pitchOf(sound, RATE)).toBeCloseTo(CLOCK / 32 / 254, 1);
    expect(decibels(amplitudeAt(sound, RATE, CLOCK / 32 / 254) / ((2 * FULL) / Math.PI))).toBeCloseTo(
      -2 * attenuation,
      1,
    );
  });

  it.each([6, 11, 19, 53])('keeps aliases of period %i at least 70 dB under the tone', (period) => {
    const sound = steadySound((board) => playSquare(board, 0, period));
    expect(worstAlias(sound, CLOCK / 32 / period)).toBeLessThan(-70);
  });

  it.each([45, 96, 107])('plays key %i in tune and cleanly with a fine period', (key) => {
    const hertz = hertzOfKey(key);
    const sound = steadySound((board) => {
      playSquare(board, 2, 100);
      board.tunePsg(2, finePsgPeriod(100 * key, 'ntsc'));
    });
    expect(Math.abs(centsBetween(pitchOf(sound, RATE), hertz))).toBeLessThan(0.2);
    expect(worstAlias(sound, pitchOf(sound, RATE))).toBeLessThan(-70);
  });

  it('holds an ultrasonic tone at half its level, so that the attenuator can play samples', () => {
    const board = newBoard();
    playSquare(board, 0, 0);
    const { left } = renderSource(board, 40);
    for (const value of left.subarray(20)) expect(value).toBeCloseTo(FULL / 2, 2);
  });

  it('sends a data byte to the register last selected', () => {
    const sound = steadySound((board) => {
      playSquare(board, 0, 254, 15);
      board.writePsg(0x03);
    });
    expect(decibels(amplitudeAt(sound, RATE, CLOCK / 32 / 254) / ((2 * FULL) / Math.PI))).toBeCloseTo(-6, 1);
  });

  it.each([
    [0, 0, 16],
    [2, 0, 64],
    [3, 23, 23],
  ])('makes periodic noise %i a pulse of 1 in 16', (control, tonePeriod, period) => {
    const sound = steadySound(noise(control, tonePeriod));
    const hertz = CLOCK / 32 / period / 16;
    expect(amplitudeAt(sound, RATE, hertz)).toBeCloseTo(((2 * FULL) / Math.PI) * Math.sin(Math.PI / 16), 4);
  });

  it('repeats white noise after 57,337 shifts', () => {
    // At period 0, 21 shifts take exactly 10 samples, and 57,337 is 7 × 8191.
    const length = (3 * 57_337 * 10) / 21;
    const sound = steadySound(noise(7), length + 1000);
    const difference = (lag) => peak(sound.subarray(0, 1000).map((value, at) => value - sound[at + lag]));
    expect(difference(length)).toBeLessThan(1e-4);
    expect(difference(length - 10)).toBeGreaterThan(0.02);
  });
});
