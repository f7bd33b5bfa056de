import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serveFolder } from '../../src/cli/static-server.ts';
import { findBrowser } from './find-browser.ts';

/** Builds the page as it ships, and serves it from a sub-path for all the browser tests. */
export default async function setup(project) {
  const site = mkdtempSync(join(tmpdir(), 'megabridge-site-'));
  const build = [
    'node_modules/vite/bin/vite.js',
    'build',
    '--logLevel',
    'error',
    '--outDir',
    join(site, 'some/folder'),
  ];
  execFileSync(process.execPath, build, { stdio: 'inherit', env: { ...process.env, NODE_ENV: 'production' } });
  const server = await serveFolder(site, 0);
  project.provide('pageUrl', `http://localhost:${server.address().port}/some/folder/`);
  project.provide('browserPath', await findBrowser());
  return () => {
    server.close();
    rmSync(site, { recursive: true });
  };
}
