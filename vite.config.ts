import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const lib: string = fileURLToPath(new URL('./lib', import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^platen-pdf$/, replacement: `${lib}/index.ts` },
      { find: /^platen-pdf\/(\w+)$/, replacement: `${lib}/$1/index.ts` },
    ],
  },
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 300_000 },
});
