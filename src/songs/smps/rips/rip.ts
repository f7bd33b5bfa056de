import { sameBytes } from '../../../basics/bytes.ts';
import { ByteReader, hasSignature } from '../../../files/byte-reader.ts';
import { type FileSet, fileAt, type NamedFile, rationed } from '../../../files/file-set.ts';
import { hexDigits } from '../../../files/hex.ts';
import { InputError } from '../../../files/input-error.ts';
import { baseName, extensionOf, folderOf } from '../../../files/paths.ts';
import type { SongSource } from '../../format.ts';
import type { SideData } from '../sequence/side-data.ts';
import type { Envelopes } from '../variants/envelopes.ts';
import { VARIANTS, type Variant } from '../variants/variants.ts';
import { readIni } from './ini.ts';
import { packingWarnings, sampleFinder } from './sample-table.ts';

/** What `config.ini` calls each side file, and the name that it usually has. */
const USUAL_NAMES = {
  driver: 'DefDrv.txt',
  drums: 'DefDrum.txt',
  volenv: 'PSG.lst',
  modenv: 'Modulat.lst',
  dac: 'DAC.ini',
  pwm: 'PWM.ini',
} as const;
const CONFIG = 'config.ini';
/** Effects and packed songs lie in folders of their own, below the side data. */
const FOLDERS_UP = 2;
/** Of one song. A whole game's have under 2 MiB. */
const MAX_SAMPLE_BYTES_IN_ALL = 16 << 20;

/** The side data of a folder laid out as in sonicretro/smps-rips. */
export interface Rip {
  /** The variant that its driver definition describes, if that is one of ours. */
  readonly variant: Variant | undefined;
  /** The side data for a song read as `variant`. A folder that is another game's gives none. */
  sideFor(variant: Variant): SideData;
}

/** A choice of files in a browser loses their folders. */
function near(files: FileSet, folder: string, path: string): NamedFile | undefined {
  return fileAt(files, folder, path) ?? fileAt(files, folder, baseName(path));
}

function findFolder({ file, beside, options }: SongSource): string | undefined {
  const folders = [folderOf(file.path)];
  while (folders.length <= FOLDERS_UP) folders.push(folderOf(folders[folders.length - 1]));
  const candidates = options.assets === undefined ? folders : [options.assets, folderOf(options.assets)];
  const names = [CONFIG, ...Object.values(USUAL_NAMES), 'InsSet.17D8.bin', 'InsSet.181A.bin'];
  return candidates.find((folder) => names.some((name) => fileAt(beside, folder, name)));
}

/** `LST_ENV` and a count; then a name and the bytes of each envelope, both after their length. */
function readEnvelopes({ path, bytes }: NamedFile, warnings: string[]): Envelopes | undefined {
  try {
    if (!hasSignature(bytes, 'LST_ENV')) throw new InputError('it is not a list of envelopes');
    const reader = new ByteReader(bytes, 'little');
    let at = 8;
    return Array.from({ length: reader.u8(7) }, () => {
      at += 1 + reader.u8(at);
      const envelope = new Uint8Array(reader.slice(at + 1, reader.u8(at)));
      at += 1 + envelope.length;
      return envelope;
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warnings.push(`${baseName(path)} is left out, because ${error.message}.`);
    return undefined;
  }
}

/** Sonic 3, Sonic & Knuckles and 3D Blast share one definition, and differ by an envelope or two. */
function identify(definition: NamedFile, envelopes: Envelopes = []): Variant | undefined {
  const settings = readIni(definition.bytes).get('main')?.values;
  const summary = ['ptrfmt', 'tempomode', 'insmode', 'fmchnorder']
    .flatMap((key) => settings?.get(key)?.toLowerCase().split(/\s+/) ?? [])
    .join(' ');
  const likeness = ({ volumeEnvelopes }: Variant): number =>
    volumeEnvelopes.filter((envelope, index) => sameBytes(envelope, envelopes[index])).length;
  return VARIANTS.filter((variant) => variant.definition === summary).sort((a, b) => likeness(b) - likeness(a))[0];
}

function foreignDriverWarning({ path }: NamedFile, { game }: Variant): string {
  return `The driver that ${baseName(path)} describes is not supported, so the song is played as that of ${game} would play it.`;
}

function readKit(beside: FileSet, table: NamedFile, drums?: NamedFile): Pick<SideData, 'sample' | 'warnings'> {
  const files = rationed(beside, MAX_SAMPLE_BYTES_IN_ALL);
  const samples = readIni(table.bytes);
  return {
    sample: sampleFinder(readIni(drums?.bytes), samples, (path) => near(files, folderOf(table.path), path)?.bytes),
    warnings: packingWarnings(samples, baseName(table.path)),
  };
}

export function findRip(source: SongSource): Rip | undefined {
  const folder = findFolder(source);
  return folder === undefined ? undefined : readRip(source, folder);
}

function readRip({ file, beside }: SongSource, folder: string): Rip {
  const config = readIni(near(beside, folder, CONFIG)?.bytes);
  // It has a section for each extension. A song of another takes the first.
  const [, firstSection] = config.values();
  const names = (config.get(`.${extensionOf(file.path)}`) ?? firstSection)?.values;
  const sideFile = (key: keyof typeof USUAL_NAMES): NamedFile | undefined =>
    near(beside, folder, names?.get(key) ?? USUAL_NAMES[key]);

  const warnings: string[] = [];
  const [volumeEnvelopes, modulationEnvelopes] = [sideFile('volenv'), sideFile('modenv')].map(
    (list) => list && readEnvelopes(list, warnings),
  );
  const definition = sideFile('driver');
  const variant = definition && identify(definition, volumeEnvelopes);

  function sideFor(chosen: Variant): SideData {
    if (variant && variant.dialect !== chosen.dialect) return {};
    const table = sideFile('dac') ?? sideFile('pwm');
    const kit = table && readKit(beside, table, sideFile('drums'));
    const foreign = definition && !variant ? [foreignDriverWarning(definition, chosen)] : [];
    return {
      source: 'the files beside it',
      volumeEnvelopes,
      modulationEnvelopes,
      sharedVoices: (address) =>
        near(beside, folder, names?.get('globalinslib') ?? `InsSet.${hexDigits(address, 4)}.bin`)?.bytes,
      sample: kit?.sample,
      warnings: [...foreign, ...warnings, ...(kit?.warnings ?? [])],
    };
  }
  return { variant, sideFor };
}
