import { expect, test } from 'vitest';
import { loadPdf } from '../../lib/index.js';
import { PdfDict, pruneObjects, resolve } from '../../lib/objects/index.js';
import { latin1Bytes, latin1Text } from '../fixtures/index.js';
import { mupdf, withMupdf } from '../judges/index.js';
import { classic, stamp, stream, throughQpdf } from './files.js';

/** Four pages that say "Hello", whose resources are the objects that `resourcesOf` gives. */
function pages(resourcesOf: (index: number) => number): Promise<Uint8Array> {
  const objects = { 2: '<</Type/Pages/Kids[10 0 R 11 0 R 12 0 R 13 0 R]/Count 4>>' };
  for (let index = 0; index < 4; index++) {
    const resources = resourcesOf(index);
    objects[10 + index] = `<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 200]/Contents 4 0 R/Resources ${resources} 0 R>>`;
    objects[resources] = '<</Font<</F 5 0 R>>/Properties<</Marker<<>>>>>>';
  }
  return throughQpdf(latin1Bytes(classic(objects)), '--object-streams=generate');
}

const addedFonts = (pdf: Uint8Array) =>
  withMupdf(pdf, (doc) =>
    [0, 1, 2, 3].map((index) => doc.findPage(index).get('Resources', 'Font', 'F1', 'BaseFont').asName()),
  );

test.each([
  ['one dictionary', () => 20],
  ['equal dictionaries', (index: number) => 20 + index],
])('pages with %s of resources share the copy that drawing makes, if they gain the same', async (_, resourcesOf) => {
  const doc = await loadPdf(await pages(resourcesOf));
  for (const page of doc.pages.slice(0, 3)) stamp(page);
  doc.pages[3].draw([{ type: 'draw-text', data: { text: 'Other', x: 20, y: 20, font: 'courier' } }]);
  const saved = await doc.save({ objectStreams: false });
  expect(latin1Text(saved).match(/Marker/g)).toHaveLength(2);
  expect(await addedFonts(saved)).toEqual(['Helvetica', 'Helvetica', 'Helvetica', 'Courier']);
  expect((await mupdf.text(saved, { page: 2 })).split(/\s+/)).toEqual(['Hello', 'Stamp']);
});

test("an edit to one page's resources after drawing is kept, on that page alone", async () => {
  const doc = await loadPdf(await pages((index) => 20 + index));
  for (const page of doc.pages) stamp(page);
  (resolve(doc.pages[1].ref) as PdfDict).dict('Resources').set('Edited', new PdfDict());
  const edited = await withMupdf(await doc.save(), (saved) =>
    [0, 1, 2].map((index) => saved.findPage(index).get('Resources', 'Edited').isDictionary()),
  );
  expect(edited).toEqual([false, true, false]);
});

const pageWith = (entries: string) => `<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 200]${entries}>>`;
const write = (page, text: string, y: number, font = 'times-roman') =>
  page.draw([{ type: 'draw-text', data: { text, x: 20, y, font } }]);
const fontsOf = (pdf: Uint8Array) =>
  withMupdf(pdf, (doc) => {
    const fonts: Record<string, string> = {};
    doc
      .findPage(0)
      .get('Resources', 'Font')
      .forEach((font, name) => {
        fonts[name] = font.get('BaseFont').asName();
      });
    return fonts;
  });

test.each([
  ['an indirect list of streams', { 3: pageWith('/Resources<</Font<</F 5 0 R>>>>/Contents 6 0 R'), 6: '[4 0 R]' }],
  ['an indirect list of fonts', { 3: pageWith('/Resources<</Font 6 0 R>>/Contents 4 0 R'), 6: '<</F 5 0 R>>' }],
  ['content that must be mended', { 4: stream('Q BT /F 12 Tf 20 100 Td (Hello) Tj ET') }],
])('pruning between two drawings takes nothing from a page with %s', async (_, changes) => {
  const doc = await loadPdf(latin1Bytes(classic(changes)));
  write(doc.pages[0], 'First', 60);
  expect(await pruneObjects(doc)).toHaveLength(1);
  write(doc.pages[0], 'Second', 20);
  const saved = await doc.save();
  expect((await mupdf.text(saved)).split(/\s+/)).toEqual(['Hello', 'First', 'Second']);
  expect(await fontsOf(saved)).toEqual({ F: 'Helvetica', F1: 'Times-Roman' });
});

test.each([false, true])('a resource added between two drawings stays (saved between: %s)', async (saves) => {
  const changes = { 3: pageWith('/Resources 6 0 R/Contents 4 0 R'), 6: '<</Font<</F 5 0 R>>>>' };
  const doc = await loadPdf(latin1Bytes(classic(changes)));
  write(doc.pages[0], 'First', 60);
  if (saves) await doc.save();
  const fonts = (resolve(doc.pages[0].ref) as PdfDict).dict('Resources').dict('Font');
  fonts.set('F2', fonts.raw('F'));
  write(doc.pages[0], 'Second', 20, 'courier');
  expect(await fontsOf(await doc.save())).toEqual({
    F: 'Helvetica',
    F1: 'Times-Roman',
    F2: 'Helvetica',
    F2a: 'Courier',
  });
});
