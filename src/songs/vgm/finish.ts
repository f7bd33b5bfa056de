import type { ByteWriter } from '../../files/byte-writer.ts';
import { InputError } from '../../files/input-error.ts';
import { mebibytes } from '../../files/limits.ts';
import { Command, Field } from './commands.ts';
import type { LogLoop } from './program.ts';
import { type Tags, writeTags } from './tags.ts';

/** Twice the largest log that is read. A growing file needs about three times its size in memory. */
const MAX_WRITTEN_BYTES = 128 * 1024 * 1024;
/** The header counts waits in 32 bits. */
const MAX_WAITS = 0xffff_ffff;

/** Refuses a log that has grown too large, as many passes of a long loop make it. */
export function checkLogSize(file: ByteWriter): void {
  if (file.length > MAX_WRITTEN_BYTES) {
    throw new InputError(`its VGM log would be over the limit of ${mebibytes(MAX_WRITTEN_BYTES)}`);
  }
}

/** Ends a file that holds a header and commands: adds the end command and the tags, and fills in the lengths. */
export function finishLog(file: ByteWriter, waits: number, loop: LogLoop | null, tags: Tags): Uint8Array {
  if (waits > MAX_WAITS) throw new InputError('its VGM log would last longer than the 27 hours that the format allows');
  file.u8(Command.End);
  file.setU32(Field.TotalWaits, waits);
  file.setU32(Field.LoopOffset, loop === null ? 0 : loop.offset - Field.LoopOffset);
  file.setU32(Field.LoopWaits, loop === null ? 0 : waits - loop.time);
  file.setU32(Field.TagOffset, file.length - Field.TagOffset);
  file.append(writeTags(tags));
  file.setU32(Field.EndOffset, file.length - Field.EndOffset);
  return file.finish();
}
