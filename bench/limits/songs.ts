// Songs that are as long or as busy as the limits allow, or more so, each in a way of its own.

import { gzipSync } from 'fflate';
import { type MidiEvent, writeMidi } from 'midi-file';
import { range } from '../../src/basics/integers.ts';
import { FM_CLOCK, PSG_CLOCK } from '../../src/chips/console.ts';
import { ByteWriter } from '../../src/files/byte-writer.ts';
import type { NamedFile } from '../../src/files/file-set.ts';
import { MAX_SONG_SECONDS } from '../../src/files/limits.ts';
import { encodeText } from '../../src/files/text.ts';
import { Command, Field } from '../../src/songs/vgm/commands.ts';

const LONGEST_FRAMES = MAX_SONG_SECONDS * 60;
const LOG_HEADER_BYTES = 0x100;
const FLOOD_COMMANDS = 16_000_000;
const FLOOD_BYTES = 48_000_000;
const FM_CHANNELS = [0, 1, 2, 3, 4, 5];
const MIDI_CHANNELS = range(16);

function fmWrite(channel: number, register: number, value: number): number[] {
  return [channel < 3 ? 0x52 : 0x53, register + (channel % 3), value & 0xff];
}

function fmKeys(channel: number, keys: number): number[] {
  return [0x52, 0x28, (keys << 4) | (channel < 3 ? channel : channel + 1)];
}

function fmNote(channel: number, frame: number): number[] {
  const pitch = [...fmWrite(channel, 0xa4, 0x22 + 8 * (frame % 3)), ...fmWrite(channel, 0xa0, frame * 7)];
  return [...fmKeys(channel, 0), ...pitch, ...fmKeys(channel, 15)];
}

/** A looping log that strikes a note on each FM channel, and then makes these writes to each in every frame. */
function log(name: string, frames: number, writes: (channel: number, frame: number) => number[]): NamedFile {
  const file = new ByteWriter().ascii('Vgm ').append(new Uint8Array(LOG_HEADER_BYTES - 4));
  for (const channel of FM_CHANNELS) file.append(fmNote(channel, 0));
  file.setU32(Field.LoopOffset, file.length - Field.LoopOffset);
  for (let frame = 0; frame < frames; frame++) {
    for (const channel of FM_CHANNELS) file.append(writes(channel, frame));
    file.u8(0x62);
  }
  file.setU32(Field.Version, 0x160);
  file.setU32(Field.DataOffset, LOG_HEADER_BYTES - Field.DataOffset);
  file.setU32(Field.FmClock, FM_CLOCK.ntsc);
  file.setU32(Field.PsgClock, PSG_CLOCK.ntsc);
  return { path: `${name}.vgm`, bytes: file.u8(Command.End).finish() };
}

/** Each kind at the longest, and at two shorter lengths, so that one lies near whichever limit it meets. */
function logs(): NamedFile[] {
  const wholeVoice = (channel: number, frame: number): number[] =>
    range(24).flatMap((index) => fmWrite(channel, 0x30 + 4 * index, (frame + index) % 31));
  return [1, 3, 9].flatMap((share) => {
    const frames = LONGEST_FRAMES / share - 1;
    return [
      log(`notes-${share}`, frames, fmNote),
      log(`levels-${share}`, frames, (channel, frame) => fmWrite(channel, 0x4c, frame % 40)),
      log(`voices-${share}`, frames, wholeVoice),
    ];
  });
}

/** A packed log that repeats a few commands, which are spelt in hex, until it has as many as any may. */
function flood(name: string, commands: string): NamedFile {
  const head = log('', 0, () => []).bytes.subarray(0, -1);
  const bank = new ByteWriter().append(head).append([Command.DataBlock, Command.End, 0]).u32(FLOOD_COMMANDS);
  const samples = new Uint8Array(FLOOD_COMMANDS).map((_, index) => index * 7 + (index >> 12));
  const pattern = Buffer.from(commands.replaceAll(' ', ''), 'hex');
  const repeats = Math.min(FLOOD_COMMANDS / commands.split(' ').length, FLOOD_BYTES / pattern.length);
  const writes = Buffer.alloc(pattern.length * Math.floor(repeats), pattern);
  const bytes = bank.append(samples).append(writes).u8(Command.End).finish();
  return { path: `${name}.vgz`, bytes: gzipSync(bytes, { level: 1 }) };
}

function floods(): NamedFile[] {
  return [
    flood('dac-bank', '82'),
    flood('dac-writes', '522a10 71 522af0 71'),
    flood('dac-seeks', 'e000100000 82 82 82'),
    flood('pwm', 'b22100 b23200 71'),
    flood('psg', '5090 5085 5010 71 509f 71'),
    flood('lfo', '522208 71 52220f 71'),
    flood('streams', '900002002a 9100000100 9200ffff0000 9500000001 7f'),
  ];
}

function midiFile(name: string, track: (channel: number) => MidiEvent[]): NamedFile {
  const end: MidiEvent = { deltaTime: 0, type: 'endOfTrack', meta: true };
  const tracks = MIDI_CHANNELS.map((channel) => [...track(channel), end]);
  const header = { format: 1, numTracks: tracks.length, ticksPerBeat: 96 } as const;
  return { path: `${name}.mid`, bytes: Uint8Array.from(writeMidi({ header, tracks })) };
}

function chord(channel: number, keys: readonly number[], held: readonly MidiEvent[]): MidiEvent[] {
  const each = (type: 'noteOn' | 'noteOff'): MidiEvent[] =>
    keys.map((noteNumber) => ({ deltaTime: 0, type, channel, noteNumber, velocity: 90 }));
  return [...each('noteOn'), ...held, ...each('noteOff')];
}

function midiFiles(): NamedFile[] {
  const control = (channel: number, controllerType: number, value: number, deltaTime: number): MidiEvent => ({
    deltaTime,
    type: 'controller',
    channel,
    controllerType,
    value: value % 128,
  });
  return [
    midiFile('runs', (channel) =>
      range(10_000).flatMap((step) => chord(channel, [30 + ((step * 5) % 60)], [control(channel, 7, step, 24)])),
    ),
    midiFile('clusters', (channel) =>
      range(120).flatMap((step) => chord(channel, range(128), [control(channel, 7, step, 1)])),
    ),
    midiFile('swells', (channel) => [
      ...range(60).map((controller) => control(channel, controller + 2, 1, 0)),
      ...chord(
        channel,
        range(128),
        range(30_000).map((step) => control(channel, 7, step, 1)),
      ),
    ]),
  ];
}

/** Eight tracks of quick notes, whose nested loops outlast any limit. */
function endlessSource(): NamedFile {
  const tracks = ['FM1', 'FM2', 'FM3', 'FM4', 'FM5', 'PSG1', 'PSG2', 'PSG3'];
  const lines = [
    ...['Song:', '\tsmpsHeaderStartSong 1', '\tsmpsHeaderVoice Voices', '\tsmpsHeaderChan $06, $03'],
    ...['\tsmpsHeaderTempo $01, $00', '\tsmpsHeaderDAC Drums'],
    ...tracks.map((name) => (name[0] === 'F' ? `\tsmpsHeaderFM ${name}, 0, 8` : `\tsmpsHeaderPSG ${name}, 0, 2, 0, 0`)),
    ...['Drums:', '\tsmpsStop'],
    ...tracks.flatMap((name) => [
      `${name}:`,
      ...(name[0] === 'F' ? ['\tsmpsSetvoice 0'] : []),
      '\tsmpsModSet 0, 1, 3, 4',
      `${name}_Loop:`,
      '\tdc.b nC3, 4, nE3, nG3, nB3',
      ...[0, 1, 2].map((depth) => `\tsmpsLoop ${depth}, $FF, ${name}_Loop`),
      '\tsmpsStop',
    ]),
    ...['Voices:', `\tdc.b $3C, ${new Array(24).fill('$1F').join(', ')}`],
  ];
  return { path: 'endless.asm', bytes: encodeText(lines.join('\n')) };
}

export function busiestSongs(): NamedFile[] {
  return [endlessSource(), ...logs(), ...floods(), ...midiFiles()];
}
