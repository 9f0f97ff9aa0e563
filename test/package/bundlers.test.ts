import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest';
import webpack from 'webpack';
import { launchChromium, serve } from '../judges/index.js';
import { createProject, freePort, install, run, start, tool } from './project.js';
import { expectPageRenders, expectServerRenders, untilListening } from './same-output.js';

const project = inject('project');
let browser: Browser;

beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

async function expectBuildRenders(output: string): Promise<void> {
  const { url, close } = await serve([output, 'public', '.'].map((folder) => join(project, folder)));
  onTestFinished(close);
  await expectPageRenders(browser, url);
}

describe.each([
  ['on the page', 'main.js'],
  ['in a Web Worker', 'in-worker.js'],
])('%s', (_, script) => {
  beforeAll(() => {
    const page = readFileSync(join(project, 'index.html'), 'utf8');
    writeFileSync(join(project, 'index.html'), page.replace('main.js', script));
    return () => writeFileSync(join(project, 'index.html'), page);
  });

  test('vite dev', async () => {
    const port = await freePort();
    onTestFinished(start(project, tool('vite'), ['--host', '127.0.0.1', '--port', `${port}`, '--force']));
    await untilListening(`http://127.0.0.1:${port}`);
    await expectPageRenders(browser, `http://127.0.0.1:${port}`);
  });

  test('vite build', async () => {
    await run(project, tool('vite'), ['build', '--outDir', 'vite']);
    await expectBuildRenders('vite');
  });

  test('webpack', async () => {
    const output = { path: join(project, 'webpack'), filename: script, publicPath: '/', clean: true };
    const stats = await promisify(webpack)({ mode: 'production', context: project, entry: `./${script}`, output });
    const { errors, warnings } = stats.toJson();
    expect([...errors, ...warnings.filter(({ message }) => !/size limit|performance/.test(message))]).toEqual([]);
    await expectBuildRenders('webpack');
  });

  test('esbuild', async () => {
    const entryPoints = ['main.js', 'in-worker.js', 'thread.js'];
    const { warnings } = await build({
      absWorkingDir: project,
      entryPoints,
      bundle: true,
      format: 'esm',
      outdir: 'esbuild',
    });
    expect(warnings).toEqual([]);
    await expectBuildRenders('esbuild');
  });
});

describe('Next', { timeout: 600_000 }, () => {
  const folder = join(project, '../next');
  const next = join(folder, 'node_modules/.bin/next');
  const offline = { NEXT_TELEMETRY_DISABLED: '1', NODE_OPTIONS: `--require "${folder}/loopback-only.cjs"` };

  // Next is large and only needed here, so it is no development dependency.
  beforeAll(async () => {
    await install(createProject(folder), inject('tarball'), 'next@16.5.2', 'react@19', 'react-dom@19');
    rmSync(join(folder, 'typed.ts'));
  });

  test.each(['dev', 'start'])('%s renders on the page and in a route', async (command) => {
    if (command === 'start') await run(folder, next, ['build'], offline);
    const port = await freePort();
    onTestFinished(start(folder, next, [command, '--hostname', '127.0.0.1', '--port', `${port}`], offline));
    await untilListening(`http://127.0.0.1:${port}/pdf`);
    await expectServerRenders(`http://127.0.0.1:${port}/pdf`);
    await expectPageRenders(browser, `http://127.0.0.1:${port}`);
  });
});
