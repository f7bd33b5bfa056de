import { fileSetOf } from '../../../src/files/file-set.ts';
import { encodeText } from '../../../src/files/text.ts';
import { format } from '../../../src/songs/echo/format.ts';
import { createDriver } from '../../../src/songs/echo/play.ts';
import { bytes } from '../../support/corpus.ts';
import { WriteLog } from '../../support/write-log.ts';

/** Algorithm 4, with total levels 20 21 10 08. */
export const EIF = bytes(
  `04 01 02 03 04  20 21 10 08  1F 1E 1D 1C  05 06 07 08  01 02 03 04  1F 2F 3F 4F  00 00 00 00`,
);
export const EEF = bytes('00 72 FE 84 05 FF');
export const EWF = bytes('10 80 FE FF');
export const LONG_EWF = Uint8Array.from({ length: 401 }, (_, at) => (at === 400 ? 0xff : 0x60 + (at % 64)));

/** Slots 0 to 4. */
export const INSTRUMENTS = {
  'instruments.txt': 'organ.eif\nwobble.eef\nclick.ewf\nflat.eef\nlong.ewf\n',
  'organ.eif': EIF,
  'wobble.eef': EEF,
  'click.ewf': EWF,
  'flat.eef': bytes('FE 00 FF'),
  'long.ewf': LONG_EWF,
};

export function sourceOf(stream, files = INSTRUMENTS, options = {}, path = 'song.esf') {
  const named = Object.entries(files).map(([name, data]) => ({
    path: name,
    bytes: typeof data === 'string' ? encodeText(data) : data,
  }));
  const file = { path, bytes: typeof stream === 'string' ? bytes(stream) : stream };
  return { file, beside: fileSetOf(named), options };
}

export function songOf(...source) {
  const album = format.open(sourceOf(...source));
  return album.load(album.entries[0]);
}

export function play(...source) {
  const song = songOf(...source);
  const log = new WriteLog();
  const driver = createDriver(song.program, log);
  const step = () => log.during(() => driver.step());
  const steps = (count) => Array.from({ length: count }, () => step().writes);
  return { song, log, driver, step, steps };
}
