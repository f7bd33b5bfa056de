import { defineConfig, type UserConfig } from 'vite';

/** V8 folds a module's `const` tables into the chips' loops, and cannot once the bundler has made them `var`. */
const output = { topLevelVar: false };

const page: UserConfig = {
  base: './',
  server: { port: 2612 },
  worker: { format: 'es', rolldownOptions: { output } },
  build: { outDir: 'dist/page', target: 'es2023' },
};

const node: UserConfig = {
  publicDir: false,
  build: {
    ssr: true,
    outDir: 'dist/node',
    target: 'node20',
    rolldownOptions: { input: { cli: 'src/cli/main.ts' }, output },
  },
};

/** The default mode makes the page; `--mode node` makes the command line. */
export default defineConfig(({ mode }) => (mode === 'node' ? node : page));
