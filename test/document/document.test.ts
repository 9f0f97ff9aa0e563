import { describe, expect, test } from 'vitest';
import { createPdf } from '../../lib/index.js';
import { latin1Text, logoPng, notoSans } from '../fixtures/index.js';
import { judges, mupdf, qpdfCheck, qpdfJson, withPdfjs } from '../judges/index.js';
import { expectColors, failure, op, RED, square, WHITE } from '../ops/draw.js';

const hello = (text = 'Hello', more = {}) => op('draw-text', { text, x: 20, y: 50, ...more });

test('a document can be saved, edited and saved again', async () => {
  const doc = createPdf();
  const font = await doc.addFont(notoSans());
  doc.addPage().draw([hello('One', { font: font.id })]);
  const first = await doc.save();
  doc.pages[0].draw([hello('Two', { font: font.id, y: 20 })]);
  doc.addPage({ ops: [hello('Front')] }, 0);
  const second = await doc.save();
  expect(await mupdf.text(first)).toBe('One');
  expect([await mupdf.text(second), await mupdf.text(second, { page: 1 })]).toEqual(['Front', 'One\nTwo']);
  expect(await qpdfCheck(second)).toEqual([]);
});

test('a failed call leaves the document as it was', async () => {
  const build = async (between: (doc, font) => Promise<void>) => {
    const doc = createPdf();
    const font = await doc.addFont(notoSans());
    doc.addPage().draw([hello('Kept', { font: font.id })]);
    await between(doc, font);
    return { pdf: await doc.save(), warnings: doc.warnings };
  };
  const failed = await build(async (doc, font) => {
    const link = op('draw-link', { x: 0, y: 0, width: 9, height: 9, destination: 7 });
    const ops = [hello('Zebra', { font: font.id }), link, op('draw-image', { id: 'absent' })];
    await failure(() => doc.pages[0].draw(ops));
    await failure(() => doc.addPage({ ops }));
    await failure(() => doc.addGroup({ width: 9, height: 9, ops }));
    await failure(() => doc.addFont(logoPng()));
  });
  expect(failed).toEqual(await build(async () => undefined));
});

test('equal fonts and images are stored once', async () => {
  const doc = createPdf();
  for (let i = 0; i < 3; i++) {
    const [font, image] = [await doc.addFont(notoSans()), await doc.addImage(logoPng())];
    doc.addPage().draw([hello('Hello', { font: font.id }), op('draw-image', { id: image.id })]);
  }
  const objects = JSON.stringify((await qpdfJson(await doc.save())).qpdf);
  expect([objects.match(/FontFile2/g).length, objects.match(/"\/SMask"/g).length]).toEqual([1, 1]);
});

test('drawing goes by the page as it is seen, and can go under', async () => {
  const doc = createPdf();
  const page = doc.addPage({ size: [100, 200], rotate: 90, cropBox: { x: 10, y: 20, width: 80, height: 160 } });
  expect([page.width, page.height]).toEqual([160, 80]);
  page.draw([square(0, 0, 20, { fill: 'red' })]).draw([square(0, 0, 40, { fill: 'blue' })], { under: true });
  await expectColors(await doc.save(), [
    [10, 10, RED],
    [30, 30, [0, 0, 255]],
    [150, 70, WHITE],
  ]);
});

test('the information dictionary and XMP stay in step', async () => {
  const doc = createPdf({ title: 'Old', author: 'Zoë', subject: 'Gone', creationDate: '2026-01-02T03:04:05+01:00' });
  doc.addPage();
  await doc.save();
  doc.setMetadata({ title: '新しい', subject: null });
  const { info, metadata } = await withPdfjs(await doc.save(), (pdf) => pdf.getMetadata());
  expect(info).toMatchObject({
    Title: '新しい',
    Author: 'Zoë',
    CreationDate: 'D:20260102020405Z',
  });
  expect([metadata.get('dc:title'), metadata.get('dc:creator')]).toEqual(['新しい', ['Zoë']]);
  expect([info.Subject, metadata.get('dc:description')]).toEqual([undefined, null]);
});

describe('save options', () => {
  test.each([
    [{}, /^%PDF-1\.7.*\/ObjStm/s, /\nxref/],
    [{ objectStreams: false }, /\nxref/, /ObjStm/],
    [{ compress: false }, /\(Hello\)/, /FlateDecode/],
    [{ readable: true }, /\n {2}\/Type \/Catalog/, /FlateDecode|ObjStm/],
    [{ version: '1.4' }, /^%PDF-1\.4/, /ObjStm/],
    [{ version: '2.0' }, /^%PDF-2\.0/, /\nxref/],
  ])('%j', async (options, present, absent) => {
    const doc = createPdf();
    doc.addPage({ ops: [hello()] });
    const pdf = await doc.save(options);
    expect(latin1Text(pdf)).toMatch(present);
    expect(latin1Text(pdf)).not.toMatch(absent);
    expect(await qpdfCheck(pdf)).toEqual([]);
    for (const judge of judges) expect(await judge.text(pdf)).toBe('Hello');
  });

  test('a signal stops the save', async () => {
    const doc = createPdf();
    doc.addPage();
    expect((await failure(() => doc.save({ signal: AbortSignal.abort() }))).code).toBe('aborted');
  });
});

test('a link may name a page that comes later, and warns if it never does', async () => {
  const doc = createPdf();
  const link = (destination: number) => op('draw-link', { x: 0, y: 0, width: 9, height: 9, destination });
  doc.addPage({ ops: [link(2), link(5)] });
  doc.addPage();
  const target = await withPdfjs(await doc.save(), async (pdf) => {
    const [{ dest }] = await (await pdf.getPage(1)).getAnnotations();
    return pdf.getPageIndex(dest[0]);
  });
  expect(target).toBe(1);
  expect(doc.warnings).toEqual([{ code: 'dead-link', message: expect.stringContaining('page 5') }]);
});
