import type { NamedFile } from '../files/file-set.ts';
import type { Batch } from './reading.ts';

const FILES_A_MESSAGE = 500;

/** `readFiles` in a worker: MIDI arrives on the page's thread, and one large bank would hold it up. */
export async function* readInBackground(files: readonly NamedFile[]): AsyncGenerator<Batch> {
  const worker = new Worker(new URL('./reading.worker.ts', import.meta.url), { type: 'module' });
  const ask = (message: readonly NamedFile[] | 'next'): Promise<Batch | undefined> =>
    new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = () => reject(new Error('The reader of patch files failed. Reload the page and try again.'));
      worker.postMessage(message);
    });
  try {
    for (let at = 0; at < files.length; at += FILES_A_MESSAGE) await ask(files.slice(at, at + FILES_A_MESSAGE));
    for (let batch = await ask('next'); batch; batch = await ask('next')) yield batch;
  } finally {
    worker.terminate();
  }
}
