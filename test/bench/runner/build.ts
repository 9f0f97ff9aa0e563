import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { bundle } from '../../../.tools/package/bundle.js';
import type { Input } from '../workloads/workload.js';

export const OUTPUT = resolve('test/output/bench');
export const INPUT = `${OUTPUT}/input`;

/** Points `platen-pdf` at the package as it ships. */
const shipped = (external: boolean): Plugin => ({
  name: 'shipped',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^platen-pdf/ }, ({ path }) => {
      const file = `${OUTPUT}/platen${path.slice('platen-pdf'.length)}/index.js`;
      return { path: file, external: external || !existsSync(file) };
    }),
});

/** Node imports every library as it is installed. A page gets each as a minified bundle, as from an app. */
export async function buildLibraries(runtime: string, libraries: string[]): Promise<void> {
  if (libraries.includes('platen')) await bundle(`${OUTPUT}/platen`);
  const node = runtime === 'node';
  const entries = [...libraries.map((name) => `libraries/${name}`), node ? 'runner/child' : 'runner/measure'];
  rmSync(`${OUTPUT}/${runtime}`, { recursive: true, force: true });
  for (const entry of entries) {
    await build({
      entryPoints: [`test/bench/${entry}.ts`],
      outdir: `${OUTPUT}/${runtime}`,
      bundle: true,
      splitting: true,
      format: 'esm',
      minify: !node,
      plugins: [shipped(node)],
      ...(node ? { platform: 'node', packages: 'external' } : { external: ['node:*', 'module', 'fs', 'path'] }),
    });
  }
  writeFileSync(`${OUTPUT}/${runtime}/index.html`, '<!doctype html><title>Benchmark</title>');
}

export function writeInput({ files, data }: Input): void {
  rmSync(INPUT, { recursive: true, force: true });
  mkdirSync(INPUT, { recursive: true });
  writeFileSync(`${INPUT}/input.json`, JSON.stringify({ fileCount: files.length, data }));
  for (const [index, file] of files.entries()) writeFileSync(`${INPUT}/${index}`, file);
}
