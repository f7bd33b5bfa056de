import type { ChipDriver, DriverOutput } from '../driver.ts';
import type { Program } from '../song.ts';
import { SmpsDriver } from './driver/driver.ts';
import type { SmpsProgram } from './program.ts';

export function createDriver(program: Program, out: DriverOutput): ChipDriver {
  return new SmpsDriver(program as SmpsProgram, out);
}
