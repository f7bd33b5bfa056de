import { mkdtempSync, rmSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { serveFolder } from '../src/cli/static-server.ts';
import { findBrowser } from '../test/browser/find-browser.ts';
import { launch, Session } from '../test/browser/session.ts';

interface Site {
  /** A folder for the benchmark's own files. */
  readonly folder: string;
  /** The page, with empty storage. */
  open(): Promise<Session>;
}

/** Builds the page, and serves it to Chromium for as long as `use` takes. */
export async function withSite(use: (site: Site) => Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'megabridge-bench-'));
  await build({ logLevel: 'error', build: { outDir: folder, emptyOutDir: false } });
  const server = await serveFolder(folder, 0);
  const browser = await launch(await findBrowser());
  const url = `http://localhost:${(server.address() as AddressInfo).port}/`;
  try {
    await use({ folder, open: () => Session.open(browser, url) });
  } finally {
    await browser.close();
    server.close();
    rmSync(folder, { recursive: true });
  }
}

export function withPage(use: (session: Session) => Promise<void>): Promise<void> {
  return withSite(async ({ open }) => use(await open()));
}
