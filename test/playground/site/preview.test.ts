import { expect, test } from 'vitest';
import { colorAt, decodePng, mupdf } from '../../judges/index.js';
import { pagesSaying } from '../../worker/documents.js';
import {
  downloadOf,
  framedPdf,
  linkOf,
  newPage,
  PHONE,
  paste,
  press,
  ready,
  select,
  shownSource,
  siteUrl,
  visit,
} from './visitor.js';

const [RED, GREEN, BLUE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];

function pagesFilled(...colors: number[][]) {
  const fill = (color) => ({ type: 'draw-rect', data: { x: 0, y: 0, width: 596, height: 842, fill: `rgb(${color})` } });
  return { pages: colors.map((color) => ({ ops: [fill(color)] })) };
}

async function middleOfPreview(page): Promise<number[]> {
  const { x, y, width, height } = await page.locator('.stage').boundingBox();
  const clip = { x: x + width / 2, y: y + height / 2, width: 2, height: 2 };
  return colorAt(decodePng(await page.screenshot({ clip })), 0, 0);
}

test.each(['PDF', 'SVG'])('the %s view keeps its place, and does not flash between two PDFs', async (view) => {
  const page = await visit(linkOf(pagesFilled(RED, GREEN, RED)));
  await press(page, view);
  await expect.poll(() => middleOfPreview(page)).toEqual(RED);
  await page.locator('.stage').hover();
  await page.mouse.wheel(0, 1100);
  await expect.poll(() => middleOfPreview(page)).toEqual(GREEN);
  expect(await page.getByLabel('Page', { exact: true }).inputValue()).toBe('2');

  await paste(page, pagesFilled(RED, BLUE, RED));
  const seen = new Set<string>();
  while (!seen.has(String(BLUE))) seen.add(String(await middleOfPreview(page)));
  seen.delete(String(GREEN));
  // The viewer does not say when it has painted, so on a starved machine its dark backdrop may show. White never does.
  if (view === 'PDF') seen.delete('40,40,40');
  else expect(await page.locator('iframe').count()).toBe(0);
  expect([...seen]).toEqual([String(BLUE)]);
  await press(page, 'Next page');
  await expect.poll(() => middleOfPreview(page)).toEqual(RED);
});

test('a phone gets every page as a picture, and a download from a tap', async () => {
  const page = await visit(siteUrl(), PHONE);
  await page.getByRole('img', { name: 'Page 1' }).waitFor();
  await press(page, 'Source');
  await paste(page, pagesFilled(RED, GREEN, BLUE));
  await press(page, 'Preview');
  for (const color of [RED, GREEN, BLUE]) {
    await expect.poll(() => middleOfPreview(page)).toEqual(color);
    if (color !== BLUE) await press(page, 'Next page');
  }
  expect(await page.locator('iframe').count()).toBe(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
  expect(await mupdf.pageCount(await downloadOf(page))).toBe(3);
});

test('typing goes on while 200 pages render, with progress', async () => {
  const page = await newPage();
  await page.addInitScript(() => Object.defineProperty(globalThis, 'WebAssembly', { value: undefined }));
  // Until the font arrives, the render cannot end, however fast the machine is.
  let sendFont: () => void;
  const held = new Promise<void>((resolve) => {
    sendFont = resolve;
  });
  await page.route(/NotoSansThai/, (route) => held.then(() => route.continue()));
  const json = pagesSaying('Title', ...Array(199).fill('A line of a long report.\n'.repeat(40)));
  await page.goto(linkOf({ ...json, resources: { fonts: { thai: 'NotoSansThai.ttf' } } }));
  await page.getByRole('progressbar', { name: 'Rendering' }).waitFor();
  await select(page, 'Title');
  await page.keyboard.type('Typed meanwhile');
  await expect.poll(() => shownSource(page)).toContain('Typed meanwhile');
  expect(await page.getByRole('progressbar', { name: 'Rendering' }).count()).toBe(1);
  sendFont();
  await page.keyboard.type(' and after');
  await ready(page);
  await page.getByText('200 pages').waitFor();

  await page.getByLabel('Page', { exact: true }).fill('150');
  await page.getByRole('img', { name: 'Page 150' }).waitFor();
  expect(await page.locator('.sheet').count()).toBeLessThan(6);
  await press(page, 'PDF');
  await expect.poll(async () => mupdf.text(await framedPdf(page))).toContain('Typed meanwhile and after');
  expect(await page.locator('iframe.front').getAttribute('src')).toMatch(/page=150$/);
});
