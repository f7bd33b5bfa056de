import { openAlbum } from '../../src/songs/open.ts';
import { corpusFile, corpusFolder, manifest } from './corpus.ts';

const folders = new Map();

/** Opens a song of the corpus as its manifest describes it. */
export function corpusSong(suite, input) {
  const entry = typeof input === 'string' ? manifest(suite).find((candidate) => candidate.input === input) : input;
  if (!folders.has(suite)) folders.set(suite, corpusFolder(suite));
  const options = {
    assets: entry.assets && `${suite}/${entry.assets}`,
    format: entry.format,
    base: entry.base ? Number(entry.base) : undefined,
  };
  const album = openAlbum({ file: corpusFile(`${suite}/${entry.input}`), beside: folders.get(suite), options });
  const music = album.entries.filter(({ kind }) => kind === 'music');
  return album.load(music.find(({ number }) => number === entry.song) ?? music[0] ?? album.entries[0]);
}

/** Every piece of music in the corpus, unopened, without those that are another one in a second form. */
export function corpusMusic(suites = ['smps', 'echo', 'v3', 'saturn', 'smdl']) {
  return suites.flatMap((suite) =>
    manifest(suite)
      .filter(({ kind }) => kind !== 'sfx')
      .filter(({ input }) => !/\/(asm|Compressed_Data)\//.test(input))
      .map((entry) => ({ name: `${suite}/${entry.input}`, suite, entry, open: () => corpusSong(suite, entry) })),
  );
}
