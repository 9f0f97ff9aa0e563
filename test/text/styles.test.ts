import * as fontkit from 'fontkit';
import { PDFDocument, StandardFonts } from 'pdf-lib';
import { createPdf } from 'platen-pdf';
import { fromHtml } from 'platen-pdf/html';
import { expect, test } from 'vitest';
import { notoSans, packageFile } from '../fixtures/index.js';
import { colorAt, differingShare, inkBox, inkShare, mupdf } from '../judges/index.js';
import { BLACK, draw, op, WHITE } from '../ops/draw.js';

const SAMPLES = { Symbol: 'αβγ∑', ZapfDingbats: '✔★✈' };

test.each(Object.values(StandardFonts))('the built-in %s draws as pdf-lib has it drawn', async (name) => {
  const letters = [...(SAMPLES[name] ?? 'Wié€')];
  const theirs = await PDFDocument.create();
  const [font, page] = [await theirs.embedFont(name), theirs.addPage([100, 100])];
  // Each letter ends at one edge, so its place tells its width.
  const ops = letters.map((text, i) => {
    page.drawText(text, { font, size: 20, x: 90 - font.widthOfTextAtSize(text, 20), y: 10 + 22 * i });
    return op('draw-text', { text, font: name, size: 20, x: 0, width: 90, align: 'right', y: 10 + 22 * i });
  });
  const expected = await mupdf.render(await theirs.save(), { scale: 4 });
  expect(inkShare(expected)).toBeGreaterThan(0.005);
  expect(differingShare(await mupdf.render(await draw(ops), { scale: 4 }), expected)).toBe(0);
});

test('a chosen feature gives the widths that fontkit gives', async () => {
  const [text, theirs] = ['small 12', fontkit.create(Buffer.from(notoSans()))];
  const font = await createPdf().addFont(notoSans());
  await font.shape(text, { features: { smcp: true } });
  const width = theirs.layout(text, ['smcp']).advanceWidth;
  expect(width).not.toBe(theirs.layout(text).advanceWidth);
  expect(font.measure(text, theirs.unitsPerEm, { features: { smcp: true } })).toBeCloseTo(width, 1);
});

test('a span is struck through', async () => {
  const text = [{ text: 'l l', strikeThrough: true }, ' l'];
  const picture = await mupdf.render(await draw([op('draw-text', { text, font: 'courier', size: 30, y: 40 })]), {
    scale: 4,
  });
  const above = (x: number) => Array.from({ length: 12 }, (_, i) => colorAt(picture, x, 42 + i));
  expect(above(27)).toContainEqual(BLACK);
  expect(above(63)).toEqual(Array(12).fill(WHITE));
});

test.each(['TTF/SourceSerif4-Regular.ttf', 'WOFF2/OTF/SourceSerif4-Regular.otf.woff2'])(
  '%s may be a view into a larger buffer',
  async (path) => {
    const file = packageFile(`source-serif/${path}`);
    const larger = new Uint8Array(file.length + 34).fill(0xaa);
    larger.set(file, 17);
    const drawn = (body: Uint8Array) =>
      draw([op('draw-text', { text: 'Héllo q̇', font: 'body', y: 50 })], { resources: { fonts: { body } } });
    expect(await drawn(larger.subarray(17, -17))).toEqual(await drawn(file));
  },
);

test.each([400, 550, 700])('the CSS weight %i sets the axis of a variable font', async (wght) => {
  const file = packageFile('source-serif/VAR/SourceSerif4Variable-Roman.ttf');
  const doc = createPdf();
  const { id: font } = await doc.addFont(file, { axes: { wght } });
  doc.addPage({ size: [300, 150], ops: [op('draw-text', { text: 'minimum', font, size: 48, y: 50 })] });
  const html = `<style>@page{size:300pt 150pt;margin:0}</style><body style="margin:0;font:${wght} 48pt Body">minimum`;
  const [actual, expected] = [
    await mupdf.render(await (await fromHtml(html, { fonts: { Body: file } })).save(), { scale: 4 }),
    await mupdf.render(await doc.save(), { scale: 4 }),
  ];
  expect(inkBox(actual)[2]).toBeCloseTo(inkBox(expected)[2], 0);
  expect(inkShare(actual) / inkShare(expected)).toBeCloseTo(1, 1);
});
