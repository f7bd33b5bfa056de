import { mkdtempSync, rmSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { serveFolder } from '../src/cli/static-server.ts';
import { findBrowser } from '../test/browser/find-browser.ts';
import { launch, Session } from '../test/browser/session.ts';

/** Builds the page, and opens it in Chromium for as long as `use` takes. */
export async function withPage(use: (session: Session) => Promise<void>): Promise<void> {
  const site = mkdtempSync(join(tmpdir(), 'megabridge-bench-'));
  await build({ logLevel: 'error', build: { outDir: site, emptyOutDir: false } });
  const server = await serveFolder(site, 0);
  const browser = await launch(await findBrowser());
  try {
    await use(await Session.open(browser, `http://localhost:${(server.address() as AddressInfo).port}/`));
  } finally {
    await browser.close();
    server.close();
    rmSync(site, { recursive: true });
  }
}
