import type { Entry } from '../../library/entry.ts';
import type { PatchVoice } from '../../voices/patch-formats.ts';
import { Caller } from './calls.ts';
import type { Packed } from './pack.ts';
import type { WritingCalls } from './writing-worker.ts';

/** Few enough to be copied to the worker between two key presses. */
const VOICES_A_MESSAGE = 100;

/** MIDI arrives on the page's thread, which writing thousands of voices would hold up. */
async function inWorker<Result>(work: (worker: Caller<WritingCalls>) => Promise<Result>): Promise<Result> {
  const worker = new Caller<WritingCalls>(
    new Worker(new URL('./writing-worker.ts', import.meta.url), { type: 'module' }),
  );
  try {
    return await work(worker);
  } finally {
    worker.end('The file was not written.');
  }
}

function* slices<Item>(items: readonly Item[]): Generator<Item[]> {
  for (let at = 0; at < items.length; at += VOICES_A_MESSAGE) yield items.slice(at, at + VOICES_A_MESSAGE);
}

export function backupInBackground(entries: readonly Entry[], setups: unknown): Promise<Blob> {
  return inWorker(async (worker) => {
    for (const some of slices(entries)) await worker.call('addEntries', some);
    return worker.call('backup', setups);
  });
}

export function exportInBackground(voices: readonly PatchVoice[], formatId: string): Promise<Packed> {
  return inWorker(async (worker) => {
    for (const some of slices(voices)) await worker.call('addVoices', some);
    return worker.call('export', formatId);
  });
}
