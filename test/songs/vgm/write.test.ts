import { describe, expect, it, vi } from 'vitest';
import { FULL_GAIN, Lane } from '../../../src/chips/bus.ts';
import { createChipDriver } from '../../../src/songs/drivers.ts';
import { renderRawFm } from '../../../src/songs/vgm/raw.ts';
import { writeVgm } from '../../../src/songs/vgm/write.ts';
import { newBoard, playSine, RATE, sineSample } from '../../chips/notes.ts';
import { bytes } from '../../support/corpus.ts';
import { framesOfVgm, sampleFrames } from '../../support/frames.ts';
import { amplitudeAt } from '../../support/signal.ts';
import { blockOf, hexOf, logOf, noteOf, openSong } from './logs.ts';

// Besides the real drivers, one that runs a script at two ticks a frame, so that these tests need no song format.
vi.mock('../../../src/songs/drivers.ts', async (original) => {
  const real = await original();
  const scripted = ({ script }, out) => ({
    tick: -2,
    stepSeconds: 1 / 60,
    setVoice: (index, voice) => out.writeFm(0, 0xb0 + index, voice.algorithm),
    step() {
      this.tick += 2;
      script(out, this.tick / 2);
    },
  });
  return { createChipDriver: (program, out) => (program.script ? scripted : real.createChipDriver)(program, out) };
});

const songOf = (script, more = {}) => ({
  title: 'Tune ♪',
  formatName: 'Script',
  region: 'ntsc',
  endTick: 8,
  loopTick: 2,
  program: { script },
  ...more,
});
const counting = (out, frame) => out.writePsg(0x90 + frame);
const field = (file, at) => Buffer.from(file).readUInt32LE(at);
const commandsFrom = (file, at) => hexOf(file.subarray(at + field(file, at), 0x14 + field(file, 0x14)));
const hexed = (text) => hexOf(bytes(text));

function listen(song, frames) {
  const board = newBoard();
  const driver = createChipDriver(song.program, Object.assign(board, { voice() {}, strike() {}, drum() {} }));
  const [left, right] = [new Float32Array(888 * frames), new Float32Array(888 * frames)];
  for (let frame = 0; frame < frames; frame++) {
    board.beginStep(0);
    driver.step();
    board.render(left, right, 888 * frame, 888);
  }
  return [left, right];
}

describe('writing a chip song', () => {
  it('gives a wait to each frame, and loops the last pass', () => {
    const file = writeVgm(songOf(counting), { loops: 2 });
    expect(commandsFrom(file, 0x34)).toBe(hexed('509062 509162 509262 509362 509462 509562 509662 66'));
    expect(commandsFrom(file, 0x1c)).toBe(hexed('509462 509562 509662 66'));
    expect([4, 0x0c, 0x18, 0x20, 0x2c, 0x70].map((at) => field(file, at))).toEqual([
      file.length - 4,
      3579545,
      7 * 735,
      3 * 735,
      7670453,
      0,
    ]);
    expect(openSong(file)).toMatchObject({ title: 'Tune ♪', loopTick: 4 * 735, warnings: [] });
  });

  it('writes exactly the frames asked for, with no loop, by the clock of the region', () => {
    const file = writeVgm(songOf(counting, { region: 'pal' }), { frames: 2 }, new Map([[1, { algorithm: 5 }]]));
    expect(commandsFrom(file, 0x34)).toBe(hexed('52b105 509063 509163 66'));
    expect([0x18, 0x1c, 0x24, 0x2c].map((at) => field(file, at))).toEqual([2 * 882, 0, 50, 7600489]);
  });

  it('keeps the step that ends a song', () => {
    expect(framesOfVgm(writeVgm(songOf(counting, { loopTick: null }), { loops: 3 }))).toHaveLength(5);
  });

  it('stores a repeated sample once, and starts a stream only where a sample starts', () => {
    const drum = sineSample(200, 8000, 0.25);
    const script = (out, frame) => {
      if (frame % 20 === 0) out.playSample(Lane.Dac, drum, FULL_GAIN, FULL_GAIN);
      if (frame === 45) out.stopSample(Lane.Dac);
    };
    const file = writeVgm(songOf(script), { frames: 70 });
    expect(sampleFrames(framesOfVgm(file))).toEqual([0, 20, 40, 60]);
    expect(openSong(file).program.banks[0].bytes).toEqual(drum.bytes);
    expect(commandsFrom(file, 0x34)).toContain(`${'62'.repeat(5)}9400`);
  });

  it.each([Lane.Dac, Lane.Pwm])('premixes lanes from %i so that the log sounds as the song does', (lane) => {
    const song = songOf((out, frame) => {
      if (frame === 0) out.writeFm(0, 0x2b, 0x80);
      if (frame === 0) out.playSample(lane, sineSample(500, 11_025, 1), 128, 32);
      if (frame === 10) out.playSample(lane + 1, sineSample(900, 16_000, 1), 64, 256);
      if (frame === 20) out.stopSample(lane);
    });
    const file = writeVgm(song, { frames: 30 });
    const [wanted, found] = [song, openSong(file)].map((each) =>
      listen(each, 30).flatMap((side) =>
        [0, 10, 20].flatMap((frame) =>
          [500, 900].map((hertz) => amplitudeAt(side.subarray(888 * frame, 888 * (frame + 10)), RATE, hertz)),
        ),
      ),
    );
    expect(wanted.filter((amplitude) => amplitude > 0.01)).toHaveLength(8);
    for (const [index, amplitude] of wanted.entries()) expect(Math.abs(found[index] - amplitude)).toBeLessThan(0.002);
    expect(sampleFrames(framesOfVgm(file))).toEqual([0, 10]);
  });

  it('has the same raw FM output as its log', () => {
    const song = songOf((out, frame) => playSine(out, frame % 6, 60 + frame));
    const raw = renderRawFm(song, 'ym3438', { loops: 2 });
    expect(raw.some(Boolean)).toBe(true);
    expect(hexOf(raw)).toBe(hexOf(renderRawFm(openSong(writeVgm(song, { loops: 2 })), 'ym3438', {})));
  });
});

describe('writing a log again', () => {
  const intro = `${noteOf(0)} c1000000 7f`;
  const pass = 'e000000000 8f 8f 63';
  const song = openSong(logOf(`${intro} | ${blockOf(0, [1, 2])} ${pass} 66`, { 108: 12_500_000 }));

  it('unrolls its loop, keeping its timing and its other chips, and each block once', () => {
    const file = writeVgm(song, { loops: 2 });
    expect(commandsFrom(file, 0x34)).toBe(hexed(`${intro} ${blockOf(0, [1, 2])} ${pass} ${pass} 66`));
    expect(commandsFrom(file, 0x1c)).toBe(hexed(`${pass} 66`));
    expect([0x18, 0x20, 108].map((at) => field(file, at))).toEqual([16 + 2 * 912, 912, 12_500_000]);
  });

  it('cuts it inside a wait', () => {
    const cut = openSong(writeVgm(song, { frames: 4 }));
    expect(cut).toMatchObject({ endTick: 4 * 735, loopTick: null });
    expect(hexOf(renderRawFm(cut, 'ym2612', {}))).toBe(hexOf(renderRawFm(song, 'ym2612', { frames: 4 })));
  });
});

describe('an export that would be too large', () => {
  const halfHour = openSong(logOf(`| 5090 ${'61ffff'.repeat(1200)} 66`));

  it('is refused as raw sound', () => {
    expect(() => renderRawFm(halfHour, 'ym2612', { loops: 2 })).toThrow('limit of 384 MiB');
  });

  it('is refused as a log whose length the header cannot hold', () => {
    expect(Buffer.from(writeVgm(halfHour, { loops: 54 })).readUInt32LE(0x18)).toBe(54 * 1200 * 0xffff);
    expect(() => writeVgm(halfHour, { loops: 55 })).toThrow('27 hours');
  });
});
