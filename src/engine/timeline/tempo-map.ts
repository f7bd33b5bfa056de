/** From this tick on, the song runs at this rate. */
export interface Tempo {
  readonly tick: number;
  readonly seconds: number;
  /** Ticks a second. */
  readonly tickRate: number;
}

/** By rising tick, and never empty. The first and last tempos also hold before and after the song. */
export type TempoMap = readonly Tempo[];

/** How far the map may stray from the driver's own frames before a tempo is corrected. */
const DRIFT_SECONDS = 0.015;
/** A step that is further than this from its tempo is not limping: the song stands still. */
const LONGEST_LIMP_SECONDS = 0.05;

function tempoAt(tempos: TempoMap, field: 'tick' | 'seconds', value: number): Tempo {
  let low = 0;
  let high = tempos.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (tempos[middle][field] <= value) low = middle;
    else high = middle - 1;
  }
  return tempos[low];
}

export function secondsAt(tempos: TempoMap, tick: number): number {
  const tempo = tempoAt(tempos, 'tick', tick);
  return tempo.seconds + (tick - tempo.tick) / tempo.tickRate;
}

export function tickAt(tempos: TempoMap, seconds: number): number {
  const tempo = tempoAt(tempos, 'seconds', seconds);
  return tempo.tick + (seconds - tempo.seconds) * tempo.tickRate;
}

/** A driver's tempos. Its steps limp around an even pace, so each tempo is timed by all its steps and not by the first. */
export class TempoLog {
  readonly tempos: { tick: number; seconds: number; tickRate: number }[] = [];
  #steps = 0;

  add(tick: number, seconds: number, tickRate: number): void {
    const last = this.tempos.at(-1);
    if (last?.tickRate !== tickRate) {
      this.tempos.push({ tick, seconds, tickRate });
      this.#steps = 1;
      return;
    }
    const late = seconds - last.seconds - (tick - last.tick) / tickRate;
    if (Math.abs(late) < LONGEST_LIMP_SECONDS) last.seconds += late / ++this.#steps;
  }
}

/**
 * Joins the tempos that a driver reported into a map with no jumps. A chip driver changes tempo on a whole frame, so
 * many changes add up to an error; the stated tempos are kept until that error could be noticed.
 */
export function joinTempos(reported: readonly Tempo[]): TempoMap {
  const tempos: Tempo[] = [{ tick: 0, seconds: 0, tickRate: reported[0].tickRate }];
  for (const { tick, seconds, tickRate } of reported) {
    const last = tempos[tempos.length - 1];
    if (tick <= last.tick) {
      tempos[tempos.length - 1] = { ...last, tickRate };
      continue;
    }
    const expected = secondsAt(tempos, tick);
    const hasDrifted = Math.abs(expected - seconds) > DRIFT_SECONDS && seconds > last.seconds;
    if (hasDrifted) tempos[tempos.length - 1] = { ...last, tickRate: (tick - last.tick) / (seconds - last.seconds) };
    tempos.push({ tick, seconds: hasDrifted ? seconds : expected, tickRate });
  }
  return tempos;
}

/** The rate at which the song spends most of its time. */
export function mainTickRate(tempos: TempoMap, seconds: number): number {
  const spans = new Map<number, number>();
  for (const [index, tempo] of tempos.entries()) {
    const span = (tempos[index + 1]?.seconds ?? seconds) - tempo.seconds;
    spans.set(tempo.tickRate, (spans.get(tempo.tickRate) ?? 0) + span);
  }
  return [...spans].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
}
