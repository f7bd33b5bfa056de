import type { FileSet, NamedFile } from '../../files/file-set.ts';
import { InputError, reading } from '../../files/input-error.ts';
import { baseName, stemOf } from '../../files/paths.ts';
import type { SampledVoice } from '../../voices/sampled.ts';
import type { Orchestra } from '../score/assemble.ts';
import { isNamesake, type Surroundings, sideFiles, tolerating } from '../score/side-files.ts';
import { factoryVoiceFor, guessMelodic, sustains } from '../score/stand-ins.ts';
import type { Usage } from '../score/survey.ts';
import { WaveStore } from '../score/wave-store.ts';
import type { SongVoice } from '../song.ts';
import { defaultHint } from './general-midi.ts';
import { type Bank, bendRangeOf, programVoice, sampleVoice, USUAL_BEND_RANGE } from './programs.ts';
import { BankKind, peekSwdl, Swdl } from './swdl.ts';

/** A song selects one bank. This bounds the searches that a damaged one can ask for. */
const MAX_BANKS = 8;

/** A bank and its file, or words for what is missing. */
interface Search {
  readonly bank?: Bank;
  readonly file?: NamedFile;
  readonly missing?: string;
}

/** `bgm0001` has its samples in `bgm.swd`. */
function sharedBankName(path: string): string {
  return `${stemOf(path).replace(/(?<=\D)\d+$/, '')}.swd`;
}

function findMain(surroundings: Surroundings, id: number): NamedFile | undefined {
  for (const file of sideFiles(surroundings, ['swd'])) {
    const header = peekSwdl(file.bytes);
    if (header?.kind === BankKind.Main && header.id === id) return file;
  }
  return undefined;
}

/** Several banks of a game can share an ID, and a song may name the wrong one, so its namesake comes first. */
function findOwn(surroundings: Surroundings, id: number): NamedFile | undefined {
  for (const file of sideFiles(surroundings, ['swd'])) {
    const header = peekSwdl(file.bytes);
    if (!header || header.kind === BankKind.Main) continue;
    if (header.id === id || isNamesake(file.path, surroundings.file.path)) return file;
  }
  return undefined;
}

function songVoice(program: number, real: SampledVoice | undefined, usage: Usage | null): SongVoice {
  const generalMidi = defaultHint(program) ?? guessMelodic(usage, real !== undefined && sustains(real));
  const common = { label: `Program ${program}`, program, generalMidi };
  return real ? { ...common, voice: real } : { ...common, voice: factoryVoiceFor(generalMidi), standIn: true };
}

/** A song's programs: from its banks where they can be found, else from the factory set. */
export class SongBanks implements Orchestra {
  /** The names of the files that were used. */
  readonly used = new Set<string>();
  readonly #surroundings: Surroundings;
  readonly #warnings: Set<string>;
  readonly #banks = new Map<number, Search>();
  readonly #parsed = new Map<string, Swdl | undefined>();
  readonly #store = new WaveStore();

  constructor(surroundings: Surroundings, warnings: Set<string>) {
    this.#surroundings = surroundings;
    this.#warnings = warnings;
  }

  bendRange(id: number): number {
    const { bank, file } = this.#lookUp(id >> 8);
    const semitones = bank && file && tolerating(file, this.#warnings, () => bendRangeOf(bank.own, id & 0xff));
    return 100 * (semitones ?? USUAL_BEND_RANGE);
  }

  voice(id: number, usage: Usage): SongVoice {
    const { bank, file, missing } = this.#lookUp(id >> 8);
    if (missing) this.#warnings.add(`Factory voices stand in. For the original sound, add ${missing}.`);
    if (bank) this.used.add(bank.own.name).add((bank.main ?? bank.own).name);
    const real = bank && file && tolerating(file, this.#warnings, () => programVoice(bank, id & 0xff));
    return songVoice(id & 0xff, real, usage);
  }

  #lookUp(id: number): Search {
    const found = this.#banks.get(id) ?? (this.#banks.size < MAX_BANKS ? this.#search(id) : {});
    this.#banks.set(id, found);
    return found;
  }

  #search(id: number): Search {
    const { path } = this.#surroundings.file;
    const file = findOwn(this.#surroundings, id);
    const own = file && this.#parse(file);
    if (!own) {
      const [namesake, shared] = [`${stemOf(path)}.swd`, sharedBankName(path)];
      const main = shared === namesake ? 'the main bank that goes with it' : shared;
      return { missing: `its bank: ${namesake}, if there is one, and ${main}` };
    }
    if (own.kind !== BankKind.NeedsMain) return { bank: { own, main: null }, file };
    const mainFile = findMain(this.#surroundings, own.mainId);
    const main = mainFile && this.#parse(mainFile);
    return main ? { bank: { own, main }, file } : { missing: mainBankOf(file) };
  }

  #parse(file: NamedFile): Swdl | undefined {
    if (!this.#parsed.has(file.path)) {
      this.#parsed.set(
        file.path,
        tolerating(file, this.#warnings, () => new Swdl(file, this.#store)),
      );
    }
    return this.#parsed.get(file.path);
  }
}

function mainBankOf({ path }: NamedFile): string {
  return `the main bank, usually ${/\D\d+$/.test(stemOf(path)) ? sharedBankName(path) : 'bgm.swd'}`;
}

/** The programs of a bank that is opened alone, or each sample of one that has none. */
export function readSwdlBank(file: NamedFile, beside: FileSet): SongVoice[] {
  const store = new WaveStore();
  const own = new Swdl(file, store);
  const mainFile = own.kind === BankKind.NeedsMain ? findMain({ file, beside }, own.mainId) : null;
  if (mainFile === undefined) throw new InputError(`its samples are in ${mainBankOf(file)}, so open the two together`);
  const bank = { own, main: mainFile && reading(baseName(mainFile.path), () => new Swdl(mainFile, store)) };
  if (own.programs.size > 0) return [...own.programs.keys()].map((id) => songVoice(id, programVoice(bank, id), null));
  return [...own.samples.keys()].flatMap((slot) => {
    const voice = sampleVoice(own, slot);
    return voice ? [{ label: `Sample ${slot}`, voice }] : [];
  });
}
