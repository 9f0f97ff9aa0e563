import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, inject, test } from 'vitest';
import { entries } from '../../.tools/package/entries.js';
import { expectInvoice } from './invoice.js';
import { createProject, install, run } from './project.js';
import { expectSameOutput } from './same-output.js';

const project = inject('project');
const evaluate = async (code: string) => (await run(project, 'node', ['--input-type=module', '-e', code])).trim();
const renderIn = async (folder: string, name: string) => JSON.parse(await run(folder, 'node', ['node.js', name]));

test('the tarball renders in Node', async () => {
  await expectInvoice(Uint8Array.from(await renderIn(project, 'invoice')));
  await expectSameOutput((name) => renderIn(project, name));
});

test('a git URL installs and renders', { timeout: 900_000 }, async () => {
  const repository = join(project, '../repository');
  const files = (await run('.', 'git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'])).split('\0');
  for (const file of files.filter(existsSync)) cpSync(file, join(repository, file));
  const git = (...args: string[]) => run(repository, 'git', ['-c', 'user.name=Test', '-c', 'user.email=', ...args]);
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '-m', 'Snapshot');

  const other = createProject(join(project, '../from-git'));
  await install(other, `git+${pathToFileURL(repository)}`);
  await expectSameOutput((name) => renderIn(other, name));
});

test('importing every entry point, as server-side rendering does, compiles nothing and sets no global', async () => {
  const imports = entries().map(({ subpath }) => `await import('platen-pdf${subpath.slice(1)}');`);
  const code = `
    for (const name of ['Module', 'Instance', 'compile', 'instantiate']) WebAssembly[name] = undefined;
    const before = new Set(Reflect.ownKeys(globalThis));
    ${imports.join('\n')}
    console.log(Reflect.ownKeys(globalThis).filter((name) => !before.has(name)));`;
  expect(await evaluate(code)).toBe('[]');
});

test('CommonJS can require the package', async () => {
  expect(await run(project, 'node', ['-p', `typeof require('platen-pdf').renderPdf`])).toBe('function\n');
});

test('kernels that the caller compiled are used in place of the embedded ones', async () => {
  const code = (name: string) => `
    import { readdirSync, readFileSync } from 'node:fs';
    import { renderPdf, useWasmModules } from 'platen-pdf';
    for (const file of readdirSync('node_modules/platen-pdf/dist/wasm')) {
      const bytes = readFileSync(new URL(import.meta.resolve('platen-pdf/wasm/' + file)));
      useWasmModules({ [file.replace('.wasm', '')]: new WebAssembly.Module(bytes) });
    }
    WebAssembly.Module = new Proxy(WebAssembly.Module, { construct() { throw new Error('compiled from bytes'); } });
    console.log(JSON.stringify([...(await renderPdf(readFileSync('public/${name}.json')))]));`;
  await expectSameOutput(async (name) => JSON.parse(await evaluate(code(name))));
});

test('a web page given in place of a kernel is refused with the cure', async () => {
  const page = JSON.stringify(readFileSync(join(project, 'index.html'), 'utf8'));
  const code = `
    import { useWasmModules } from 'platen-pdf';
    try { useWasmModules({ flate: Buffer.from(${page}) }); } catch (error) { console.log(error.code, error.message); }`;
  expect(await evaluate(code)).toMatch(/^invalid-argument .*"flate" is not a WebAssembly\.Module; pass the compiled/);
});
