import type { FmVoice, Operator, Operators } from './voice.ts';

export { isCarrier } from '../chips/fm/registers.ts';

/** Where OP1-OP4 lie within each group of operator registers. */
export const OPERATOR_OFFSETS: readonly number[] = [0x0, 0x8, 0x4, 0xc];

/** The operators, 0-3, by rising address. Swapping the middle two, it also gives each operator's place. */
export const REGISTER_ORDER: readonly number[] = [0, 2, 1, 3];

/** The first register of each of an operator's seven groups. */
export const OPERATOR_REGISTERS: readonly number[] = [0x30, 0x40, 0x50, 0x60, 0x70, 0x80, 0x90];

/** The largest value of each field, which is also its bit mask. */
export const OPERATOR_LIMITS: Operator = {
  dt: 7,
  mul: 15,
  tl: 127,
  rs: 3,
  ar: 31,
  am: 1,
  d1r: 31,
  d2r: 31,
  sl: 15,
  rr: 15,
  ssg: 15,
};

/**
 * An operator's byte for one of `OPERATOR_REGISTERS`:
 * $30 `-ddd mmmm`, $40 `-ttt tttt`, $50 `rr-a aaaa`, $60 `a--d dddd`, $70 `---d dddd`, $80 `ssss rrrr`, $90 `---- ssss`.
 */
export function operatorByte(operator: Operator, register: number): number {
  switch (register) {
    case 0x30:
      return (operator.dt << 4) | operator.mul;
    case 0x40:
      return operator.tl;
    case 0x50:
      return (operator.rs << 6) | operator.ar;
    case 0x60:
      return (operator.am << 7) | operator.d1r;
    case 0x70:
      return operator.d2r;
    case 0x80:
      return (operator.sl << 4) | operator.rr;
    default:
      return operator.ssg;
  }
}

/** Register $B0: `--ff faaa`. */
export function algorithmByte(voice: FmVoice): number {
  return (voice.feedback << 3) | voice.algorithm;
}

/** Register $B4 without its two pan bits: `--aa -fff`. */
export function sensitivityByte(voice: FmVoice): number {
  return (voice.ams << 4) | voice.fms;
}

export function mapOperators(make: (index: number) => Operator): Operators {
  return [make(0), make(1), make(2), make(3)];
}

/** The reverse of `operatorByte`. `read` takes each of `OPERATOR_REGISTERS`; unused bits are dropped. */
export function operatorFromRegisters(read: (register: number) => number): Operator {
  const ratio = read(0x30);
  const attack = read(0x50);
  const decay = read(0x60);
  const release = read(0x80);
  return {
    dt: (ratio >> 4) & 7,
    mul: ratio & 15,
    tl: read(0x40) & 127,
    rs: (attack >> 6) & 3,
    ar: attack & 31,
    am: (decay >> 7) & 1,
    d1r: decay & 31,
    d2r: read(0x70) & 31,
    sl: (release >> 4) & 15,
    rr: release & 15,
    ssg: read(0x90) & 15,
  };
}

/** The voice in a channel's registers. `read` takes the first channel's addresses, $30 to $B4. */
export function voiceFromRegisters(name: string, read: (register: number) => number): FmVoice {
  const operators = mapOperators((index) => operatorFromRegisters((group) => read(group + OPERATOR_OFFSETS[index])));
  const [wiring, sensitivity] = [read(0xb0), read(0xb4)];
  return {
    kind: 'fm',
    name,
    algorithm: wiring & 7,
    feedback: (wiring >> 3) & 7,
    ams: (sensitivity >> 4) & 3,
    fms: sensitivity & 7,
    lfo: null,
    transpose: 0,
    operators,
  };
}
