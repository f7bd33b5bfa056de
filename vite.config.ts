import { defineConfig } from 'vite';

/** The default mode makes the page; `--mode node` makes the command line. */
export default defineConfig(({ mode }) => ({
  base: './',
  worker: { format: 'es' },
  build:
    mode === 'node'
      ? {
          ssr: true,
          outDir: 'dist/node',
          target: 'node20',
          copyPublicDir: false,
          rolldownOptions: { input: { cli: 'src/cli/main.ts' } },
        }
      : { outDir: 'dist/page', target: 'es2023' },
}));
