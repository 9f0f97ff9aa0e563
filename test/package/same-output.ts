import { renderPdf } from 'platen-pdf';
import type { Browser } from 'playwright-core';
import { expect } from 'vitest';
import { greeting, invoice } from './documents.js';

/** The same input gives the same bytes, so every runtime must match what the source gives here. */
export async function expectSameOutput(render: (name: string, json: string) => Promise<ArrayLike<number>>) {
  for (const [name, make] of Object.entries({ invoice, greeting })) {
    const json = JSON.stringify(make());
    const [actual, expected] = [Buffer.from(await render(name, json)), Buffer.from(await renderPdf(json))];
    expect(actual.equals(expected), `${name}: ${actual.subarray(0, 200)}`).toBe(true);
  }
}

/** For a page that sets `globalThis.render`. */
export async function expectPageRenders(browser: Browser, url: string): Promise<void> {
  const page = await browser.newPage();
  const errors: Error[] = [];
  page.on('pageerror', (error) => errors.push(error));
  try {
    await page.goto(url, { timeout: 100_000 });
    await expect
      .poll(async () => errors[0] ?? (await page.evaluate('typeof render')), { timeout: 30_000 })
      .toBe('function');
    await expectSameOutput((name) => page.evaluate(`render('${name}')`));
    expect(errors).toEqual([]);
  } finally {
    await page.close();
  }
}

/** For a server that answers a posted document with its PDF. */
export function expectServerRenders(url: string): Promise<void> {
  return expectSameOutput(
    async (_, body) => new Uint8Array(await (await fetch(url, { method: 'POST', body })).arrayBuffer()),
  );
}

export async function untilListening(url: string): Promise<void> {
  const listens = () => fetch(url, { method: 'POST', body: '{"pages":[{}]}' }).then(Boolean, () => false);
  await expect.poll(listens, { timeout: 100_000, interval: 200 }).toBe(true);
}
