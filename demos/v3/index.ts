import type { NamedFile } from '../../src/files/file-set.ts';
import { buildBank } from './bank.ts';
import { SKYWAY } from './score.ts';

/** The demo as one bare bank: a song, two effects, and all that they play. */
export function files(): NamedFile[] {
  return [{ path: 'Skyway.bin', bytes: buildBank(SKYWAY) }];
}
