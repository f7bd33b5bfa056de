import type { NamedFile } from '../files/file-set.ts';
import { InputError, reading, sentenceOf } from '../files/input-error.ts';
import { baseName } from '../files/paths.ts';
import { type PatchVoice, readPatches, withNames } from '../voices/patch-formats.ts';
import { isBackup, readBackup } from './backup.ts';
import type { Source, StoredEntry } from './entry.ts';

/** One thing found in a file. Sentences name their file. */
export type Finding =
  | { readonly kind: 'voice'; readonly voice: PatchVoice; readonly source: Source }
  | { readonly kind: 'entry'; readonly entry: StoredEntry }
  | { readonly kind: 'setups'; readonly data: unknown; readonly fileName: string }
  | { readonly kind: 'failure' | 'warning'; readonly sentence: string };

export interface Batch {
  readonly findings: readonly Finding[];
  /** How much of all the files is done with it, 0-1. */
  readonly progress: number;
}

/** Few enough that the page takes them in between two key presses. */
const BATCH_SIZE = 100;

function backupFindings({ path, bytes }: NamedFile): Finding[] {
  const fileName = baseName(path);
  const { entries, setups, faults } = readBackup(bytes);
  return [
    ...entries.map((entry): Finding => ({ kind: 'entry', entry })),
    ...faults.map((cause): Finding => ({ kind: 'failure', sentence: new InputError(cause, fileName).message })),
    ...(setups === null ? [] : [{ kind: 'setups', data: setups, fileName } as const]),
  ];
}

function patchFindings(file: NamedFile): Finding[] {
  const patches = readPatches(file);
  const { assumedOrder, warnings } = patches;
  const source: Source = { kind: 'file', label: file.path, ...(assumedOrder && { assumedOrder }) };
  return [
    ...withNames(patches, file.path).map((voice): Finding => ({ kind: 'voice', voice, source })),
    ...warnings.map((warning): Finding => ({ kind: 'warning', sentence: `${baseName(file.path)}: ${warning}` })),
  ];
}

function findingsOf(file: NamedFile): Finding[] {
  try {
    return reading(baseName(file.path), () => (isBackup(file.bytes) ? backupFindings(file) : patchFindings(file)));
  } catch (error) {
    return [{ kind: 'failure', sentence: sentenceOf(error) }];
  }
}

/** Reads patch files and backups. Never throws. */
export function* readFiles(files: readonly NamedFile[]): Generator<Batch, undefined> {
  let findings: Finding[] = [];
  for (const [index, file] of files.entries()) {
    const found = findingsOf(file);
    for (const [place, finding] of found.entries()) {
      if (findings.push(finding) < BATCH_SIZE) continue;
      yield { findings, progress: (index + place / found.length) / files.length };
      findings = [];
    }
  }
  yield { findings, progress: 1 };
}
