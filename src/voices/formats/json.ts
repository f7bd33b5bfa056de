import * as v from 'valibot';
import { InputError } from '../../files/input-error.ts';
import { encodeText } from '../../files/text.ts';
import { parseWith, samplesAsBase64, VoiceSchema } from '../schema.ts';
import { checkVoiceCount, type Decoded, type PatchCodec, type PatchSource, type PatchVoice } from './codec.ts';

const FORMAT = 'megabridge-voices';
const VERSION = 1;
/** More than a full file of real voices has. `JSON.parse` needs seconds and much memory for millions. */
const MAX_BRACKETS = 500_000;

/** A list whose first item is a voice. */
const BARE_LIST = /^\s*\[\s*\{(?:(?!"voices").){0,2000}?"(operators|steps|drums)"/s;

const SignedSchema = v.object({ format: v.literal(FORMAT) });
const FileSchema = v.object(
  { version: v.number('must be a number'), voices: v.custom<unknown[]>(Array.isArray, 'must be a list') },
  'is missing',
);

const INDENT = '  ';

function isNested(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(value instanceof Uint8Array);
}

/** Each part on a line of its own, one step further in than the brackets around them. */
function indented(parts: readonly string[], indent: string): string {
  const lineStart = `\n${indent}${INDENT}`;
  return `${lineStart}${parts.join(`,${lineStart}`)}\n${indent}`;
}

/** Field names are our own, and need no escapes. */
function printValue(value: unknown, indent: string): string {
  if (typeof value === 'number' || value === null) return String(value);
  if (!isNested(value)) return JSON.stringify(samplesAsBase64('', value));
  const inner = indent + INDENT;
  if (Array.isArray(value)) {
    const items = value.map((item) => printValue(item, inner));
    return items.length === 0 ? '[]' : `[${indented(items, indent)}]`;
  }
  const fields: string[] = [];
  let isFlat = true;
  for (const field in value) {
    const item: unknown = Reflect.get(value, field);
    if (item !== undefined) fields.push(`"${field}": ${printValue(item, inner)}`);
    isFlat &&= !isNested(item);
  }
  return isFlat ? `{ ${fields.join(', ')} }` : `{${indented(fields, indent)}}`;
}

/** Voices, or a record that holds them: indented, but with each operator, step and sample on one line. */
export function printJson(value: unknown): string {
  // Reading text turns a no-break space into a space and drops byte-order marks, so in a name they are escaped.
  return `${printValue(value, '').replaceAll('\u00a0', '\\u00a0').replaceAll('\ufeff', '\\ufeff')}\n`;
}

/** Where `JSON.parse` stopped, if its message tells. Some engines give a line, and some a position. */
function placeOf(error: unknown, text: string): string {
  const [, line] = /at line (\d+) column/.exec(String(error)) ?? [];
  const [, position] = /at position (\d+)/.exec(String(error)) ?? [];
  if (position) return ` on line ${text.slice(0, Number(position)).split('\n').length}`;
  return line ? ` on line ${line}` : '';
}

function parseJson(text: string): unknown {
  const opening = /[[{]/g;
  for (let count = 0; opening.test(text); count++) {
    if (count === MAX_BRACKETS) throw new InputError(`its JSON has more than the limit of ${MAX_BRACKETS} objects`);
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`its JSON is damaged or cut short${placeOf(error, text)}`);
  }
}

/** A bare list is what `megabridge patches --json` prints. */
function listOf(data: unknown): readonly unknown[] {
  if (Array.isArray(data)) return data;
  if (!v.is(SignedSchema, data)) throw new InputError('it is JSON, but not a Megabridge voice file');
  const { version, voices } = parseWith(FileSchema, data, 'its header');
  if (version > VERSION) throw new InputError(`it is in version ${version} of the format, from a newer Megabridge`);
  return voices;
}

function read({ text }: PatchSource): Decoded {
  const list = listOf(parseJson(text));
  checkVoiceCount(list.length);
  return { voices: list.map((voice, index) => parseWith(VoiceSchema, voice, `voice ${index + 1}`)) };
}

export const json: PatchCodec<PatchVoice> = {
  id: 'json',
  name: 'Megabridge JSON',
  // Most files of that extension are something else.
  extensions: [],
  recognises: ({ text }) => (/^\s*\{/.test(text) ? text.includes(`"${FORMAT}"`) : BARE_LIST.test(text)),
  read,
  writer: {
    extension: 'json',
    kinds: ['fm', 'psg', 'kit'],
    capacity: 10_000,
    lacks: [],
    write: (voices) => encodeText(printJson({ format: FORMAT, version: VERSION, voices })),
  },
};
