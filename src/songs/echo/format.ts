import type { NamedFile } from '../../files/file-set.ts';
import { hex } from '../../files/hex.ts';
import { InputError } from '../../files/input-error.ts';
import { stemOf } from '../../files/paths.ts';
import { decodeText, looksLikeText } from '../../files/text.ts';
import type { Album, SongFormat, SongSource } from '../format.ts';
import { Assembler } from './lists/assembly.ts';
import { looksLikeEsf } from './recognise.ts';
import { beginsWithLock, scanStream } from './scan.ts';
import { FORMAT_ID, FORMAT_NAME, KIND_CHOICE, loadSong } from './song.ts';

const DATA_LINE = /^[\w.:]*[ \t]*dc\.b[ \t]/im;
const TEXT_HEAD = 4096;
const TEXT_TO_RECOGNISE = 64 << 10;
const MAX_TEXT_BYTES = 8 << 20;

/** A stream is the file's own bytes, unless the file is the assembly text of them. */
function streamOf({ bytes }: NamedFile, mostText = MAX_TEXT_BYTES): Uint8Array {
  const isAssembly = looksLikeText(bytes) && DATA_LINE.test(decodeText(bytes.subarray(0, TEXT_HEAD)));
  return isAssembly ? new Assembler().stream(decodeText(bytes.subarray(0, mostText))) : bytes;
}

function open(source: SongSource): Album {
  const { file, options } = source;
  const stream = streamOf(file);
  const chosen = options.choices?.[KIND_CHOICE];
  const isEffect = chosen === undefined ? options.sfx || beginsWithLock(stream) : chosen === 'effect';
  const scan = scanStream(stream, isEffect, options.region ?? 'ntsc');
  if (scan.fault && scan.endTick === 0) {
    throw new InputError(`there is nothing to play, because at offset ${hex(scan.stream.length, 4)} ${scan.fault}`);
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
  recognises: ({ file }) => looksLikeEsf(streamOf(file, TEXT_TO_RECOGNISE)),
  open,
};
