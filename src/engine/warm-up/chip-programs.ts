// The least that each chip driver can play: an FM note, a PSG note and a drum, in a loop. The worklet has no parsers,
// so these are written out as the parsers would leave them.
import { Lane, type PcmSample } from '../../chips/bus.ts';
import type { EchoProgram } from '../../songs/echo/program.ts';
import { type Channel, Code, type SmpsProgram } from '../../songs/smps/program.ts';
import { SONIC_2_RULES, SONIC_AND_KNUCKLES_RULES } from '../../songs/smps/variants/driver-rules.ts';
import type { Rules } from '../../songs/smps/variants/rules.ts';
import type { Program } from '../../songs/song.ts';
import { FIRST_SONG_REQUEST, NO_VOICES, ONE_TICK_A_FRAME, type V3Program } from '../../songs/v3/program.ts';
import { Command, FRAME_WAITS, StreamChip } from '../../songs/vgm/commands.ts';
import type { VgmProgram } from '../../songs/vgm/program.ts';
import { IMAGE_SIZE, timbreHash } from '../../songs/vgm/voice-table.ts';
import type { FmVoice } from '../../voices/voice.ts';

/** The length of every loop. */
export const TICKS = 2;
export const DRUM: PcmSample = {
  kind: 'pcm',
  name: '',
  bytes: Uint8Array.from({ length: 200 }, (_, at) => 0x70 + (at % 32)),
  rate: 10_650.5,
  drumKey: 36,
};
const FADING = Uint8Array.of(0, 1, 2, 3);

function echoProgram(voice: FmVoice): EchoProgram {
  const [loopStart, fmVoice, fmLevel, fmPan, fmNote, fmOff, wait, loopEnd] = [
    0xfd, 0x40, 0x20, 0xf0, 0, 0x10, 0xfe, 0xfc,
  ];
  const [psgVoice, psgNote, noiseNote, drum] = [0x48, 0x08, 0x0b, 0x0c];
  const steps = Array.from(FADING, (attenuation) => ({ attenuation, shift: 0 }));
  return {
    driver: 'echo',
    region: 'ntsc',
    isEffect: false,
    stream: Uint8Array.of(
      ...[loopStart, fmVoice, 0, fmLevel, 4, fmPan, 0x80, fmNote, 0x81],
      ...[psgVoice, 2, psgNote, 24, noiseNote, 4, drum, 1, wait, TICKS, fmOff, loopEnd],
    ),
    fm: [{ slot: 0, sound: voice, voice: 0 }],
    envelopes: [{ slot: 2, sound: { kind: 'psg', name: '', noise: null, steps, loop: 0 }, voice: 1 }],
    samples: [{ slot: 1, sound: DRUM, voice: -1, timed: false }],
    sampleTimers: [],
  };
}

/** For rules whose pointers are Z80 addresses. */
function smpsProgram(rules: Rules): SmpsProgram {
  const [pan, voice, modulate, noise, jump, drum, note] = [0xe0, 0xef, 0xf0, 0xf3, 0xf6, 0x81, 0xa5];
  const parts: readonly [Channel, number[]][] = [
    [{ kind: 'dac', code: Code.Fm6, lane: Lane.Dac }, [drum]],
    [{ kind: 'fm', code: 0, lane: Lane.Fm }, [voice, 0, pan, 0x80, modulate, 1, 1, 2, 4, note]],
    [{ kind: 'psg', code: Code.Psg1, lane: Lane.Psg }, [note]],
    [{ kind: 'psg', code: Code.Psg3, lane: Lane.Psg + 2 }, [noise, 0xe7, note]],
  ];
  const data: number[] = [];
  const tracks = parts.map(([channel, events]) => {
    const start = data.length;
    data.push(...events, TICKS, jump, start, 0);
    return { ...channel, start, transposition: 0, volume: 0, modulationControl: 0, envelope: 1 };
  });
  return {
    driver: 'smps',
    rules,
    data: Uint8Array.from(data),
    base: 0,
    region: 'ntsc',
    header: { kind: 'music', size: 0, voicePointer: 0, divider: 1, tempo: 0x80, tracks },
    origin: 0,
    fingerprint: 0,
    conduct: { priority: 0, background: false, again: 'restart', twin: null, fastTempo: null, keepsPace: true },
    voices: new Uint8Array(25).fill(0x1f),
    listedVoices: 1,
    voiceSlots: new Map([[0, 0]]),
    psgVoices: new Map(),
    volumeEnvelopes: [Uint8Array.of(...FADING, 0x80)],
    modulationEnvelopes: [],
    samples: new Map([[drum, DRUM]]),
  };
}

function v3Program(voice: FmVoice): V3Program {
  const [timbre, volume, pan, vibrato, octave, loop, end, note] = [0xe0, 0xe1, 0xe3, 0xe5, 0xea, 0xfe, 0xff, 0x81];
  const events = [loop, timbre, 1, volume, 8, pan, 16, vibrato, 1, 1, 2, 4, octave, 4, note, TICKS, end, 1];
  const tracks = [Lane.Dac, Lane.Fm, Lane.Psg, Lane.Noise, Lane.Pwm].map((lane) => ({
    lane,
    address: 0,
    transposition: 0,
    volume: 0,
  }));
  const tempo = { ntsc: ONE_TICK_A_FRAME, pal: ONE_TICK_A_FRAME };
  const samples = new Array<PcmSample>(128).fill(DRUM);
  return {
    driver: 'v3',
    region: 'ntsc',
    bank: {
      id: 0,
      songs: [{ section: Uint8Array.from(events), origin: 0, start: 0, tempo, priority: 0, tracks }],
      effects: [],
      timbres: [voice, voice],
      envelopes: [FADING],
      vibratos: [],
      kit: [],
      pcm: samples,
      pwm: samples,
      voices: NO_VOICES,
    },
    request: FIRST_SONG_REQUEST,
  };
}

/** Its drum comes both ways that logs have: byte by byte, and as a stream. */
function vgmProgram(): VgmProgram {
  const fm = (register: number, value: number): number[] => [Command.FmPort0, register, value];
  const bytes = Uint8Array.of(
    ...[Command.DataBlock, Command.End, 0, DRUM.bytes.length, 0, 0, 0, ...DRUM.bytes],
    ...[Command.StreamTarget, 0, StreamChip.Fm, 0, 0x2a, Command.StreamSource, 0, 0, 1, 0],
    ...[Command.StreamRate, 0, 0, 0x20, 0, 0, Command.StreamBlock, 0, 0, 0, 0, ...fm(0x2b, 0x80)],
    ...[...fm(0x5c, 0x1f), ...fm(0xa4, 0x22), ...fm(0xa0, 0x84), ...fm(0x28, 0xf0)],
    ...[Command.Psg, 0x8e, Command.Psg, 0x0f, Command.Psg, 0x90, Command.WaitNtscFrame],
    ...[Command.DacSeek, 0, 0, 0, 0, Command.DacAndWait, ...fm(0x28, 0), Command.Psg, 0x9f, Command.WaitNtscFrame],
  );
  const image = new Uint8Array(IMAGE_SIZE);
  return {
    driver: 'vgm',
    bytes,
    version: 0x171,
    start: 0,
    end: bytes.length,
    loop: { offset: 0, time: 0 },
    duration: TICKS * FRAME_WAITS.ntsc,
    frameWaits: FRAME_WAITS.ntsc,
    fmClock: 7_670_453,
    banks: [{ bytes: DRUM.bytes, bounds: Int32Array.of(0, DRUM.bytes.length) }],
    voices: { images: [image], hashes: [timbreHash(image)], lfos: [null] },
    drums: { offsets: Int32Array.of(0), keys: Uint8Array.of(36) },
  };
}

/** One for each driver, and for both families of SMPS. */
export function chipPrograms(voice: FmVoice): Program[] {
  const smps = [SONIC_2_RULES, SONIC_AND_KNUCKLES_RULES].map(smpsProgram);
  return [echoProgram(voice), ...smps, v3Program(voice), vgmProgram()];
}
