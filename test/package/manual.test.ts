// The examples that need a page or a bundler. test/docs runs the others.
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { build } from 'esbuild';
import { expect, inject, onTestFinished, test } from 'vitest';
import { blocksOf, manualPages } from '../docs/blocks.js';
import { launchChromium, mupdf, serve } from '../judges/index.js';
import { run } from './project.js';

const project = inject('project');
const scriptsOf = (page: string) => blocksOf(page).filter(({ language }) => language === 'js');
const HELLO = `{ pages: [{ ops: [{ type: 'draw-text', data: { text: 'Hello', x: 50, y: 50 } }] }] }`;

test('each js block has a test here', () => {
  const pages = manualPages().flatMap((page) => scriptsOf(page).map(() => page));
  expect(pages).toEqual(['docs/migrating.md', 'docs/platforms.md']);
});

test('a page downloads its document', async () => {
  const [server, browser] = await Promise.all([serve([project]), launchChromium()]);
  onTestFinished(() => browser.close().then(server.close));
  const page = await browser.newPage();
  await page.goto(`${server.url}/package.json`);
  const downloading = page.waitForEvent('download');
  await page.evaluate(`(async () => {
    const doc = await (await import('/node_modules/platen-pdf/dist/index.js')).fromJson(${HELLO});
    ${scriptsOf('docs/migrating.md')[0].code}
  })()`);
  const download = await downloading;
  expect(download.suggestedFilename()).toBe('report.pdf');
  expect(await mupdf.text(new Uint8Array(await buffer(await download.createReadStream())))).toBe('Hello');
});

test('a runtime that imports .wasm files as modules passes them by name', async () => {
  const contents = `${scriptsOf('docs/platforms.md')[0].code}
    import { renderPdf } from 'platen-pdf';
    WebAssembly.Module = new Proxy(WebAssembly.Module, { construct() { throw new Error('compiled from bytes'); } });
    console.log(JSON.stringify([...(await renderPdf(${HELLO}))]));`;
  const asModule = ({ path }) => ({
    contents: `export default new WebAssembly.Module(Buffer.from('${readFileSync(path, 'base64')}', 'base64'));`,
  });
  await build({
    stdin: { contents, resolveDir: project },
    bundle: true,
    format: 'esm',
    platform: 'node',
    outfile: `${project}/manual.mjs`,
    plugins: [{ name: 'wasm', setup: ({ onLoad }) => onLoad({ filter: /\.wasm$/ }, asModule) }],
  });
  expect(await mupdf.text(Uint8Array.from(JSON.parse(await run(project, 'node', ['manual.mjs']))))).toBe('Hello');
});
