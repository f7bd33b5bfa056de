import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { InputError } from '../files/input-error.ts';
import { wholeNumber } from './input.ts';
import { print, UsageError } from './output.ts';

/** The browser keeps the library by address, so the port is the same each time, and the same as `npm start`'s. */
const DEFAULT_PORT = 2612;

async function listen(page: string, port: number): Promise<Server> {
  // No other command should wait for `node:http` to load.
  const { serveFolder } = await import('./static-server.ts');
  try {
    return await serveFolder(page, port);
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'is in use' : 'cannot be opened';
    throw new InputError(`Port ${port} ${cause}; choose another with --port.`);
  }
}

async function serve({ port }: { port: number }, { args }: Command): Promise<void> {
  if (args.length > 0) throw new UsageError(`There is no command “${args[0]}”; see megabridge --help.`);
  const page = join(dirname(fileURLToPath(import.meta.url)), '../page');
  if (!existsSync(join(page, 'index.html')))
    throw new InputError('The page has not been built; run npm run build first.');
  const server = await listen(page, port);
  print(`Megabridge is at http://localhost:${(server.address() as AddressInfo).port}/`);
}

export function addServeCommand(program: Command): void {
  program
    .command('serve', { isDefault: true })
    .description('serve the instrument on this computer')
    .option('--port <n>', 'port on localhost; 0 takes any free one', wholeNumber(0, 0xffff), DEFAULT_PORT)
    .allowExcessArguments()
    .action(serve);
}
