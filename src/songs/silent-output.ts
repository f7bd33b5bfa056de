import type { PcmSample } from '../chips/bus.ts';
import type { DriverOutput } from './driver.ts';

/** An output that does nothing. Run a driver on it to find a song's length, or extend it to listen for one thing. */
export class SilentOutput implements DriverOutput {
  at(_samples: number): void {}
  writeFm(_port: number, _register: number, _value: number): void {}
  writePsg(_byte: number): void {}
  playSample(_lane: number, _sample: PcmSample, _leftGain: number, _rightGain: number): void {}
  stopSample(_lane: number): void {}
  writeDac(_byte: number): void {}
  writePwm(_left: number, _right: number): void {}
  voice(_lane: number, _index: number): void {}
  strike(_lane: number): void {}
  drum(_lane: number, _key: number): void {}
  reading(_lane: number, _offset: number): void {}
  warn(_lane: number, _offset: number, _cause: string): void {}
}
