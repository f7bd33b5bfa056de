import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { scratch, startServing } from '../cli/program.ts';
import { sineSong } from '../support/songs.ts';

const sh = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe', env: { ...process.env, NODE_ENV: undefined } });

const SOURCES = {
  'a packed tarball': (folder) =>
    join(folder, sh('.', 'npm', 'pack', '--silent', '--pack-destination', folder).trim().split('\n').at(-1)),
  'a git URL': () => `git+${pathToFileURL(resolve('.'))}`,
};

/** Compiles only if the types are there and are not `any`. */
const TYPED_USE = `import { openSongFile, type Song } from 'megabridge';
const album = openSongFile({ path: 'a', bytes: new Uint8Array() });
export const song: Song = album.load(album.entries[0]);
// @ts-expect-error
export const wrong: number = song.title;`;

test.each(Object.keys(SOURCES))('installed from %s, it serves, converts and is a typed library', async (name) => {
  const folder = scratch(sineSong([69, 72]), { path: 'package.json', bytes: '{"type":"module"}' });
  sh(folder, 'npm', 'install', '--prefer-offline', SOURCES[name](folder));

  sh(folder, 'npx', '--no', 'megabridge', 'convert', 'sine.smp', '-o', 'sine.vgm');
  expect(readFileSync(join(folder, 'sine.vgm'), 'latin1')).toMatch(/^Vgm /);

  const { get } = await startServing(join(folder, 'node_modules/.bin/megabridge'));
  const [, script] = /<script[^>]* src="\.([^"]+)"/.exec((await get('/')).body);
  expect(await get(script)).toMatchObject({ status: 200, type: 'text/javascript; charset=utf-8' });

  cpSync(join(folder, 'node_modules/megabridge/examples/render.mjs'), join(folder, 'render.mjs'));
  expect(sh(folder, process.execPath, 'render.mjs', 'sine.smp')).toMatch(
    /^sine: 2 notes\nA second of the PSG has 44[01] cycles\n$/,
  );
  expect(readFileSync(join(folder, 'song.opm'), 'utf8')).toContain('@:0');

  writeFileSync(join(folder, 'use.ts'), TYPED_USE);
  sh(
    folder,
    resolve('node_modules/.bin/tsc'),
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    'use.ts',
  );
});
