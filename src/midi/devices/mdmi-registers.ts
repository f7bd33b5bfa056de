import { fmCents, fmPitch } from '../../chips/pitch.ts';
import {
  DAC_LANE,
  FmRegister,
  fmAddress,
  HIGH_BYTE,
  keyCode,
  SPECIAL_LANE,
} from '../../engine/transcriber/fm-registers.ts';
import {
  algorithmByte,
  OPERATOR_OFFSETS,
  OPERATOR_REGISTERS,
  operatorByte,
  sensitivityByte,
} from '../../voices/registers.ts';
import { type Line, SettingId } from '../output/line.ts';
import type { Packet } from '../output/messages.ts';
import type { Part } from '../output/part.ts';
import { claimSixthChannel, roleOf } from './chip-synth.ts';
import type { Device } from './device.ts';
import { directWrite, mdmi } from './mdmi.ts';

/** Whether the part is played by direct writes. The PSG, drums and note songs have no registers to send. */
function isDirect(part: Part, { channel }: Line): boolean {
  return part.isChip && part.id <= DAC_LANE && channel <= DAC_LANE;
}

function registerPacket(channel: number, id: number, value: number): Packet {
  const register = id - SettingId.Own;
  return [directWrite(register < FmRegister.FirstOfChannel ? register : fmAddress(channel, register), value)];
}

function pitchPacket(_channel: number, id: number, pitch: number): Packet {
  const address = id - SettingId.Own;
  return [directWrite(address + HIGH_BYTE, pitch >> 8), directWrite(address, pitch & 0xff)];
}

function setRegister(line: Line, register: number, value: number): void {
  line.set(SettingId.Own + register, value, registerPacket);
}

function setChipRegister(line: Line, register: number, value: number): void {
  line.setShared(SettingId.Own + register, value, registerPacket);
}

/** Both bytes go together, because all channels share the latch for the high one. */
function setPitch(part: Part, line: Line, registers: Uint8Array, from: number, to: number): void {
  const written = (registers[from + HIGH_BYTE] << 8) | registers[from];
  const pitch = part.transpose === 0 ? written : fmPitch(fmCents(written, 'ntsc') + 100 * part.transpose, 'ntsc');
  line.setShared(SettingId.Own + to, pitch, pitchPacket);
}

export const mdmiRegisters: Device = {
  ...mdmi,
  id: 'mdmi-registers',
  name: 'Mega Drive MIDI Interface, exact',
  advice:
    'Sends the FM chip’s own register writes, ten bytes each, so use USB and raise the budget. Version 1.20 or later.',
  losses: 'the song’s own samples. On a five-pin cable, vibrato is thinned.',
  keysByRegister: true,
  reach: (part, line) => (isDirect(part, line) ? Infinity : mdmi.reach(part, line)),

  timbre(part, line) {
    if (!isDirect(part, line)) return mdmi.timbre(part, line);
    const voice = part.fmVoice();
    setRegister(line, FmRegister.Algorithm, algorithmByte(voice));
    setRegister(line, FmRegister.Pan, (part.sides << 6) | sensitivityByte(voice));
    for (const [index, operator] of voice.operators.entries()) {
      for (const group of OPERATOR_REGISTERS)
        setRegister(line, group + OPERATOR_OFFSETS[index], operatorByte(operator, group));
    }
    if (!part.registers) return;
    setChipRegister(line, FmRegister.Lfo, part.registers[FmRegister.Lfo]);
    if (line.channel !== SPECIAL_LANE) return;
    setChipRegister(line, FmRegister.Mode, part.id === SPECIAL_LANE ? part.registers[FmRegister.Mode] : 0);
  },

  express(part, line) {
    const { registers } = part;
    if (!registers || !isDirect(part, line)) return mdmi.express(part, line);
    setPitch(part, line, registers, fmAddress(part.id, FmRegister.Pitch), fmAddress(line.channel, FmRegister.Pitch));
    if (part.id !== SPECIAL_LANE || line.channel !== SPECIAL_LANE || registers[FmRegister.Mode] === 0) return;
    for (let address = FmRegister.OperatorPitch; address < FmRegister.OperatorPitch + 3; address++) {
      setPitch(part, line, registers, address, address);
    }
  },

  note(part, line, key, velocity) {
    if (!part.registers) return mdmi.note(part, line, key, velocity);
    if (roleOf(part, line) !== 'fm') return null;
    claimSixthChannel(line, 'fm');
    const code = keyCode(line.channel);
    return { on: [directWrite(FmRegister.Keys, (key << 4) | code)], off: [directWrite(FmRegister.Keys, code)] };
  },
};
