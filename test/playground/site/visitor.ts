// Drives the built site as a visitor would.
import { readFileSync } from 'node:fs';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, inject, onTestFinished } from 'vitest';
import { linkTo } from '../../../playground/project/link.js';
import { launchChromium, serve } from '../../judges/index.js';

export const PHONE = { viewport: { width: 390, height: 780 }, isMobile: true, hasTouch: true, deviceScaleFactor: 2 };

let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  [browser, server] = await Promise.all([launchChromium(), serve([inject('siteRoot')])]);
});
afterAll(() => {
  server?.close();
  return browser?.close();
});

export function siteUrl(origin = server.url): string {
  return `${origin}/tools/pdf/`;
}

export function linkOf(source: string | object, more = {}): string {
  const text = typeof source === 'string' ? source : JSON.stringify(source, null, 1);
  return linkTo({ name: 'Sample', mode: 'json', source: text, assets: new Map(), ...more }, siteUrl());
}

/** A page in a new profile. The test fails if it throws, or asks another origin for anything. */
export async function newPage(options: BrowserContextOptions = {}, origin = server.url): Promise<Page> {
  const context = await browser.newContext({
    viewport: { width: 1440, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
    serviceWorkers: 'block',
    ...options,
  });
  context.setDefaultTimeout(60_000);
  // As on phones, which have no viewer for frames.
  if (options.isMobile)
    await context.addInitScript(() => Object.defineProperty(navigator, 'pdfViewerEnabled', { value: false }));
  const faults: string[] = [];
  context.on('weberror', (error) => faults.push(String(error.error().stack)));
  context.on('request', (request) => {
    if (/^http/.test(request.url()) && !request.url().startsWith(siteUrl(origin))) faults.push(request.url());
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  return context.newPage();
}

export async function ready(page: Page): Promise<Page> {
  await page.locator('.view-line').first().waitFor({ state: 'attached' });
  await page.locator('.figures', { hasText: /\d pages?/ }).waitFor({ state: 'attached' });
  return page;
}

export async function visit(url = siteUrl(), options: BrowserContextOptions = {}): Promise<Page> {
  const page = await newPage(options);
  await page.goto(url);
  return ready(page);
}

export function press(page: Page, name: string | RegExp): Promise<void> {
  return page.getByRole('button', { name, exact: true }).click();
}

export async function chooseInGallery(page: Page, name: string, list = 'Examples'): Promise<void> {
  await press(page, 'Gallery');
  await page.getByRole('list', { name: list }).getByText(name, { exact: true }).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

/** It aims at the editor's frame, as a retried click would scroll its lines out of reach. */
function focusEditor(page: Page): Promise<void> {
  return page.locator('.editor .overflow-guard').click({ position: { x: 350, y: 16 } });
}

export async function paste(page: Page, source: string | object): Promise<void> {
  const text = typeof source === 'string' ? source : JSON.stringify(source, null, 1);
  await page.evaluate((it) => navigator.clipboard.writeText(it), text);
  await focusEditor(page);
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.press('ControlOrMeta+v');
}

/** Selects the first match in the editor. */
export async function select(page: Page, text: string): Promise<void> {
  await focusEditor(page);
  await page.keyboard.press('ControlOrMeta+f');
  await page.getByRole('textbox', { name: 'Find' }).fill(text);
  await page.locator('.matchesCount', { hasText: /1 of/ }).waitFor();
  await page.keyboard.press('Escape');
}

export async function shownSource(page: Page): Promise<string> {
  return (await page.locator('.view-lines').innerText()).replaceAll('\u00a0', ' ');
}

export async function downloadOf(page: Page, item: string | RegExp = 'Download PDF'): Promise<Uint8Array> {
  if (item !== 'Download PDF') await press(page, 'Export');
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, item)]);
  return new Uint8Array(readFileSync(await download.path()));
}

export async function downloadedSource(page: Page): Promise<string> {
  return Buffer.from(await downloadOf(page, /Download the (JSON|HTML)/)).toString();
}

/** The PDF that the frame shows. */
export async function framedPdf(page: Page): Promise<Uint8Array> {
  const read = async (frame) => Array.from(await (await fetch(frame.src)).bytes());
  return Uint8Array.from(await page.locator('iframe.front').evaluate(read));
}

export async function drop(page: Page, files: Record<string, Uint8Array | string>): Promise<void> {
  const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString('base64')]);
  const dataTransfer = await page.evaluateHandle((list) => {
    const transfer = new DataTransfer();
    for (const [name, base64] of list)
      transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
    return transfer;
  }, entries);
  await page.dispatchEvent('.editor', 'dragover', { dataTransfer });
  await page.dispatchEvent('.drop-zone', 'drop', { dataTransfer });
}

export function whenSaved(page: Page): Promise<void> {
  return page.getByText('Draft saved').waitFor({ state: 'attached' });
}

export function whenNamed(page: Page, name: string): Promise<void> {
  return expect.poll(() => page.getByLabel('Name of the project').inputValue()).toBe(name);
}
