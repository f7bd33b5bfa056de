import type { Command } from 'commander';

export const commands = import.meta.glob<Record<string, (program: Command) => void>>(
  './{serve,inspect,convert,patches,tempo}.ts',
  { eager: true },
);
