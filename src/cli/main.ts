#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { addConvertCommand } from './convert.ts';
import { addInspectCommand } from './inspect.ts';
import { fail, warn } from './output.ts';
import { addPatchesCommand } from './patches.ts';
import { addServeCommand } from './serve.ts';
import { addTempoCommand } from './tempo.ts';

const program = new Command('megabridge')
  .description('Play Mega Drive voices, audition game patches, and send game songs to MIDI hardware.')
  .version(version)
  .exitOverride()
  .configureOutput({
    outputError: (text) => warn(text.replace(/^error: (.)/, (_, first: string) => first.toUpperCase())),
  });

for (const add of [addServeCommand, addInspectCommand, addConvertCommand, addPatchesCommand, addTempoCommand])
  add(program);

// A reader that closes the pipe early, as `head` does, is no fault.
process.stdout.on('error', () => process.exit());

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else fail(error);
}
