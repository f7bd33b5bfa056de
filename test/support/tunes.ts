// Small chip songs of our own, written as register logs, and the means to read what is sent for them.
import { parseMidi } from 'midi-file';
import { fmPitch, psgPeriod } from '../../src/chips/pitch.ts';
import { fileSetOf } from '../../src/files/file-set.ts';
import { openAlbum } from '../../src/songs/open.ts';
import {
  algorithmByte,
  mapOperators,
  OPERATOR_OFFSETS,
  OPERATOR_REGISTERS,
  operatorByte,
} from '../../src/voices/registers.ts';

/** A voice in which no two operators share a value. `variant` changes nearly every field. */
export const testVoice = (variant = 0, change = {}) => ({
  kind: 'fm',
  name: `Test ${variant}`,
  algorithm: 2 + variant,
  feedback: 5 - variant,
  ams: 0,
  fms: 0,
  lfo: null,
  transpose: 0,
  operators: mapOperators((index) => {
    const n = index + variant;
    const tl = index === 3 ? 8 : 20 + 3 * n;
    return {
      dt: (n + 3) % 8,
      mul: 1 + n,
      tl,
      rs: n % 4,
      ar: 31 - n,
      am: n % 2,
      d1r: 3 + n,
      d2r: 1 + n,
      sl: 2 + n,
      rr: 6 + n,
      ssg: 0,
    };
  }),
  ...change,
});

/** Musical acts as writes to anything with `writeFm` and `writePsg`. */
export function chipsOf(bus) {
  const write = (lane, register, value) => bus.writeFm(lane < 3 ? 0 : 1, register + (lane % 3), value);
  const keys = (lane, bits) => bus.writeFm(0, 0x28, bits | (lane < 3 ? lane : lane + 1));
  const chips = {
    write,
    voice(lane, voice) {
      write(lane, 0xb0, algorithmByte(voice));
      for (const [index, operator] of voice.operators.entries()) {
        for (const group of OPERATOR_REGISTERS)
          write(lane, group + OPERATOR_OFFSETS[index], operatorByte(operator, group));
      }
    },
    pitch(lane, key) {
      const pitch = fmPitch(key * 100, 'ntsc');
      write(lane, 0xa4, pitch >> 8);
      write(lane, 0xa0, pitch & 0xff);
    },
    off: (lane) => keys(lane, 0),
    note(lane, key) {
      keys(lane, 0);
      chips.pitch(lane, key);
      keys(lane, 0xf0);
    },
    tone(channel, key) {
      const period = psgPeriod(key * 100, 'ntsc');
      bus.writePsg(0x80 | (channel << 5) | (period & 15));
      bus.writePsg(period >> 4);
    },
    attenuate: (channel, attenuation) => bus.writePsg(0x90 | (channel << 5) | attenuation),
    noise: (control) => bus.writePsg(0xe0 | control),
  };
  return chips;
}

/** A VGM file of `frames` frames; `play(chips, frame)` makes each one's writes. */
export function tuneFile(frames, play, loopFrame = null) {
  const log = [];
  const chips = chipsOf({
    writeFm: (port, ...rest) => log.push(0x52 + port, ...rest),
    writePsg: (byte) => log.push(0x50, byte),
  });
  let loopAt = 0;
  for (let frame = 0; frame < frames; frame++) {
    if (frame === loopFrame) loopAt = 0x40 + log.length;
    play(chips, frame);
    log.push(0x62);
  }
  const bytes = Uint8Array.from([...Buffer.from('Vgm '), ...new Array(0x3c).fill(0), ...log, 0x66]);
  const header = { 4: bytes.length - 4, 8: 0x150, 12: 3579545, 24: frames * 735, 44: 7670453, 52: 12 };
  if (loopFrame !== null) Object.assign(header, { 28: loopAt - 28, 32: (frames - loopFrame) * 735 });
  for (const [at, value] of Object.entries(header)) new DataView(bytes.buffer).setUint32(Number(at), value, true);
  return { path: 'tune.vgm', bytes };
}

export function openFile(file) {
  const album = openAlbum({ file, beside: fileSetOf([]), options: {} });
  return album.load(album.entries[0]);
}

export const tune = (frames, play, loopFrame = null) => openFile(tuneFile(frames, play, loopFrame));

/**
 * Eight looped bars at 150 BPM (24 frames a beat): a bass in eighths, a lead with vibrato that changes voice every
 * two bars, one long pad note, a PSG arpeggio with a decay, and hi-hats.
 */
export const bandFile = () =>
  tuneFile(
    768,
    (chips, frame) => {
      if (frame === 0) for (const lane of [0, 3]) chips.voice(lane, testVoice(1));
      if (frame === 0) chips.note(3, 55);
      if (frame % 12 === 0) chips.note(0, [36, 48, 43, 48, 41, 48, 43, 46][(frame / 12) % 8]);
      if (frame % 192 === 0) chips.voice(1, testVoice((frame / 192) % 2));
      const lead = [72, 76, 79, 74][Math.floor(frame / 96) % 4];
      if (frame % 96 === 0 || frame % 96 === 72) chips.note(1, lead);
      else chips.pitch(1, lead + 0.3 * Math.sin(frame % 24));
      if (frame % 24 === 0) chips.tone(0, [60, 64, 67, 64][(frame / 24) % 4]);
      chips.attenuate(0, Math.min(15, 2 + (frame % 24)));
      if (frame === 0) chips.noise(4);
      chips.attenuate(3, Math.min(15, 3 + 4 * (frame % 12)));
    },
    0,
  );

/** A MIDI file's events by time, each with its `track`, `beat` and `seconds`. */
export function fileEvents(bytes) {
  const { header, tracks } = parseMidi(bytes);
  const events = tracks.flatMap((events, track) => {
    let tick = 0;
    return events.map((event) => {
      tick += event.deltaTime;
      return { ...event, track, beat: tick / header.ticksPerBeat };
    });
  });
  let [beat, seconds, tempo] = [0, 0, 500_000];
  for (const event of events.sort((a, b) => a.beat - b.beat)) {
    seconds += ((event.beat - beat) * tempo) / 1e6;
    event.seconds = seconds;
    [beat, tempo] = [event.beat, event.microsecondsPerBeat ?? tempo];
  }
  return events;
}

/** `channel:key` for each note-on in these messages that has no note-off. Direct key writes count as notes. */
export function notesLeftOn(messages) {
  const on = [];
  for (const bytes of messages) {
    const isKeyWrite = bytes[0] === 0xf0 && bytes[4] === 8 && bytes[5] === 2 && bytes[6] === 8;
    const note = isKeyWrite ? `FM:${bytes[8]}` : `${(bytes[0] & 15) + 1}:${bytes[1]}`;
    if (isKeyWrite ? bytes[7] > 0 : bytes[0] >> 4 === 9) on.push(note);
    else if ((isKeyWrite || bytes[0] >> 4 === 8) && on.includes(note)) on.splice(on.indexOf(note), 1);
  }
  return on;
}

/** The most bytes in any one second of `{ time, bytes }` messages, which are in order of time. */
export function busiestSecond(sent) {
  let [first, bytes, most] = [0, 0, 0];
  for (const message of sent) {
    bytes += message.bytes.length;
    while (sent[first].time <= message.time - 1) bytes -= sent[first++].bytes.length;
    most = Math.max(most, bytes);
  }
  return most;
}
