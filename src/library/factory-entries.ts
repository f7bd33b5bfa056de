import { FACTORY_VOICES } from '../voices/factory.ts';
import { type Entry, factoryId } from './entry.ts';

/** The factory's voices as the library lists them until the user stars, tags or edits one. */
export const FACTORY_ENTRIES: readonly Entry[] = FACTORY_VOICES.map(({ id, voice, family, tags }) => ({
  id: factoryId(id),
  voice,
  draft: null,
  tags: [...new Set([family.toLowerCase(), ...tags])],
  starred: false,
  source: { kind: 'factory', label: family },
  added: 0,
  revision: 0,
}));
