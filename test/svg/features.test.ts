import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { decodePng, differingShare, inkShare, launchChromium, mupdf, pdfium } from '../judges/index.js';
import { convert, FEATURES, svgOf } from './drawings.js';

const SCALE = 4;

let browser: Browser;
let tab: Page;

beforeAll(async () => {
  browser = await launchChromium();
  tab = await browser.newPage({ viewport: { width: 100, height: 100 }, deviceScaleFactor: SCALE, locale: 'en-US' });
}, 120_000);

afterAll(() => browser?.close());

test.each(Object.entries(FEATURES))('draws %s as Chromium does', async (_, body) => {
  await tab.setContent(
    `<body style="margin:0"><img src="data:image/svg+xml,${encodeURIComponent(svgOf(body))}" style="display:block">`,
  );
  const expected = decodePng(await tab.screenshot(), SCALE);
  const { pdf, warnings } = await convert(svgOf(body));
  expect(warnings).toEqual([]);
  expect(inkShare(expected)).toBeGreaterThan(0.1);
  for (const judge of [mupdf, pdfium]) {
    expect(differingShare(await judge.render(pdf, { scale: SCALE }), expected, 64), judge.name).toBeLessThan(0.01);
  }
});
