import { type ChipBus, LANE_COUNT, Lane } from '../../chips/bus.ts';
import { FM_CHANNELS, Register } from '../../chips/fm/registers.ts';
import { keyCode } from '../transcriber/fm-registers.ts';
import { PSG_CHANNELS } from '../transcriber/psg-shadow.ts';

const DAC_CENTRE = 0x80;
/** The first channel's; the channel goes in bits 5 and 6. */
const PSG_SILENCE = 0x9f;
/** The group of sustain levels and release rates, in which every fourth address belongs to no channel. */
const RELEASES = { first: 0x80, end: 0x90, fastest: 0xff };

/** Lets go of every key and silences the PSG. FM notes and samples ring out. */
export function releaseChips(bus: ChipBus): void {
  for (let channel = 0; channel < FM_CHANNELS; channel++) bus.writeFm(0, Register.Keys, keyCode(channel));
  bus.writeFm(0, Register.Mode, 0);
  for (let channel = 0; channel < PSG_CHANNELS; channel++) bus.writePsg(PSG_SILENCE | (channel << 5));
}

/** Ends FM and PSG notes within milliseconds. The fastest release does it without the click of a cut. */
export function dampChips(bus: ChipBus): void {
  releaseChips(bus);
  for (let port = 0; port < 2; port++) {
    for (let register = RELEASES.first; register < RELEASES.end; register++) {
      if ((register & 3) !== 3) bus.writeFm(port, register, RELEASES.fastest);
    }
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
