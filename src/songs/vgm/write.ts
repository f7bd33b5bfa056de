import { FM_CLOCK, PSG_CLOCK } from '../../chips/console.ts';
import { ByteWriter } from '../../files/byte-writer.ts';
import { createChipDriver } from '../drivers.ts';
import type { Extent } from '../extent.ts';
import type { VoiceEdits } from '../format.ts';
import type { Song } from '../song.ts';
import { Field, FRAME_WAITS, WAITS_PER_SECOND } from './commands.ts';
import { checkLogSize, finishLog } from './finish.ts';
import { countFrames } from './frame-count.ts';
import { SEGA_NOISE_SHAPE, SIGNATURE } from './header.ts';
import { isVgmProgram } from './program.ts';
import { Recorder } from './recorder.ts';
import { rewriteLog } from './rewrite.ts';

/** The first version with stream commands. */
const VERSION = 0x160;
const HEADER_SIZE = 0x100;
/** The 32X's processors run at three times the FM clock. */
const PWM_CLOCK_RATIO = 3;

/** A chip song as a VGM log, one wait to a driver frame. A song that is a log already keeps its own timing. */
export function writeVgm(song: Song, extent: Extent, edits: VoiceEdits = new Map()): Uint8Array {
  if (isVgmProgram(song.program)) return rewriteLog(song.program, extent, edits);
  const { frames, loopFrame } = countFrames(song, extent);
  const recorder = new Recorder(song.region);
  const driver = createChipDriver(song.program, recorder);
  for (const [index, voice] of edits) driver.setVoice(index, voice);
  let loopOffset = 0;
  for (let frame = 0; frame < frames; frame++) {
    if (frame === loopFrame) loopOffset = recorder.log.length;
    driver.step();
    recorder.endFrame();
    checkLogSize(recorder.log);
  }

  const file = new ByteWriter().ascii(SIGNATURE).append(new Uint8Array(HEADER_SIZE - SIGNATURE.length));
  recorder.finish(file);
  describeChips(file, song, recorder.usesPwm);
  const waits = FRAME_WAITS[song.region];
  const loop = loopFrame === null ? null : { offset: file.length + loopOffset, time: loopFrame * waits };
  const system = recorder.usesPwm ? 'Sega 32X' : 'Sega Mega Drive / Genesis';
  const tags = { title: song.title, system, ripper: 'Megabridge', notes: `From ${song.formatName}` };
  return finishLog(file.append(recorder.log.finish()), frames * waits, loop, tags);
}

function describeChips(file: ByteWriter, { region }: Song, usesPwm: boolean): void {
  file.setU32(Field.Version, VERSION);
  file.setU32(Field.DataOffset, HEADER_SIZE - Field.DataOffset);
  file.setU32(Field.FrameRate, WAITS_PER_SECOND / FRAME_WAITS[region]);
  file.setU32(Field.FmClock, FM_CLOCK[region]);
  file.setU32(Field.PsgClock, PSG_CLOCK[region]);
  file.setU32(Field.NoiseShape, SEGA_NOISE_SHAPE);
  if (usesPwm) file.setU32(Field.PwmClock, PWM_CLOCK_RATIO * FM_CLOCK[region]);
}
