import { PDFDocument, rgb } from 'pdf-lib';
import { describe, expect, test } from 'vitest';
import { logoPng, photoJpeg } from '../fixtures/index.js';
import { colorAt, differingShare, inkBox, judges, mupdf, poppler, qpdfCheck, qpdfJson } from './index.js';

const doc = await PDFDocument.create();
doc.addPage([200, 100]).drawRectangle({ x: 10, y: 20, width: 30, height: 40, color: rgb(1, 0, 0) });
const second = doc.addPage([200, 100]);
second.drawText('Hello there', { x: 10, y: 70, size: 14 });
second.drawImage(await doc.embedPng(logoPng()), { x: 10, y: 10, width: 40, height: 40 });
second.drawImage(await doc.embedJpg(photoJpeg()), { x: 60, y: 10, width: 60, height: 40 });
const pdf = await doc.save({ useObjectStreams: false });
const damaged = Buffer.from(
  Buffer.from(pdf)
    .toString('latin1')
    .replace(/startxref\n\d/, 'startxref\n0'),
  'latin1',
);

describe.each([...judges, poppler])('$name', (judge) => {
  test('reads a file that another library wrote', async () => {
    const picture = await judge.render(pdf, { scale: 2 });
    expect(colorAt(picture, 20, 30)).toEqual([255, 0, 0]);
    expect(inkBox(picture)?.map(Math.floor)).toEqual([10, 20, 40, 60].map((edge) => expect.closeTo(edge, -0.4)));
    expect(differingShare(picture, await judge.render(pdf, { page: 1, scale: 2 }))).toBeGreaterThan(0.1);
    expect(await judge.text(pdf, { page: 1 })).toBe('Hello there');
    expect(await judge.pageCount(pdf)).toBe(2);
  });
});

test('qpdf and MuPDF tell a sound file from a damaged one', async () => {
  expect(await qpdfCheck(pdf)).toEqual([]);
  expect((await qpdfCheck(damaged)).join()).toMatch(/xref/);
  expect((await qpdfJson(pdf)).pages).toHaveLength(2);
  expect([await mupdf.wasRepaired(pdf), await mupdf.wasRepaired(damaged)]).toEqual([false, true]);
});
