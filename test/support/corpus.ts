import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Real files and what the real drivers did with them. They are not ours to ship, so tests that need them skip without. */
export const CORPUS = resolve(process.env.MEGABRIDGE_CORPUS ?? '../shared/corpus');
export const hasCorpus = existsSync(CORPUS);

export const corpusBytes = (path) => new Uint8Array(readFileSync(join(CORPUS, path)));
export const corpusFile = (path) => ({ path, bytes: corpusBytes(path) });
export const manifest = (suite) =>
  hasCorpus ? JSON.parse(readFileSync(join(CORPUS, suite, 'manifest.json'), 'utf8')) : [];

/** Every file under a corpus folder, as a `FileSet` with paths from the corpus root. */
export function corpusFolder(folder) {
  const paths = readdirSync(join(CORPUS, folder), { recursive: true })
    .map((path) => `${folder}/${path.replaceAll('\\', '/')}`)
    .filter((path) => statSync(join(CORPUS, path)).isFile());
  return { paths, read: corpusBytes };
}

/** `bytes('EF 00 80')` */
export const bytes = (text) => Uint8Array.from(text.match(/[0-9a-f]{2}/gi) ?? [], (pair) => Number.parseInt(pair, 16));
