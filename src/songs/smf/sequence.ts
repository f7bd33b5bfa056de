import type { Sequence } from '../score/assemble.ts';
import { DEFAULT_TEMPO, type Dialect, Op, Setting } from '../score/score.ts';
import { DRUM_CHANNEL } from '../score/stand-ins.ts';
import { ScoreWriter, TrackWriter } from '../score/writer.ts';
import { CHANNEL_COUNT } from '../song.ts';
import { findLoop } from './loop.ts';
import { noteLengths } from './note-lengths.ts';
import { firstPatch, Part } from './part.ts';
import type { MidiFile, PlacedEvent } from './read.ts';
import { DEFAULT_VOLUME, StateWriter } from './state.ts';

const DIALECT: Dialect = { levels: 'squared', volume: DEFAULT_VOLUME, earlierEndWins: false, rangeWaits: false };
/** 6,000 BPM. */
const FASTEST_TEMPO = 10_000;

/** GS "use for rhythm part" is `41 dd 42 12 40 1p 15 vv`. Its parts run 10, 1-9, 11-16. */
function rhythmChannel(data: ArrayLike<number>): number | undefined {
  const isGsWrite = data[0] === 0x41 && data[2] === 0x42 && data[3] === 0x12;
  if (!isGsWrite || data[4] !== 0x40 || data[5] >> 4 !== 1 || data[6] !== 0x15) return undefined;
  const part = data[5] & 0x0f;
  return part === 0 ? DRUM_CHANNEL : part - Number(part <= DRUM_CHANNEL);
}

/** Writes a file's merged events as one track. */
class Translator {
  readonly score = new ScoreWriter();
  readonly track = new TrackWriter();
  readonly state: StateWriter;
  readonly #file: MidiFile;
  readonly #parts: readonly Part[];
  readonly #lengths: ReadonlyMap<PlacedEvent, number>;

  constructor(file: MidiFile) {
    this.#file = file;
    this.state = new StateWriter(this.track, file.fixedTempo ?? DEFAULT_TEMPO, (id) =>
      this.score.patch(firstPatch(id)),
    );
    this.#parts = Array.from({ length: CHANNEL_COUNT }, (_, channel) => new Part(channel, this.state, this.score));
    this.#lengths = noteLengths(file.events);
  }

  /** Writes the events from the track's present tick to just before `end`. */
  translateUntil(end: number): void {
    const start = this.track.tick;
    for (const placed of this.#file.events) {
      if (placed.tick < start || placed.tick >= end) continue;
      this.score.spend();
      this.track.wait(placed.tick - this.track.tick);
      this.#translate(placed);
    }
    if (Number.isFinite(end)) this.track.wait(end - this.track.tick);
  }

  #translate(placed: PlacedEvent): void {
    const { event } = placed;
    if (event.type === 'noteOn') {
      const velocity = Math.min(127, event.velocity);
      this.track.add(Op.Note, event.channel, event.noteNumber & 0x7f, velocity, this.#lengths.get(placed));
    } else if (event.type === 'controller') {
      this.#parts[event.channel].control(event.controllerType & 0x7f, Math.min(127, event.value));
    } else if (event.type === 'programChange') {
      this.#parts[event.channel].program(event.programNumber & 0x7f);
    } else if (event.type === 'pitchBend') {
      this.#parts[event.channel].set(Setting.Wheel, Math.min(8191, event.value));
    } else if (event.type === 'setTempo' && this.#file.fixedTempo === null) {
      this.state.write(Op.Tempo, 0, Math.max(FASTEST_TEMPO, event.microsecondsPerBeat));
    } else if (event.type === 'sysEx') {
      const channel = rhythmChannel(event.data);
      if (channel !== undefined) this.#parts[channel].useForRhythm(event.data[7] > 0);
    }
  }
}

export function sequenceOf(file: MidiFile): Sequence {
  const translator = new Translator(file);
  const { score: writer, track, state } = translator;
  const marked = findLoop(file.events);
  const loop = marked && marked.end > marked.start ? marked : null;
  if (marked && !loop) writer.warnings.add('The marked loop takes no time, so the song plays once.');
  translator.translateUntil(loop?.start ?? Number.POSITIVE_INFINITY);
  const mark = loop && track.mark();
  state.save();
  if (loop) translator.translateUntil(loop.end);
  track.add(Op.PassEnd);
  if (loop) state.restore();
  return {
    writer,
    dialect: DIALECT,
    ticksPerQuarter: file.ticksPerQuarter,
    tempo: file.fixedTempo ?? DEFAULT_TEMPO,
    tracks: [track.finish(mark)],
    loop,
    firstPatch,
  };
}
