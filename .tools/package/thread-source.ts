import { fileURLToPath } from 'node:url';
import { build, type Plugin } from 'rolldown';
import { stripDescriptions } from './strip-descriptions.js';

export const THREAD = 'worker/platen-thread';

/** Fills lib/worker/thread-source.ts with the worker's thread, as one script that imports nothing. */
export const threadSource: Plugin = {
  name: 'platen-thread-source',
  async load(id) {
    if (!/lib[\\/]worker[\\/]thread-source\.ts$/.test(id)) return undefined;
    const { output } = await build({
      input: fileURLToPath(new URL(`../../lib/${THREAD}.ts`, import.meta.url)),
      plugins: [stripDescriptions],
      platform: 'neutral',
      resolve: { mainFields: ['module', 'main'] },
      transform: { target: 'es2022' },
      checks: { ineffectiveDynamicImport: false },
      write: false,
      output: { format: 'iife', codeSplitting: false, minify: true },
    });
    return `export const source = ${JSON.stringify(output[0].code)};`;
  },
};
