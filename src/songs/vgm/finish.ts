import type { ByteWriter } from '../../files/byte-writer.ts';
import { Command, Field } from './commands.ts';
import type { LogLoop } from './program.ts';
import { type Tags, writeTags } from './tags.ts';

/** Ends a file that holds a header and commands: adds the end command and the tags, and fills in the lengths. */
export function finishLog(file: ByteWriter, waits: number, loop: LogLoop | null, tags: Tags): Uint8Array {
  file.u8(Command.End);
  file.setU32(Field.TotalWaits, waits);
  file.setU32(Field.LoopOffset, loop === null ? 0 : loop.offset - Field.LoopOffset);
  file.setU32(Field.LoopWaits, loop === null ? 0 : waits - loop.time);
  file.setU32(Field.TagOffset, file.length - Field.TagOffset);
  file.append(writeTags(tags));
  file.setU32(Field.EndOffset, file.length - Field.EndOffset);
  return file.finish();
}
