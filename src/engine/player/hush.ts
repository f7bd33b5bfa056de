import { type ChipBus, LANE_COUNT, Lane } from '../../chips/bus.ts';
import { Register } from '../../chips/fm/registers.ts';
import { keyCode } from '../transcriber/fm-registers.ts';

const DAC_CENTRE = 0x80;

/** Lets go of every key and silences the PSG. FM notes and samples ring out. */
export function releaseChips(bus: ChipBus): void {
  for (let channel = 0; channel < 6; channel++) bus.writeFm(0, Register.Keys, keyCode(channel));
  bus.writeFm(0, Register.Mode, 0);
  for (let channel = 0; channel < 4; channel++) bus.writePsg(0x9f | (channel << 5));
}

/** Ends FM and PSG notes within milliseconds. The fastest release does it without the click of a cut. */
export function dampChips(bus: ChipBus): void {
  releaseChips(bus);
  for (let port = 0; port < 2; port++) {
    for (let register = 0x80; register < 0x90; register++) if ((register & 3) !== 3) bus.writeFm(port, register, 0xff);
  }
}

/** Ends all sound. */
export function hushChips(bus: ChipBus): void {
  dampChips(bus);
  for (let lane = Lane.Dac; lane < LANE_COUNT; lane++) bus.stopSample(lane);
  bus.writeFm(0, Register.DacEnable, 0);
  bus.writeDac(DAC_CENTRE);
  bus.writePwm(0, 0);
}
