import type { PcmSample } from '../../../chips/bus.ts';
import { ByteReader } from '../../../files/byte-reader.ts';
import { hex } from '../../../files/hex.ts';
import { decodeDpcm } from '../../../voices/dpcm.ts';
import { MAX_BANK_BYTES, MAX_TABLE_ENTRIES, readAddressTable, type Section } from './layout.ts';
import type { PcmType } from './locate.ts';

const PCM_RECORD_SIZE = 8;
const PWM_RECORD_SIZE = 16;
/** A PWM rate of 2048 is 11025 Hz. */
const PWM_HERTZ_PER_UNIT = 11025 / 2048;
const FIRST_GENERAL_MIDI_DRUM = 35;
const LAST_GENERAL_MIDI_DRUM = 81;

/** A sample's bytes as they are stored. */
export interface Wave {
  readonly bytes: Uint8Array;
  readonly rate: number;
}

interface Waves {
  readonly waves: readonly (Wave | null)[];
  /** The offsets of records that reach outside their section. */
  readonly damaged: readonly number[];
}

/** The manual gives no rate for a speed. This is the Z80 loop of Virtua Racing Deluxe, a near relative. */
function pcmRate(speed: number): number {
  return 7_159_090 / (411 + 26 * (speed || 256));
}

/** A record is the speed, a spare byte, the wave's address and, for the Z80, its size in little-endian order. */
export function readPcmWaves(section: Section): Waves {
  const { origin } = section;
  const bytes = section.bytes.slice();
  const reader = new ByteReader(bytes, 'big');
  const damaged: number[] = [];
  const waves = readAddressTable(section).map((at) => {
    if (at === 0) return null;
    const isWhole = reader.has(at, PCM_RECORD_SIZE);
    const [address, size] = isWhole ? [reader.u32(at + 2), bytes[at + 6] | (bytes[at + 7] << 8)] : [0, 0];
    if (!isWhole || !reader.has(address, size)) damaged.push(origin + at);
    return isWhole ? { bytes: bytes.subarray(address, address + size), rate: pcmRate(bytes[at]) } : null;
  });
  return { waves, damaged };
}

/** A record is the wave's address and length, six bytes that we pass over, and the rate. */
export function readPwmWaves(section: Section): Waves {
  const bytes = section.bytes.slice();
  const reader = new ByteReader(bytes, 'big');
  const waves: (Wave | null)[] = [];
  const damaged: number[] = [];
  let end = Math.min(bytes.length, PWM_RECORD_SIZE * MAX_TABLE_ENTRIES);
  // Records may share their bytes, but a kit that is stored or exported has a copy for each.
  let room = MAX_BANK_BYTES;
  for (let at = 0; at + PWM_RECORD_SIZE <= end; at += PWM_RECORD_SIZE) {
    const [address, length, rate] = [reader.u32(at), reader.u32(at + 4), reader.u16(at + 14) * PWM_HERTZ_PER_UNIT];
    const wave = bytes.subarray(address, address + length);
    const plays = length > 0 && rate > 0 && wave.length <= room;
    if (length > 0) end = Math.min(end, address);
    if (length > 0 && (!plays || wave.length < length)) damaged.push(section.origin + at);
    if (plays) room -= wave.length;
    waves.push(plays ? { bytes: wave, rate } : null);
  }
  return { waves, damaged };
}

/** Linear waves linger about $80. In delta code those bytes are the largest steps, which are rare. */
export function guessPcmType({ waves }: Waves): PcmType {
  let [central, all] = [0, 0];
  for (const wave of waves) {
    if (!wave) continue;
    all += wave.bytes.length;
    const { bytes } = wave;
    for (let at = 0; at < bytes.length; at++) if (bytes[at] >= 0x70 && bytes[at] < 0x90) central++;
  }
  return 5 * central > all ? 'linear' : 'delta';
}

/** A note's number is its record's, and the few that are known from Virtua Fighter fit General MIDI's drum keys. */
export function samplesOf({ waves }: Waves, prefix: string, type: PcmType): (PcmSample | null)[] {
  return waves.map(
    (wave, key) =>
      wave && {
        kind: 'pcm',
        name: `${prefix} ${hex(key)}`,
        bytes: type === 'delta' ? decodeDpcm(wave.bytes) : wave.bytes,
        rate: wave.rate,
        drumKey: key >= FIRST_GENERAL_MIDI_DRUM && key <= LAST_GENERAL_MIDI_DRUM ? key : null,
      },
  );
}
