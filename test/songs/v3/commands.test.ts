import { describe, expect, test } from 'vitest';
import { attacks, bank, effect, framesOf, game, keyOf, keysOf, load, play, song } from './support.ts';

// Expected values are from Sega's manual, "Details of Sequence Commands", and the chips' own formulas.

const first = (sequence, channel) => framesOf(sequence, 1, channel)[0];
const levelOf = (sequence) => Number.parseInt(/.*0:4C=(..)/.exec(first(`${sequence} 81`))?.[1] ?? '00', 16);
const keys = (sequence, count = 40) => keysOf(framesOf(sequence, count));
const pitches = (sequence, count) => framesOf(sequence, count).map(keyOf);
const near = (...wanted) => wanted.map((key) => (key === undefined ? key : expect.closeTo(key, 1)));

describe('notes', () => {
  test('$01-$7F set the length, and sound the last note again', () => {
    const frames = framesOf('85 02 03 7F 01', 140);
    expect([attacks(frames), keysOf(frames)]).toEqual([
      [0, 2, 5, 132],
      [64, 64, 64, 64],
    ]);
  });

  test('$80 rests', () => {
    expect(framesOf('81 01 80 02 81', 4)).toEqual([
      expect.stringContaining('28=F0'),
      '0:28=00',
      '',
      expect.stringContaining('28=F0'),
    ]);
  });

  test('$81-$8C are C to B, and keep the last length', () => {
    const frames = framesOf('81 02 82 83 84 85 86 87 88 89 8A 8B 8C', 24);
    expect(keysOf(frames)).toEqual([60, 61, 62, 63, 64, 65, 66, 67, 68, 69, 70, 71]);
    expect(attacks(frames).at(-1)).toBe(22);
  });

  test('the PSG plays the same keys: A4 is 440 Hz', () => {
    const period = Math.round(3579545 / 32 / 440);
    expect(first('8A', 'PSG2')).toBe(
      `BF A${(period & 15).toString(16)} 0${(period >> 4).toString(16)} B0`.toUpperCase(),
    );
  });

  test('keys that the hardware lacks play its nearest', () => {
    expect(keys('EA FF 81 01 EA 09 81 01')).toEqual([12, 108]);
  });
});

describe('$C0-$C6', () => {
  test('$C0 writes the communication byte', () => {
    const { driver, step } = game([song({ FM1: 'C0 5A 81 FF 00' })]);
    driver.request(0x80);
    step();
    expect(driver.communication).toBe(0x5a);
  });

  test('$C1 requests an effect, which starts in the next frame', () => {
    const { frames } = play(bank([song({ FM2: 'C1 01 80 FF 00' })], [effect({ FM1: '81 FF 00' })]));
    expect(attacks(frames(4))).toEqual([1]);
  });

  test('$C2 is passed over by its byte count, with a warning', () => {
    expect(keys('C2 00 10 03 85 85 85 88 01')).toEqual([67]);
    expect(load(bank([song({ FM1: 'C2 00 10 00 FF 00' })])).warnings[0]).toMatch(
      /^On FM1 at offset \$\w{4}, .* skipped\.$/,
    );
  });

  test('$C3 sets the SSG envelope', () => expect(first('C3 0A', 'FM5')).toMatch(/^1:91=0A 1:95=0A 1:99=0A 1:9D=0A/));
  test('$C4 sets PMS and AMS, beside the pan', () => expect(first('E3 00 C4 25')).toMatch(/^0:B4=80 0:B4=A5/));
  test('$C5 writes a register of either bank', () =>
    expect(first('C5 00 22 0B C5 01 B2 07', 'PSG1')).toMatch(/^0:22=0B 1:B2=07/));

  test('$C6 makes the key choose a drum: its timbre, volume, interval, pan and vibrato', () => {
    const [drum, plain] = framesOf('C6 01 EA FF 81 01 C6 00 EA 04 E9 00 81', 2);
    expect(drum).toMatch(/0:B0=3F .* 0:40=15 0:44=16 0:48=17 0:4C=7F 0:B4=80 /);
    expect([keyOf(drum), keyOf(plain)]).toEqual(near(69 + 1, 60));
    expect(plain).toContain('0:40=10');
  });
});

describe('levels', () => {
  test('$D0-$DF add the manual’s velocities', () => {
    const table = [0x3c, 0x38, 0x34, 0x30, 0x2c, 0x28, 0x24, 0x20, 0x1c, 0x18, 0x14, 0x10, 0x0c, 0x08, 0x04, 0x00];
    expect(table.map((_, index) => levelOf(`E1 01 D${index.toString(16)}`) - 1)).toEqual(table);
  });

  test('$E0 writes a timbre’s 25 bytes to slots 1, 3, 2, 4', () => {
    expect(first('E0 01')).toBe(
      '0:B0=3F 0:30=11 0:34=12 0:38=13 0:3C=14 0:50=15 0:54=16 0:58=17 0:5C=18 0:60=01 0:64=02 0:68=03 0:6C=04 ' +
        '0:70=05 0:74=06 0:78=07 0:7C=08 0:80=19 0:84=2A 0:88=3B 0:8C=4C 0:40=10 0:44=11 0:48=12 0:4C=7E 0:28=00',
    );
  });

  test('$E1 sets the volume, 0-$7F for every source', () => {
    expect([levelOf('E1 30 E1 10'), levelOf('E1 7F D0')]).toEqual([0x10, 0x7f]);
    expect(first('E1 40 81', 'PSG1')).toMatch(/ 98$/);
  });

  test('$E2 adds to it, with no check for overflow', () => {
    expect([levelOf('E1 10 E2 05'), levelOf('E1 10 E2 FC'), levelOf('E1 7F E2 7F E2 07')]).toEqual([0x15, 0x0c, 5]);
  });

  test('$E3 pans FM and PWM by MIDI values, and not PCM or the PSG', () => {
    expect(first('E3 00 E3 40 E3 7F')).toMatch(/^0:B4=80 0:B4=C0 0:B4=40/);
    expect(first('E3 00', 'PSG1')).toBe('9F');
    const gains = (channel, pan) =>
      play(bank([song({ [channel]: `E3 ${pan} EA FF 81 FF 00` })]))
        .step()
        .samples.flatMap(({ left, right }) => [left, right]);
    expect([gains('PWM1', '00'), gains('PWM4', '40'), gains('PWM2', '7F'), gains('DAC', '00')]).toEqual([
      [256, 0],
      [256, 256],
      [0, 256],
      [256, 256],
    ]);
  });
});

describe('pitch', () => {
  test('$E4 detunes in 1/32 semitones', () => expect(pitches('E4 10 81 01 E4 E0 81', 2)).toEqual(near(60.5, 59)));

  test('$E5 waits, adds its increment at each stay, and turns at the limit', () => {
    const wanted = near(60, undefined, undefined, 60.5, 61, 60.5, 60, 59.5, 59, 59.5);
    expect(pitches('E5 02 01 10 20 E9 01 81 20', 10)).toEqual(wanted);
    expect(pitches('E5 00 02 20 7F E9 01 81 20', 5)).toEqual(near(60, undefined, 61, undefined, 62));
  });

  test('$E6 transposes, up or down', () => expect(keys('E6 03 81 01 E6 FB 81')).toEqual([63, 58]));
  test('$E7 is a detune of 13 bits', () =>
    expect(keys('E7 01 80 81 01 E7 FE 80 81 E7 20 20 81')).toEqual([72, 48, 61]));
  test('$E8 chooses a vibrato table, and 0 none', () => expect(keys('E9 01 E8 02 81 01 E8 00 81')).toEqual([61, 60]));
  test('$E9 is needed by both vibratos', () =>
    expect(keys('E8 02 E5 00 01 20 7F 81 08 E9 01 81 01 E9 00 81')).toEqual([60, 61, 60]));
  test('$EA sets the octave, as MIDI counts it', () => expect(keys('EA 02 81 01 EA 06 8A')).toEqual([36, 93]));
  test('$EB and $EC move it by one', () => expect(keys('EB 81 01 EC EC 81')).toEqual([72, 48]));
});

describe('table commands', () => {
  test.each([
    ['$80 goes back to the start', 1, ['90', '91', '92', '90', '91'], [61, 59, 61, 59, 61]],
    ['$81 keeps the last value', 2, ['90', '93', '', '', ''], [61]],
    ['$82 moves to a position', 3, ['90', '91', '92', '91', '92'], [60, 61, 62, 61, 62]],
    ['$83 ends the note, or centres the pitch', 4, ['90', '94', '9F', '', ''], [61, 60]],
  ])('%s', (_, table, levels, wanted) => {
    expect(framesOf(`E0 0${table} 81 20`, 5, 'PSG1').map((writes) => writes.slice(-2))).toEqual(levels);
    expect(keys(`E9 01 E8 0${table} 81 20`, 5)).toEqual(wanted);
  });

  test('a table that only jumps holds its value', () => expect(framesOf('E0 05 81 20', 2, 'PSG1')[1]).toBe(''));
});

describe('$EE', () => {
  test('on FM channel 2 sets the effect mode, and a block and F-number for each slot', () => {
    expect(first('EE 40 11 01 12 02 13 03 14 04 81', 'FM3')).toBe(
      '0:27=40 0:AD=11 0:A9=01 0:AE=12 0:AA=02 0:AC=13 0:A8=03 0:A6=14 0:A2=04 0:28=02 0:28=F2',
    );
  });

  test('on FM channel 5 chooses PCM or FM', () => {
    expect(framesOf('EE 80 80 01 EE 00 80', 2, 'FM6')).toEqual(['0:28=06 0:2B=80', '0:28=06 0:2B=00']);
  });

  test('with no track on FM channel 5, PCM has it', () => {
    expect(play(bank([song({ DAC: '80 FF 00' })])).step().writes).toMatch(/0:2B=80 1:B6=C0$/);
  });

  test('on the PSG sets the noise', () => expect(first('EE 07 81', 'Noise')).toBe('E7 FF F0'));

  test('on PWM switches QSound', () => {
    const { facts } = load(bank([song({ PWM1: 'EE 01 80 FF 00', PWM2: 'EE 00 80 FF 00' })]));
    expect(facts.filter(({ text }) => text.includes('QSound')).map(({ label }) => label)).toEqual(['PWM1']);
  });
});

describe('time and flow', () => {
  const SLOWER = 'F0 00 80 00 C0 FB 81 03 F5 05 FF 00';

  test('$F0 sets the tempo for the region, where $100 is 150', () => {
    const ntsc = play(bank([song({ FM1: SLOWER })]));
    expect(attacks(ntsc.frames(20))).toEqual([0, 5, 11, 17]);
    expect((60 * ntsc.player.tickRate) / 24).toBeCloseTo(75, 0);
    expect(attacks(play(bank([song({ FM1: SLOWER })]), { region: 'pal' }).frames(14))).toEqual([0, 3, 7, 11]);
  });

  test('an effect’s tempo is fixed at 150', () => {
    expect(attacks(play(bank([], [effect({ FM1: SLOWER })])).frames(10))).toEqual([0, 3, 6, 9]);
  });

  test('$F1 does away with the next note off', () => {
    expect(framesOf('81 01 F1 83 85', 3).map((writes) => writes.match(/28=../g))).toEqual([
      ['28=00', '28=F0'],
      null,
      ['28=00', '28=F0'],
    ]);
  });

  test('$F2 gates notes', () => expect(framesOf('F2 02 81 04', 4).slice(1)).toEqual(['', '0:28=00', '']));

  test('$F3 and $F4 call an address from the header, and return', () => {
    const track = 'F3 00 47 88 01 FF 00  81 01 F3 00 4E 83 F4  85 01 F4';
    expect(keysOf(play(bank([song({ FM1: track })])).frames(6))).toEqual([60, 64, 62, 67]);
  });

  test('$F5-$F7 repeat from $FB-$FD, three deep', () => {
    expect(keys('FB 81 01 FC 83 FD 85 F7 02 F6 02 F5 02')).toEqual([
      60, 62, 64, 64, 62, 64, 64, 60, 62, 64, 64, 62, 64, 64,
    ]);
  });

  test.each([
    ['FB', 'F8', 'F5'],
    ['FC', 'F9', 'F6'],
    ['FD', 'FA', 'F7'],
  ])('in a repeat from $%s, $%s leaves for what follows $%s', (start, leave, end) => {
    expect(keys(`${start} 81 01 ${leave} 83 ${end} 03 85`)).toEqual([60, 62, 60, 62, 60, 64]);
  });

  test('$FF 01 goes back to $FE', () => expect(keys('81 01 FE 83 85 FF 01', 6)).toEqual([60, 62, 64, 62, 64, 62]));

  test('$FF 00 ends the track', () => {
    const { player, frames } = play(bank([song({ FM1: '81 02 FF 00' })]));
    expect([frames(2)[1], player.finished]).toEqual(['', false]);
    expect([frames(1)[0], player.finished]).toEqual(['0:28=00', true]);
  });
});

describe('samples', () => {
  const started = (channel, sequence, options, waves) =>
    play(bank([song({ [channel]: `EA FF ${sequence} FF 00` }, 0x100, 2)], [], waves), options).step().samples[0];

  test('the key chooses the record, and the volume its gain', () => {
    const { lane, sample, left } = started('DAC2', 'E1 40 82');
    expect([lane, [...sample.bytes], left]).toEqual([11, [0x81, 0x82], 128]);
    expect(started('PWM3', '81')).toMatchObject({ lane: 14, sample: { rate: 11025 } });
    expect(started('PWM3', 'E1 7F 81').left).toBe(0);
  });

  test('delta PCM is told from linear, and the user can overrule it', () => {
    expect([...started('DAC', '81', {}, [[0x12, 0x9f]]).sample.bytes]).toEqual([0x81, 0x83, 0x82, 0x42]);
    expect([...started('DAC', '81', { choices: { pcm: 'linear' } }, [[0x12, 0x9f]]).sample.bytes]).toEqual([
      0x12, 0x9f,
    ]);
  });
});
