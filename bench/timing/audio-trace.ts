import type { Page } from 'playwright-core';
import { trace } from '../trace.ts';

/** One thing that the audio thread did without a break. Times are milliseconds, on the page's clock. */
export interface AudioTask {
  readonly kind: 'block' | 'message';
  readonly start: number;
  readonly end: number;
  /** The thread's own CPU time, which a busy machine does not lengthen; and the part of it that collected garbage. */
  readonly cpu: number;
  readonly collecting: number;
}

const CATEGORIES = ['disabled-by-default-v8.gc', 'blink.user_timing'];
const MARK = 'audio-trace';

/** All that the worklet's thread does during `work`, from Chromium's own trace; and the result of `work`. */
export async function traceAudio<T>(page: Page, work: () => Promise<T>): Promise<[AudioTask[], T]> {
  const marked = async (): Promise<[number, T]> => [
    await page.evaluate(`performance.mark('${MARK}').startTime`),
    await work(),
  ];
  const [events, [markTime, result]] = await trace(page, marked, CATEGORIES);
  const mark = events.find(({ name }) => name === MARK);
  const thread = events.find(({ pid, args }) => pid === mark?.pid && args.name?.includes('AudioWorklet'));
  if (!mark || !thread) throw new Error('The trace does not show the audio thread.');
  const own = events.filter(({ pid, tid }) => pid === thread.pid && tid === thread.tid);
  const collections = own.filter(({ name }) => name.startsWith('V8.GC'));
  const tasks = own
    .filter(({ name }) => name.endsWith('RunTask'))
    .map(({ ts, dur = 0, tdur = 0, args }): AudioTask => {
      // A collection's phases lie within it, so the longest event is the whole.
      const within = collections.filter((event) => event.ts >= ts && event.ts <= ts + dur);
      return {
        kind: args.src_func === 'Render' ? 'block' : 'message',
        start: markTime + (ts - mark.ts) / 1000,
        end: markTime + (ts + dur - mark.ts) / 1000,
        cpu: tdur / 1000,
        collecting: Math.max(0, ...within.map((event) => event.tdur ?? 0)) / 1000,
      };
    });
  return [tasks, result];
}

/** The most CPU time that any of them took. */
export function longestCpu(tasks: readonly AudioTask[]): number {
  return tasks.reduce((most, { cpu }) => Math.max(most, cpu), 0);
}
