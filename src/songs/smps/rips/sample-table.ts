import { oneLine } from '../../../files/text.ts';
import { decodeDpcm } from '../../../voices/dpcm.ts';
import { FIRST_NOTE } from '../program.ts';
import { dpcmRate, type Recording } from '../sequence/side-data.ts';
import { type Ini, numberIn } from './ini.ts';

const MIN_RATE = 100;
const MAX_RATE = 200_000;
/** Real samples fit a 32 KiB bank; those for the 32X are a few times that. */
const MAX_SAMPLE_BYTES = 512 * 1024;

/** Whether a sample is DPCM, by its `Compr` setting in lower case. */
const IS_DPCM = new Map([
  ['dpcm', true],
  ['true', true],
  ['pcm', false],
  ['false', false],
  ['', false],
]);

/** What the drum table makes of a note. */
interface Drum {
  /** Of its sample, from 0. */
  readonly index: number;
  /** In place of the sample's own. */
  readonly rateByte?: number;
}

/** A row is a note or a range such as `81..85`, a type, the first sample and a rate. The last row for a note counts. */
function drumFinder(drums: Ini): (id: number) => Drum | undefined {
  const written = drums.get('drums')?.rows;
  if (!written) return (id) => ({ index: id - FIRST_NOTE });
  const base = numberIn(drums.get('main')?.values.get('drumidbase'), 16) ?? FIRST_NOTE;
  const rows = written.flatMap(([notes, type = '', sample, rate]) => {
    const [first, last = first] = notes.split('..').map((note) => numberIn(note, 16));
    const number = numberIn(sample, 16);
    if (first === undefined || last === undefined || number === undefined) return [];
    return [{ first, last, number, isSample: type.toLowerCase() === 'dac', rateByte: numberIn(rate, 16) || undefined }];
  });
  return (id) => {
    const row = rows.findLast(({ first, last }) => id >= first && id <= last);
    return row?.isSample ? { index: row.number - base + id - row.first, rateByte: row.rateByte } : undefined;
  };
}

/** Sections `[$0]` and `[$1]` describe a driver's sample players, of which the second plays plain PCM. */
function rateOf(samples: Ini, isDpcm: boolean, rateByte: number): number {
  const sections = [...(isDpcm ? [] : ['$1']), '$0', ''].map((name) => samples.get(name));
  const setting = (key: string): number | undefined =>
    numberIn(sections.find((section) => section?.values.has(key))?.values.get(key));
  const [baseRate = 0, baseCycles] = [setting('baserate'), setting('basecycles')];
  if (setting('ratemode') === 1) return (baseRate * rateByte) / (setting('rateoverflow') ?? 0x100);
  if (baseCycles === undefined) return baseRate / ((setting('ratediv') ?? 0) + rateByte);
  return dpcmRate(baseCycles, rateByte, setting('loopcycles'), setting('loopsamples'));
}

/** DPCM that is played as plain PCM is loud noise, so a sample whose packing is not known is not played at all. */
export function packingWarnings(samples: Ini, fileName: string): string[] {
  const packings = Array.from(samples.values(), ({ values }) => values.get('compr') ?? '');
  const unknown = packings.find((packing) => !IS_DPCM.has(packing.toLowerCase()));
  if (unknown === undefined) return [];
  return [
    `${fileName} has samples with "Compr = ${oneLine(unknown).slice(0, 20)}", not DPCM or PCM, so they are left out.`,
  ];
}

/** Finds a note's sample through a rip's `DefDrum.txt` and its `DAC.ini` or `PWM.ini`. */
export function sampleFinder(
  drums: Ini,
  samples: Ini,
  read: (path: string) => Uint8Array | undefined,
): (id: number) => Recording | undefined {
  const firstSection = numberIn(samples.get('')?.values.get('drumidbase'), 16) ?? FIRST_NOTE;
  const byNumber = new Map(
    [...samples].filter(([name]) => !name.startsWith('$')).map(([name, { values }]) => [numberIn(name, 16), values]),
  );
  const findDrum = drumFinder(drums);
  const decoded = new Map<string, Uint8Array>();
  return (id) => {
    const drum = findDrum(id);
    const entry = drum && byNumber.get(firstSection + drum.index);
    const path = entry?.get('file');
    const isDpcm = IS_DPCM.get(entry?.get('compr')?.toLowerCase() ?? '');
    if (!entry || !path || isDpcm === undefined) return undefined;
    const stored = read(path);
    if (!stored?.length || stored.length > MAX_SAMPLE_BYTES) return undefined;
    const rate = rateOf(samples, isDpcm, drum?.rateByte ?? numberIn(entry.get('rate')) ?? 1);
    const key = `${isDpcm} ${path}`;
    const bytes = decoded.get(key) ?? (isDpcm ? decodeDpcm(stored) : new Uint8Array(stored));
    decoded.set(key, bytes);
    return rate >= MIN_RATE && rate <= MAX_RATE ? { bytes, rate } : undefined;
  };
}
