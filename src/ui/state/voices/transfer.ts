// Voices into and out of the library: imports, backups and links.
import type { NamedFile } from '../../../files/file-set.ts';
import { InputError, sentenceOf } from '../../../files/input-error.ts';
import { readInBackground } from '../../../library/background-reading.ts';
import { latestVoice } from '../../../library/entry.ts';
import { FACTORY_ENTRIES } from '../../../library/factory-entries.ts';
import { Intake } from '../../../library/intake.ts';
import { linkFragment, voiceOfFragment } from '../../../library/link.ts';
import type { Finding } from '../../../library/reading.ts';
import { sameData } from '../../../library/same-data.ts';
import { exportSetups, importSetups } from '../../../library/setups.ts';
import { storageProblem } from '../../../library/storage-problem.ts';
import { summarise } from '../../../library/summary.ts';
import type { ChipVoice, Voice } from '../../../voices/voice.ts';
import { download } from '../../system/download.ts';
import { backupInBackground } from '../../work/writing.ts';
import { currentView } from '../navigation.ts';
import { notify, reportError } from '../notices.ts';
import { editor } from './editor.ts';
import { addAndOpen, current, importProgress, library, libraryLoaded, openEntry } from './library.ts';
import { askToPersist, reveal, swapOrder } from './library-actions.ts';

/** A larger import takes long enough that its user is playing something else by the end. */
const MOST_PRESENTED = 512;

/** Imports take turns, so that each sees the voices of the one before. */
let turn = libraryLoaded;

function inTurn(work: (intake: Intake) => Promise<void>): Promise<void> {
  turn = turn.then(() => work(new Intake(library))).catch(reportError);
  return turn;
}

function report(intake: Intake, setups = 0): void {
  const assumed = intake.added.filter(({ source }) => source.assumedOrder).map(({ id }) => id);
  notify({
    ...summarise(intake, setups),
    tone: intake.failures.length > 0 ? 'problem' : 'news',
    ...(assumed.length > 0 && { action: { label: 'Use the other order', run: () => swapOrder(assumed) } }),
  });
}

/** A dropped patch is there to be heard, unless that would take the keyboard from a song's voice or the stage. */
function present({ added, copies }: Intake): void {
  const entry = added.at(0) ?? copies.at(0);
  const isBusy = editor.origin.get()?.kind === 'song' || currentView.get() === 'stage';
  if (!entry || isBusy || added.length + copies.length > MOST_PRESENTED) return;
  openEntry(entry);
  reveal(entry);
}

/** A backup may have brought edits of the voice that is open. */
function catchUp(): void {
  const entry = current.get();
  if (entry && !sameData(latestVoice(entry), editor.voice.get())) openEntry(entry);
}

/** Returns how many were new. */
async function restoreSetups({ setups, failures }: Intake): Promise<number> {
  let count = 0;
  for (const { data, fileName } of setups) {
    try {
      count += await importSetups(data);
    } catch (error) {
      failures.push(new InputError(sentenceOf(error), fileName).message);
    }
  }
  return count;
}

/** Takes patch files and backups, and tells the user how it went. */
export function importFiles(files: readonly NamedFile[]): Promise<void> {
  if (files.length === 0) return turn;
  return inTurn(async (intake) => {
    let wasBackup = false;
    importProgress.set(0);
    try {
      for await (const { findings, progress } of readInBackground(files)) {
        wasBackup ||= findings.some(({ kind }) => kind === 'entry');
        await intake.take(findings);
        importProgress.set(progress);
      }
    } finally {
      importProgress.set(null);
    }
    report(intake, await restoreSetups(intake));
    if (wasBackup) catchUp();
    else present(intake);
    if (intake.added.length > 0) askToPersist();
  });
}

/** Adds those that the library lacks, and tells the user. `song` is the title of the song that they come from. */
export function addVoices(voices: readonly Voice[], song: string): Promise<void> {
  const source = { kind: 'song', label: song } as const;
  const findings = voices.flatMap((voice): Finding[] =>
    voice.kind === 'sampled'
      ? [{ kind: 'warning', sentence: `“${voice.name}” is a sampled voice, which stays with its bank.` }]
      : [{ kind: 'voice', voice, source }],
  );
  return inTurn(async (intake) => {
    await intake.take(findings);
    report(intake);
  });
}

/** From memory, so that it also rescues what full or blocked storage could not keep. */
export async function backUp(): Promise<void> {
  await turn;
  const setups = await exportSetups().catch((error: unknown) => {
    notify({ tone: 'problem', text: `The backup has your voices but no set-ups. ${storageProblem(error)}` });
    return null;
  });
  const touched = library.entries.filter((entry) => !FACTORY_ENTRIES.includes(entry));
  download(
    `megabridge-backup-${new Date().toISOString().slice(0, 10)}`,
    'json',
    await backupInBackground(touched, setups),
  );
}

export function linkTo(voice: ChipVoice): string {
  return new URL(linkFragment(voice), location.href).href;
}

/** Takes the link out of the address, so that a reload returns to the edits and not to the link's voice. */
export function openLink(): void {
  const fragment = location.hash;
  if (fragment === '') return;
  history.replaceState(null, '', location.pathname + location.search);
  const voice = voiceOfFragment(fragment);
  const known = library.entries.find((entry) => sameData(latestVoice(entry), voice));
  if (known) openEntry(known);
  else addAndOpen(voice, { kind: 'link', label: '' });
  currentView.set('voice');
  notify({ text: `Opened “${voice.name}” from the link. It is in your library.` });
}
