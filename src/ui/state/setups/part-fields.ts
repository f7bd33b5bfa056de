// The numbers of a part: their ranges and readings for the controls, and their IDs for MIDI learn.

import { clamp } from '../../../basics/clamp.ts';
import { keyName } from '../../../basics/key-names.ts';
import { CENTRE } from '../../../basics/midi.ts';
import { volumeAttenuation } from '../../../engine/instrument/levels.ts';
import {
  DEFAULT_SETTINGS,
  glideMilliseconds,
  INSTRUMENT_MODES,
  KEY_MODES,
  MODULATION_TARGETS,
  MOST_UNISON,
  PART_COUNT,
  VELOCITY_CURVES,
} from '../../../engine/instrument/settings.ts';
import { decibels } from '../../../library/editing/units.ts';
import type { Part, PartChanges } from '../../../midi/input/part.ts';
import { MOST_BEND_RANGE, MOST_DETUNE, MOST_TRANSPOSE, MOST_TUNE } from '../../../midi/input/part.ts';
import { addTrigger, learnables } from '../learnable.ts';
import { setup } from './setup.ts';

/** One number of a part, as a control or a knob moves it. */
interface PartField {
  readonly label: string;
  readonly min: number;
  readonly max: number;
  readonly reset: number;
  readonly unit?: (value: number) => string;
  /** The names of its values, if it is a choice. */
  readonly choices?: readonly string[];
  get(part: Part): number;
  set(value: number, part: Part): PartChanges;
}

type NumberSetting = 'level' | 'pan' | 'tune' | 'glideTime' | 'unison' | 'detune' | 'brightness';
type Unit = PartField['unit'];

function setting(key: NumberSetting, label: string, min: number, max: number, unit?: Unit): PartField {
  const reset = DEFAULT_SETTINGS[key];
  return {
    label,
    min,
    max,
    reset,
    unit,
    get: (part) => part.settings[key],
    set: (value) => ({ settings: { [key]: value } }),
  };
}

function choice(key: 'keyMode' | 'curve' | 'wheel' | 'pressure', label: string, choices: readonly string[]): PartField {
  return {
    label,
    choices,
    min: 0,
    max: choices.length - 1,
    reset: choices.indexOf(DEFAULT_SETTINGS[key]),
    get: (part) => choices.indexOf(part.settings[key]),
    set: (index) => ({ settings: { [key]: choices[index] } }),
  };
}

function own(key: 'transpose' | 'bendRange', label: string, min: number, max: number, reset: number): PartField {
  return { label, min, max, reset, unit: () => 'st', get: (part) => part[key], set: (value) => ({ [key]: value }) };
}

/** One end of a range, which pushes the other end along rather than pass it. */
function edge(of: 'Key' | 'Velocity', end: 'low' | 'high', label: string, unit?: Unit): PartField {
  const [low, high, min] = [`low${of}`, `high${of}`, of === 'Key' ? 0 : 1] as const;
  return {
    label,
    min,
    max: 127,
    reset: end === 'low' ? min : 127,
    unit,
    get: (part) => part[end === 'low' ? low : high],
    set: (value, part) => ({
      [low]: end === 'low' ? value : Math.min(value, part[low]),
      [high]: end === 'high' ? value : Math.max(value, part[high]),
    }),
  };
}

function loudness(level: number): string {
  return level === 0 ? 'off' : decibels(volumeAttenuation(level) / 100);
}

function side(pan: number): string {
  if (pan === CENTRE) return 'centre';
  return pan < CENTRE ? `L ${CENTRE - pan}` : `R ${pan - CENTRE}`;
}

export const PART_FIELDS = {
  level: setting('level', 'Level', 0, 127, loudness),
  pan: setting('pan', 'Pan', 0, 127, side),
  tune: setting('tune', 'Fine tune', -MOST_TUNE, MOST_TUNE, () => '¢'),
  glideTime: setting('glideTime', 'Glide time', 0, 127, (value) => `${glideMilliseconds(value)} ms`),
  unison: setting('unison', 'Unison', 1, MOST_UNISON, (value) => (value === 1 ? 'off' : 'voices')),
  detune: setting('detune', 'Detune', 0, MOST_DETUNE, () => '¢'),
  brightness: setting('brightness', 'Brightness', 0, 100, () => '%'),
  keyMode: choice('keyMode', 'Mode', KEY_MODES),
  curve: choice('curve', 'Curve', VELOCITY_CURVES),
  wheel: choice('wheel', 'Wheel', MODULATION_TARGETS),
  pressure: choice('pressure', 'Pressure', MODULATION_TARGETS),
  transpose: own('transpose', 'Transpose', -MOST_TRANSPOSE, MOST_TRANSPOSE, 0),
  bendRange: own('bendRange', 'Bend range', 0, MOST_BEND_RANGE, 2),
  lowKey: edge('Key', 'low', 'Low key', keyName),
  highKey: edge('Key', 'high', 'High key', keyName),
  lowVelocity: edge('Velocity', 'low', 'Low velocity'),
  highVelocity: edge('Velocity', 'high', 'High velocity'),
} as const;

export type PartFieldName = keyof typeof PART_FIELDS;

export function learnId(slot: number, name: PartFieldName | 'on' | 'glide' | 'select'): string {
  return `part.${slot + 1}.${name}`;
}

export function fieldLabel(slot: number, name: PartFieldName): string {
  return `Part ${slot + 1} ${PART_FIELDS[name].label.toLowerCase()}`;
}

function change(slot: number, changesOf: (part: Part) => PartChanges): void {
  const part = setup.part(slot);
  if (part) setup.changePart(slot, changesOf(part));
}

export function setField(slot: number, name: PartFieldName, value: number): void {
  const { min, max, set } = PART_FIELDS[name];
  change(slot, (part) => set(clamp(value, min, max), part));
}

for (let slot = 0; slot < PART_COUNT; slot++) {
  for (const name of Object.keys(PART_FIELDS) as PartFieldName[]) {
    const { min, max, reset, get } = PART_FIELDS[name];
    const read = (): number => {
      const part = setup.part(slot);
      return part ? get(part) : reset;
    };
    const set = (value: number): void => setField(slot, name, value);
    learnables.set(learnId(slot, name), { label: fieldLabel(slot, name), min, max, get: read, set });
  }
  addTrigger(learnId(slot, 'on'), `Part ${slot + 1} on or off`, () => change(slot, ({ on }) => ({ on: !on })));
  addTrigger(learnId(slot, 'glide'), `Part ${slot + 1} glide on or off`, () =>
    change(slot, ({ settings }) => ({ settings: { glide: !settings.glide } })),
  );
  addTrigger(learnId(slot, 'select'), `Select part ${slot + 1}`, () => setup.select(slot));
}

learnables.set('setup.tuning', {
  label: 'Master tuning',
  min: -MOST_TUNE,
  max: MOST_TUNE,
  get: () => setup.current.get().tuning,
  set: (tuning) => setup.update({ tuning }),
});
learnables.set('setup.mode', {
  label: 'Console or Extended',
  min: 0,
  max: 1,
  get: () => INSTRUMENT_MODES.indexOf(setup.current.get().mode),
  set: (index) => setup.update({ mode: INSTRUMENT_MODES[index] }),
});
