// What the chips hold at the end of each frame, from a log or from a running driver:
//   expect(firstDifference(framesOfVgm(corpusBytes(entry.trace)), framesOfSong(song, count))).toBeUndefined();
import { gunzipSync } from 'node:zlib';
import { LANE_NAMES, Lane } from '../../src/chips/bus.ts';
import { createChipDriver } from '../../src/songs/drivers.ts';
import { SilentOutput } from '../../src/songs/silent-output.ts';
import { Command, commandSize, commandWait, readLong } from '../../src/songs/vgm/commands.ts';
import { OPERATOR_OFFSETS } from '../../src/voices/registers.ts';

const name = (value) => `$${value.toString(16).toUpperCase()}`;
const USED_BITS = { 48: 0x7f, 64: 0x7f, 80: 0xdf, 96: 0x9f, 112: 0x1f, 128: 0xff, 144: 0x0f };
const VOICE_REGISTERS = [
  ...Object.entries(USED_BITS).flatMap(([group, bits]) => OPERATOR_OFFSETS.map((slot) => [Number(group) + slot, bits])),
  [0xb0, 0x3f],
  [0xb4, 0xf7],
].map(([register, bits]) => ({ register, bits, label: name(register) }));

/**
 * A driver output that keeps the chips' registers. Step a driver on it, then call `endFrame`. A frame is
 *   { fm: [{ keys, attacked, pitch, registers: { $30: …, $B4: … } } × 6], psg: [{ attenuation, period } × 4],
 *     lfo, mode, operatorPitches, dacEnabled, samples: [{ lane, sample, leftGain, rightGain }] }
 * where the noise channel's `period` is its control, and a log's sample starts are empty objects.
 */
export class FrameRecorder extends SilentOutput {
  frames = [];
  warnings = [];
  #ports = [new Uint8Array(256).fill(0xc0, 0xb4, 0xb7), new Uint8Array(256).fill(0xc0, 0xb4, 0xb7)];
  /** By port × 256 + the low byte's register. */
  #pitches = new Map();
  /** Each channel's `registers`, which frames share until one changes. */
  #voices = new Array(8).fill(null);
  #highBytes = [0, 0];
  #keys = new Uint8Array(8);
  #attacked = new Set();
  #psg = [0, 15, 0, 15, 0, 15, 0, 15];
  #selected = 0;
  #samples = [];

  writeFm(port, register, value) {
    if (register >= 0x30 && register >> 4 !== 0xa && value !== this.#ports[port][register])
      this.#voices[4 * port + (register & 3)] = null;
    this.#ports[port][register] = value;
    if (port === 0 && register === 0x28) {
      if ((value >> 4) & ~this.#keys[value & 7]) this.#attacked.add(value & 7);
      if (value >> 4 === 0) this.#attacked.delete(value & 7);
      this.#keys[value & 7] = value >> 4;
    } else if (register >> 4 === 0xa && (register & 3) !== 3) {
      const latch = (register >> 3) & 1;
      if (register & 4) this.#highBytes[latch] = value & 0x3f;
      else this.#pitches.set(port * 256 + register, this.#highBytes[latch] * 256 + value);
    }
  }

  writePsg(byte) {
    const selects = byte >= 0x80;
    if (selects) this.#selected = (byte >> 4) & 7;
    const old = this.#psg[this.#selected];
    const period = selects ? old - (old & 15) + (byte & 15) : (byte & 63) * 16 + (old & 15);
    this.#psg[this.#selected] = [period, byte & 15, period, byte & 15, period, byte & 15, byte & 7, byte & 15][
      this.#selected
    ];
  }

  playSample(lane, sample, leftGain, rightGain) {
    this.#samples.push({ lane, sample, leftGain, rightGain });
  }

  warn(lane, offset, cause) {
    this.warnings.push({ lane, offset, cause });
  }

  endFrame() {
    const [globals] = this.#ports;
    const frame = {
      fm: [0, 1, 2, 4, 5, 6].map((code) => this.#channel(code)),
      psg: [0, 2, 4, 6].map((at) => ({ period: this.#psg[at], attenuation: this.#psg[at + 1] })),
      lfo: globals[0x22] & 8 ? globals[0x22] & 7 : null,
      mode: globals[0x27] >> 6,
      operatorPitches: [0xa9, 0xaa, 0xa8].map((register) => this.#pitches.get(register) ?? 0),
      dacEnabled: globals[0x2b] >= 0x80,
      samples: this.#samples,
    };
    this.#samples = [];
    this.#attacked.clear();
    this.frames.push(frame);
    return frame;
  }

  #channel(code) {
    const [port, column] = [code >> 2, code & 3];
    this.#voices[code] ??= Object.fromEntries(
      VOICE_REGISTERS.map(({ register, bits, label }) => [label, this.#ports[port][register + column] & bits]),
    );
    const registers = this.#voices[code];
    const pitch = this.#pitches.get(port * 256 + 0xa0 + column) ?? 0;
    return { keys: this.#keys[code], attacked: this.#attacked.has(code), pitch, registers };
  }
}

/** The whole frames of one pass of a VGM or VGZ file. */
export function framesOfVgm(file, frameWaits = 735) {
  const bytes = file[0] === 0x1f ? gunzipSync(file) : file;
  const version = readLong(bytes, 8);
  const recorder = new FrameRecorder();
  let at = 0x34 + ((version >= 0x150 && readLong(bytes, 0x34)) || 12);
  for (let waited = 0; at < bytes.length && bytes[at] !== Command.End; ) {
    const [command, first, second] = [bytes[at], bytes[at + 1], bytes[at + 2]];
    if (command === Command.Psg) recorder.writePsg(first);
    if (command === Command.FmPort0 || command === Command.FmPort1) recorder.writeFm(command & 1, first, second);
    if (command === Command.StreamStart || command === Command.StreamBlock) recorder.playSample();
    for (waited += commandWait(bytes, at); waited >= frameWaits; waited -= frameWaits) recorder.endFrame();
    at += commandSize(bytes, at, version) || bytes.length;
  }
  return recorder.frames;
}

/** `count` frames of the driver that `create(out)` makes. `before(driver, frame)` may act on it ahead of each step. */
export function framesOfDriver(create, count, before = (_driver, _frame) => {}) {
  const recorder = new FrameRecorder();
  const driver = create(recorder);
  for (let frame = 0; frame < count; frame++) {
    before(driver, frame);
    driver.step();
    recorder.endFrame();
  }
  return recorder.frames;
}

export const framesOfSong = (song, count, before) =>
  framesOfDriver((out) => createChipDriver(song.program, out), count, before);

/** The numbers of the frames in which a sample starts. */
export const sampleFrames = (frames) => frames.flatMap(({ samples }, frame) => (samples.length > 0 ? [frame] : []));

function mismatch(label, wanted, found) {
  const show = (value) => (typeof value === 'number' ? name(value) : value);
  return wanted === found ? undefined : `${label} is ${show(found)}, not ${show(wanted)}`;
}

/** A channel that has never been keyed is not heard, whatever it holds. */
function fmMismatch(wanted, found, hasPlayed) {
  const keying = mismatch('keys', wanted.keys, found.keys) ?? mismatch('attacked', wanted.attacked, found.attacked);
  if (keying || !hasPlayed) return keying;
  const { label } = VOICE_REGISTERS.find(({ label }) => wanted.registers[label] !== found.registers[label]) ?? {};
  return (
    mismatch('pitch', wanted.pitch, found.pitch) ?? mismatch(label, wanted.registers[label], found.registers[label])
  );
}

function psgMismatch(wanted, found) {
  const noiseFollowsTone = wanted[3].attenuation < 15 && wanted[3].period % 4 === 3;
  for (const [index, { attenuation, period }] of wanted.entries()) {
    const heard = attenuation < 15 || (index === 2 && noiseFollowsTone);
    const text =
      mismatch('attenuation', attenuation, found[index].attenuation) ??
      (heard && mismatch('period', period, found[index].period));
    if (text) return `${LANE_NAMES[Lane.Psg + index]} ${text}`;
  }
}

function audibleMismatch(wanted, found, played) {
  for (const [index, channel] of wanted.fm.entries()) {
    const text = fmMismatch(channel, found.fm[index], played.has(index));
    if (text) return `${LANE_NAMES[index]} ${text}`;
  }
  return (
    mismatch('LFO', wanted.lfo, found.lfo) ||
    (played.has(2) && mismatch('FM3 mode', wanted.mode, found.mode)) ||
    (wanted.mode && mismatch('FM3 operator pitches', `${wanted.operatorPitches}`, `${found.operatorPitches}`)) ||
    psgMismatch(wanted.psg, found.psg)
  );
}

/**
 * The first audible difference in words, or undefined. Frame n of `wanted` is set against frame n + `shift` of
 * `found`; frames that a shift pushes off either end are left out. Sample starts are not compared: see `sampleFrames`.
 */
export function firstDifference(wanted, found, shift = 0) {
  const played = new Set();
  for (const [number, model] of wanted.entries()) {
    for (const [index, { keys }] of model.fm.entries()) if (keys) played.add(index);
    const frame = found[number + shift];
    const text = frame && audibleMismatch(model, frame, played);
    if (text) return `frame ${number}: ${text}`;
  }
  return found.length < wanted.length ? `${found.length} frames, not ${wanted.length}` : undefined;
}
