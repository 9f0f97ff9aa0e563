import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { schemaPlugin } from './.tools/schema-plugin.js';

const lib: string = fileURLToPath(new URL('./lib', import.meta.url));

export default defineConfig({
  plugins: [schemaPlugin],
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
        test: { name: 'source', include: ['test/**/*.test.ts'], exclude: ['test/{package,output}/**'] },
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
