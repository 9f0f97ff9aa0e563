import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import type { CDPSession, Page } from 'playwright-core';
import { launchChromium, serve } from '../../judges/index.js';
import { buildJob, INPUT, OUTPUT } from './build.js';
import { peakBytes } from './memory.js';
import { options } from './options.js';

export interface Measurement {
  /** From before the import to the first output. */
  coldMs: number;
  /** The median of the warm runs. */
  ms: number;
  /** Of the whole process, at the end of the first run. */
  peak?: number;
  output: Uint8Array;
}

export async function inNode(library: string, job: string, seconds: number, mode = 'time') {
  const task = { library: pathToFileURL(`${OUTPUT}/node/${await buildJob('node', library, job)}`).href, job, seconds };
  const profile = ['--cpu-prof', `--cpu-prof-dir=${OUTPUT}`, `--cpu-prof-name=${library}.cpuprofile`];
  const flags = [...(mode === 'creep' ? ['--expose-gc'] : []), ...(options.profile ? profile : [])];
  const request = JSON.stringify({ mode, task, folder: INPUT, cpuTime: options.cpuTime });
  const args = [...flags, `${OUTPUT}/node/child.js`, request];
  const { stdout } = await promisify(execFile)(process.execPath, args, { maxBuffer: 2 ** 28 }).catch((error) =>
    Promise.reject(new Error(/^\w*Error.*/m.exec(error.stderr)?.[0] ?? error.stderr)),
  );
  return { ...JSON.parse(stdout.trim().split('\n').at(-1)), output: new Uint8Array(readFileSync(`${INPUT}/output`)) };
}

/** A new browser keeps its processes busy for a while, which would count against whatever runs first. */
async function waitUntilIdle(session: CDPSession): Promise<void> {
  for (let round = 0, before = 0; round < 50; round++) {
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    const seconds = processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
    if (seconds - before < 0.025) return;
    before = seconds;
    await setTimeout(200);
  }
}

/** Chromium's own interface has renderers too. The page's is the one that works when the page is kept busy. */
async function processOf(page: Page, session: CDPSession): Promise<number> {
  const renderers = async () =>
    (await session.send('SystemInfo.getProcessInfo')).processInfo.filter(({ type }) => type === 'renderer');
  const before = new Map((await renderers()).map(({ id, cpuTime }) => [id, cpuTime]));
  await page.evaluate('for (const end = Date.now() + 200; Date.now() < end; );');
  const worked = ({ id, cpuTime }) => cpuTime - (before.get(id) ?? 0);
  return (await renderers()).sort((a, b) => worked(b) - worked(a))[0].id;
}

async function inChromium(library: string, job: string, seconds: number): Promise<Measurement> {
  const file = await buildJob('chromium', library, job);
  let output = new Uint8Array();
  const onPost = async (request) => {
    output = new Uint8Array(await buffer(request));
  };
  // An isolated page gets the finer clock.
  const headers = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };
  const { url, close } = await serve([`${OUTPUT}/chromium`, INPUT, 'node_modules/mupdf/dist'], { headers, onPost });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(url);
    const session = await browser.newBrowserCDPSession();
    await waitUntilIdle(session);
    const renderer = await processOf(page, session);
    await page.evaluate(`(async () => {
      const { firstRun } = await import('/measure.js');
      const { fileCount, data } = await (await fetch('/input.json')).json();
      const files = [];
      while (files.length < fileCount) files.push(new Uint8Array(await (await fetch('/' + files.length)).arrayBuffer()));
      const task = ${JSON.stringify({ library: `/${file}`, job, seconds })};
      globalThis.finish = await firstRun(task, { files, data }, () => performance.now());
    })()`);
    const peak = peakBytes(renderer);
    const times = await page.evaluate<Measurement>(`finish().then(async ({ output, ...times }) => {
      await fetch('/', { method: 'POST', body: new Blob([output]) });
      return times;
    })`);
    return { ...times, peak, output };
  } finally {
    await browser.close();
    close();
  }
}

/** Each measurement gets a new process or browser, which holds one library alone. */
export const runtimes: Record<string, typeof inChromium> = { node: inNode, chromium: inChromium };
