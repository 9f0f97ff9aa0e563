import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build, type Plugin } from 'rolldown';
import { bundle } from '../../../.tools/package/bundle.js';
import type { Input } from '../workloads/workload.js';

export const OUTPUT = resolve('test/output/bench');
export const INPUT = `${OUTPUT}/input`;

const built = new Set<string>();

/** Points `platen-pdf` at the package as it ships. */
const shipped = (external: boolean): Plugin => ({
  name: 'shipped',
  resolveId: (id) =>
    id.startsWith('platen-pdf') ? { id: `${OUTPUT}/platen${id.slice('platen-pdf'.length)}/index.js`, external } : null,
});

/** Node imports packages as they are installed. A page gets them minified by Vite's bundler, as from an app. */
async function buildEntry(runtime: string, name: string, entry: string): Promise<void> {
  const node = runtime === 'node';
  await build({
    input: { [name]: entry },
    platform: node ? 'node' : 'browser',
    external: node ? /^(?!platen-pdf)[@a-z]/ : /^(node:.*|module|fs|path)$/,
    makeAbsoluteExternalsRelative: false,
    plugins: [shipped(node)],
    preserveEntrySignatures: 'allow-extension',
    logLevel: 'silent',
    output: { dir: `${OUTPUT}/${runtime}`, minify: !node },
  });
}

export async function buildRunner(): Promise<void> {
  for (const runtime of ['node', 'chromium']) rmSync(`${OUTPUT}/${runtime}`, { recursive: true, force: true });
  await bundle(`${OUTPUT}/platen`);
  await buildEntry('node', 'child', resolve('test/bench/runner/child.ts'));
  await buildEntry('chromium', 'measure', resolve('test/bench/runner/measure.ts'));
  writeFileSync(`${OUTPUT}/chromium/index.html`, '<!doctype html><title>Benchmark</title>');
}

/** Gives the name of a file that exports one job of a library, and holds only what that needs. */
export async function buildJob(runtime: string, library: string, job: string): Promise<string> {
  const name = `${library}-${job}`;
  if (!built.has(`${runtime}/${name}`)) {
    const entry = `${OUTPUT}/${name}.js`;
    writeFileSync(entry, `export { ${job} } from '../../bench/libraries/${library}.ts';`);
    await buildEntry(runtime, name, entry);
    built.add(`${runtime}/${name}`);
  }
  return `${name}.js`;
}

export function writeInput({ files, data }: Input): void {
  rmSync(INPUT, { recursive: true, force: true });
  mkdirSync(INPUT, { recursive: true });
  writeFileSync(`${INPUT}/input.json`, JSON.stringify({ fileCount: files.length, data }));
  for (const [index, file] of files.entries()) writeFileSync(`${INPUT}/${index}`, file);
}
