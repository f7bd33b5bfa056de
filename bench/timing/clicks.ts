import { ByteWriter } from '../../src/files/byte-writer.ts';
import type { NamedFile } from '../../src/files/file-set.ts';

/** Frames from one click to the next, and the same in seconds. */
const CLICK_FRAMES = 6;
export const CLICK_SECONDS = CLICK_FRAMES / 60;
const CLICKS = 16;
const FRAME_WAITS = 735;
const HEADER_SIZE = 0x40;
const [PSG, WAIT_FRAME, END] = [0x50, 0x62, 0x66];

/** A looped register log of short PSG notes with silence between, so that each one's first sample is plain to see. */
export function clickTrack(): NamedFile {
  const file = new ByteWriter().ascii('Vgm ').append(new Uint8Array(HEADER_SIZE - 4));
  for (let frame = 0; frame < CLICKS * CLICK_FRAMES; frame++) {
    if (frame % CLICK_FRAMES === 0) file.u8(PSG, 0x8e, PSG, 0x01, PSG, 0x90);
    if (frame % CLICK_FRAMES === 1) file.u8(PSG, 0x9f);
    file.u8(WAIT_FRAME);
  }
  file.u8(END);
  const waits = CLICKS * CLICK_FRAMES * FRAME_WAITS;
  const fields = {
    4: file.length - 4,
    8: 0x150,
    12: 3_579_545,
    24: waits,
    28: HEADER_SIZE - 28,
    32: waits,
    44: 7_670_453,
    52: 12,
  };
  for (const [at, value] of Object.entries(fields)) file.setU32(Number(at), value);
  return { path: 'clicks.vgm', bytes: file.finish() };
}
