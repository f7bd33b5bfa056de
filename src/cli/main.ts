#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { commands } from './commands.ts';
import { fail, warn } from './output.ts';

for (const module of Object.values(commands)) {
  for (const [name, add] of Object.entries(module)) if (/^add\w+Command$/.test(name)) add(program);
}

// A reader that closes the pipe early, as `head` does, is no fault.
process.stdout.on('error', () => process.exit());

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else fail(error);
}
