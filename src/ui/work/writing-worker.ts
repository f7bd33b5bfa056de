import { writeBackup } from '../../library/backup.ts';
import type { Entry } from '../../library/entry.ts';
import { EXPORT_FORMATS } from '../../library/export-formats.ts';
import type { PatchVoice } from '../../voices/patch-formats.ts';
import { answer } from './calls.ts';
import { type Packed, pack } from './pack.ts';

const entries: Entry[] = [];
const voices: PatchVoice[] = [];

const calls = {
  addEntries: (some: readonly Entry[]): number => entries.push(...some),
  addVoices: (some: readonly PatchVoice[]): number => voices.push(...some),
  backup: (setups: unknown): Blob => new Blob([writeBackup(entries, setups) as BlobPart]),
  export: (formatId: string): Packed =>
    pack('voices', EXPORT_FORMATS.find(({ id }) => id === formatId)?.write(voices) ?? []),
};

export type WritingCalls = typeof calls;

answer(calls);
