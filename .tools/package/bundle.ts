import { build, type OutputChunk } from 'rolldown';
import { entries } from './entries.js';
import { stripDescriptions } from './strip-descriptions.js';
import { THREAD, threadSource } from './thread-source.js';

/** The module of `renderPdf`. All that it reaches is one chunk, since every further file slows a cold start. */
const MAIN_JOB: RegExp = /lib[\\/]json[\\/]from-json\.ts$/;

/**
 * Writes the JavaScript, with its dependencies inside so that a page can import it without a bundler. It is not
 * minified: apps do that themselves, and stack traces stay readable.
 */
export async function bundle(dir: string, sourcemap = false): Promise<OutputChunk[]> {
  const stems = [...entries().map(({ stem }) => stem), THREAD];
  const { output } = await build({
    input: Object.fromEntries(stems.map((stem) => [stem, `lib/${stem}.ts`])),
    plugins: [stripDescriptions, threadSource],
    platform: 'neutral',
    resolve: { mainFields: ['module', 'main'] },
    transform: { target: 'es2022' },
    preserveEntrySignatures: 'allow-extension',
    checks: { ineffectiveDynamicImport: false },
    onLog: (level, log, report) => report(log.code === 'UNRESOLVED_IMPORT' ? 'error' : level, log),
    output: {
      dir,
      sourcemap,
      cleanDir: true,
      chunkFileNames: 'chunks/[name]-[hash].js',
      comments: { jsdoc: false },
      codeSplitting: { groups: [{ name: 'core', test: MAIN_JOB }] },
    },
  });
  return output.filter((file) => file.type === 'chunk');
}
