import { MAX_CALL_DEPTH } from '../driver/track.ts';
import { type Bytecode, FIRST_FLAG, jumpTarget, REST, type TrackHeader } from '../program.ts';
import { type Action, actionAt, opcodeSize, operandCount } from '../variants/actions.ts';

/** A flag, a note or a duration. In slide and raw mode a note takes its other bytes with it. */
export interface Step {
  readonly offset: number;
  readonly size: number;
  readonly action: Action | null;
  /** Where a flag's operands start. */
  readonly operands: number;
  readonly raw: boolean;
}

export interface TrackWalk {
  readonly header: TrackHeader;
  /** In the order first met. */
  readonly steps: readonly Step[];
}

export interface Walk {
  readonly tracks: readonly TrackWalk[];
  /** Every byte that a track reads, and whether it begins a step. */
  readonly bytes: ReadonlyMap<number, boolean>;
  /** Places where a driver would lose its way. */
  readonly faults: number;
  /** A track reads on to the end of the data, as in a file that was cut. */
  readonly runsOffEnd: boolean;
}

/** Limits the work of one search over many walks. */
export interface Budget {
  steps: number;
}

const BRANCHES: ReadonlySet<Action> = new Set(['loop', 'leaveLoop', 'jumpIfAsked', 'jumpIfExtended']);
const ENDINGS: ReadonlySet<Action> = new Set(['stop', 'muteAndStop', 'stopBackground', 'endJingle']);

export function hasPointer(action: Action): boolean {
  return action === 'jump' || action === 'call' || BRANCHES.has(action);
}

export function targetOf(code: Bytecode, { offset, size }: Step): number {
  return jumpTarget(code, offset + size - 2);
}

/** Decodes tracks without playing them, following every jump, call and loop once. */
class Walker {
  readonly bytes = new Map<number, boolean>();
  faults = 0;
  runsOffEnd = false;
  readonly #code: Bytecode;
  readonly #isHeader: (offset: number) => boolean;
  readonly #budget: Budget;
  readonly #tolerance: number;
  #steps = new Map<number, Step>();
  /** Each offset, with the depth of calls at which it was reached. */
  #visited = new Set<number>();
  #raw = false;
  #slides = false;

  constructor(code: Bytecode, isHeader: (offset: number) => boolean, budget: Budget, tolerance: number) {
    this.#code = code;
    this.#isHeader = isHeader;
    this.#budget = budget;
    this.#tolerance = tolerance;
  }

  walkTrack(header: TrackHeader): TrackWalk {
    this.#steps = new Map();
    this.#visited = new Set();
    this.#raw = this.#slides = false;
    this.#follow(header, header.start, 0);
    return { header, steps: [...this.#steps.values()] };
  }

  /** True if a return can be reached. Joining a path already walked is taken to reach one. */
  #follow(header: TrackHeader, start: number, depth: number): boolean {
    const pending = [start];
    let returns = false;
    for (let at = pending.pop(); at !== undefined && this.faults <= this.#tolerance; at = pending.pop()) {
      const visit = at * (MAX_CALL_DEPTH + 1) + depth;
      if (this.#visited.has(visit)) {
        returns = true;
        continue;
      }
      this.#visited.add(visit);
      const step = this.#read(header, at);
      if (step === null) continue;
      if (step.action === 'return') {
        returns = true;
        if (depth === 0) this.faults++;
      } else pending.push(...this.#successors(header, step, depth));
    }
    return returns;
  }

  #successors(header: TrackHeader, step: Step, depth: number): number[] {
    const { action } = step;
    const { data } = this.#code;
    if (action !== null && ENDINGS.has(action)) return [];
    if (action === 'jump') return [targetOf(this.#code, step)];
    if (action === 'rawMode') this.#raw = data[step.operands] === 1;
    if (action === 'slideMode') this.#slides = data[step.operands] === 1;
    if (action === 'call') {
      if (depth === MAX_CALL_DEPTH) this.faults++;
      if (depth === MAX_CALL_DEPTH || !this.#follow(header, targetOf(this.#code, step), depth + 1)) return [];
    }
    const next = step.offset + step.size;
    this.runsOffEnd ||= next === data.length;
    return action !== null && BRANCHES.has(action) ? [targetOf(this.#code, step), next] : [next];
  }

  #read(header: TrackHeader, at: number): Step | null {
    const { data } = this.#code;
    const isInside = at >= 0 && at < data.length && !this.#isHeader(at) && this.#budget.steps-- > 0;
    const step = isInside ? this.#decode(header, at) : null;
    this.runsOffEnd ||= step !== null && at + step.size > data.length;
    if (step === null || at + step.size > data.length) {
      this.faults++;
      return null;
    }
    let clashes = false;
    for (let offset = at; offset < at + step.size; offset++) {
      clashes ||= this.bytes.get(offset) === (offset !== at);
      this.bytes.set(offset, offset === at);
    }
    if (clashes) this.faults++;
    this.#steps.set(at, step);
    return step;
  }

  #decode({ kind }: TrackHeader, offset: number): Step | null {
    const { data, rules } = this.#code;
    if (data[offset] >= FIRST_FLAG) {
      const action = actionAt(rules.flags, data, offset);
      if (action === null) return null;
      const operands = offset + opcodeSize(rules.flags, data[offset]);
      return { offset, size: operands - offset + operandCount(action, data[operands]), action, operands, raw: false };
    }
    const isPitched = kind === 'fm' || kind === 'psg';
    const raw = isPitched && this.#raw;
    const slides = isPitched && this.#slides;
    let size = slides && data[offset] >= REST ? 3 : 1;
    if (raw) size = slides || (rules.family.name === 'z80' && rules.family.padsRawNotes) ? 4 : 3;
    return { offset, size, action: null, operands: offset + 1, raw };
  }
}

/** Gives up once there are more than `tolerance` faults. */
export function walkTracks(
  code: Bytecode,
  tracks: readonly TrackHeader[],
  isHeader: (offset: number) => boolean,
  budget: Budget,
  tolerance: number,
): Walk {
  const walker = new Walker(code, isHeader, budget, tolerance);
  const walks = tracks.map((header) => walker.walkTrack(header));
  return { tracks: walks, bytes: walker.bytes, faults: walker.faults, runsOffEnd: walker.runsOffEnd };
}
