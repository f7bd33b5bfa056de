import type { PcmSample } from '../../chips/bus.ts';
import type { Region } from '../../chips/console.ts';
import { hasSignature } from '../../files/byte-reader.ts';
import type { NamedFile } from '../../files/file-set.ts';
import { hex, hexDigits } from '../../files/hex.ts';
import { unlessDamaged } from '../../files/input-error.ts';
import { mebibytes } from '../../files/limits.ts';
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
/** Twice what Echo's pointers can reach. */
const MAX_SAMPLE_BYTES_IN_ALL = 16 << 20;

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
  const voices = unlessDamaged(() => withNames(readPatches(file), file.path));
  return voices?.find((voice): voice is ChipVoice => voice.kind === type);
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

function labelOf({ type, slot }: SlotUse): string {
  return `${TYPE_NAMES[type][0].toUpperCase()}${TYPE_NAMES[type].slice(1)} ${hex(slot)}`;
}

/** Gives each slot what the user assigned, else what the list has, else a stand-in. */
class SlotFiller {
  readonly #list: PointerList | undefined;
  readonly #assigned: OpenOptions['assigned'];
  readonly #region: Region;
  #sampleBytes = 0;

  constructor(list: PointerList | undefined, { assigned, region = 'ntsc' }: OpenOptions) {
    this.#list = list;
    this.#assigned = assigned;
    this.#region = region;
  }

  /** `turn` counts the slots of the same type that sounded before this one. */
  fill(use: SlotUse, turn: number): FilledSlot {
    const warnings: string[] = [];
    const { sound, filledBy } = this.#fromUser(use, warnings) ?? this.#fromList(use, turn, warnings);
    return { use, slot: { id: slotId(use), label: labelOf(use), takes: use.type, filledBy }, sound, warnings };
  }

  #fromUser(use: SlotUse, warnings: string[]): Filling | undefined {
    const assigned = this.#assigned?.[slotId(use)];
    const filling = assigned && fromAssignment(assigned, use, this.#region);
    if (assigned && !filling) {
      const name = 'kind' in assigned ? assigned.name : baseName(assigned.path);
      const type = TYPE_NAMES[use.type];
      warnings.push(`${name} holds no ${type} that Echo can play, so it was not put in slot ${hex(use.slot)}.`);
    }
    return filling;
  }

  #fromList(use: SlotUse, turn: number, warnings: string[]): Filling {
    const list = this.#list;
    const { name, bytes } = list?.entry(use.slot) ?? {};
    const lacking = (cause: string): Filling => {
      if (list)
        warnings.push(`${labelOf(use)} ${cause}, so a stand-in plays for it from offset ${hex(use.offset, 4)}.`);
      return { sound: standIn(use, turn, name ?? ''), filledBy: null };
    };
    if (name === undefined) return lacking(`is not in ${list?.origin}`);
    if (!bytes?.length) return lacking(`(${name}) was not found`);
    if (use.type === 'pcm' && this.#sampleBytes >= MAX_SAMPLE_BYTES_IN_ALL)
      return lacking(`(${name}) is past the limit of ${mebibytes(MAX_SAMPLE_BYTES_IN_ALL)} on a stream's samples`);

    const damage = damageOf(bytes, use.type);
    if (damage) warnings.push(`${labelOf(use)} (${name}) ${damage}.`);
    const sound = decode(bytes, stemOf(name), use, this.#region);
    if (sound.kind === 'pcm') this.#sampleBytes += sound.bytes.length;
    return { sound, filledBy: name };
  }
}

/** By type, then by number. */
export function fillSlots(uses: readonly SlotUse[], list: PointerList | undefined, options: OpenOptions): FilledSlot[] {
  const filler = new SlotFiller(list, options);
  return TYPE_ORDER.flatMap((type) =>
    uses
      .filter((use) => use.type === type)
      .map((use, turn) => filler.fill(use, turn))
      .sort((a, b) => a.use.slot - b.use.slot),
  );
}
