import { FM_CLOCK, PSG_CLOCK } from '../../src/chips/console.ts';
import { fmPitch, psgPeriod } from '../../src/chips/pitch.ts';
import { ByteWriter } from '../../src/files/byte-writer.ts';
import { Command, Field, FRAME_WAITS } from '../../src/songs/vgm/commands.ts';
import { finishLog } from '../../src/songs/vgm/finish.ts';
import { SIGNATURE } from '../../src/songs/vgm/header.ts';
import { randomFrom } from '../../test/chips/fm-streams.ts';

const FRAMES = 3600;
const KEY_CODES = [0, 1, 2, 4, 5, 6];
const random = randomFrom(1);

function writeFm(log: ByteWriter, code: number, register: number, value: number): void {
  log.u8(Command.FmPort0 + (code >> 2), register + (code & 3), value);
}

function loadVoice(log: ByteWriter, code: number): void {
  for (let slot = 0; slot < 16; slot += 4) {
    const bytes = [random(128), random(32), 20 + random(12), 128 + random(16), random(8), 0x30 + random(12)];
    for (const [group, byte] of bytes.entries()) writeFm(log, code, 0x30 + 16 * group + slot, byte);
  }
  writeFm(log, code, 0xb0, random(64));
  writeFm(log, code, 0xb4, 0xc0 | random(64));
}

function playNote(log: ByteWriter, code: number): void {
  const pitch = fmPitch(3600 + 100 * random(48), 'ntsc');
  log.u8(Command.FmPort0, 0x28, code);
  if (random(4) === 0) loadVoice(log, code);
  writeFm(log, code, 0xa4, pitch >> 8);
  writeFm(log, code, 0xa0, pitch);
  log.u8(Command.FmPort0, 0x28, 0xf0 | code);
}

/** A square, noise, and a DAC stream that starts again. */
function playTheRest(log: ByteWriter): void {
  const [channel, period] = [random(3) << 5, psgPeriod(6000 + 100 * random(36), 'ntsc')];
  for (const byte of [0x80 | channel | (period & 15), period >> 4, 0x92 | channel, 0xe4, 0xf4])
    log.u8(Command.Psg, byte);
  log.u8(Command.StreamBlock, 0).u16(0).u8(0);
}

function setUpDac(log: ByteWriter): void {
  const sample = Array.from({ length: 4000 }, () => random(256));
  log.u8(Command.DataBlock, Command.End, 0).u32(sample.length).append(sample);
  log.u8(Command.StreamTarget, 0, 2, 0, 0x2a, Command.StreamSource, 0, 0, 1, 0, Command.StreamRate, 0).u32(22_050);
  log.u8(Command.FmPort0, 0x2b, 0x80);
}

/** A minute of six FM channels that never rest, under the LFO. A `wholeConsole` adds the PSG and the DAC. */
export function busyLog(wholeConsole: boolean): Uint8Array {
  const log = new ByteWriter().ascii(SIGNATURE).append(new Uint8Array(0x40 - SIGNATURE.length));
  log.setU32(Field.Version, 0x160);
  log.setU32(Field.FmClock, FM_CLOCK.ntsc);
  log.setU32(Field.PsgClock, PSG_CLOCK.ntsc);
  log.u8(Command.FmPort0, 0x22, 0x0b);
  for (const code of KEY_CODES) loadVoice(log, code);
  if (wholeConsole) setUpDac(log);
  for (let frame = 0; frame < FRAMES; frame++) {
    if (frame % 3 === 0) playNote(log, KEY_CODES[(frame / 3) % KEY_CODES.length]);
    if (frame % 10 === 0 && wholeConsole) playTheRest(log);
    log.u8(Command.WaitNtscFrame);
  }
  return finishLog(log, FRAMES * FRAME_WAITS.ntsc, null, {});
}
