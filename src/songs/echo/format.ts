import { hex } from '../../files/hex.ts';
import { InputError } from '../../files/input-error.ts';
import { stemOf } from '../../files/paths.ts';
import type { Album, SongFormat, SongSource } from '../format.ts';
import { looksLikeEsf } from './recognise.ts';
import { beginsWithLock, scanStream } from './scan.ts';
import { FORMAT_ID, FORMAT_NAME, KIND_CHOICE, loadSong } from './song.ts';

function open(source: SongSource): Album {
  const { file, options } = source;
  const chosen = options.choices?.[KIND_CHOICE];
  const isEffect = chosen === undefined ? options.sfx || beginsWithLock(file.bytes) : chosen === 'effect';
  const scan = scanStream(file.bytes, isEffect, options.region ?? 'ntsc');
  if (scan.fault && scan.endTick === 0) {
    throw new InputError(`there is nothing to play, because at offset ${hex(scan.length, 4)} ${scan.fault}`);
  }
  return {
    format: FORMAT_ID,
    formatName: FORMAT_NAME,
    entries: [{ title: stemOf(file.path), kind: isEffect ? 'effect' : 'music', number: 0 }],
    load: () => loadSong(source, scan),
  };
}

export const format: SongFormat = {
  ids: [FORMAT_ID],
  extensions: ['esf'],
  recognises: ({ file }) => looksLikeEsf(file.bytes),
  open,
};
