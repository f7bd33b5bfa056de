import { type Signal, signal } from '@lit-labs/signals';
import * as v from 'valibot';
import { watch } from './watch.ts';

/** A preference of this browser, kept in local storage as `megabridge.NAME.v1`. Without storage it lasts the visit. */
export function remembered<T>(name: string, schema: v.GenericSchema<unknown, T>, fallback: T): Signal.State<T> {
  const key = `megabridge.${name}.v1`;
  let initial = fallback;
  try {
    initial = v.parse(schema, JSON.parse(localStorage.getItem(key) ?? ''));
  } catch {
    // Nothing usable is stored.
  }
  const state = signal(initial);
  let last = initial;
  watch(
    () => state.get(),
    (value) => {
      try {
        if (value !== last) localStorage.setItem(key, JSON.stringify(value));
        last = value;
      } catch {
        // The library reports storage that is full or blocked.
      }
    },
  );
  return state;
}
