import * as v from 'valibot';
import {
  INSTRUMENT_MODES,
  KEY_MODES,
  MODULATION_TARGETS,
  MOST_UNISON,
  PART_COUNT,
  VELOCITY_CURVES,
} from '../../engine/instrument/settings.ts';
import { InputError } from '../../files/input-error.ts';
import { KNOB_MODES } from '../../midi/input/mapping.ts';
import {
  MOST_BEND_RANGE,
  MOST_DETUNE,
  MOST_MEMBER_BEND_RANGE,
  MOST_TRANSPOSE,
  MOST_TUNE,
} from '../../midi/input/part.ts';
import { DEFAULT_VOICE, FACTORY_KIT } from '../../voices/factory.ts';
import { BytesSchema, ChipVoiceSchema, parseWith, VoiceSchema } from '../../voices/schema.ts';
import type { Voice } from '../../voices/voice.ts';
import type { SavedSetup, SavedSong, Session, SetList, Setup } from './setup.ts';
import { MOST_ITEMS, MOST_MAPPINGS, MOST_NAME_LENGTH } from './setup.ts';

type Schema<T> = v.GenericSchema<unknown, T>;

/** A release that changes a record raises this, and still reads every earlier version. */
export const FORMAT_VERSION = 1;
/** Stands for the factory kit, whose samples are far larger than all the rest of a set-up. */
const FACTORY_KIT_MARK = 'factory-kit';

function between(least: number, most: number): Schema<number> {
  return v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
}

const id = v.pipe(v.string(), v.nonEmpty(), v.maxLength(200));
const name = v.pipe(
  v.string(),
  v.transform((text) => text.slice(0, MOST_NAME_LENGTH)),
);
const midiValue = between(0, 127);
const channel = between(0, 15);

const voice = v.lazy((data): Schema<Voice> => {
  if (data !== FACTORY_KIT_MARK) return VoiceSchema;
  return v.pipe(
    v.string(),
    v.transform(() => FACTORY_KIT),
  );
});

const part = v.object({
  slot: between(0, PART_COUNT - 1),
  on: v.boolean(),
  input: v.nullable(v.string()),
  channel: v.nullable(channel),
  mpe: v.nullable(
    v.object({ upper: v.boolean(), members: between(1, 15), bendRange: between(0, MOST_MEMBER_BEND_RANGE) }),
  ),
  lowKey: midiValue,
  highKey: midiValue,
  lowVelocity: midiValue,
  highVelocity: midiValue,
  transpose: between(-MOST_TRANSPOSE, MOST_TRANSPOSE),
  bendRange: between(0, MOST_BEND_RANGE),
  obeys: v.object({ pedals: v.boolean(), wheels: v.boolean(), mix: v.boolean(), programs: v.boolean() }),
  voice,
  settings: v.object({
    level: midiValue,
    pan: midiValue,
    tune: between(-MOST_TUNE, MOST_TUNE),
    keyMode: v.picklist(KEY_MODES),
    glide: v.boolean(),
    glideTime: midiValue,
    unison: between(1, MOST_UNISON),
    detune: between(0, MOST_DETUNE),
    curve: v.picklist(VELOCITY_CURVES),
    brightness: between(0, 100),
    wheel: v.picklist(MODULATION_TARGETS),
    pressure: v.picklist(MODULATION_TARGETS),
  }),
  local: v.boolean(),
  output: v.nullable(v.object({ port: v.string(), channel })),
});

const mappings = v.pipe(
  v.array(
    v.object({
      target: id,
      port: v.nullable(v.string()),
      channel,
      type: v.picklist(['control', 'key']),
      number: midiValue,
      mode: v.picklist(KNOB_MODES),
    }),
  ),
  v.maxLength(MOST_MAPPINGS),
);

const setup: Schema<Setup> = v.object({
  name,
  parts: v.pipe(
    v.array(part),
    v.nonEmpty('must hold a part'),
    v.check((parts) => parts.every(({ slot }, at) => at === 0 || slot > parts[at - 1].slot), 'must have rising slots'),
  ),
  selected: between(0, PART_COUNT - 1),
  mode: v.picklist(INSTRUMENT_MODES),
  tuning: between(-MOST_TUNE, MOST_TUNE),
  mappings,
  genMdm: v.boolean(),
  effects: v.nullish(v.unknown(), null),
  routing: v.nullish(v.unknown(), null),
});

const item = v.object({ id, title: name, setupId: v.nullable(id), song: v.nullable(v.object({ id, title: name })) });

const file = v.object({ path: v.string(), bytes: BytesSchema });

/** A sampled voice needs its song's bank, which is not there after a reload. */
function storedVoice(played: Voice): Voice | typeof FACTORY_KIT_MARK {
  if (played === FACTORY_KIT) return FACTORY_KIT_MARK;
  return played.kind === 'sampled' ? DEFAULT_VOICE : played;
}

function withStoredVoices<T extends { readonly setup: Setup }>(record: T): object {
  const parts = record.setup.parts.map((each) => ({ ...each, voice: storedVoice(each.voice) }));
  return { ...record, setup: { ...record.setup, parts } };
}

/** Between one kind of record and the plain data that is stored or backed up. */
export interface Codec<T> {
  write(record: T): object;
  /** Throws an `InputError`. */
  read(data: unknown): T;
}

export function checkVersion(data: unknown, what: string): void {
  const { version } = parseWith(v.object({ version: v.number() }), data, what);
  if (version > FORMAT_VERSION) throw new InputError(`${what} was saved by a newer Megabridge`);
}

function codec<T extends object>(what: string, schema: Schema<T>, plain = (record: T): object => record): Codec<T> {
  return {
    write: (record) => ({ version: FORMAT_VERSION, ...plain(record) }),
    read: (data) => {
      checkVersion(data, what);
      return parseWith(schema, data, what);
    },
  };
}

export const SETUP_CODEC = codec<SavedSetup>('a set-up', v.object({ id, setup }), withStoredVoices);

export const SET_LIST_CODEC = codec<SetList>(
  'a set list',
  v.object({ id, name, items: v.pipe(v.array(item), v.maxLength(MOST_ITEMS)) }),
);

export const SONG_CODEC = codec<SavedSong>(
  'a set list’s song',
  v.object({
    id,
    version: v.literal(1),
    title: name,
    path: v.string(),
    kind: v.picklist(['music', 'effect']),
    number: v.pipe(v.number(), v.integer(), v.minValue(0)),
    files: v.array(file),
    options: v.partial(
      v.object({
        format: v.string(),
        base: v.number(),
        sfx: v.boolean(),
        region: v.picklist(['ntsc', 'pal']),
        assets: v.string(),
        choices: v.record(v.string(), v.string()),
        assigned: v.record(v.string(), v.union([file, ChipVoiceSchema])),
      }),
    ),
  }),
);

export const SESSION_CODEC = codec<Session>(
  'the last set-up',
  v.object({
    id,
    time: v.number(),
    setup,
    stage: v.object({
      setListId: v.nullable(id),
      itemId: v.nullable(id),
      programs: v.union([channel, v.picklist(['any', 'off'])]),
      mappings,
    }),
  }),
  withStoredVoices,
);
