import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A folder holding these files, which goes when the test ends. */
export function scratch(...files) {
  const folder = mkdtempSync(join(tmpdir(), 'megabridge-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const { path, bytes } of files) {
    mkdirSync(dirname(join(folder, 'work', path)), { recursive: true });
    writeFileSync(join(folder, 'work', path), bytes);
  }
  mkdirSync(join(folder, 'work'), { recursive: true });
  return join(folder, 'work');
}

/** Builds the command line into `folder`, and gives its entry. */
export function buildProgram(folder) {
  execFileSync(process.execPath, [
    'node_modules/vite/bin/vite.js',
    'build',
    '--mode',
    'node',
    '--logLevel',
    'error',
    '--outDir',
    join(folder, 'node'),
  ]);
  return join(folder, 'node/cli.js');
}

export const runner =
  (program) =>
  (cwd, ...args) =>
    spawnSync(process.execPath, [program, ...args], { cwd, encoding: 'utf8' });

/** Starts `serve` on a free port until the test ends, and gives a way to send it requests exactly as written. */
export async function startServing(program) {
  const child = spawn(process.execPath, [program, '--port', '0']);
  onTestFinished(() => void child.kill());
  const line = await new Promise((resolve) => child.stdout.once('data', resolve));
  const port = Number(/http:\/\/localhost:(\d+)\//.exec(line)[1]);
  const get = (path, options = {}) =>
    new Promise((resolve, reject) => {
      const onResponse = async (response) =>
        resolve({
          status: response.statusCode,
          type: response.headers['content-type'],
          body: (await response.toArray()).join(''),
        });
      request({ host: '127.0.0.1', port, path, ...options }, onResponse)
        .on('error', reject)
        .end();
    });
  return { port, get };
}
