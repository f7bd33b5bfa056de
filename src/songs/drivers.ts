import type { ChipDriver, DriverOutput } from './driver.ts';
import { createDriver as echo } from './echo/play.ts';
import { createDriver as smps } from './smps/play.ts';
import type { Program } from './song.ts';
import { createDriver as v3 } from './v3/play.ts';
import { createDriver as vgm } from './vgm/play.ts';

export { createDriver as createNoteDriver } from './score/play.ts';

type ChipDriverName = Exclude<Program['driver'], 'score'>;
type Maker = (program: Program, out: DriverOutput) => ChipDriver;

/** The worklet imports this table and not the formats, so it carries no parser. */
const CHIP_DRIVERS: Readonly<Record<ChipDriverName, Maker>> = { smps, echo, v3, vgm: vgm as Maker };

/** The driver comes started. */
export function createChipDriver(program: Program, out: DriverOutput): ChipDriver {
  if (program.driver === 'score') throw new TypeError('A note song has no chip driver.');
  return CHIP_DRIVERS[program.driver](program, out);
}
