import { range } from '../../../basics/integers.ts';
import { hasSignature } from '../../../files/byte-reader.ts';
import { SMPS_VOICE_SIZE } from '../../../voices/formats/smps.ts';
import { Opcode } from '../driver/commands.ts';
import { FM6, isBlankDrum } from '../program.ts';
import { walkTrack } from '../walk.ts';
import type { Header } from './headers.ts';
import type { LocatedBank } from './locate.ts';
import { MAX_TIMBRES, type Resources } from './resources.ts';

/** Of all a bank's tracks together. */
const MAX_COMMANDS_WALKED = 500_000;

/** The timbres are the last section, so in a ROM other data follows them and nothing tells where they end. */
export function hasTrailingData(file: Uint8Array, { driver, layout }: LocatedBank): boolean {
  const { length } = layout.sections.timbres.bytes;
  const isRagged = length > MAX_TIMBRES * SMPS_VOICE_SIZE + 1 || length % SMPS_VOICE_SIZE > 1;
  return driver !== undefined && (isRagged || hasSignature(file, 'SEGA', 0x100));
}

export function allTimbres({ timbreCount }: Resources): number[] {
  return range(timbreCount);
}

/** The timbres that a drum or any track of these sounds names. */
export function timbresNamed({ kit, timbreCount }: Resources, headers: readonly (Header | null)[]): number[] {
  const named = new Set(kit.filter((drum) => !isBlankDrum(drum)).map(({ timbre }) => timbre));
  let left = MAX_COMMANDS_WALKED;
  for (const sound of headers.flatMap((header) => header?.sound ?? [])) {
    for (const track of sound.tracks.filter(({ lane }) => lane <= FM6)) {
      const { sizes } = walkTrack(sound, track, left);
      left -= sizes.size;
      for (const at of sizes.keys()) if (sound.section[at] === Opcode.Timbre) named.add(sound.section[at + 1]);
    }
  }
  return [...named].filter((number) => number < timbreCount);
}
