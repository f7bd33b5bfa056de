import { statSync } from 'node:fs';
import { InputError } from '../../files/input-error.ts';
import { extensionOf, folderOf, stemOf } from '../../files/paths.ts';
import type { PatchVoice } from '../../voices/patch-formats.ts';
import { onDisk } from '../disk.ts';
import { attempt, type OutputWriter, print, warn } from '../output.ts';
import type { Haul } from './gather.ts';
import type { Target } from './targets.ts';

function namesFolder(path: string): boolean {
  return /[\\/]$/.test(path) || onDisk(path, () => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false);
}

function heldBy(target: Target, voices: readonly PatchVoice[]): PatchVoice[] {
  return voices.filter(({ kind }) => target.kinds.includes(kind));
}

/** A bank that overflows goes on in numbered files beside the first. */
function writeFile(voices: readonly PatchVoice[], target: Target, path: string, writer: OutputWriter): void {
  const files = target.write(voices, stemOf(path));
  if (files.length > 1) warn(`The ${voices.length} voices are too many for one file, so there are ${files.length}.`);
  for (const [index, { bytes }] of files.entries()) {
    const numbered = index === 0 ? path : path.replace(/(\.\w+)?$/, ` (${index + 1})$1`);
    writer.write(numbered, bytes);
    print(numbered);
  }
}

/** The folder mirrors the inputs: a file for each, or a folder for each that needs many files. */
function writeFolder(hauls: readonly Haul[], target: Target, folder: string, writer: OutputWriter): void {
  writer.prepareFolder(folder);
  for (const { input, named } of hauls) {
    const stem = stemOf(input.path);
    const place = [
      ...folderOf(input.within ?? '')
        .split('/')
        .filter(Boolean),
      stem,
    ];
    const files = target.write(named, stem);
    for (const { path, bytes } of files) {
      const names = files.length === 1 ? place : [...(hauls.length === 1 ? [] : place), stemOf(path)];
      attempt(() => print(writer.writeInto(folder, names, extensionOf(path), bytes)));
    }
  }
}

/** Writes one file for a bank format or a single voice, and otherwise, or if `path` names one, a folder. */
export function exportVoices(hauls: readonly Haul[], target: Target, path: string, writer: OutputWriter): void {
  const voices = heldBy(
    target,
    hauls.flatMap(({ named }) => named),
  );
  if (voices.length === 0) {
    throw new InputError(
      `The ${target.id} format holds only ${target.kinds.join(' and ').toUpperCase()} voices, and none was found.`,
    );
  }
  for (const loss of target.losses(hauls.flatMap((haul) => haul.voices))) warn(loss);
  if (namesFolder(path) || (!target.isBank && voices.length > 1)) {
    writeFolder(
      hauls.filter(({ named }) => heldBy(target, named).length > 0),
      target,
      path,
      writer,
    );
  } else {
    writeFile(voices, target, path, writer);
  }
}
