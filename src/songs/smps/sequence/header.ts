import { Lane } from '../../../chips/bus.ts';
import { ByteReader } from '../../../files/byte-reader.ts';
import type { SongKind } from '../../song.ts';
import { type Channel, Code, type Header, type TrackHeader, usesAddresses } from '../program.ts';
import { ALL_FM } from '../variants/chip-tables.ts';
import { fmChannel, type Variant } from '../variants/variants.ts';

const PSG_CHANNELS: readonly Channel[] = [0, 1, 2].map((index) => ({
  kind: 'psg',
  code: Code.Psg1 + index * 0x20,
  lane: Lane.Psg + index,
}));
const PWM_CHANNELS: readonly Channel[] = [0, 1, 2, 3].map((index) => ({
  kind: 'pwm',
  code: 0,
  lane: Lane.Pwm + index,
}));
const EFFECT_CHANNELS: readonly Channel[] = [
  ...ALL_FM.slice(2).map(fmChannel),
  ...PSG_CHANNELS,
  { ...PSG_CHANNELS[2], code: Code.Noise },
];
const TRACK_PLAYS = 0x80;
const CUT_HEADER = 'it is cut short within its header';

function readTrack(reader: ByteReader, at: number, channel: Channel): TrackHeader {
  const [start, transposition, volume] = [reader.u16(at), reader.u8(at + 2), reader.u8(at + 3)];
  const { kind, code, lane } = channel;
  return { kind, code, lane, start, transposition, volume, modulationControl: 0, envelope: 0 };
}

function readMusicHeader({ layout, rules }: Variant, reader: ByteReader, at: number): Header | string {
  const fmCount = layout.fixed ? layout.channels.length : reader.u8(at + 2);
  const psgCount = layout.fixed ? PSG_CHANNELS.length : reader.u8(at + 3);
  if (fmCount > layout.channels.length || psgCount > PSG_CHANNELS.length || fmCount + psgCount === 0) {
    return `its header counts ${fmCount} FM and DAC tracks and ${psgCount} PSG tracks, which the driver cannot play`;
  }
  const pwm = layout.pwm && psgCount > 0 ? PWM_CHANNELS : [];
  const size = 6 + fmCount * 4 + psgCount * 6 + pwm.length * 4;
  if (!reader.has(at, size)) return CUT_HEADER;

  const tracks: TrackHeader[] = [];
  let entry = at + 6;
  for (const channel of [...layout.channels.slice(0, fmCount), ...PSG_CHANNELS.slice(0, psgCount), ...pwm]) {
    if (channel?.kind === 'psg') {
      const modulationControl = rules.family.name === 'z80' ? reader.u8(entry + 4) : 0;
      tracks.push({ ...readTrack(reader, entry, channel), modulationControl, envelope: reader.u8(entry + 5) });
    } else if (channel) tracks.push(readTrack(reader, entry, channel));
    entry += channel?.kind === 'psg' ? 6 : 4;
  }
  const divider = layout.fixed ? 1 : reader.u8(at + 4);
  return { kind: 'music', size, voicePointer: reader.u16(at), divider, tempo: reader.u8(at + 5), tracks };
}

function readEffectHeader({ hasEffects, game }: Variant, reader: ByteReader, at: number): Header | string {
  if (!hasEffects) return `the driver of ${game} has only sampled effects`;
  const count = reader.u8(at + 3);
  if (count === 0 || count >= EFFECT_CHANNELS.length) return `its header counts ${count} tracks, which no effect has`;
  const size = 4 + count * 6;
  if (!reader.has(at, size)) return CUT_HEADER;

  const tracks: TrackHeader[] = [];
  for (let entry = at + 4; entry < at + size; entry += 6) {
    const channel = EFFECT_CHANNELS.find(({ code }) => code === reader.u8(entry + 1));
    if (!channel || reader.u8(entry) < TRACK_PLAYS)
      return `track ${tracks.length + 1} is on no channel that an effect can use`;
    tracks.push(readTrack(reader, entry + 2, channel));
  }
  // Two entries for one channel share its track, so the later one wins.
  const heard = tracks.filter((track) => track === tracks.findLast(({ lane }) => lane === track.lane));
  return { kind: 'effect', size, voicePointer: reader.u16(at), divider: reader.u8(at + 2), tempo: 0, tracks: heard };
}

/** The header at `at`, with each track's `start` still the pointer as written; or a clause on why there is none. */
export function readHeader(variant: Variant, kind: SongKind, data: Uint8Array, at = 0): Header | string {
  const reader = new ByteReader(data, usesAddresses(variant.rules) ? 'little' : 'big');
  if (!reader.has(at, 6)) return CUT_HEADER;
  return kind === 'music' ? readMusicHeader(variant, reader, at) : readEffectHeader(variant, reader, at);
}
