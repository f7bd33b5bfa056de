import type { ByteReader } from '../../files/byte-reader.ts';
import { InputError } from '../../files/input-error.ts';
import { MAX_TICK } from '../score/limits.ts';
import { Op, type Track } from '../score/score.ts';
import { type LoopMark, type ScoreWriter, TrackWriter } from '../score/writer.ts';
import { isTempo, SongField, TEMPO_SIZE } from './layout.ts';

export interface TempoList {
  readonly first: number;
  readonly track: Track;
  /** Where a tempo outside the driver's range stops the song. */
  readonly stopTick?: number;
}

/** Each entry is a duration and a tempo. The list runs on its own clock, and has its own loop. */
export function readTempoList(data: ByteReader, song: number, score: ScoreWriter): TempoList {
  const first = data.u32(song + SongField.Tempos + 4);
  if (!isTempo(first)) throw new InputError("the song's tempo is outside the driver's range of 40 to 300 BPM");
  const out = new TrackWriter();
  const end = SongField.Tempos + TEMPO_SIZE * data.u16(song + SongField.TempoCount);
  let mark: LoopMark | null = null;
  for (let at = SongField.Tempos; at < end; at += TEMPO_SIZE) {
    score.spend();
    const [ticks, tempo] = [data.u32(song + at), data.u32(song + at + 4)];
    if (!isTempo(tempo)) return { first, track: out.finish(null, true), stopTick: out.tick };
    if (at === data.u16(song + SongField.TempoLoop)) mark = out.mark();
    out.add(Op.Tempo, 0, tempo);
    if (out.tick + ticks > MAX_TICK) return { first, track: out.finish(null, true) };
    out.wait(ticks);
  }
  const changes = mark !== null && mark.tick < out.tick && data.u16(song + SongField.TempoLoop) < end - TEMPO_SIZE;
  return { first, track: out.finish(changes ? mark : null, true) };
}
