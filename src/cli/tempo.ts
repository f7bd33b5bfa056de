import { type Command, Option } from 'commander';
import { InputError } from '../files/input-error.ts';
import { baseName } from '../files/paths.ts';
import { describeConversions } from '../jobs/describe.ts';
import { openAlbum } from '../songs/open.ts';
import { convertTempo, type Tempo, type TempoMode, tempoOf } from '../songs/smps/tempo.ts';
import { addInputOptions, chooseEntry, type InputOptions, readSource, wholeNumber } from './input.ts';
import { print, UsageError } from './output.ts';

const DRIVERS = { s1: 'countdown', s2: 'carryRuns', s3k: 'carryDelays' } as const satisfies Record<string, TempoMode>;

interface TempoOptions extends InputOptions {
  readonly from?: keyof typeof DRIVERS;
  readonly json?: boolean;
}

function readTempo(argument: string, options: TempoOptions): Tempo {
  if (options.from) {
    try {
      return { mode: DRIVERS[options.from], value: wholeNumber(0, 255)(argument) };
    } catch {
      throw new UsageError('A tempo is a whole number from 0 to 255, such as 3 or 0x80.');
    }
  }
  if (/^(0x|\$)?[\da-f]{1,3}$/i.test(argument))
    throw new UsageError('Say which driver the tempo is for, with --from s1, s2 or s3k.');
  const album = openAlbum(readSource(argument, options));
  const tempo = tempoOf(album.load(chooseEntry(album, argument, options)));
  if (!tempo) throw new InputError('only SMPS music has a main tempo', baseName(argument));
  return tempo;
}

function convert(argument: string, options: TempoOptions): void {
  const tempo = readTempo(argument, options);
  const driverOf = (mode: TempoMode): string | undefined =>
    Object.entries(DRIVERS).find(([, its]) => its === mode)?.[0];
  if (options.json)
    print(
      JSON.stringify(
        convertTempo(tempo).map(({ mode, value, error }) => ({ driver: driverOf(mode), tempo: value, error })),
      ),
    );
  else for (const { label, text } of describeConversions(tempo)) print(`${label}: ${text}`);
}

export function addTempoCommand(program: Command): void {
  const command = program
    .command('tempo')
    .description('give an SMPS main tempo for each of the other drivers, with its error')
    .argument('<tempo-or-song>', 'a main tempo with --from, or an SMPS song')
    .addOption(new Option('--from <driver>', 'the driver that the tempo is for').choices(Object.keys(DRIVERS)))
    .option('--json', 'print JSON');
  addInputOptions(command).action(convert);
}
