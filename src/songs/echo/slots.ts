import type { PcmSample } from '../../chips/bus.ts';
import type { Region } from '../../chips/console.ts';
import { hasSignature } from '../../files/byte-reader.ts';
import type { NamedFile } from '../../files/file-set.ts';
import { hex, hexDigits } from '../../files/hex.ts';
import { InputError } from '../../files/input-error.ts';
import { baseName, stemOf } from '../../files/paths.ts';
import { readPatches, withNames } from '../../voices/patch-formats.ts';
import type { ChipVoice } from '../../voices/voice.ts';
import type { OpenOptions } from '../format.ts';
import type { Slot } from '../song.ts';
import { damageOf, INSTRUMENT_FILE, readEnvelope, readFm, readSample, suits } from './instrument-files.ts';
import type { PointerList } from './lists/pointer-list.ts';
import { noiseOf, standInEnvelope, standInFm, standInSample } from './stand-ins.ts';
import type { SlotType, SlotUse } from './usage.ts';

const TYPE_NAMES: Readonly<Record<SlotType, string>> = { fm: 'FM instrument', psg: 'PSG envelope', pcm: 'sample' };
const TYPE_ORDER: readonly SlotType[] = ['fm', 'psg', 'pcm'];

type Sound = ChipVoice | PcmSample;

/** A slot in use, and what it sounds with. */
export interface FilledSlot {
  readonly use: SlotUse;
  readonly slot: Slot;
  readonly sound: Sound;
  readonly warnings: readonly string[];
}

interface Filling {
  readonly sound: Sound;
  readonly filledBy: string | null;
}

function slotId({ type, slot }: SlotUse): string {
  return `${type}-${hexDigits(slot)}`;
}

function decode(bytes: Uint8Array, name: string, use: SlotUse, region: Region): Sound {
  if (use.type === 'pcm') return readSample(bytes, name, region);
  return use.type === 'fm' ? readFm(bytes, name) : { ...readEnvelope(bytes, name), noise: noiseOf(use) };
}

/** The first voice of the slot's type in a patch file of any format. */
function voiceIn(file: NamedFile, type: SlotType): Sound | undefined {
  try {
    return withNames(readPatches(file), file.path).find((voice): voice is ChipVoice => voice.kind === type);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function fromAssignment(assigned: NamedFile | ChipVoice, use: SlotUse, region: Region): Filling | undefined {
  if ('kind' in assigned) return assigned.kind === use.type ? { sound: assigned, filledBy: assigned.name } : undefined;
  const { path, bytes } = assigned;
  const isEchos =
    use.type === 'pcm'
      ? suits(bytes, 'pcm') && !hasSignature(bytes, 'RIFF')
      : INSTRUMENT_FILE.test(path) && suits(bytes, use.type);
  const sound = isEchos ? decode(bytes, stemOf(path), use, region) : voiceIn(assigned, use.type);
  return sound && { sound, filledBy: baseName(path) };
}

function standIn(use: SlotUse, turn: number, missingName: string): Sound {
  if (use.type === 'pcm') return standInSample(missingName, turn);
  return use.type === 'fm' ? standInFm(use, turn) : standInEnvelope(use);
}

function fillSlot(use: SlotUse, turn: number, list: PointerList | undefined, options: OpenOptions): FilledSlot {
  const { region = 'ntsc' } = options;
  const typeName = TYPE_NAMES[use.type];
  const label = `${typeName[0].toUpperCase()}${typeName.slice(1)} ${hex(use.slot)}`;
  const warnings: string[] = [];

  const fromList = (): Filling => {
    const { name, bytes } = list?.entry(use.slot) ?? {};
    if (name !== undefined && bytes?.length) {
      const damage = damageOf(bytes, use.type);
      if (damage) warnings.push(`${label} (${name}) ${damage}.`);
      return { sound: decode(bytes, stemOf(name), use, region), filledBy: name };
    }
    const cause = name === undefined ? `is not in ${list?.origin}` : `(${name}) was not found`;
    if (list) warnings.push(`${label} ${cause}, so a stand-in plays for it from offset ${hex(use.offset, 4)}.`);
    return { sound: standIn(use, turn, name ?? ''), filledBy: null };
  };

  const assigned = options.assigned?.[slotId(use)];
  const chosen = assigned && fromAssignment(assigned, use, region);
  if (assigned && !chosen) {
    const name = 'kind' in assigned ? assigned.name : baseName(assigned.path);
    warnings.push(`${name} holds no ${typeName} that Echo can play, so it was not put in slot ${hex(use.slot)}.`);
  }
  const { sound, filledBy } = chosen ?? fromList();
  return { use, slot: { id: slotId(use), label, takes: use.type, filledBy }, sound, warnings };
}

/** Each slot gets what the user assigned, else what the list has, else a stand-in. By type, then by number. */
export function fillSlots(uses: readonly SlotUse[], list: PointerList | undefined, options: OpenOptions): FilledSlot[] {
  return TYPE_ORDER.flatMap((type) =>
    uses
      .filter((use) => use.type === type)
      .map((use, turn) => fillSlot(use, turn, list, options))
      .sort((a, b) => a.use.slot - b.use.slot),
  );
}
