import type { NamedFile } from '../../src/files/file-set.ts';
import { encodeText } from '../../src/files/text.ts';
import { END_MARK } from '../../src/songs/echo/instrument-files.ts';
import { encodeEef } from '../../src/voices/formats/eef.ts';
import { encodeEif } from '../../src/voices/formats/eif.ts';
import { drumWave, factoryVoice } from '../sounds.ts';
import { compile } from './compile.ts';
import { EFFECT, INSTRUMENTS, MUSIC } from './score.ts';

const SAMPLE_RATE = 10_653;

function instrumentFile(name: string, source: string | number): NamedFile {
  if (typeof source === 'number') {
    // Echo adds 1 to each byte, and $FF would end the sample.
    const wave = drumWave(source, SAMPLE_RATE).map((byte) => Math.max(0, byte - 1));
    return { path: `instruments/${name}.ewf`, bytes: Uint8Array.from([...wave, END_MARK]) };
  }
  const voice = factoryVoice(source);
  return voice.kind === 'fm'
    ? { path: `instruments/${name}.eif`, bytes: encodeEif(voice) }
    : { path: `instruments/${name}.eef`, bytes: encodeEef(voice) };
}

/** The demo as a game's folder would hold it: two streams, the pointer list and the instruments. */
export function files(): NamedFile[] {
  const slots = Object.keys(INSTRUMENTS);
  const instruments = Object.entries(INSTRUMENTS).map(([name, source]) => instrumentFile(name, source));
  return [
    { path: 'Night Ferry.esf', bytes: compile(MUSIC, slots) },
    { path: 'Sparkle.esf', bytes: compile(EFFECT, slots) },
    { path: 'instruments.txt', bytes: encodeText(instruments.map(({ path }) => `${path}\n`).join('')) },
    ...instruments,
  ];
}
