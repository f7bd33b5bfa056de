import { Signal } from '@lit-labs/signals';

/** Calls `react` now, and again in a microtask whenever the signals that `read` uses give another value. */
export function watch<T>(read: () => T, react: (value: T) => void): () => void {
  const computed = new Signal.Computed(read);
  let last: T;
  let stopped = false;
  const watcher = new Signal.subtle.Watcher(() =>
    queueMicrotask(() => {
      if (stopped) return;
      watcher.watch();
      const value = computed.get();
      if (Object.is(value, last)) return;
      last = value;
      react(value);
    }),
  );
  watcher.watch(computed);
  last = computed.get();
  react(last);
  return () => {
    stopped = true;
    watcher.unwatch(computed);
  };
}
