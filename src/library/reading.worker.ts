import type { NamedFile } from '../files/file-set.ts';
import { readFiles } from './reading.ts';

const files: NamedFile[] = [];
/** It starts with the first request, by when all the files are in. */
const batches = readFiles(files);

addEventListener('message', ({ data }: MessageEvent<NamedFile[] | 'next'>) => {
  if (data !== 'next') files.push(...data);
  postMessage(data === 'next' ? batches.next().value : undefined);
});
