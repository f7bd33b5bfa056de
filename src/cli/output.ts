import { accessSync, constants, existsSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError, sentenceOf } from '../files/input-error.ts';
import { safeFileName } from '../files/paths.ts';
import { oneLine } from '../files/text.ts';
import { onDisk } from './disk.ts';

/** A command that was called wrongly. It ends the program with status 2. */
export class UsageError extends Error {}

/** Says a sentence on standard error. */
export function warn(sentence: string): void {
  process.stderr.write(`${oneLine(sentence)}\n`);
}

/** Says why something failed, and makes the program end with a failure once the rest is done. */
export function fail(error: unknown): void {
  warn(sentenceOf(error));
  process.exitCode = error instanceof UsageError ? 2 : 1;
}

/** Reports a fault and gives nothing, so that one bad file does not stop the rest. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    fail(error);
    return undefined;
  }
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** The same for every name of one file: links, and other letter case where the disk ignores it. */
function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** Node's own recursive `mkdir` never returns where a folder exists but takes no new ones, as one that was deleted. */
function makeFolder(path: string): void {
  if (existsSync(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    // Another run may have made it meanwhile.
    if (!existsSync(path)) throw error;
  }
}

/** Writes a command's files, and never over one of its inputs. */
export class OutputWriter {
  readonly #inputs: Set<string | undefined>;
  readonly #taken = new Set<string>();

  constructor(inputPaths: readonly string[]) {
    this.#inputs = new Set(inputPaths.map(identityOf));
    this.#inputs.delete(undefined);
  }

  /** Before much work, so that an output which cannot be written is one sentence and not one for each file. */
  prepareFolder(folder: string): void {
    onDisk(folder, () => {
      makeFolder(folder);
      if (!statSync(folder).isDirectory()) throw new InputError('it is a file, and a folder is needed', folder);
      accessSync(folder, constants.W_OK);
    });
  }

  /** A failed write leaves what was there before. */
  write(path: string, bytes: Uint8Array): void {
    if (this.#inputs.has(identityOf(path))) throw new InputError('it is an input, so it was not overwritten', path);
    onDisk(path, () => {
      makeFolder(dirname(path));
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing && !existing.isFile()) return writeFileSync(path, bytes);
      const draft = join(dirname(path), `.megabridge-${process.pid}.part`);
      try {
        writeFileSync(draft, bytes);
        renameSync(draft, path);
      } finally {
        rmSync(draft, { force: true });
      }
    });
  }

  /** Writes into `folder` under names taken from files, numbering any that repeat. Returns the path. */
  writeInto(folder: string, names: readonly string[], extension: string, bytes: Uint8Array): string {
    const stem = join(folder, ...names.map(safeFileName));
    let path = `${stem}.${extension}`;
    for (let copy = 2; this.#taken.has(path.toLowerCase()); copy++) path = `${stem} (${copy}).${extension}`;
    this.#taken.add(path.toLowerCase());
    this.write(path, bytes);
    return path;
  }
}
