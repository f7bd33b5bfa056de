import type { SongFormat } from './format.ts';

const modules = import.meta.glob<SongFormat>('./*/format.ts', { eager: true, import: 'format' });

/** In the order of detection: signatures first, then the formats that must be told by their structure. */
export const SONG_FORMATS: readonly SongFormat[] = ['vgm', 'smf', 'smdl', 'v3', 'saturn', 'smps', 'echo'].flatMap(
  (folder) => modules[`./${folder}/format.ts`] ?? [],
);
