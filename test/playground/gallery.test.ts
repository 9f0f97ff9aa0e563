import schema from 'platen-pdf/schema.json';
import { pageToSvg } from 'platen-pdf/svg';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { EXAMPLES, openExample } from '../../playground/gallery/examples.js';
import {
  differingShare,
  inkShare,
  launchChromium,
  pdfium,
  qpdfCheck,
  reduced,
  showSvg,
  writePng,
} from '../judges/index.js';
import { documentOf } from './gallery.js';

let browser: Browser;

beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

test.each(EXAMPLES)('$name is a sound PDF, and its SVG looks the same in Chromium', async (example) => {
  const document = await documentOf(await openExample(example));
  const pdf = await document.save();
  expect(await qpdfCheck(pdf)).toEqual([]);
  const tab = await browser.newPage();
  onTestFinished(() => tab.close());
  for (const [page, drawn] of document.pages.entries()) {
    const [expected, actual] = [
      await pdfium.render(pdf, { page, scale: 3 }),
      await showSvg(tab, await pageToSvg(drawn), 3),
    ];
    writePng(`gallery/${example.name}-${page + 1}-pdf`, expected);
    writePng(`gallery/${example.name}-${page + 1}-svg`, actual);
    // Reducing evens out how the two treat edges: PDFium snaps rectangles to whole pixels.
    const share = differingShare(reduced(expected, 6), reduced(actual, 6), 48);
    expect(share).toBeLessThan(Math.min(0.002, inkShare(expected) / 4));
  }
  expect(document.warnings).toEqual([]);
});

test('Every op has every op', async () => {
  const { source } = await openExample(EXAMPLES.find(({ name }) => name === 'Every op'));
  expect(schema.definitions.Op.properties.type.enum.filter((type) => !source.includes(`"type": "${type}"`))).toEqual(
    [],
  );
});
