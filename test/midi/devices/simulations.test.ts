import { describe, expect, it } from 'vitest';
import { fmCents } from '../../../src/chips/pitch.ts';
import { hasCorpus } from '../../support/corpus.ts';
import { corpusMusic } from '../../support/corpus-songs.ts';
import { FrameRecorder, framesOfSong } from '../../support/frames.ts';
import { bandFile, openFile } from '../../support/tunes.ts';
import { prepare, Rig } from '../rig.ts';

/** First controller of four: register, bit position, and the divisor of its value. */
const OPERATOR_CONTROLS = {
  20: [0x30, 0, 8],
  24: [0x30, 4, 16],
  39: [0x50, 6, 32],
  43: [0x50, 0, 4],
  47: [0x60, 0, 4],
  55: [0x80, 4, 8],
  59: [0x80, 0, 8],
  70: [0x60, 7, 64],
  90: [0x90, 0, 4],
};
const CHANNEL_CONTROLS = {
  14: [0xb0, 0, 16],
  15: [0xb0, 3, 16],
  75: [0xb4, 0, 16],
  76: [0xb4, 4, 32],
  77: [0xb4, 6, 32],
};
const FORBIDDEN = (controller) => [6, 9, 11, 84, 85].includes(controller) || (controller >= 94 && controller <= 119);

/** Firmware 1.03, from its documented behaviour. Gives each FM channel's registers and pitch. */
function simulateGenMdm(messages) {
  const channels = Array.from({ length: 6 }, () => ({ fields: new Map(), key: null, wheel: 64 }));
  let range = 2;
  for (const [status, first, second] of messages) {
    const [kind, channel] = [status >> 4, channels[status & 15]];
    if (kind === 0xb && FORBIDDEN(first)) throw new Error(`Controller ${first} harms a GenMDM.`);
    if (!channel) continue;
    const set = (register, shift, value) =>
      channel.fields.set(`${register} ${shift}`, [register, Math.floor(value) << shift]);
    if (kind === 0x9 || kind === 0x8) channel.key = kind === 0x9 ? first + 12 : null;
    if (kind === 0xe) channel.wheel = second;
    if (kind !== 0xb) continue;
    if (first === 81) range = Math.floor(second / 18);
    if (first >= 16 && first <= 19) set(0x40 + 4 * (first - 16), 0, 127 - second);
    if (first >= 51 && first <= 54) set(0x70, 0, second / 4);
    if (first in CHANNEL_CONTROLS) set(...CHANNEL_CONTROLS[first].slice(0, 2), second / CHANNEL_CONTROLS[first][2]);
    for (const [base, [register, shift, divisor]] of Object.entries(OPERATOR_CONTROLS)) {
      if (first >= base && first < Number(base) + 4) set(register + 4 * (first - base), shift, second / divisor);
    }
  }
  return channels.map(({ fields, key, wheel }) => {
    const registers = {};
    for (const [register, bits] of fields.values()) registers[`$${register.toString(16).toUpperCase()}`] |= bits;
    return { registers, cents: key === null ? null : 100 * (key + ((wheel - 64) / 64) * range) };
  });
}

/** Plays `frames` frames and lets the cable empty. Gives what was sent, and the chips' own state for the lanes that played. */
function playInto(device, song, frames) {
  const prepared = prepare(song, { frames });
  const messages = new Rig(prepared, { device }).playTo().wait().messages();
  const model = framesOfSong(song, frames);
  const lanes = [0, 1, 2, 3, 4].filter((lane) =>
    prepared.steps.some(({ events }) => events.some((event) => event.kind === 0 && event.channel === lane)),
  );
  return { messages, lanes, wanted: model.at(-1).fm };
}

function expectGenMdmToMatch(song, frames) {
  const { messages, lanes, wanted } = playInto('genmdm-103', song, frames);
  const found = simulateGenMdm(messages);
  for (const lane of lanes) {
    const { $74, $78, $7C, ...settable } = wanted[lane].registers;
    expect(found[lane].registers).toEqual(settable);
    const cents = fmCents(wanted[lane].pitch, 'ntsc');
    const isPlayable = wanted[lane].keys && found[lane].cents !== null && cents > 1250 && cents < 10_650;
    if (isPlayable) expect(Math.abs(found[lane].cents - cents)).toBeLessThan(6);
    if (!wanted[lane].keys) expect(found[lane].cents).toBeNull();
  }
  return lanes.length;
}

function expectExactModeToMatch(song, frames) {
  const { messages, lanes, wanted } = playInto('mdmi-registers', song, frames);
  const chip = new FrameRecorder();
  for (const [status, , , , command, ...nibbles] of messages) {
    if (status === 0xf0 && command >= 8)
      chip.writeFm(command - 8, nibbles[0] * 16 + nibbles[1], nibbles[2] * 16 + nibbles[3]);
  }
  const found = chip.endFrame().fm;
  for (const lane of lanes) expect({ ...found[lane], attacked: null }).toEqual({ ...wanted[lane], attacked: null });
}

it.each([100, 193, 500])('a simulated GenMDM and MIDI Interface hold the song’s registers after frame %i', (frames) => {
  expect(expectGenMdmToMatch(openFile(bandFile()), frames)).toBe(3);
  expectExactModeToMatch(openFile(bandFile()), frames);
});

describe.runIf(hasCorpus)('real songs', () => {
  it.each(corpusMusic(['smps', 'echo']).filter((_, index) => process.env.WHOLE_CORPUS || index % 3 === 0))(
    '$name',
    ({ open }) => {
      expectGenMdmToMatch(open(), 900);
      expectExactModeToMatch(open(), 900);
    },
  );
});
