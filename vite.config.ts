import { defineConfig } from 'vite';

/** `vite build` makes the page; `vite build --ssr` makes the command line. */
export default defineConfig(({ isSsrBuild }) => ({
  base: './',
  worker: { format: 'es' },
  build: isSsrBuild
    ? {
        outDir: 'dist/node',
        target: 'node20',
        copyPublicDir: false,
        rolldownOptions: { input: { cli: 'src/cli/main.ts' } },
      }
    : { outDir: 'dist/page', target: 'es2023' },
}));
