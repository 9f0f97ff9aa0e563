import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { collectModules, licensesPlugin } from './.tools/licenses-plugin.js';
import { offlinePlugin } from './.tools/offline-plugin.js';
import { threadSource } from './.tools/package/thread-source.js';
import { schemaPlugin } from './.tools/schema-plugin.js';

const lib: string = fileURLToPath(new URL('./lib', import.meta.url));

export default defineConfig({
  // The playground always has the thread's file, so only tests need the thread as a string.
  plugins: [
    schemaPlugin,
    react(),
    licensesPlugin,
    offlinePlugin,
    { ...threadSource, apply: (_, { mode }) => mode === 'test' },
  ],
  base: './',
  // Vite does not look into workers, and would reload the page when it met their dependencies.
  optimizeDeps: { entries: ['index.html', `${lib}/worker/platen-thread.ts`] },
  worker: { format: 'es', plugins: () => [collectModules] },
  build: { target: 'es2022', assetsInlineLimit: 0, chunkSizeWarningLimit: 4000, reportCompressedSize: false },
  resolve: {
    alias: [
      { find: /^platen-pdf$/, replacement: `${lib}/index.ts` },
      { find: /^platen-pdf\/(\w+)$/, replacement: `${lib}/$1/index.ts` },
    ],
  },
  test: {
    testTimeout: 120_000,
    hookTimeout: 300_000,
    projects: [
      {
        extends: true,
        test: { name: 'source', include: ['test/**/*.test.ts'], exclude: ['test/{package,output,playground/site}/**'] },
      },
      {
        extends: true,
        test: {
          name: 'playground',
          include: ['test/playground/site/*.test.ts'],
          globalSetup: 'test/playground/site/setup.ts',
          expect: { poll: { timeout: 60_000 } },
          // Each file drives a browser with several workers.
          fileParallelism: false,
          sequence: { groupOrder: 2 },
        },
      },
      {
        extends: true,
        test: {
          name: 'package',
          include: ['test/package/*.test.ts'],
          globalSetup: 'test/package/setup.ts',
          // These tests share one installed project.
          fileParallelism: false,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
