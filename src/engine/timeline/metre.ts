import { FRAME_RATE } from '../../chips/console.ts';
import type { Song } from '../../songs/song.ts';
import type { Note } from './notes.ts';
import { Repeats } from './repeats.ts';

export interface Metre {
  /** Not always whole: a tracker's rows may fall between frames. */
  readonly ticksPerQuarter: number;
  readonly beatsPerBar: number;
  /** Where the first whole bar begins; less than a bar. What lies before it is a pickup. */
  readonly firstBarTick: number;
}

const SLOWEST_BPM = 56;
const FASTEST_BPM = 240;
/** Of two tempos that explain a rhythm equally well, listeners take the one nearer this, measured in octaves. */
const USUAL_BPM = 135;
const BPM_SPREAD = 1.1;
/** A jingle is too short for the long repeats of a slow beat to show, so a very fast one is taken at half its tempo. */
const JINGLE = { seconds: 8, fastestBpm: 200 };
/** General MIDI's two bass drums. */
const KICKS = [35, 36];
const FEWEST_NOTES = 8;
const MOST_NOTES = 8000;
const REFINING_NOTES = 500;
const REFINING_STEPS = 60;
const LONGEST_REPEAT_BEATS = 16;
/** Ticks faster than this are a register log's samples, and the beat is sought in its frames instead. */
const HIGHEST_TICK_RATE = 1000;
const FINEST_QUARTER = 1000;
/** The shares of onsets on sixteenths that show a stated beat to be counted from the wrong place. */
const OFF_GRID = 0.35;
const ON_GRID = 0.7;
/** A sixteenth of a tick at the longest repeat is one tick. */
const SEARCH_STEP = 1 / LONGEST_REPEAT_BEATS;

/** The lags, in beats, at which music in each metre repeats. */
const BAR_LAGS: Readonly<Record<number, readonly number[]>> = { 4: [1, 2, 4, 8, 16], 3: [1, 3, 6, 12, 12] };
/** How much less likely three beats are than four, and a beat of three parts than one of two. */
const TRIPLE_ODDS = 0.88;
const WHOLE_TICKS_ODDS = 1.08;
const WHOLE_BARS_ODDS = 1.15;
const WHOLE_BEATS_ODDS = 1.05;
const LANDMARK_ODDS = 1.35;

function best<T>(candidates: readonly T[], score: (candidate: T) => number): T {
  const scores = candidates.map(score);
  return candidates[scores.reduce((top, value, index) => (value > scores[top] ? index : top), 0)];
}

function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) < 1e-6;
}

function loopTicks({ loopTick, endTick }: Song): number {
  return loopTick === null ? 0 : endTick - loopTick;
}

function barScore(repeats: Repeats, song: Song, quarter: number, beats: number): number {
  const repeated = BAR_LAGS[beats].reduce((sum, lag) => sum + repeats.at(lag * quarter), 0);
  const divided = Math.max(repeats.at(quarter / 2), TRIPLE_ODDS * repeats.at((2 * quarter) / 3));
  const loopBeats = loopTicks(song) / quarter;
  const fitsLoop = isWhole(loopBeats / beats) ? WHOLE_BARS_ODDS : isWhole(loopBeats) ? WHOLE_BEATS_ODDS : 1;
  return (repeated + divided) * fitsLoop * (beats === 3 ? TRIPLE_ODDS : 1);
}

function inferQuarter(repeats: Repeats, song: Song, tickRate: number): number {
  const [shortest, longest] = [FASTEST_BPM, SLOWEST_BPM].map((bpm) => (tickRate * 60) / bpm);
  const candidates: number[] = [];
  for (let quarter = Math.ceil(shortest); quarter <= longest; quarter += SEARCH_STEP) candidates.push(quarter);
  const loop = loopTicks(song);
  for (let beats = Math.max(1, Math.ceil(loop / longest)); beats <= loop / shortest; beats++)
    candidates.push(loop / beats);
  if (candidates.length === 0) return (tickRate * 60) / USUAL_BPM;
  const found = best(candidates, (quarter) => {
    const octaves = Math.log2((tickRate * 60) / quarter / USUAL_BPM);
    const odds = Math.exp(-0.5 * (octaves / BPM_SPREAD) ** 2) * (isWhole(quarter / 2) ? WHOLE_TICKS_ODDS : 1);
    return odds * Math.max(barScore(repeats, song, quarter, 4), barScore(repeats, song, quarter, 3));
  });
  const isRushed = song.endTick / tickRate < JINGLE.seconds && (tickRate * 60) / found > JINGLE.fastestBpm;
  return isRushed ? 2 * found : found;
}

/** How closely the onsets keep to a grid of this spacing, wherever it starts: 0 to the number of notes. */
function coherence(notes: readonly Note[], spacing: number): number {
  let x = 0;
  let y = 0;
  for (const { tick } of notes) {
    x += Math.cos((2 * Math.PI * tick) / spacing);
    y += Math.sin((2 * Math.PI * tick) / spacing);
  }
  return Math.hypot(x, y);
}

/** The search is good for a few bars. A beat that is not whole must also stay in step to the song's end. */
function refineQuarter(notes: readonly Note[], song: Song, quarter: number): number {
  if (loopTicks(song) > 0 && isWhole(loopTicks(song) / quarter)) return quarter;
  // Over a few beats, a fraction of a tick fits no more than chance.
  const whole = Math.round(quarter);
  if (song.endTick < LONGEST_REPEAT_BEATS * quarter && Math.abs(quarter - whole) <= 2 * SEARCH_STEP) return whole;
  const stride = Math.ceil(notes.length / REFINING_NOTES);
  const sample = notes.filter((_, index) => index % stride === 0);
  const candidates = Array.from(
    { length: 2 * REFINING_STEPS + 1 },
    (_, index) => quarter + (index / REFINING_STEPS - 1) * SEARCH_STEP,
  );
  return best([quarter, ...candidates], (candidate) => {
    const inStep = coherence(sample, candidate / 2) + coherence(sample, candidate / 4);
    return inStep * (isWhole(candidate) ? WHOLE_TICKS_ODDS : 1);
  });
}

/** Bars tend to begin with long notes and kicks, at the song's first note, and at its loop. */
function inferFirstBar(notes: readonly Note[], song: Song, quarter: number, beats: number, tickRate: number): number {
  const bar = quarter * beats;
  const tolerance = isWhole(quarter) ? 0.5 : 1;
  const isAt = (tick: number, phase: number, period: number): boolean =>
    Math.abs(tick - phase - period * Math.round((tick - phase) / period)) < tolerance;
  const landmarks = [...new Set([notes[0].tick, song.loopTick ?? notes[0].tick])];
  const phases = landmarks.flatMap((tick) =>
    Array.from({ length: 4 * beats }, (_, sixteenth) => (tick + (sixteenth * quarter) / 4) % bar),
  );
  const weights = notes.map(({ drum, key, start, end }) =>
    drum ? Number(KICKS.includes(key)) + 0.25 : Math.min(4, ((end - start) * tickRate) / quarter) + 0.25,
  );
  const phase = best(phases, (candidate) => {
    let score = 0;
    for (let index = 0; index < notes.length; index++) {
      const { tick } = notes[index];
      if (isAt(tick, candidate, quarter)) score += weights[index] * (isAt(tick, candidate, bar) ? 3 : 1);
    }
    return landmarks.reduce((odds, tick) => odds * (isAt(tick, candidate, bar) ? LANDMARK_ODDS : 1), score);
  });
  return isAt(0, phase, bar) ? 0 : phase;
}

function shareOnGrid(notes: readonly Note[], quarter: number, phase: number): number {
  return notes.filter(({ tick }) => isWhole(((tick - phase) * 4) / quarter)).length / notes.length;
}

/** A stated beat counts from the start, unless the song begins with a pause for its set-up. */
function completeMetre(song: Song, notes: readonly Note[], ticksPerQuarter: number, tickRate: number): Metre {
  if (song.beatsPerBar !== undefined || notes.length < FEWEST_NOTES || ticksPerQuarter > FINEST_QUARTER) {
    return { ticksPerQuarter, beatsPerBar: song.beatsPerBar ?? 4, firstBarTick: 0 };
  }
  const repeats = new Repeats(notes, LONGEST_REPEAT_BEATS * ticksPerQuarter);
  const beatsPerBar = best([4, 3], (beats) => barScore(repeats, song, ticksPerQuarter, beats));
  const isOffGrid = shareOnGrid(notes, ticksPerQuarter, 0) < OFF_GRID;
  const phase = isOffGrid ? inferFirstBar(notes, song, ticksPerQuarter, beatsPerBar, tickRate) : 0;
  return {
    ticksPerQuarter,
    beatsPerBar,
    firstBarTick: shareOnGrid(notes, ticksPerQuarter, phase) > ON_GRID ? phase : 0,
  };
}

function inferMetre(song: Song, notes: readonly Note[], tickRate: number): Metre {
  if (notes.length < FEWEST_NOTES) {
    const ticksPerQuarter = Math.max(1, 4 * Math.round((tickRate * 60) / USUAL_BPM / 4));
    return { ticksPerQuarter, beatsPerBar: song.beatsPerBar ?? 4, firstBarTick: 0 };
  }
  const repeats = new Repeats(notes, (LONGEST_REPEAT_BEATS * tickRate * 60) / SLOWEST_BPM);
  const rough = inferQuarter(repeats, song, tickRate);
  const beatsPerBar = song.beatsPerBar ?? best([4, 3], (beats) => barScore(repeats, song, rough, beats));
  const ticksPerQuarter = refineQuarter(notes, song, rough);
  return {
    ticksPerQuarter,
    beatsPerBar,
    firstBarTick: inferFirstBar(notes, song, ticksPerQuarter, beatsPerBar, tickRate),
  };
}

/** The ticks from one moment at which a note can start to the next: 1, or a frame of a register log. */
export function tickGrain({ region }: Song, tickRate: number): number {
  return tickRate > HIGHEST_TICK_RATE ? tickRate / Math.round(FRAME_RATE[region]) : 1;
}

/** The song's own metre where it states one, and else the one that best explains its onsets and its loop. */
export function findMetre(song: Song, allNotes: readonly Note[], tickRate: number): Metre {
  const notes = allNotes.slice(0, MOST_NOTES);
  if (song.ticksPerQuarter !== null) return completeMetre(song, notes, song.ticksPerQuarter, tickRate);
  const grain = tickGrain(song, tickRate);
  const coarse = (tick: number): number => (grain === 1 ? Math.floor(tick) : Math.round(tick / grain));
  const metre = inferMetre(
    { ...song, endTick: coarse(song.endTick), loopTick: song.loopTick === null ? null : coarse(song.loopTick) },
    notes.map((note) => ({ ...note, tick: coarse(note.tick) })),
    tickRate / grain,
  );
  return { ...metre, ticksPerQuarter: metre.ticksPerQuarter * grain, firstBarTick: metre.firstBarTick * grain };
}
