import { hexDigits } from '../../src/files/hex.ts';
import { SilentOutput } from '../../src/songs/silent-output.ts';

/** A driver output that keeps every call in order: `1:A4=24` is an FM write to port 1, and `9F` a PSG byte. */
export class WriteLog extends SilentOutput {
  writes = [];
  hints = [];
  samples = [];
  warnings = [];

  writeFm(port, register, value) {
    this.writes.push(`${port}:${hexDigits(register)}=${hexDigits(value)}`);
  }
  writePsg(byte) {
    this.writes.push(hexDigits(byte));
  }
  playSample(lane, sample, left, right) {
    this.samples.push({ lane, sample, left, right });
  }
  stopSample(lane) {
    this.hints.push(`stop ${lane}`);
  }
  at(samples) {
    this.hints.push(`at ${samples}`);
  }
  voice(lane, index) {
    this.hints.push(`voice ${lane} ${index}`);
  }
  strike(lane) {
    this.hints.push(`strike ${lane}`);
  }
  reading(lane, offset) {
    this.hints.push(`reading ${lane} ${offset}`);
  }
  warn(lane, offset, cause) {
    this.warnings.push({ lane, offset, cause });
  }

  /** What `act` causes, with the writes as one line. */
  during(act) {
    Object.assign(this, { writes: [], hints: [], samples: [] });
    act();
    return { writes: this.writes.join(' '), hints: this.hints, samples: this.samples };
  }
}

/** A driver output that throws on a call that breaks the bus's contract. */
export class StrictOutput extends SilentOutput {
  writeFm(port, register, value) {
    if ((port & 1) !== port || (register & 255) !== register || (value & 255) !== value) {
      throw new Error(`FM write ${port} ${register} ${value}`);
    }
  }
  writePsg(byte) {
    if ((byte & 255) !== byte) throw new Error(`PSG write ${byte}`);
  }
  playSample(lane, { rate }, left, right) {
    if (!(lane >= 10 && rate > 0 && (left & 511) === left && (right & 511) === right)) {
      throw new Error(`sample ${lane} ${rate} ${left} ${right}`);
    }
  }
  voice(lane, index) {
    if ((lane & 15) !== lane || !(index >= -1)) throw new Error(`voice ${lane} ${index}`);
  }
}
