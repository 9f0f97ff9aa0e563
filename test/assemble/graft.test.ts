// A whole file is mostly copied as syntax. One whose objects were all read goes through the copier, which is the oracle.
import { copyPages, loadPdf, mergePdfs, type PdfDocument } from 'platen-pdf';
import { getCatalog, listObjects, renumberObjects, resolve } from 'platen-pdf/objects';
import { expect, test } from 'vitest';
import { latin1Text } from '../../lib/base/bytes.js';
import { type Body, pdfOf, seededRandom } from '../fixtures/index.js';
import { qpdf, qpdfCheck } from '../judges/index.js';
import { difference } from './difference.js';
import { countUnparsed, link, survey } from './files.js';
import { entangled, form, layered, linked, manyLinks } from './samples.js';

const hex = (text: string): Body => ['/Filter/ASCIIHexDecode', `${Buffer.from(text).toString('hex')}>`];
const page = (entries: string) => `<</Type /Page /Parent 2 0 R /MediaBox [0 0 200 200] ${entries}>>`;

/** Two pages that are plain, as are the links, destinations and bookmarks. */
function manual(changes: Record<number, Body> = {}): Uint8Array {
  return pdfOf({
    1: '<</Type/Catalog/Pages 2 0 R/Outlines 40 0 R/Names<</Dests 30 0 R>>>>',
    2: '<</Type/Pages/Count 2/Kids[10 0 R 11 0 R]>>',
    10: page('/Resources 14 0 R /Contents 20 0 R'),
    11: page('/Resources <</Font <</F 13 0 R>>>> /Contents [21 0 R] /Annots [50 0 R 51 0 R 52 0 R]'),
    13: '<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>',
    14: '<< /Font << /F 13 0 R >> /ProcSet [/PDF /Text] >>',
    20: hex('BT /F 12 Tf 20 100 Td (One) Tj ET'),
    21: hex('BT /F 12 Tf 20 100 Td (Two) Tj ET'),
    30: '<</Kids[31 0 R]>>',
    31: '<</Limits[(a)(b\\051)]/Names[(a) 32 0 R (b\\051) 33 0 R]>>',
    32: '<</D[10 0 R/Fit]>>',
    33: '[11 0 R/XYZ -1.5 .5 null]',
    40: '<</Type/Outlines/First 41 0 R/Last 41 0 R/Count 3>>',
    41: '<</Title(Top)/Parent 40 0 R/First 42 0 R/Last 43 0 R/Count 2/Dest(a)>>',
    42: '<</Title 45 0 R/Parent 41 0 R/Next 43 0 R/First 44 0 R/Last 44 0 R/Count -1/A 46 0 R>>',
    43: '<</Title(Not 10 0 R \\) (a) reference)/Parent 41 0 R/Prev 42 0 R/Dest[11 0 R/Fit]>>',
    44: '<</Title<FEFF0041>/Parent 42 0 R/Dest(a)>>',
    45: '(Closed)',
    46: '<</S/GoTo/D<6229>>>',
    50: link('/A<</S/GoTo/D(b\\))>>/P 11 0 R'),
    51: link('/Dest(a)/BS<</W 0>>'),
    52: link('/A<</S/URI/URI(https://example.com/1 0 R)>>'),
    ...changes,
  });
}

/** The second page has only these entries, below a root that has what a page may inherit. */
const heir = (entries: string): Record<number, Body> => ({
  2: '<</Type/Pages/Count 2/Kids[10 0 R 11 0 R]/MediaBox[0 0 300 300]/Resources 14 0 R>>',
  11: `<</Parent 2 0 R${entries}>>`,
});
const BOXED = '/Type/Page/MediaBox[0 0 200 200]';

async function parsed(pdf: Uint8Array): Promise<PdfDocument> {
  const doc = await loadPdf(pdf);
  await listObjects(doc);
  return doc;
}

async function expectSameAsCopier(pdf: Uint8Array, message?: string): Promise<void> {
  const grafted = await (await mergePdfs([pdf, pdf])).save();
  const copier = await mergePdfs([await parsed(pdf), await parsed(pdf)]);
  expect(countUnparsed(copier)).toBe(0);
  const [ours, oracle] = [await loadPdf(grafted), await loadPdf(await copier.save())];
  expect(difference(await getCatalog(ours), await getCatalog(oracle)), message).toBeUndefined();
}

const bookmarks = (first: number) => [
  'Top',
  first,
  [
    ['Closed', first + 1, [['A', first]]],
    ['Not 10 0 R ) (a) reference', first + 1],
  ],
];
const links = (first: number) => [first + 1, first, 'https://example.com/1 0 R'];

test.each([
  ['by default', {}],
  ['without object streams', { objectStreams: false }],
  ['uncompressed', { compress: false }],
  ['readably', { readable: true }],
  ['encrypted', { encryption: { ownerPassword: 'o' } }],
])('pages, links and bookmarks that were never parsed are saved %s', async (_, options) => {
  const packed = (await qpdf(['--object-streams=generate', '--stream-data=preserve', 'in.pdf', 'out.pdf'], manual()))
    .output;
  const doc = await mergePdfs([manual(), packed]);
  // Loading a file looks at its first page.
  expect(doc.pages.map(({ ref }) => !doc.objects.unparsedAt(ref.id))).toEqual([true, false, true, false]);
  const pdf = await doc.save(options);
  expect(await qpdfCheck(pdf)).toEqual([]);
  expect(await survey(pdf)).toMatchObject({
    texts: ['One', 'Two', 'One', 'Two'],
    links: [[], links(0), [], links(2)],
    bookmarks: [bookmarks(0), bookmarks(2)],
  });
});

test('what they share is stored once, also with pages that were parsed', async () => {
  const pdf = manual({
    11: page('/Resources<</Font<</F 13 0 R>>/XObject<</I 15 0 R>>>>'),
    15: ['/Subtype/Image/Width 1/Height 1/BitsPerComponent 8/ColorSpace 16 0 R/Filter/ASCIIHexDecode', 'C0FFEE>'],
    16: '[/CalRGB<</WhitePoint[1 1 1]>>]',
  });
  const count = async (sources, text: string) =>
    latin1Text(await (await mergePdfs(sources)).save({ objectStreams: false })).split(text).length - 1;
  expect(await count([pdf, pdf], '/Helvetica')).toBe(1);
  expect(await count([pdf, { pdf, pages: [1] }], 'C0FFEE')).toBe(1);
  expect(await count([{ pdf, pages: [1] }, pdf], 'C0FFEE')).toBe(1);
});

test('they can be drawn on, renumbered and merged again', async () => {
  const doc = await mergePdfs([manual(), manual()]);
  await doc.save();
  doc.pages[1].draw([{ type: 'draw-text', data: { text: 'Stamp', x: 20, y: 20 } }]);
  doc.addPage({}, 0);
  const again = await mergePdfs([doc]);
  await renumberObjects(doc);
  for (const one of [doc, again]) {
    const { texts, links: found } = await survey(await one.save());
    expect(texts.map((text) => text.split(/\s+/).join())).toEqual(['', 'One', 'Two,Stamp', 'One', 'Two']);
    expect(found).toEqual([[], [], links(1), [], links(3)]);
  }
});

test.each([false, true])('they can join a loaded file (incremental: %s)', async (incremental) => {
  const doc = await loadPdf(manual());
  await copyPages(doc, manual());
  expect(countUnparsed(doc)).toBeGreaterThan(10);
  const pdf = await doc.save({ incremental });
  expect(await qpdfCheck(pdf)).toEqual([]);
  expect(await survey(pdf)).toMatchObject({
    links: [[], links(0), [], links(2)],
    bookmarks: [bookmarks(0), bookmarks(2)],
  });
});

test.each([false, true])('they can be read while a loaded file is saved (incremental: %s)', async (incremental) => {
  const texts = Array.from({ length: 300 }, (_, i) => `P${i}`);
  const objects: Record<number, Body> = {
    2: `<</Type/Pages/Count 300/Kids[${texts.map((_, i) => `${100 + i} 0 R`).join(' ')}]>>`,
    1: '<</Type/Catalog/Pages 2 0 R>>',
  };
  for (const [i, text] of texts.entries()) {
    objects[100 + i] = page(`/Resources 14 0 R/Contents ${400 + i} 0 R`);
    // Streams that end alike would be parsed to be compared.
    objects[400 + i] = hex(`BT /F 12 Tf 20 100 Td (${text}) Tj ET %${i}`);
  }
  const doc = await loadPdf(manual());
  await copyPages(doc, manual(objects));
  const onProgress = () => doc.pages.map(({ ref }) => resolve(ref).get('Contents'));
  expect((await survey(await doc.save({ incremental, onProgress }))).texts).toEqual(['One', 'Two', ...texts]);
});

test.each<[string, Record<number, Body>]>([
  ['nothing unusual', {}],
  ['an inherited rotation', { 2: '<</Type/Pages/Count 2/Rotate 90/Kids[10 0 R 11 0 R]>>' }],
  ['a page listed twice', { 2: '<</Type/Pages/Count 3/Kids[10 0 R 11 0 R 10 0 R]>>' }],
  ['null for resources', heir(`${BOXED}/Resources null/Contents 21 0 R`)],
  ['a list for resources', heir(`${BOXED}/Resources[]`)],
  ['a string for resources', { ...heir(`${BOXED}/Resources 15 0 R`), 15: '<41>' }],
  ['null for a media box', heir('/Type/Page/Resources 14 0 R/MediaBox null')],
  ['a media box that is missing', heir('/Type/Page/Resources 14 0 R/MediaBox 12 0 R')],
  ['a media box without area', heir('/Type/Page/Resources 14 0 R/MediaBox[0 0 0 0]')],
  ['a media box that is too short', heir('/Type/Page/Resources 14 0 R/MediaBox[0 0 9]')],
  ['a page without a type', heir('/Kind/Page/Resources 14 0 R/MediaBox[0 0 9 9]')],
  ['null among the contents', heir(`${BOXED}/Resources 14 0 R/Contents[null 21 0 R]`)],
  ['null among the annotations', heir(`${BOXED}/Resources 14 0 R/Annots[51 0 R null]`)],
  ['a link in place of the annotations', heir(`${BOXED}/Resources 14 0 R/Annots 51 0 R`)],
  ['an action that hides a later link', { 50: link('/A<</S/Hide/T 52 0 R>>') }],
  ['an action that hides a link of no page', { 50: link('/A<</S/Hide/T 53 0 R>>'), 53: link('') }],
  [
    'a reply to a link on a later page',
    { 10: page('/Resources 14 0 R/Annots[53 0 R]'), 53: '<</Subtype/Text/Rect[0 0 9 9]/IRT 51 0 R>>' },
  ],
  ['a dead link', { 51: link('/A<</S/GoTo/D(missing)>>') }],
  ['a dead link in an action of its own', { 51: link('/A 53 0 R'), 53: '<</S/GoTo/D(missing)>>' }],
  ['a link to another file', { 51: link('/A<</S/GoToR/F(other.pdf)/D(a)>>') }],
  ['an escaped key', { 51: link('/D#65st(a)') }],
  ['a reference over two lines', { 51: link('/Dest[11\n0 R/Fit]') }],
  ['a comment', { 51: link('% /P 2 0 R\n/Dest(a)') }],
  ['a key without a value', { 51: link('/Dest(a)/H') }],
  ['a reference to nothing', { 13: '<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding 99999 0 R>>' }],
  ['a reference to the catalog', { 13: '<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Odd[1 0 R 2 0 R 13 0 R]>>' }],
  ['a wrong count of bookmarks', { 42: '<</Title(A)/Parent 41 0 R/Next 43 0 R/First 44 0 R/Last 44 0 R/Count 7>>' }],
  ['a loop of bookmarks', { 43: '<</Title(A)/Parent 41 0 R/Prev 42 0 R/Next 42 0 R>>' }],
  ['a destination that is not an object', { 31: '<</Names[(a)[10 0 R/Fit](b\\051) 33 0 R]>>' }],
  ['a destination on no page', { 32: '<</D[13 0 R/Fit]>>' }],
  ['a wrong length', { 20: '<</Length 3/Filter/ASCIIHexDecode>>\nstream\n71205120>\nendstream' }],
  ['a length of its own', { 20: '<</Length 22 0 R/Filter/ASCIIHexDecode>>\nstream\n71205120>\nendstream', 22: '9' }],
  ['no length', { 20: '<</Filter/ASCIIHexDecode>>\nstream\n71205120>\nendstream' }],
])('a file with %s comes out as from the copier', (_, changes) => expectSameAsCopier(manual(changes)));

test('so do forms, layers and links of every kind', async () => {
  for (const pdf of [entangled(), form('A'), linked('A'), layered('A', ''), manyLinks()]) await expectSameAsCopier(pdf);
});

test('damaged syntax is never carried over', async () => {
  const random = seededRandom(3);
  const noise = '()<>[]/% 0R\\#';
  const text = Buffer.from(manual()).toString('latin1');
  const [from, to] = [text.indexOf('13 0 obj'), text.indexOf('xref')];
  for (let round = 0; round < Number(process.env.MUTATIONS ?? 300); round++) {
    const pdf = manual();
    for (let i = 0; i < 3; i++) {
      pdf[from + Math.floor(random() * (to - from))] = noise.charCodeAt(Math.floor(random() * noise.length));
    }
    const merged = await loadPdf(await (await mergePdfs([pdf, manual()])).save());
    await listObjects(merged);
    expect(merged.warnings, `round ${round}`).toEqual([]);
    expect(merged.pages).toHaveLength(4);
  }
});
