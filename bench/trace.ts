import type { Page } from 'playwright-core';

/** Times are microseconds; `tdur` is of its thread's CPU time. */
interface TraceEvent {
  readonly name: string;
  readonly pid: number;
  readonly tid: number;
  readonly ts: number;
  readonly dur?: number;
  readonly tdur?: number;
  readonly args: { readonly name?: string; readonly src_func?: string };
}

/** Chromium's own trace of `work`, with each thread's name and tasks and any `more` categories; and its result. */
export async function trace<T>(page: Page, work: () => Promise<T>, more: string[] = []): Promise<[TraceEvent[], T]> {
  const browser = page.context().browser();
  if (!browser) throw new Error('The page has no browser to trace.');
  await browser.startTracing(page, { categories: ['toplevel', '__metadata', ...more] });
  const result = await work();
  return [JSON.parse(String(await browser.stopTracing())).traceEvents, result];
}
