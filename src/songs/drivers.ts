import type { ChipDriver, Driver, DriverOutput } from './driver.ts';
import type { EventSink } from './events.ts';
import type { Program } from './song.ts';

const modules = import.meta.glob<(program: Program, out: DriverOutput | EventSink) => ChipDriver>('./*/play.ts', {
  eager: true,
  import: 'createDriver',
});

/** The worklet imports this table and not the formats, so it carries no parser. The driver comes started. */
export function createChipDriver(program: Program, out: DriverOutput): ChipDriver {
  return modules[`./${program.driver}/play.ts`](program, out);
}

export function createNoteDriver(program: Program, sink: EventSink): Driver {
  return modules['./score/play.ts'](program, sink);
}
