import { melodic, PLAIN_KIT } from '../score/stand-ins.ts';
import type { GeneralMidiHint } from '../song.ts';

export interface KnownSample {
  readonly name: string;
  readonly generalMidi?: GeneralMidiHint;
}

type Row = readonly [address: number, name: string, program?: number];

const DRUM = -1;

/** Where the samples of Sonic Jam's SWORLD.SND begin. Source: Sonic Retro, "SCHG: Sonic Jam/Sounds". */
const MUSIC: readonly Row[] = [
  [0x004a6, 'Flute (low)', 73],
  [0x02d5e, 'Flute (high)', 73],
  [0x06a7c, 'Bass drum', DRUM],
  [0x073b2, 'Snare drum', DRUM],
  [0x08d54, 'Open conga', DRUM],
  [0x09680, 'Muted high conga', DRUM],
  [0x09cdc, 'Taiko', DRUM],
  [0x0b18a, 'Tambourine', DRUM],
  [0x0c49a, 'Side stick', DRUM],
  [0x0cfd2, 'Crash cymbal', DRUM],
  [0x0ff92, 'Bass guitar', 33],
  [0x112b2, 'Trumpet', 56],
  [0x120f2, 'Brass', 61],
  [0x14d32, 'Synth brass', 62],
  [0x15130, 'Steel drum', 114],
  [0x16710, 'Tom', DRUM],
  [0x1cb3c, 'Piano (low)', 0],
  [0x215bc, 'Piano (high)', 0],
  [0x2611e, 'Voice oohs', 53],
  [0x29830, 'Electric piano', 4],
  [0x2ad90, 'Synth strings', 50],
  [0x2eec8, 'Oboe', 68],
  [0x2f288, 'Silence', DRUM],
];

/** The gap between the two lists can only be the second bank's tables. */
const EFFECTS_BANK = 0x2f2b0;
const EFFECTS: readonly Row[] = [
  [0x2f94e, 'Menu cancel'],
  [0x2fede, 'Menu confirm'],
  [0x311fe, 'Cartridge select'],
  [0x3234e, 'Lock-on'],
  [0x3294e, 'Menu select'],
  [0x32bb0, 'Warp'],
  [0x358d2, 'Square wave', 80],
  [0x35b22, 'Landing 1'],
  [0x36526, 'Landing 2'],
  [0x36e68, 'Checkpoint'],
  [0x37044, 'Spring'],
  [0x37a10, 'Sine wave', 56],
  [0x381fc, 'Code monitor'],
  [0x399fa, 'Door'],
  [0x39b04, 'Wind', 122],
  [0x3be84, 'Honk'],
  [0x3dcf4, 'Leaves'],
  [0x3fbe0, 'Tails flying', 125],
  [0x40022, 'Rock organ', 18],
  [0x423d2, 'Splash', 122],
  [0x44dd2, 'Waterfall', 122],
  [0x46e64, 'Ring'],
  [0x4a864, 'Balloon', 127],
  [0x4c6f8, 'Silence'],
  [0x4c720, 'Jump'],
];

/** So many samples at the listed addresses cannot be chance. */
const LEAST_MATCHES = 8;

function byOffset(rows: readonly Row[], bank: number): Map<number, KnownSample> {
  const hint = (program?: number): GeneralMidiHint | undefined =>
    program === undefined ? undefined : program === DRUM ? PLAIN_KIT : melodic(program);
  return new Map(rows.map(([address, name, program]) => [address - bank, { name, generalMidi: hint(program) }]));
}

const BANKS = [byOffset(MUSIC, 0), byOffset(EFFECTS, EFFECTS_BANK)];

/** What is known of each sample, by its offset in its bank, if these offsets are those of a Sonic World bank. */
export function knownSamples(offsets: ReadonlySet<number>): ReadonlyMap<number, KnownSample> | undefined {
  return BANKS.find((bank) => {
    const matches = [...offsets].filter((offset) => bank.has(offset)).length;
    return matches >= Math.max(LEAST_MATCHES, offsets.size / 2);
  });
}

/** Names a voice after its samples, and takes its General MIDI program from the first that has one. */
export function nameVoice(samples: readonly KnownSample[]): KnownSample | undefined {
  const names = [...new Set(samples.map(({ name }) => name.replace(/ \((low|high)\)$/, '')))];
  const generalMidi = samples.find((sample) => sample.generalMidi)?.generalMidi;
  if (names.length === 0) return undefined;
  return { name: generalMidi?.drums && names.length > 2 ? 'Drum kit' : names.join(' + '), generalMidi };
}
