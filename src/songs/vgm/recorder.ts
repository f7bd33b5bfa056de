import { Lane, type PcmSample } from '../../chips/bus.ts';
import type { Region } from '../../chips/console.ts';
import { ByteWriter } from '../../files/byte-writer.ts';
import { SilentOutput } from '../silent-output.ts';
import { Command, FRAME_WAITS, PwmRegister } from './commands.ts';
import { PWM_CENTRE, PWM_CYCLE } from './premix.ts';
import { DAC_OUTPUT, PWM_OUTPUT, SampleTrack } from './sample-track.ts';

/** The control value that sends each PWM channel to its own side. */
const PWM_STEREO = 0b0101;

function writePwmRegister(log: ByteWriter, register: number, value: number): void {
  log.u8(Command.Pwm, (register << 4) | (value >> 8), value);
}

/** Writes down what a frame-by-frame driver does, as VGM commands. */
export class Recorder extends SilentOutput {
  readonly log = new ByteWriter();
  readonly #dac = new SampleTrack(DAC_OUTPUT, this.log);
  readonly #pwm = new SampleTrack(PWM_OUTPUT, this.log);
  readonly #region: Region;
  #time = 0;

  constructor(region: Region) {
    super();
    this.#region = region;
  }

  get usesPwm(): boolean {
    return this.#pwm.isUsed;
  }

  override writeFm(port: number, register: number, value: number): void {
    this.log.u8(Command.FmPort0 + port, register, value);
  }

  override writePsg(byte: number): void {
    this.log.u8(Command.Psg, byte);
  }

  override playSample(lane: number, sample: PcmSample, leftGain: number, rightGain: number): void {
    this.#trackOf(lane).play(this.#time, lane, sample, leftGain, rightGain);
  }

  override stopSample(lane: number): void {
    this.#trackOf(lane).stop(this.#time, lane);
  }

  endFrame(): void {
    this.#dac.endFrame(this.#time);
    this.#pwm.endFrame(this.#time);
    this.log.u8(this.#region === 'pal' ? Command.WaitPalFrame : Command.WaitNtscFrame);
    this.#time += FRAME_WAITS[this.#region];
  }

  /** Completes the log, and writes to `head` what must come before it. */
  finish(head: ByteWriter): void {
    this.#dac.finish(head);
    this.#pwm.finish(head);
    if (!this.usesPwm) return;
    writePwmRegister(head, PwmRegister.Control, PWM_STEREO);
    writePwmRegister(head, PwmRegister.Cycle, PWM_CYCLE);
    writePwmRegister(head, PwmRegister.Left, PWM_CENTRE);
    writePwmRegister(head, PwmRegister.Right, PWM_CENTRE);
  }

  #trackOf(lane: number): SampleTrack {
    return lane >= Lane.Pwm ? this.#pwm : this.#dac;
  }
}
