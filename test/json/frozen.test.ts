// Op JSON as version 1 takes and gives it. Every release must open these samples, so they are never edited.
import { readFileSync } from 'node:fs';
import { renderPdf } from 'platen-pdf';
import { expect, test } from 'vitest';
import { logoPng, notoSans, photoJpeg } from '../fixtures/index.js';
import { valuesByPdfjs } from '../forms/raw-form.js';
import { colorAt, mupdf, qpdfCheck, withMupdf } from '../judges/index.js';

const frozen = (name: string) => readFileSync(new URL(`frozen/${name}`, import.meta.url));

function annotationTypes(pdf: Uint8Array, page: number) {
  return withMupdf(pdf, (doc) => Array.from(doc.loadPage(page).getAnnotations(), (one) => one.getType()).join(' '));
}

test('a document with every field and annotation still renders', async () => {
  const pdf = await renderPdf(frozen('forms-1.json'), { resolve: () => logoPng() });
  expect(await qpdfCheck(pdf)).toEqual([]);
  expect(await valuesByPdfjs(pdf)).toMatchObject({
    name: 'Zoë Łukasz',
    'address.zip': '04109',
    fruit: ['Apple', 'Cherry'],
    plan: 'pro',
    star: 'Yes',
  });
  expect(await annotationTypes(pdf, 1)).toBe(
    'Highlight Underline StrikeOut Squiggly Text FileAttachment FreeText Stamp Stamp Square Circle Line Polygon PolyLine Ink',
  );
});

test('what toJson gave, with a carried font, XObjects and raw values, still renders', async () => {
  const pdf = await renderPdf(frozen('exported-1.json'));
  expect(await qpdfCheck(pdf)).toEqual([]);
  expect(await mupdf.text(pdf)).toBe('Carried');
  expect(await annotationTypes(pdf, 0)).toBe('Text');
  const picture = await mupdf.render(pdf);
  expect(colorAt(picture, 40, 40)).toEqual([255, 0, 0]);
  expect(colorAt(picture, 100, 40)).toEqual([0, 0, 255]);
  expect(colorAt(picture, 160, 40)).toEqual([0, 127, 0]);
  expect(colorAt(picture, 40, 100)).toEqual([255, 0, 255]);
});

test('a document with every op still renders', async () => {
  const files = { 'body.ttf': notoSans(), 'logo.png': logoPng(), 'photo.jpg': photoJpeg() };
  const json = frozen('ops-1.json');
  const pdf = await renderPdf(json, { resolve: (name) => files[name] });
  expect(await qpdfCheck(pdf)).toEqual([]);
  const text = (await mupdf.text(pdf)).replace(/\s+/g, ' ');
  for (const words of ['Every op', 'Fourth line', 'Times', 'An office affair', 'Tags']) expect(text).toContain(words);
});
