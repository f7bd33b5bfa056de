// Keeps the set-up's copies of the effects and the hardware ports in step with the state that owns them.
import * as v from 'valibot';
import { EffectsSchema } from '../../../audio/effect-settings.ts';
import { sameData } from '../../../library/same-data.ts';
import { DEFAULT_ROUTING, RoutingSchema } from '../../../midi/live/routing.ts';
import { effects } from '../effects.ts';
import { changeRouting, routing } from '../hardware/routing.ts';
import { watch } from '../watch.ts';
import { setup } from './setup.ts';

/** A set-up whose copy is missing or not valid leaves the state as it is. */
function link<T>(
  key: 'effects' | 'routing',
  schema: v.GenericSchema<unknown, T>,
  read: () => T,
  write: (value: T) => void,
): void {
  watch(read, (value) => sameData(value, setup.current.get()[key]) || setup.update({ [key]: value }));
  setup.changed.add((change) => {
    if (change !== 'load') return;
    const result = v.safeParse(schema, setup.current.get()[key]);
    if (result.success && !sameData(result.output, read())) write(result.output);
  });
}

link(
  'effects',
  EffectsSchema,
  () => effects.get(),
  (value) => effects.set(value),
);

// A song's own channel routes come back with the song, so only the ports belong to a set-up.
link(
  'routing',
  RoutingSchema,
  () => {
    const { output, clockSource, ports } = routing.get();
    return { ...DEFAULT_ROUTING, output, clockSource, ports };
  },
  ({ output, clockSource, ports }) => changeRouting({ output, clockSource, ports }),
);
