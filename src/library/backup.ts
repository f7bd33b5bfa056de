import * as v from 'valibot';
import { InputError, sentenceOf } from '../files/input-error.ts';
import { decodeText, encodeText } from '../files/text.ts';
import { parseWith, samplesAsBase64, VoiceSchema } from '../voices/schema.ts';
import { type Entry, SOURCE_KINDS, type StoredEntry, tagsOf, toStored } from './entry.ts';

const FORMAT = 'megabridge-backup';
const VERSION = 1;
/** We write the format's name first, but a tool that sorts keys may put it last. */
const EDGE_BYTES = 2048;
const MARK = new RegExp(`"format"\\s*:\\s*"${FORMAT}"`);

const FileSchema = v.object({ version: v.number(), entries: v.array(v.unknown()), setups: v.optional(v.unknown()) });

const EntrySchema: v.GenericSchema<unknown, StoredEntry> = v.pipe(
  v.object({
    id: v.pipe(v.string(), v.nonEmpty(), v.maxLength(200)),
    voice: v.nullable(VoiceSchema),
    draft: v.nullable(VoiceSchema),
    tags: v.array(v.string()),
    starred: v.boolean(),
    source: v.object({
      kind: v.picklist(SOURCE_KINDS),
      label: v.string(),
      assumedOrder: v.optional(v.picklist(['diagram', 'register'])),
    }),
    added: v.number(),
  }),
  v.check(({ voice, source }) => (voice === null) === (source.kind === 'factory'), 'has the wrong source'),
  v.transform((entry) => ({ ...entry, tags: tagsOf(entry.tags.join()), revision: 0 })),
);

export interface Backup {
  readonly entries: readonly StoredEntry[];
  /** Set-ups and set lists, which have a version and a reader of their own. */
  readonly setups: unknown;
  /** The causes for which entries were left out. */
  readonly faults: readonly string[];
}

export function isBackup(bytes: Uint8Array): boolean {
  return [bytes.subarray(0, EDGE_BYTES), bytes.subarray(-EDGE_BYTES)].some((edge) => MARK.test(decodeText(edge)));
}

/** JSON, with an entry on each line. */
export function writeBackup(entries: readonly Entry[], setups: unknown): Uint8Array {
  const print = (value: unknown): string => JSON.stringify(value ?? null, samplesAsBase64);
  const lines = entries.map((entry) => print({ ...toStored(entry), revision: undefined }));
  const head = `"format":"${FORMAT}","version":${VERSION}`;
  return encodeText(`{${head},\n"entries":[\n${lines.join(',\n')}\n],\n"setups":${print(setups)}}\n`);
}

function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(decodeText(bytes));
  } catch {
    throw new InputError('the backup is damaged or cut short');
  }
}

/** One bad entry does not stop the rest. */
export function readBackup(bytes: Uint8Array): Backup {
  const data = parseJson(bytes);
  const { version } = parseWith(v.pick(FileSchema, ['version']), data, 'the backup');
  if (version > VERSION) throw new InputError(`it is a backup of version ${version}, from a newer Megabridge`);
  const file = parseWith(FileSchema, data, 'the backup');
  const faults: string[] = [];
  const entries = file.entries.flatMap((entry, index) => {
    try {
      return [parseWith(EntrySchema, entry, `entry ${index + 1}`)];
    } catch (error) {
      faults.push(sentenceOf(error));
      return [];
    }
  });
  return { entries, setups: file.setups ?? null, faults };
}
