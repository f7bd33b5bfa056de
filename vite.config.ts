import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig, type Plugin, transformWithOxc, type UserConfig } from 'vite';

const OFFLINE_WORKER = 'src/ui/work/offline-worker.ts';

/** V8 folds a module's `const` tables into the chips' loops, and cannot once the bundler has made them `var`. */
const output = { topLevelVar: false };

/** Adds the service worker, which must be told the names of all the other files. */
const offline: Plugin = {
  name: 'offline',
  enforce: 'post',
  async generateBundle(_options, bundle): Promise<void> {
    const files = [...Object.keys(bundle), ...readdirSync('public')].sort();
    const version = createHash('sha256')
      .update(files.join())
      .update(readFileSync('index.html'))
      .digest('hex')
      .slice(0, 12);
    const define = { SITE_FILES: JSON.stringify(files), SITE_VERSION: JSON.stringify(version) };
    const { code } = await transformWithOxc(readFileSync(OFFLINE_WORKER, 'utf8'), OFFLINE_WORKER, { define });
    this.emitFile({ type: 'asset', fileName: 'offline.js', source: code.replace('export {};', '') });
  },
};

/** Vite gathers the licences of bundled code, but not that of a font. */
const fontLicence: Plugin = {
  name: 'font-licence',
  generateBundle(): void {
    const source = readFileSync('node_modules/@fontsource-variable/inter/LICENSE');
    this.emitFile({ type: 'asset', fileName: 'font-licence.txt', source });
  },
};

const page: UserConfig = {
  base: './',
  plugins: [fontLicence, offline],
  server: { port: 2612 },
  worker: { format: 'es', rolldownOptions: { output } },
  build: { outDir: 'dist/page', target: 'es2023', license: { fileName: 'licences.md' } },
};

const node: UserConfig = {
  publicDir: false,
  build: {
    ssr: true,
    outDir: 'dist/node',
    target: 'node20',
    rolldownOptions: { input: { cli: 'src/cli/main.ts', index: 'src/index.ts' }, output },
  },
};

/** The default mode makes the page; `--mode node` makes the command line and the library. */
export default defineConfig(({ mode }) => (mode === 'node' ? node : page));
