import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { API_REPORT, apiReport } from '../../.tools/package/api-report.js';
import { entries, exportsMap } from '../../.tools/package/entries.js';
import { run, tool } from './project.js';

const project = inject('project');
const installed = join(project, 'node_modules/platen-pdf');
const read = (path: string) => readFileSync(join(installed, path), 'utf8');

test('the public API is the recorded one (`npm run api` records a deliberate change)', () => {
  expect(JSON.parse(read('package.json')).exports).toEqual(exportsMap());
  expect(apiReport()).toBe(readFileSync(API_REPORT, 'utf8'));
});

test('the package holds the built library alone, and installs nothing else', () => {
  expect(readdirSync(installed).sort()).toEqual(['LICENSE', 'README.md', 'dist', 'package.json']);
  expect(readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.')).toEqual(['platen-pdf']);
});

test('the code never evaluates text, reads a disk or calls the network', () => {
  const files = readdirSync(join(installed, 'dist'), { recursive: true, encoding: 'utf8' });
  const offends = (code: string) =>
    // The worker's thread is the one module of Node that the package may ask for.
    /(?<![.#\w])(eval\(|new Function\(|XMLHttpRequest)|["']node:(?!worker_threads["'])/.test(code) ||
    // The bundler would rename a local function of this name if the chunk used the global one.
    (/(?<![.#\w])fetch\(/.test(code) && !code.includes('function fetch('));
  expect(files.filter((name) => name.endsWith('.js') && offends(read(`dist/${name}`)))).toEqual([]);
});

test('bundled and embedded code keeps its licence', () => {
  const notices = read('dist/NOTICES.txt');
  for (const name of ['bidi-js', 'HarfBuzz', 'libwebp', 'Independent JPEG Group']) expect(notices).toContain(name);
});

test('schema.json describes the op JSON', async () => {
  const schema = await run(project, 'node', ['-p', `JSON.stringify(require('platen-pdf/schema.json'))`]);
  expect(JSON.parse(schema).$schema).toContain('json-schema.org');
  expect(schema).toContain('"draw-text"');
  expect(JSON.parse(schema)).toEqual((await import('platen-pdf/schema.json')).default);
});

test('publint has no objection', async () => {
  expect(await run('.', tool('publint'), ['run', inject('tarball'), '--strict'])).toContain('All good');
});

test('are-the-types-wrong has no objection', async () => {
  const subpaths = entries().map(({ subpath }) => subpath);
  const args = [inject('tarball'), '--profile', 'esm-only', '--no-definitely-typed', '--entrypoints', ...subpaths];
  await expect(run('.', tool('attw'), args)).resolves.toContain('platen-pdf');
});

test.each(['nodenext', 'preserve'])('the types compile in a strict project with module %s', async (module) => {
  const imports = entries().map(
    ({ subpath }, index) => `export * as entry${index} from 'platen-pdf${subpath.slice(1)}';`,
  );
  writeFileSync(join(project, 'entries.ts'), imports.join('\n'));
  const flags = ['--noEmit', '--strict', '--target', 'es2022', '--module', module];
  expect(await run(project, tool('tsc'), [...flags, 'typed.ts', 'entries.ts'])).toBe('');
});
