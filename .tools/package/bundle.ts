import { build, type OutputChunk, type Plugin } from 'rolldown';
import { entries } from './entries.js';
import { stripDescriptions } from './strip-descriptions.js';
import { THREAD, threadSource } from './thread-source.js';

/**
 * Every file slows a cold start, so what `platen-pdf` imports is gathered into a few chunks. Each takes these modules
 * and all that they reach, unless an earlier one has.
 */
const CHUNKS: Record<string, RegExp> = {
  core: /lib.json.from-json\.ts$|rolldown.runtime/,
  features: /lib.(document.(attachments|destinations|outline|page-labels|xmp-stream)|ops.structure.tree)\.ts$/,
  load: /lib.(document.(load|isolate|read-outline|stream)|extract.\w+-text|json.to-json)\.ts$/,
  assemble: /lib.assemble.(arrange|embed|merge|remove|resize)\.ts$/,
  // Loaded on first use.
  extract: /lib.extract.text.(runs|search)\.ts$/,
};

/** One is left where all that a chunk used of another was inlined. Chunks have no side effects, and esbuild warns. */
const dropBareImports: Plugin = {
  name: 'drop-bare-imports',
  generateBundle(_, files) {
    for (const file of Object.values(files)) {
      // The line stays, and so the source map holds.
      if (file.type === 'chunk') file.code = file.code.replace(/^import "\.[^"]+";$/gm, '');
    }
  },
};

/**
 * Writes the JavaScript, with its dependencies inside so that a page can import it without a bundler. It is not
 * minified: apps do that themselves, and stack traces stay readable.
 */
export async function bundle(dir: string, sourcemap = false): Promise<OutputChunk[]> {
  const stems = [...entries().map(({ stem }) => stem), THREAD];
  const { output } = await build({
    input: Object.fromEntries(stems.map((stem) => [stem, `lib/${stem}.ts`])),
    plugins: [stripDescriptions, threadSource, dropBareImports],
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
      // Engines decode and scan a file that is all ASCII a sixth faster.
      minify: { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } },
      codeSplitting: {
        groups: Object.entries(CHUNKS).map(([name, test], index) => ({ name, test, priority: 100 - index })),
      },
    },
  });
  return output.filter((file) => file.type === 'chunk');
}
