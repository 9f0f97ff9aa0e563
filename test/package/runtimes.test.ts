import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { build } from 'esbuild';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, inject, onTestFinished, test, vi } from 'vitest';
import { firefoxPath, writeFirefoxProfile } from '../judges/firefox.js';
import { launchChromium, type ServeOptions, serve } from '../judges/index.js';
import { freePort, start, tool } from './project.js';
import { expectPageRenders, expectSameOutput, expectServerRenders, untilListening } from './same-output.js';

const project = inject('project');
let browser: Browser;

beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

async function servePlainPage(options?: ServeOptions) {
  const { url, port, close } = await serve([join(project, 'public'), project], options);
  onTestFinished(close);
  return { url: `${url}/plain.html`, port };
}

const policy = (value: string) => ({ headers: { 'content-security-policy': value } });

test('a plain script module', async () => {
  await expectPageRenders(browser, (await servePlainPage()).url);
});

test('a same-origin policy that adds only wasm-unsafe-eval', async () => {
  const { url } = await servePlainPage(policy(`default-src 'self'; script-src 'self' 'wasm-unsafe-eval'`));
  await expectPageRenders(browser, url);
});

test('a policy without wasm-unsafe-eval gets an error that names it', async () => {
  const { url } = await servePlainPage(policy(`default-src 'self'`));
  const page = await browser.newPage();
  // The page's own script must call: code that a debugger runs is exempt from the policy.
  const posted = page.waitForRequest((request) => request.method() === 'POST');
  await page.goto(`${url}?post`);
  expect((await posted).postDataJSON().invoice).toMatch(/^PdfError: .*needs 'wasm-unsafe-eval' in script-src/s);
});

test('Firefox', { timeout: 600_000 }, async () => {
  let results: Record<string, number[]> | undefined;
  const onPost = async (request) => {
    results = await json(request);
  };
  const { url, port } = await servePlainPage({ onPost });
  const profile = mkdtempSync(join(project, '../firefox-'));
  writeFirefoxProfile(profile, port);
  const args = ['--headless', '--no-remote', '--profile', profile, `${url}?post`];
  onTestFinished(start(project, firefoxPath(), args, { HOME: profile, MOZ_CRASHREPORTER_DISABLE: '1' }));
  const posted = await vi.waitUntil(() => results, { timeout: 120_000 });
  await expectSameOutput(async (name) => posted[name]);
});

test('workerd, which forbids compiling wasm from bytes', async () => {
  // The conditions and the handling of .wasm files are those of Wrangler.
  await build({
    absWorkingDir: project,
    entryPoints: ['edge.js'],
    bundle: true,
    format: 'esm',
    conditions: ['workerd', 'worker', 'browser'],
    loader: { '.wasm': 'copy' },
    outdir: 'workerd',
  });
  const kernels = readdirSync(join(project, 'workerd')).filter((name) => name.endsWith('.wasm'));
  const modules = [
    '(name = "edge.js", esModule = embed "edge.js")',
    ...kernels.map((name) => `(name = "${name}", wasm = embed "${name}")`),
  ];
  const port = await freePort();
  const config = readFileSync(join(project, 'workerd.capnp'), 'utf8');
  writeFileSync(
    join(project, 'workerd/config.capnp'),
    config.replace('MODULES', modules.join()).replace('PORT', `${port}`),
  );
  onTestFinished(start(project, tool('workerd'), ['serve', 'workerd/config.capnp']));
  await untilListening(`http://127.0.0.1:${port}`);
  await expectServerRenders(`http://127.0.0.1:${port}`);
});
