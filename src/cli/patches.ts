import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../files/input-error.ts';
import { baseName, extensionOf } from '../files/paths.ts';
import { oneLine } from '../files/text.ts';
import { printJson } from '../voices/formats/json.ts';
import type { PatchVoice } from '../voices/patch-formats.ts';
import { addInputOptions } from './input.ts';
import { OutputWriter, print, UsageError } from './output.ts';
import { exportVoices } from './patches/export.ts';
import { type GatherOptions, gatherInputs, gatherVoices, type Haul } from './patches/gather.ts';
import { findTarget, TARGETS, type Target } from './patches/targets.ts';

interface PatchesOptions extends GatherOptions {
  readonly json?: boolean;
  readonly all?: boolean;
  readonly to?: Target;
  readonly output?: string;
}

const TARGET_IDS = TARGETS.map(({ id }) => id)
  .sort()
  .join(', ');

function parseTarget(word: string): Target {
  const target = findTarget(word);
  if (!target) throw new InvalidArgumentError(`The formats are ${TARGET_IDS}.`);
  return target;
}

function targetOf({ to, output }: PatchesOptions): Target | undefined {
  if (to && output === undefined) throw new UsageError('With --to, give a file or folder to write with -o.');
  if (to || output === undefined) return to;
  const target = findTarget(extensionOf(output));
  if (!target) throw new UsageError('The output’s name does not tell its format, so give one with --to.');
  return target;
}

function summaryOf(voice: PatchVoice): string {
  if (voice.kind === 'fm') return `FM, algorithm ${voice.algorithm}, feedback ${voice.feedback}`;
  if (voice.kind === 'kit') return `kit of ${voice.drums.length}`;
  return `PSG ${voice.noise === null ? 'square' : 'noise'}, ${voice.steps.length}-step envelope`;
}

function list({ input, named }: Haul): void {
  print(oneLine(input.within ?? baseName(input.path)));
  for (const [index, voice] of named.entries()) {
    print(`${String(index).padStart(5)}  ${summaryOf(voice).padEnd(30)} ${oneLine(voice.name)}`);
  }
}

function patches(paths: string[], options: PatchesOptions): void {
  const target = targetOf(options);
  const inputs = gatherInputs(paths, options);
  const hauls = gatherVoices(inputs, options);
  if (hauls.length === 0) {
    if (process.exitCode) return;
    throw new InputError('No voices were found.');
  }
  if (target && options.output !== undefined) {
    exportVoices(hauls, target, options.output, new OutputWriter([...paths, ...inputs.map(({ path }) => path)]));
  } else if (options.json) {
    const shown = hauls.flatMap(({ isSong, voices }) =>
      voices.filter(({ kind }) => kind === 'fm' || !isSong || options.all),
    );
    print(printJson(shown).trimEnd());
  } else {
    hauls.forEach(list);
  }
}

export function addPatchesCommand(program: Command): void {
  const command = program
    .command('patches')
    .description('list, print or convert the voices of patch files, banks, songs and ROMs')
    .argument('<files...>', 'any patch files, songs, ROMs, folders and zips')
    .addOption(new Option('--json', 'print the voices as JSON; of a song, its FM voices').conflicts(['to', 'output']))
    .option('--all', 'with --json, a song’s PSG voices and kits too')
    .option('--to <format>', `convert them to ${TARGET_IDS}`, parseTarget)
    .option('-o, --output <path>', 'a file for a bank format or one voice, else a folder')
    .addOption(
      new Option('--order <order>', 'operator order in which bare 25-byte voices are read').choices([
        'diagram',
        'register',
      ]),
    );
  addInputOptions(command).action(patches);
}
