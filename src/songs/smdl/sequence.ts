import { ByteReader, hasSignature } from '../../files/byte-reader.ts';
import { hex } from '../../files/hex.ts';
import { InputError } from '../../files/input-error.ts';
import { Shape } from '../../voices/sampled.ts';
import type { Sequence } from '../score/assemble.ts';
import { type Dialect, Op, type Track } from '../score/score.ts';
import { ScoreWriter, TIMELESS_LOOP } from '../score/writer.ts';
import { type Chunk, ID_OFFSET, readChunks, VERSION, VERSION_OFFSET } from './chunks.ts';
import { COMMANDS, END, PAUSES } from './commands.ts';
import { patchId, TrackState } from './track-state.ts';

const DIALECT: Dialect = { levels: 'squared', volume: 100, earlierEndWins: false, rangeWaits: true };
const EARLY_VERSION = 0x0402;
const SONG_CHUNK = 0x40;
const RESOLUTION_OFFSET = 0x52;
const USUAL_RESOLUTION = 48;
const MAX_RESOLUTION = 960;
/** The song chunk's own length field is of no use, and the chunk grew between versions. */
const FIRST_TRACK: Readonly<Record<number, number | undefined>> = { [EARLY_VERSION]: 0x60, [VERSION]: 0x80 };
const TRACK_PREAMBLE = 4;
const MAX_TRACKS = 64;
/** A track whose octave drifts never repeats itself. By then it has left the keyboard. */
const MAX_DISTINCT_PASSES = 12;

interface ReadTrack {
  readonly track: Track;
  /** Where its first pass ends, and the length of its loop, which is 0 if it stops. */
  readonly end: number;
  readonly loopTicks: number;
}

/** Reads to the track's next end. Returns false if it ended on bad data. */
function readPass(track: TrackState, limit: number, score: ScoreWriter): boolean {
  const { data } = track;
  while (track.at < limit) {
    score.spend();
    const code = data.u8(track.at++);
    if (code === END) return true;
    const command = COMMANDS[code];
    if (code < 0x80) {
      track.note(code);
    } else if (code < 0x90) {
      track.pause(PAUSES[code - 0x80]);
    } else if (command) {
      const [size, act] = command;
      track.at += size;
      act(track, data, track.at - size);
    } else {
      score.warnings.add(`A track stops at the unknown event ${hex(code)}, at offset ${hex(track.at - 1, 4)}.`);
      return false;
    }
  }
  score.warnings.add(`A track stops at offset ${hex(limit, 4)}, where its data runs out without an end.`);
  return false;
}

/** State outlives the jump, so passes are written out until one begins as an earlier one did. */
function readTrack(data: ByteReader, { offset, size }: Chunk, score: ScoreWriter): ReadTrack {
  const track = new TrackState(data, offset + TRACK_PREAMBLE, data.u8(offset + 1) & 15, data.u16(ID_OFFSET), score);
  const { out } = track;
  let sound = readPass(track, offset + size, score);
  const end = out.tick;
  const passes = [];
  for (let pass = track.loopPoint; sound && pass; pass = track.loopPoint) {
    if (out.tick === pass.mark.tick) throw new InputError(TIMELESS_LOOP);
    passes.push(pass);
    track.add(Op.PassEnd, Number(track.tied));
    const twin = passes.length < MAX_DISTINCT_PASSES ? passes.find(({ state }) => state === track.state) : pass;
    if (twin) return { track: out.finish(twin.mark), end, loopTicks: end - passes[0].mark.tick };
    track.at = pass.at;
    track.markLoop();
    sound = readPass(track, offset + size, score);
  }
  track.add(Op.Cut);
  track.add(Op.Shape, Shape.Cut);
  return { track: out.finish(null), end, loopTicks: 0 };
}

/** The song's loop is that of the track which comes round last. The others go round on their own. */
function loopOf(tracks: readonly ReadTrack[]): Sequence['loop'] {
  const [last] = tracks
    .filter(({ loopTicks }) => loopTicks > 0)
    .sort((a, b) => b.end - a.end || b.loopTicks - a.loopTicks);
  const end = Math.max(...tracks.map((track) => track.end));
  return last ? { start: end - last.loopTicks, end } : null;
}

export function trackChunks(bytes: Uint8Array): Chunk[] {
  if (hasSignature(bytes, 'smdb')) throw new InputError('it is a big-endian SMDB song, and only SMDL is supported');
  if (!hasSignature(bytes, 'smdl')) throw new InputError('it does not begin with "smdl", as a DS song does');
  const data = new ByteReader(bytes, 'little');
  const version = data.u16(VERSION_OFFSET);
  const first = FIRST_TRACK[version];
  if (first === undefined) throw new InputError(`its SMDL version, ${hex(version, 4)}, is not supported`);
  if (!hasSignature(bytes, 'song', SONG_CHUNK)) throw new InputError('its song chunk is missing');
  const chunks = readChunks(data, first, 4, 'eoc ').filter(({ tag, size }) => tag === 'trk ' && size >= TRACK_PREAMBLE);
  if (chunks.length === 0)
    throw new InputError(bytes.length <= first ? 'it is cut short before its first track' : 'it holds no track');
  if (chunks.length > MAX_TRACKS) throw new InputError(`it has more than the limit of ${MAX_TRACKS} tracks`);
  return chunks;
}

export function readSequence(bytes: Uint8Array): Sequence {
  const data = new ByteReader(bytes, 'little');
  const writer = new ScoreWriter();
  const tracks = trackChunks(bytes).map((chunk) => readTrack(data, chunk, writer));
  const resolution = data.u16(RESOLUTION_OFFSET);
  return {
    writer,
    dialect: DIALECT,
    ticksPerQuarter: resolution > 0 && resolution <= MAX_RESOLUTION ? resolution : USUAL_RESOLUTION,
    tracks: tracks.map(({ track }) => track),
    loop: loopOf(tracks),
    firstPatch: () => patchId(data.u16(ID_OFFSET), 0),
  };
}
