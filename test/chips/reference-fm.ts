// The YM2612 one sample at a time, with nothing cached or skipped. Slow and plain: the fast core is checked against it.

const LOG_SINE = Array.from({ length: 256 }, (_, i) =>
  Math.round(-256 * Math.log2(Math.sin(((i + 0.5) * Math.PI) / 512))),
);
const POWER = Array.from({ length: 256 }, (_, i) => 4 * Math.round(1024 * 2 ** ((255 - i) / 256)));
const digits = (rows: string[]): number[][] =>
  rows.map((row) => Array.from(row, (digit) => Number.parseInt(digit, 36)));
const DETUNE = digits([
  '00000000000000000000000000000000',
  '00001111111122222333444556678888',
  '11112222233344455667889abcdegggg',
  '2222233344455667889abcdeghjkmmmm',
]);
const VIBRATO = digits([
  '00000000',
  '00001111',
  '00011122',
  '00112233',
  '00122234',
  '00234456',
  '00234456',
  '00234456',
]);
const EXTRA_STEP = digits(['0000', '1000', '1010', '1110']);
const LFO_MASKS = [108, 77, 71, 67, 62, 44, 8, 5];
const TREMOLO_SHIFTS = [7, 3, 1, 0];
const SLOTS = [0, 8, 4, 12];
const [ATTACK, DECAY, SUSTAIN, RELEASE] = [0, 1, 2, 3];

class Operator {
  /** Registers $30 to $90, by their high nibble. */
  registers = new Uint8Array(10);
  key = false;
  held = false;
  flip = false;
  level = 1023;
  stage = RELEASE;
  phase = 0;
  /** What the present sample uses. */
  usedPhase = 0;
  attenuation = 1023;

  output(modulation: number): number {
    const position = ((this.usedPhase >> 10) + modulation) & 1023;
    const total = LOG_SINE[position & 256 ? 255 - (position & 255) : position & 255] + 4 * this.attenuation;
    const size = POWER[total & 255] >> (total >> 8);
    return position & 512 ? -size | 0 : size;
  }

  /** True if the phase is to be reset. `count` is the envelope counter, or -1 between ticks. */
  runEnvelope(keyCode: number, count: number, tremolo: number, csmMode: boolean, csm: boolean): boolean {
    const { registers, held } = this;
    const key = this.key || csm;
    const shape = registers[9] & 15;
    const enabled = shape >= 8;
    const top = enabled && this.level >= 512;
    const repeat = top && !(shape & 1);
    if (top && shape & 2) this.flip = shape & 1 ? true : !this.flip;
    if (!enabled || !held) this.flip = false;
    const seen = enabled && held && this.flip !== Boolean(shape & 4) ? (512 - this.level) & 1023 : this.level;
    const totalLevel = 8 * (registers[4] & 127);
    this.attenuation = Math.min(1023, seen + (registers[6] & 128 ? tremolo : 0) + (csmMode ? 0 : totalLevel));

    const start = (key && !held) || (held && repeat);
    const stage = start ? ATTACK : this.stage;
    const setting = stage === RELEASE ? 2 * (registers[8] & 15) + 1 : registers[5 + stage] & 31;
    const rate = Math.min(63, 2 * setting + (keyCode >> (3 - (registers[5] >> 6))));
    const step = count < 0 || setting === 0 ? 0 : stepSize(rate, count);
    if (held && !key) this.level = seen;
    const spent = this.level >= (enabled ? 512 : 1008);
    const rise = step && this.level && key ? (-(this.level + 1) << step) >> 5 : 0;
    const sustain = registers[8] >> 4 === 15 ? 62 : 2 * (registers[8] >> 4);

    let change = 0;
    if (start) {
      if (rate >= 62) this.level = 0;
      else if (this.stage === ATTACK) change = rise;
      this.stage = ATTACK;
    } else if (stage === ATTACK) {
      if (this.level === 0) this.stage = DECAY;
      else if (rate < 62) change = rise;
    } else if (spent && !(key && (shape === 11 || shape === 13))) {
      this.level = 1023;
      this.stage = RELEASE;
    } else if (stage === DECAY && this.level >> 4 === sustain) this.stage = SUSTAIN;
    else if (!spent && step) change = (1 << (step - 1)) * (enabled ? 4 : 1);

    if (!start && !key) this.stage = RELEASE;
    this.level = ((csm ? this.level | totalLevel : this.level) + change) & 1023;
    this.held = key;
    return (key && !held) || (repeat && !(shape & 2));
  }

  runPhase(pitch: number, keyCode: number, depth: number, lfo: number, reset: boolean): void {
    const position = lfo >> 2;
    const terms = VIBRATO[depth][position & 8 ? 7 - (position & 7) : position & 7];
    const high = (pitch & 2047) >> 4;
    const sum = (terms & 4 ? high : 0) + (terms & 2 ? high >> 1 : 0) + (terms & 1 ? high >> 2 : 0);
    const swing = (sum << Math.max(0, depth - 5)) >> 2;
    const frequency = (2 * (pitch & 2047) + (position & 16 ? -swing : swing)) & 4095;
    const ratio = this.registers[3];
    const detune = DETUNE[(ratio >> 4) & 3][keyCode];
    const base = (((frequency << (pitch >> 11)) >> 2) + (ratio & 64 ? -detune : detune)) & 131071;
    this.usedPhase = this.phase;
    this.phase = reset ? 0 : (this.phase + (ratio & 15 ? base * (ratio & 15) : base >> 1)) & 1048575;
  }
}

function stepSize(rate: number, count: number): number {
  if (rate >= 48) return Math.min(4, (rate >> 2) - 11 + EXTRA_STEP[rate & 3][count & 3]);
  if (count === 0) return 0;
  const order = (rate >> 2) + 31 - Math.clz32(count & -count);
  if (order === 11) return 1;
  if (order === 12) return (rate >> 1) & 1;
  return order === 13 ? rate & 1 : 0;
}

const add = (sum: number, output: number): number => Math.max(-256, Math.min(255, sum + (output >> 5)));

class Channel {
  operators = SLOTS.map(() => new Operator());
  pitch = 0;
  algorithm = 0;
  feedback = 0;
  /** Register $B4. */
  routing = 0xc0;
  first = [0, 0];
  second = 0;
  /** The values of this sample and of the two before. */
  values = [0, 0, 0];

  compute(): void {
    const { algorithm, operators, first, second, values } = this;
    const one = operators[0].output(this.feedback ? (first[0] + first[1]) >> (10 - this.feedback) : 0);
    const two = operators[1].output([one, 0, 0, one, one, one, one, 0][algorithm] >> 1);
    const three = operators[2].output([second, first[0] + second, second, 0, 0, first[0], 0, 0][algorithm] >> 1);
    const four = operators[3].output([three, three, one + three, second + three, three, one, 0, 0][algorithm] >> 1);
    let value = algorithm === 7 ? add(0, one) : 0;
    if (algorithm >= 5) value = add(value, three);
    if (algorithm >= 4) value = add(value, two);
    values[2] = values[1];
    values[1] = values[0];
    values[0] = add(value, four);
    first[1] = first[0];
    first[0] = one;
    this.second = two;
  }
}

/** A write and the sample that it follows. */
export type TimedWrite = readonly [sample: number, port: number, register: number, value: number];

class ReferenceFm {
  channels = Array.from({ length: 6 }, () => new Channel());
  /** Port 0's registers below $30. */
  globals = new Uint8Array(0x30).fill(0x80, 0x2a, 0x2b);
  latches = [0, 0];
  /** By column: $A8, $A9, $AA. */
  specialPitches = [0, 0, 0];
  lfo = 0;
  divider = 0;
  timer = 0;
  timerRuns = false;
  counter = 0;

  step(sample: number): void {
    const lfo = this.runLfo();
    const fired = this.runTimer();
    const count = sample % 3 === 1 ? this.counter : -1;
    if (count >= 0) this.counter = count === 4095 ? 1 : count + 1;
    for (let index = 0; index < 6; index++) {
      const channel = this.channels[index];
      const mode = index === 2 ? this.globals[0x27] >> 6 : 0;
      const tremolo = (2 * (lfo < 64 ? 63 - lfo : lfo - 64)) >> TREMOLO_SHIFTS[(channel.routing >> 4) & 3];
      for (let number = 0; number < 4; number++) {
        const pitch = mode && number < 3 ? this.specialPitches[(number + 1) % 3] : channel.pitch;
        const f = pitch & 2047;
        const keyCode = 4 * (pitch >> 11) + Number(f >= 896) + Number(f >= 1024) + Number(f >= 1152);
        const reset = channel.operators[number].runEnvelope(keyCode, count, tremolo, mode === 2, mode === 2 && fired);
        channel.operators[number].runPhase(pitch, keyCode, channel.routing & 7, lfo, reset);
      }
      channel.compute();
    }
  }

  runLfo(): number {
    const before = this.lfo;
    const mask = LFO_MASKS[this.globals[0x22] & 7];
    if ((this.divider & mask) === mask) {
      this.divider = 0;
      this.lfo = (this.lfo + 1) & 127;
    }
    this.divider++;
    if (!(this.globals[0x22] & 8)) this.lfo = 0;
    return before;
  }

  runTimer(): boolean {
    const run = Boolean(this.globals[0x27] & 1);
    const fired = this.timerRuns ? ++this.timer === 1024 : run;
    this.timerRuns = run;
    if (fired) this.timer = 4 * this.globals[0x24] + (this.globals[0x25] & 3);
    return fired;
  }

  side(bit: number, ladder: boolean): number {
    let sum = 0;
    for (let index = 0; index < 6; index++) {
      const { values, routing } = this.channels[index];
      const value = index === 5 && this.globals[0x2b] & 128 ? 2 * (this.globals[0x2a] - 128) : values[1 + (index & 1)];
      if (routing & bit) sum += value + (ladder ? (value < 0 ? -3 : 4) : 0);
      else if (ladder) sum += value < 0 ? -4 : 4;
    }
    return 3 * sum;
  }

  /** Applies either the late part of a write or the rest. */
  write([, port, register, value]: TimedWrite, late: boolean): void {
    if (register < 0x30) {
      if (port === 1) return;
      if (!late) this.globals[register] = value;
      if (register !== 0x28 || (value & 3) === 3) return;
      for (const [number, operator] of this.channels[(value & 4 ? 3 : 0) + (value & 3)].operators.entries()) {
        if (late === (number === 0)) operator.key = Boolean(value & (16 << number));
      }
      return;
    }
    if ((register & 3) === 3) return;
    const channel = this.channels[3 * port + (register & 3)];
    const row = register & 0xfc;
    if (row < 0xa0) {
      if (late === ((row & 12) === 0)) channel.operators[SLOTS.indexOf(row & 12)].registers[row >> 4] = value;
    } else if (late) {
      if (row === 0xb0) channel.feedback = (value >> 3) & 7;
    } else if (row === 0xa0) channel.pitch = 256 * this.latches[0] + value;
    else if (row === 0xa8 && port === 0) this.specialPitches[register & 3] = 256 * this.latches[1] + value;
    else if (row === 0xa4 || row === 0xac) this.latches[(row >> 3) & 1] = value & 63;
    else if (row === 0xb0) channel.algorithm = value & 7;
    else if (row === 0xb4) channel.routing = value;
  }
}

/** Left and right for `length` samples. `writes` are in order, and queue up one to a sample. */
export function renderReference(writes: readonly TimedWrite[], length: number, chip: string): Int16Array {
  const fm = new ReferenceFm();
  const frames = new Int16Array(2 * length);
  let previous: TimedWrite | undefined;
  for (let sample = 0, next = 0; sample < length; sample++) {
    fm.step(sample);
    frames[2 * sample] = fm.side(0x80, chip === 'ym2612');
    frames[2 * sample + 1] = fm.side(0x40, chip === 'ym2612');
    if (previous) fm.write(previous, true);
    previous = next < writes.length && writes[next][0] <= sample ? writes[next++] : undefined;
    if (previous) fm.write(previous, false);
  }
  return frames;
}
