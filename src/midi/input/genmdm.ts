import { CENTRE, isOn } from '../../basics/midi.ts';
import { mapOperators, REGISTER_ORDER } from '../../voices/registers.ts';
import type { FmVoice, Operator } from '../../voices/voice.ts';
import type { Part, PartChanges } from './part.ts';

/** The first controller of each run, and how its value is read. */
const OPERATOR_RUNS: readonly [first: number, field: keyof Operator, read: (value: number) => number][] = [
  [16, 'tl', (value) => 127 - value],
  [20, 'mul', (value) => value >> 3],
  [24, 'dt', (value) => value >> 4],
  [39, 'rs', (value) => value >> 5],
  [43, 'ar', (value) => value >> 2],
  [47, 'd1r', (value) => value >> 2],
  [51, 'd2r', (value) => value >> 3],
  [55, 'sl', (value) => value >> 3],
  [59, 'rr', (value) => value >> 3],
  [70, 'am', (value) => value >> 6],
  [90, 'ssg', (value) => (value >> 2) & 15],
];

const CHANNEL_FIELDS = new Map<number, [field: keyof FmVoice, shift: number]>([
  [14, ['algorithm', 4]],
  [15, ['feedback', 4]],
  [75, ['fms', 4]],
  [76, ['ams', 5]],
]);

const LFO_RATE = 1;
const LFO_SWITCH = 74;
const PAN = 77;
const BEND_RANGE = 81;
const VALUES_A_SEMITONE = 18;
/** By the top two bits: off, right, left, both. A part has no pan that mutes it, so off is the centre. */
const PANS = [CENTRE, 127, 0, CENTRE];

function withVoiceControl(voice: FmVoice, controller: number, value: number): FmVoice | null {
  const channelField = CHANNEL_FIELDS.get(controller);
  if (channelField) return { ...voice, [channelField[0]]: value >> channelField[1] };
  const run = OPERATOR_RUNS.find(([first]) => controller >= first && controller < first + 4);
  if (!run) return null;
  const [first, field, read] = run;
  const operators = mapOperators((index) => {
    const operator = voice.operators[index];
    return index === REGISTER_ORDER[controller - first] ? { ...operator, [field]: read(value) } : operator;
  });
  return { ...voice, operators };
}

/** The controllers of Little-Scale's GenMDM, as its firmware 1.02 reads them, acting on parts with FM voices. */
export class GenMdmMap {
  /** The rate is set while the LFO is off, too. */
  #lfoRate = 0;

  /** The changes that a controller makes, given all the parts and those that hear it. None if it is not GenMDM's. */
  changes(all: readonly Part[], hearing: readonly Part[], controller: number, value: number): [Part, PartChanges][] {
    if (!hearing.some(({ voice }) => voice.kind === 'fm')) return [];
    if (controller === LFO_RATE) this.#lfoRate = value >> 4;
    const isChipWide = [LFO_RATE, LFO_SWITCH, BEND_RANGE].includes(controller);
    return (isChipWide ? all : hearing).flatMap((part): [Part, PartChanges][] => {
      const changes = part.voice.kind === 'fm' ? this.#change(part.voice, controller, value) : null;
      return changes ? [[part, changes]] : [];
    });
  }

  #change(voice: FmVoice, controller: number, value: number): PartChanges | null {
    if (controller === PAN) return { settings: { pan: PANS[value >> 5] } };
    if (controller === BEND_RANGE) return { bendRange: Math.floor(value / VALUES_A_SEMITONE) };
    if (controller === LFO_SWITCH || controller === LFO_RATE) {
      const runs = controller === LFO_SWITCH ? isOn(value) : voice.lfo !== null;
      const lfo = runs ? this.#lfoRate : null;
      return { voice: lfo === voice.lfo ? voice : { ...voice, lfo } };
    }
    const changed = withVoiceControl(voice, controller, value);
    return changed && { voice: changed };
  }
}
