import * as v from 'valibot';
import { KEY_COUNT } from '../basics/midi.ts';
import { InputError } from '../files/input-error.ts';
import type { PatchVoice } from './formats/codec.ts';
import { MAX_PSG_STEPS } from './formats/eef.ts';
import { MAX_TRANSPOSE } from './formats/fields.ts';
import { OPERATOR_LIMITS } from './registers.ts';
import type { ChipVoice, Drum, Operator } from './voice.ts';

type Schema<T> = v.GenericSchema<unknown, T>;

export const MAX_NAME_LENGTH = 255;
const MAX_SAMPLE_BYTES = 4 * 1024 * 1024;
const MAX_SAMPLE_RATE = 192_000;
/** Well within what any engine's stack takes. */
const ARGUMENTS_A_CALL = 8192;

function integer(lowest: number, highest: number): Schema<number> {
  const message = `must be a whole number from ${lowest} to ${highest}`;
  return v.pipe(
    v.number(message),
    v.check((value) => Number.isInteger(value) && value >= lowest && value <= highest, message),
  );
}

const midiValue = integer(0, 127);
const name = v.optional(
  v.pipe(
    v.string('must be text'),
    v.transform((text) => text.slice(0, MAX_NAME_LENGTH)),
  ),
  '',
);

const OperatorSchema = v.object(
  Object.fromEntries(Object.entries(OPERATOR_LIMITS).map(([field, limit]) => [field, integer(0, limit)])) as Record<
    keyof Operator,
    Schema<number>
  >,
  'is missing or is not an operator',
);

const fmVoice = v.object(
  {
    kind: v.optional(v.literal('fm'), 'fm'),
    name,
    algorithm: integer(0, 7),
    feedback: integer(0, 7),
    ams: v.optional(integer(0, 3), 0),
    fms: v.optional(integer(0, 7), 0),
    lfo: v.nullish(integer(0, 7), null),
    transpose: v.optional(integer(-MAX_TRANSPOSE, MAX_TRANSPOSE), 0),
    operators: v.strictTuple(
      [OperatorSchema, OperatorSchema, OperatorSchema, OperatorSchema],
      'must be a list of four operators',
    ),
  },
  'is missing',
);

const psgVoice = v.pipe(
  v.object(
    {
      kind: v.literal('psg'),
      name,
      noise: v.nullish(integer(0, 7), null),
      steps: v.pipe(
        v.array(
          v.object({ attenuation: integer(0, 15), shift: v.optional(integer(-MAX_TRANSPOSE, MAX_TRANSPOSE), 0) }),
        ),
        v.nonEmpty('must hold a step'),
        v.maxLength(MAX_PSG_STEPS, `must hold at most ${MAX_PSG_STEPS} steps`),
      ),
      loop: v.nullish(integer(0, MAX_PSG_STEPS - 1), null),
    },
    'is missing',
  ),
  v.check(({ steps, loop }) => loop === null || loop < steps.length, 'loops to a step that it does not have'),
);

function decodeBase64(text: string): Uint8Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

/** Bytes are base64 in JSON, and themselves in IndexedDB. */
export const BytesSchema: Schema<Uint8Array> = v.union(
  [
    v.instance(Uint8Array),
    v.pipe(
      v.string(),
      v.check((text) => text.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(text), 'must be base64'),
      v.transform(decodeBase64),
    ),
  ],
  'must be base64',
);

const sampleBytes = v.pipe(
  BytesSchema,
  v.check(({ length }) => length <= MAX_SAMPLE_BYTES, `must be at most ${MAX_SAMPLE_BYTES} bytes`),
);

const sample = v.object(
  {
    kind: v.literal('pcm'),
    name,
    bytes: sampleBytes,
    rate: v.pipe(v.number(), v.minValue(1), v.maxValue(MAX_SAMPLE_RATE)),
    drumKey: v.nullish(midiValue, null),
  },
  'is missing',
);

const drum: Schema<Drum> = v.object(
  {
    key: midiValue,
    sound: v.variant('kind', [fmVoice, psgVoice, sample], 'must be fm, psg or pcm'),
    pitch: midiValue,
    attenuation: midiValue,
    pan: midiValue,
    group: midiValue,
  },
  'is missing',
);

const kitVoice = v.object(
  { kind: v.literal('kit'), name, drums: v.pipe(v.array(drum), v.maxLength(KEY_COUNT, 'has more drums than keys')) },
  'is missing',
);

// For voices from outside: backups, links, set-ups and files. What passes is safe to play, and has no unknown keys.
export const ChipVoiceSchema: Schema<ChipVoice> = v.variant('kind', [fmVoice, psgVoice], 'must be fm or psg');
export const VoiceSchema: Schema<PatchVoice> = v.variant(
  'kind',
  [fmVoice, psgVoice, kitVoice],
  'must be fm, psg or kit',
);

/** Checks untrusted data. The first fault becomes an `InputError` that says where it is within `what`. */
export function parseWith<T>(schema: Schema<T>, data: unknown, what: string): T {
  const result = v.safeParse(schema, data, { abortEarly: true, message: 'is not valid' });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = v.getDotPath(issue);
  throw new InputError(`${path ? `in ${what}, ${path}` : what} ${issue.message}`);
}

function encodeBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += ARGUMENTS_A_CALL) {
    binary += String.fromCharCode(...bytes.subarray(at, at + ARGUMENTS_A_CALL));
  }
  return btoa(binary);
}

/** The replacer for `JSON.stringify` of anything that holds voices: it writes samples as the schemas read them. */
export function samplesAsBase64(_key: string, value: unknown): unknown {
  return value instanceof Uint8Array ? encodeBase64(value) : value;
}
