import { signal } from '@lit-labs/signals';
import { MAX_SONG_SECONDS } from '../../../files/limits.ts';
import type { Played } from '../../../midi/performance-file.ts';
import { download } from '../../system/download.ts';
import { addTrigger } from '../learnable.ts';
import { reportError } from '../notices.ts';
import { addShortcut } from '../shortcuts.ts';
import { sound } from '../sound.ts';
import { playing } from './playing.ts';

interface Take {
  readonly name: string;
  readonly wav: Uint8Array;
  readonly midi: Uint8Array;
}

/** Whole seconds recorded so far, or null while not recording. */
export const recordedSeconds = signal<number | null>(null);
/** The last recording, until it is thrown away or another is made. */
export const take = signal<Take | null>(null);

let finish: (() => Promise<void>) | null = null;
let isBusy = false;

function timeStamp(): string {
  const now = new Date();
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset())
    .toISOString()
    .slice(0, 19)
    .replace('T', ' ')
    .replaceAll(':', '.');
}

async function begin(): Promise<void> {
  const [{ Recorder }, { performanceFile }] = await Promise.all([
    import('../../../audio/recorder.ts'),
    import('../../../midi/performance-file.ts'),
    sound.start(),
  ]);
  if (!sound.graph) return;
  const recorder = new Recorder(sound.graph);
  const [name, start, played] = [`Megabridge ${timeStamp()}`, performance.now(), [] as Played[]];
  const stopListening = playing.performed.add((bytes, time) => played.push({ bytes, milliseconds: time - start }));
  const ticker = setInterval(() => {
    recordedSeconds.set(Math.round((performance.now() - start) / 1000));
    if (performance.now() - start >= 1000 * MAX_SONG_SECONDS) toggleRecording();
  }, 1000);
  recordedSeconds.set(0);
  finish = async () => {
    finish = null;
    clearInterval(ticker);
    stopListening();
    recordedSeconds.set(null);
    take.set({ name, midi: performanceFile(played, performance.now() - start), wav: await recorder.finish() });
  };
}

/** Records all that is heard, and the MIDI that is played. */
export function toggleRecording(): void {
  if (isBusy) return;
  isBusy = true;
  (finish ?? begin)()
    .catch(reportError)
    .finally(() => {
      isBusy = false;
    });
}

export function saveTake(type: 'wav' | 'mid'): void {
  const last = take.get();
  if (last) download(last.name, type, type === 'wav' ? last.wav : last.midi);
}

addTrigger('record', 'Record', toggleRecording);
addShortcut('Playing', { keys: 'Alt+KeyR', does: 'Begin or end a recording', run: toggleRecording });
