/** What the browser says of its two clocks: the audio of `contextTime` seconds leaves at `performanceTime` ms. */
export interface Reading {
  readonly contextTime: number;
  readonly performanceTime: number;
}

/** Audio that was not played in time, between two times of the page. All are milliseconds. */
export interface Dropout {
  readonly from: number;
  readonly to: number;
  readonly lost: number;
}

/** How long a late reading may take to be put right. */
const RECOVERY_MILLISECONDS = 300;

/** How far the audio clock is behind the page's. */
export function lagOf({ contextTime, performanceTime }: Reading): number {
  return performanceTime - 1000 * contextTime;
}

/**
 * Where the audio clock fell behind for good, by over half a block. A reading can be late but never early, so the
 * true lag is the least of those that follow soon.
 */
export function findDropouts(readings: readonly Reading[], blockMilliseconds: number): Dropout[] {
  const end = (readings.at(-1)?.performanceTime ?? 0) - RECOVERY_MILLISECONDS;
  const settled = readings
    .filter(({ performanceTime }) => performanceTime < end)
    .map(({ performanceTime: time }) => {
      const soon = readings.filter(
        ({ performanceTime }) => performanceTime >= time && performanceTime < time + RECOVERY_MILLISECONDS,
      );
      return { time, lag: Math.min(...soon.map(lagOf)) };
    });
  return settled
    .slice(1)
    .map(({ time, lag }, index) => ({ from: settled[index].time, to: time, lost: lag - settled[index].lag }))
    .filter(({ lost }) => lost > blockMilliseconds / 2);
}
