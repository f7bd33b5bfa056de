import { Gunzip } from 'fflate';
import { LANE_NAMES } from '../../chips/bus.ts';
import { gunzip, isGzip } from '../../files/archive.ts';
import { hasSignature } from '../../files/byte-reader.ts';
import { InputError } from '../../files/input-error.ts';
import { stemOf } from '../../files/paths.ts';
import type { Album, SongFormat, SongSource } from '../format.ts';
import type { Song } from '../song.ts';
import { Command } from './commands.ts';
import { readContents } from './contents.ts';
import { chipWarnings, factsOf, unsupportedChips } from './describe.ts';
import { type Header, readHeader, SIGNATURE } from './header.ts';
import type { VgmProgram } from './program.ts';
import { survey } from './survey.ts';
import { readTags, type Tags } from './tags.ts';
import { songVoicesOf } from './voice-finder.ts';

const ID = 'vgm';
const NAME = 'VGM log';
/** Enough of a gzip file for its header, a file name and the first bytes of what it holds. */
const GZIP_PEEK = 2048;

function holdsLog(packed: Uint8Array): boolean {
  let found = false;
  try {
    new Gunzip((piece) => {
      found ||= hasSignature(piece, SIGNATURE);
    }).push(packed.subarray(0, GZIP_PEEK));
  } catch {
    // Too damaged to tell. If its name says VGZ, `open` gives the cause.
  }
  return found;
}

function load(bytes: Uint8Array, header: Header, tags: Tags, title: string): Song {
  const { log, commands, faults } = survey(bytes, header);
  if (log.duration === 0) throw new InputError(faults[0] ?? 'the log takes no time');
  const { lanes, voices, hasMoreVoices, drums } = readContents(log);
  const unsupported = unsupportedChips(header, commands);
  if (lanes === 0 && unsupported.length > 0) {
    throw new InputError(`it has sound only for chips that Megabridge does not play: ${unsupported.join(', ')}`);
  }
  const program: VgmProgram = { driver: 'vgm', ...log, voices, drums };
  return {
    format: ID,
    formatName: NAME,
    title,
    kind: 'music',
    region: header.region,
    program,
    family: ID,
    channels: LANE_NAMES.map((name, id) => ({ id, name })).filter(({ id }) => (lanes >> id) & 1),
    voices: songVoicesOf(voices, title),
    endTick: log.duration,
    loopTick: log.loop?.time ?? null,
    ticksPerQuarter: null,
    facts: factsOf(header, tags),
    warnings: [
      ...faults.map((fault) => `The log does not play in full, because ${fault}.`),
      ...unsupported.map((chip) => `The log's ${chip} is not supported, and is left out.`),
      ...chipWarnings(header, commands[Command.FmPort0] === 1),
      ...(hasMoreVoices ? [`The log has more voices than the ${voices.images.length} that are listed.`] : []),
    ],
  };
}

function open({ file }: SongSource): Album {
  const bytes = isGzip(file.bytes) ? gunzip(file.bytes) : file.bytes;
  const header = readHeader(bytes);
  const tags = readTags(bytes, header.tagOffset);
  const title = tags.title ?? tags.japaneseTitle ?? stemOf(file.path);
  return {
    format: ID,
    formatName: NAME,
    entries: [{ title, kind: 'music', number: 0 }],
    load: () => load(bytes, header, tags, title),
  };
}

export const format: SongFormat = {
  ids: [ID],
  extensions: ['vgm', 'vgz'],
  recognises: ({ file: { bytes } }) => (isGzip(bytes) ? holdsLog(bytes) : hasSignature(bytes, SIGNATURE)),
  open,
};
