import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { launchChromium, serve } from '../judges/index.js';

export const DOWNLOAD_BUDGET = 80_000;

export const gzippedSize = (content: Uint8Array | string) => gzipSync(content, { level: 9 }).length;

/** Renders the invoice with a built app in Chromium, and tells every file it fetched but the page and the invoice. */
export async function measureDownload(site: string) {
  const { url, served, close } = await serve([site]);
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(url);
    const pdf = Uint8Array.from(await page.evaluate<number[]>(`render('invoice')`));
    await page.waitForLoadState('networkidle');
    const ours = [join(site, 'index.html'), join(site, 'invoice.json')];
    const paths = [...new Set(served)].filter((path) => !ours.includes(path));
    const files = paths.map((path) => ({ path, bytes: gzippedSize(readFileSync(path)) }));
    return { pdf, files, total: files.reduce((sum, { bytes }) => sum + bytes, 0) };
  } finally {
    await browser.close();
    close();
  }
}
