import { decodeDpcm } from '../../../voices/dpcm.ts';
import { FIRST_NOTE } from '../program.ts';
import { dpcmRate, type Recording } from '../sequence/side-data.ts';
import { numberIn, type Section } from './ini.ts';

type Ini = ReadonlyMap<string, Section>;

const MIN_RATE = 100;
const MAX_RATE = 200_000;
/** Real samples fit a 32 KiB bank; those for the 32X are a few times that. */
const MAX_SAMPLE_BYTES = 512 * 1024;

/** What the drum table makes of a note: a sample counted from 0, and perhaps a rate byte of its own. */
function lookUpDrum(drums: Ini, id: number): { index: number; rateByte?: number } | undefined {
  const rows = drums.get('drums')?.rows;
  if (!rows) return { index: id - FIRST_NOTE };
  const base = numberIn(drums.get('main')?.values.get('drumidbase'), 16) ?? FIRST_NOTE;
  for (const [notes, type = '', sample, rate] of rows.toReversed()) {
    const [first, last = first] = notes.split('..').map((note) => numberIn(note, 16));
    const number = numberIn(sample, 16);
    if (first === undefined || last === undefined || number === undefined || id < first || id > last) continue;
    return type.toLowerCase() === 'dac'
      ? { index: number - base + id - first, rateByte: numberIn(rate, 16) || undefined }
      : undefined;
  }
  return undefined;
}

function rateOf(samples: Ini, isDpcm: boolean, rateByte: number): number {
  const sections = [...(isDpcm ? [] : ['$1']), '$0', ''].map((name) => samples.get(name));
  const setting = (key: string): number | undefined =>
    numberIn(sections.find((section) => section?.values.has(key))?.values.get(key));
  const [baseRate = 0, baseCycles] = [setting('baserate'), setting('basecycles')];
  if (setting('ratemode') === 1) return (baseRate * rateByte) / (setting('rateoverflow') ?? 0x100);
  if (baseCycles === undefined) return baseRate / ((setting('ratediv') ?? 0) + rateByte);
  return dpcmRate(baseCycles, rateByte, setting('loopcycles'), setting('loopsamples'));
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
  const decoded = new Map<string, Uint8Array>();
  return (id) => {
    const drum = lookUpDrum(drums, id);
    const entry = drum && byNumber.get(firstSection + drum.index);
    const path = entry?.get('file');
    const stored = path === undefined ? undefined : read(path);
    if (!entry || !path || !stored || stored.length === 0 || stored.length > MAX_SAMPLE_BYTES) return undefined;
    const isDpcm = /^(dpcm|true)$/i.test(entry.get('compr') ?? '');
    const rate = rateOf(samples, isDpcm, drum?.rateByte ?? numberIn(entry.get('rate')) ?? 1);
    const bytes = decoded.get(path) ?? (isDpcm ? decodeDpcm(stored) : new Uint8Array(stored));
    decoded.set(path, bytes);
    return rate >= MIN_RATE && rate <= MAX_RATE ? { bytes, rate } : undefined;
  };
}
