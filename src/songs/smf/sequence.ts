import { BEND_CENTRE, DRUM_CHANNEL } from '../../basics/midi.ts';
import type { Sequence } from '../score/assemble.ts';
import { DEFAULT_TEMPO, type Dialect, Op, Setting } from '../score/score.ts';
import { ScoreWriter, TrackWriter } from '../score/writer.ts';
import { CHANNEL_COUNT } from '../song.ts';
import { Kind } from './events.ts';
import { findLoop } from './loop.ts';
import { noteLengths } from './note-lengths.ts';
import { firstPatch, Part } from './part.ts';
import type { MidiFile } from './read.ts';
import { DEFAULT_VOLUME, StateWriter } from './state.ts';

const DIALECT: Dialect = { levels: 'squared', volume: DEFAULT_VOLUME, earlierEndWins: false, rangeWaits: false };
/** 6,000 BPM. */
const FASTEST_TEMPO = 10_000;
const TEMPO_SIZE = 3;

/** GS "use for rhythm part" is `41 dd 42 12 40 1p 15 vv`. Its parts run 10, 1-9, 11-16. */
function rhythmChannel(data: Uint8Array): number | undefined {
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
  readonly #lengths: Int32Array;
  /** The first event that is not yet written. */
  #next = 0;

  constructor(file: MidiFile) {
    this.#file = file;
    this.state = new StateWriter(this.track, file.fixedTempo ?? DEFAULT_TEMPO, (id) =>
      this.score.patch(firstPatch(id)),
    );
    this.#parts = Array.from({ length: CHANNEL_COUNT }, (_, channel) => new Part(channel, this.state, this.score));
    this.#lengths = noteLengths(file.events);
  }

  /** Writes the events up to just before the tick `end`. */
  translateUntil(end: number): void {
    const { events } = this.#file;
    for (; this.#next < events.length && events.tick(this.#next) < end; this.#next++) {
      this.score.spend();
      this.track.wait(events.tick(this.#next) - this.track.tick);
      this.#translate(this.#next);
    }
    if (Number.isFinite(end)) this.track.wait(end - this.track.tick);
  }

  #translate(event: number): void {
    const { events, fixedTempo } = this.#file;
    const kind = events.kind(event);
    const channel = events.channel(event);
    if (kind === Kind.NoteOn) {
      this.track.add(Op.Note, channel, events.first(event), events.second(event), this.#lengths[event]);
    } else if (kind === Kind.Control) {
      this.#parts[channel].control(events.first(event), events.second(event));
    } else if (kind === Kind.Program) {
      this.#parts[channel].program(events.first(event));
    } else if (kind === Kind.Wheel) {
      this.#parts[channel].set(Setting.Wheel, (events.second(event) << 7) + events.first(event) - BEND_CENTRE);
    } else if (kind === Kind.Tempo && fixedTempo === null && events.size(event) >= TEMPO_SIZE) {
      const tempo = events.data(event);
      this.state.write(Op.Tempo, 0, Math.max(FASTEST_TEMPO, (tempo[0] << 16) | (tempo[1] << 8) | tempo[2]));
    } else if (kind === Kind.Sysex) {
      const message = events.data(event);
      const rhythm = rhythmChannel(message);
      if (rhythm !== undefined) this.#parts[rhythm].useForRhythm(message[7] > 0);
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
