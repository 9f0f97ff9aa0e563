// The built package's worker in an app with no settings for it.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import webpack from 'webpack';
import { bundle } from '../../.tools/package/bundle.js';
import { launchChromium, serve } from '../judges/index.js';
import { createProject, freePort, run, start, tool } from '../package/project.js';
import { expectSameOutput, untilListening } from '../package/same-output.js';

const project = mkdtempSync(join(tmpdir(), 'platen-worker-'));
const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
const DIST = '/node_modules/platen-pdf/dist';
let browser: Browser;

function app(specifier: string): string {
  return `import { createWorker } from '${specifier}';
const worker = createWorker();
globalThis.render = async (json) => Array.from(await worker.renderPdf(json));`;
}

function writePage(name: string, script: string): void {
  writeFileSync(join(project, `${name}.js`), script);
  writeFileSync(join(project, `${name}.html`), `<!doctype html><script type="module" src="./${name}.js"></script>`);
}

beforeAll(async () => {
  createProject(project);
  await bundle(join(project, DIST));
  cpSync('package.json', join(project, DIST, '../package.json'));
  writeFileSync(join(project, 'main.js'), app('platen-pdf/worker'));
  writePage('plain', app(`.${DIST}/worker/index.js`));
  browser = await launchChromium();
});
afterAll(async () => {
  await browser?.close();
  rmSync(project, { recursive: true });
});

async function served(folder: string, headers = {}): Promise<string> {
  const { url, close } = await serve([join(project, folder), project], { headers });
  onTestFinished(close);
  return url;
}

async function open(url: string) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(url, { timeout: 100_000 });
  await expect.poll(() => page.evaluate('typeof render'), { timeout: 60_000 }).toBe('function');
  return page;
}

/** Checks the PDFs, and gives the protocol of the worker that made them. */
async function threadProtocolAt(url: string): Promise<string> {
  const page = await open(url);
  await expectSameOutput((_, json) => page.evaluate((text) => globalThis.render(text), json));
  return new URL(page.workers().at(-1).url()).protocol;
}

test('plain modules, under a policy that adds only wasm-unsafe-eval', async () => {
  expect(await threadProtocolAt(`${await served('.', { 'content-security-policy': POLICY })}/plain.html`)).toBe(
    'http:',
  );
});

test('plain modules from another origin', async () => {
  const cdn = await served('.', { 'access-control-allow-origin': '*' });
  writePage('cdn', app(`${cdn}${DIST}/worker/index.js`));
  expect(await threadProtocolAt(`${await served('.')}/cdn.html`)).toBe('blob:');
});

test('a policy that forbids workers is named', async () => {
  const page = await open(
    `${await served('.', { 'content-security-policy': `${POLICY}; worker-src 'none'` })}/plain.html`,
  );
  await expect(page.evaluate(`render('{}')`)).rejects.toThrow(/did not start.*worker-src/);
});

test('vite dev', async () => {
  const port = await freePort();
  onTestFinished(start(project, tool('vite'), ['--host', '127.0.0.1', '--port', `${port}`]));
  await untilListening(`http://127.0.0.1:${port}`);
  expect(await threadProtocolAt(`http://127.0.0.1:${port}`)).toBe('http:');
});

test('vite build', async () => {
  await run(project, tool('vite'), ['build', '--outDir', 'vite']);
  expect(await threadProtocolAt(await served('vite'))).toBe('http:');
});

test('webpack', async () => {
  const output = { path: join(project, 'webpack'), publicPath: '/' };
  const settings = { mode: 'production', optimization: { minimize: false }, performance: false };
  const stats = await promisify(webpack)({ ...settings, context: project, entry: './main.js', output });
  expect(stats.toJson()).toMatchObject({ errors: [], warnings: [] });
  expect(await threadProtocolAt(await served('webpack'))).toBe('http:');
});

test.each(['esm', 'iife'])('esbuild as %s', async (format) => {
  const { warnings } = await build({
    absWorkingDir: project,
    entryPoints: ['main.js'],
    bundle: true,
    format,
    outdir: format,
    logLevel: 'error',
  });
  // The one warning is that a classic script has no import.meta.
  expect(warnings.filter(({ id }) => id !== 'empty-import-meta')).toEqual([]);
  expect(await threadProtocolAt(await served(format))).toBe('blob:');
});

test('Node, which ends although the worker was not terminated', async () => {
  const script = `${app('platen-pdf/worker')}
const { readFileSync } = await import('node:fs');
console.log(JSON.stringify(await render(readFileSync(process.argv[1]))));`;
  await expectSameOutput(async (name) =>
    JSON.parse(await run(project, process.execPath, ['--input-type=module', '-e', script, `public/${name}.json`])),
  );
});
