import { expect, test } from 'vitest';
import { fromJson, getAttachments, getBookmarks, getPageLabels, removeAttachment } from '../../lib/index.js';
import { qpdfCheck, qpdfJson, withPdfjs } from '../judges/index.js';
import { op } from '../ops/draw.js';

const box = (inset: number) => ({ x: inset, y: inset, width: 200 - 2 * inset, height: 200 - 2 * inset });

const json = {
  metadata: { info: { language: 'de-CH' } },
  bookmarks: [{ name: 'Teil', page: 1, bold: true, children: [{ name: 'Überblick', destination: 'summary' }] }],
  destinations: { summary: op('xyz', { page: 3, left: 10, top: 150 }) },
  pageLabels: [
    { page: 1, style: 'lower-roman' },
    { page: 3, prefix: 'A-', start: 7 },
  ],
  viewerPreferences: { pageMode: 'bookmarks', pageLayout: 'two-page-left', displayDocTitle: true, duplex: 'simplex' },
  attachments: [{ name: 'daten ü.csv', file: btoa('a,b\n1,2\n'), mimeType: 'text/csv' }],
  scripts: { greet: 'app.alert("hi")' },
  pages: [
    {
      size: [200, 200],
      bleedBox: box(5),
      trimBox: box(10),
      artBox: box(20),
      transition: { style: 'wipe' },
      duration: 3,
    },
    {},
    {},
  ],
};

test('pdf.js reads every feature back', async () => {
  const pdf = await (await fromJson(json)).save();
  expect(await qpdfCheck(pdf)).toEqual([]);
  await withPdfjs(pdf, async (doc) => {
    expect(await doc.getOutline()).toMatchObject([
      { title: 'Teil', bold: true, items: [{ title: 'Überblick', dest: 'summary' }] },
    ]);
    const [page, , left, top] = await doc.getDestination('summary');
    expect([await doc.getPageIndex(page), left, top]).toEqual([2, 10, 150]);
    expect(await doc.getPageLabels()).toEqual(['i', 'ii', 'A-7']);
    expect([await doc.getPageMode(), await doc.getPageLayout()]).toEqual(['UseOutlines', 'TwoPageLeft']);
    expect(await doc.getViewerPreferences()).toEqual({ DisplayDocTitle: true, Duplex: 'Simplex' });
    const [{ filename, content }] = Object.values(await doc.getAttachments());
    expect([filename, new TextDecoder().decode(content)]).toEqual(['daten ü.csv', 'a,b\n1,2\n']);
    expect(await doc.getJSActions()).toEqual({ greet: ['app.alert("hi")'] });
    expect((await doc.getMetadata()).info.Language).toBe('de-CH');
  });
});

test('qpdf reads the boxes and the transition', async () => {
  const { pages, qpdf } = await qpdfJson(await (await fromJson(json)).save());
  expect(qpdf[1][`obj:${pages[0].object}`].value).toMatchObject({
    '/BleedBox': [5, 5, 195, 195],
    '/TrimBox': [10, 10, 190, 190],
    '/ArtBox': [20, 20, 180, 180],
    '/Trans': { '/S': '/Wipe' },
    '/Dur': 3,
  });
});

test('features can be read, and an attachment removed', async () => {
  const doc = await fromJson(json);
  expect(await getBookmarks(doc)).toMatchObject([
    { name: 'Teil', page: 1, children: [{ name: 'Überblick', page: 3 }] },
  ]);
  expect(await getPageLabels(doc)).toMatchObject(json.pageLabels);
  expect(await getAttachments(doc)).toMatchObject([{ name: 'daten ü.csv', mimeType: 'text/csv' }]);
  await removeAttachment(doc, 'daten ü.csv');
  expect(Buffer.from(await doc.save({ compress: false })).includes('a,b')).toBe(false);
});
