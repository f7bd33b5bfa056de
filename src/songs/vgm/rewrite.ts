import { ByteWriter } from '../../files/byte-writer.ts';
import type { Extent } from '../extent.ts';
import type { VoiceEdits } from '../format.ts';
import { Command, commandSize, commandWait, Field, isSampleOrWait, readLong } from './commands.ts';
import { checkLogSize, finishLog } from './finish.ts';
import { logWaits } from './frame-count.ts';
import type { VgmProgram } from './program.ts';
import { readTags } from './tags.ts';
import { VoicePatcher } from './voice-patcher.ts';

const LONGEST_WAIT = 0xffff;

/** Copies a log's commands pass by pass, with its FM writes going through the edits. */
class Rewriter {
  readonly file = new ByteWriter();
  readonly patcher: VoicePatcher;
  time = 0;
  readonly #program: VgmProgram;

  constructor(program: VgmProgram) {
    this.#program = program;
    this.file.append(program.bytes.subarray(0, program.start));
    this.patcher = new VoicePatcher(program.voices, {
      writeFm: (port, register, value) => this.file.u8(Command.FmPort0 + port, register, value),
      voice: () => {},
    });
  }

  /** Copies the commands from `start` to `end`, or until the time reaches `limit`. */
  copy(start: number, end: number, limit: number, withBlocks: boolean): void {
    const { bytes, version } = this.#program;
    let copied = start;
    let at = start;
    for (; at < end && this.time < limit; at += commandSize(bytes, at, version)) {
      const wait = commandWait(bytes, at);
      if (this.time + wait > limit) break;
      this.time += wait;
      const command = bytes[at];
      const isFmWrite = (command === Command.FmPort0 || command === Command.FmPort1) && !isSampleOrWait(bytes, at);
      if (!isFmWrite && (command !== Command.DataBlock || withBlocks)) continue;
      this.file.append(bytes, copied, at);
      copied = at + commandSize(bytes, at, version);
      if (isFmWrite) this.patcher.write(command & 1, bytes[at + 1], bytes[at + 2]);
    }
    this.file.append(bytes, copied, at);
    const isCutInWait = at < end && this.time < limit;
    if (!isCutInWait) return;
    if ((bytes[at] & 0xf0) === Command.DacAndWait) this.file.u8(Command.DacAndWait);
    this.waitUntil(limit);
  }

  waitUntil(time: number): void {
    while (this.time < time) {
      const wait = Math.min(LONGEST_WAIT, time - this.time);
      this.file.u8(Command.Wait).u16(wait);
      this.time += wait;
    }
  }
}

/** A log again, cut or unrolled and with edited voices. Its timing, samples, tags and other chips stay as they are. */
export function rewriteLog(program: VgmProgram, extent: Extent, edits: VoiceEdits): Uint8Array {
  const { bytes, start, end, loop, duration } = program;
  const total = logWaits(program, extent);
  const limit = extent.frames === undefined ? Number.POSITIVE_INFINITY : total;
  const rewriter = new Rewriter(program);
  for (const [index, voice] of edits) rewriter.patcher.setVoice(index, voice);
  rewriter.copy(start, loop?.offset ?? end, limit, true);
  let lastPass = null;
  while (loop !== null && rewriter.time < total) {
    if (extent.frames === undefined) lastPass = { offset: rewriter.file.length, time: rewriter.time };
    rewriter.patcher.forgetChip();
    rewriter.copy(loop.offset, end, limit, rewriter.time < duration);
    checkLogSize(rewriter.file);
  }
  rewriter.waitUntil(total);
  return finishLog(rewriter.file, total, lastPass, readTags(bytes, Field.TagOffset + readLong(bytes, Field.TagOffset)));
}
