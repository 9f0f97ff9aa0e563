import { deflateSync, inflateSync } from 'node:zlib';
import { createPdf, loadPdf, PdfError } from 'platen-pdf';
import * as objects from 'platen-pdf/objects';
import { describe, expect, test } from 'vitest';
import { makePng } from '../fixtures/images.js';
import { colorAt, differingShare, mupdf, qpdfCheck, qpdfJson } from '../judges/index.js';
import { sheet } from '../writer/sheet.js';

const {
  PdfDict,
  PdfRef,
  PdfStream,
  PdfString,
  compressStream,
  decodeContent,
  decodeStream,
  decompressStream,
  encodeContent,
  getCatalog,
  getPageContent,
  listObjects,
  pruneObjects,
  renumberObjects,
  setPageContent,
} = objects;

const greeting = (text = 'Hello') =>
  sheet(({ pdf, content, add }) => {
    pdf.indirect(pdf.ref(40), PdfString.fromText('orphan'));
    content.beginText().setFont('F', 12).nextLine(10, 50).show(text).endText();
    content.transform([20, 0, 0, 20, 0, 0]).inlineImage({ W: 4, H: 1, CS: 'G', BPC: 8 }, ' EI ');
    return { fonts: { F: add('type1Font', { baseFont: 'Courier' }) } };
  });
const idsOf = (refs) => refs.map(({ id }) => id);

test('each guard takes its own kind of value and no other', () => {
  const values = {
    isNull: null,
    isBoolean: false,
    isNumber: 0,
    isName: '',
    isString: PdfString.fromText(''),
    isArray: [],
    isDict: new PdfDict(),
    isStream: new PdfStream({}, new Uint8Array()),
    isRef: new PdfRef(1),
  };
  const guards = { ...objects };
  for (const [name, own] of Object.entries(values)) expect(Object.values(values).filter(guards[name])).toEqual([own]);
});

test('objects that are added, set and deleted are saved so', async () => {
  const doc = await loadPdf(greeting());
  const [changed, deleted] = [doc.objects.add(1), doc.objects.add(2)];
  (await getCatalog(doc)).set('Mine', [changed, deleted]);
  doc.objects.set(changed, 'Changed');
  doc.objects.delete(deleted);
  const [, saved] = (await qpdfJson(await doc.save())).qpdf;
  const [first, second] = saved[`obj:${saved.trailer.value['/Root']}`].value['/Mine'];
  expect([saved[`obj:${first}`].value, second]).toEqual(['/Changed', null]);
});

test("the library's schemas read a loaded catalog and page", async () => {
  const doc = await loadPdf(greeting());
  const { Catalog, Pages, Page } = objects.dictionaries;
  const [page] = Pages.read(Catalog.read(await getCatalog(doc)).pages).kids;
  expect(page).toBe(doc.pages[0].ref);
  expect(Page.read(page).mediaBox).toEqual([0, 0, 100, 100]);
});

describe('prune and renumber', () => {
  test('orphans go, cycles among them too, and the rest close up', async () => {
    const doc = await loadPdf(greeting());
    const loop = doc.objects.add();
    doc.objects.set(loop, [loop]);
    expect(idsOf(await pruneObjects(doc))).toEqual([40, loop.id]);
    expect(doc.objects.get(loop)).toBeNull();
    await renumberObjects(doc, 3);
    expect(idsOf(await listObjects(doc))).toEqual([3, 4, 5, 6, 7]);
    expect(doc.objects.get(loop)).toBeNull();
    expect(doc.objects.get(doc.pages[0].ref).name('Type')).toBe('Page');
    const bytes = await doc.save();
    expect(await qpdfCheck(bytes)).toEqual([]);
    expect(await mupdf.text(bytes)).toBe('Hello');
  });

  test('an image added before them can be drawn after them', async () => {
    const doc = createPdf();
    const page = doc.addPage({ size: [50, 50] });
    const { id } = await doc.addImage(makePng(2, 2, () => [255, 0, 0, 255]));
    await pruneObjects(doc);
    await renumberObjects(doc, 10);
    page.draw([{ type: 'draw-image', data: { id, x: 0, y: 0, width: 50, height: 50 } }]);
    expect(colorAt(await mupdf.render(await doc.save()), 25, 25)).toEqual([255, 0, 0]);
  });
});

describe('streams', () => {
  const plain = new Uint8Array(500).fill(65);

  test('compress and decompress in place', () => {
    const stream = new PdfStream({}, plain);
    expect([compressStream(stream), compressStream(stream)]).toEqual([true, false]);
    expect(new Uint8Array(inflateSync(stream.data))).toEqual(plain);
    expect(decodeStream(stream)).toEqual(plain);
    decompressStream(stream);
    expect([stream.data, stream.dict.has('Filter')]).toEqual([plain, false]);
  });

  test('an image codec stays, with its parameters', () => {
    const parameters = new PdfDict({ K: -1 });
    const stream = new PdfStream(
      { Filter: ['FlateDecode', 'CCITTFaxDecode'], DecodeParms: [null, parameters] },
      deflateSync(plain),
    );
    decompressStream(stream);
    expect([stream.data, stream.dict.get('Filter')]).toEqual([plain, 'CCITTFaxDecode']);
    expect(stream.dict.get('DecodeParms')).toBe(parameters);
  });

  test('damaged or oversized data is an error and leaves the stream as it was', () => {
    const data = deflateSync(plain).subarray(0, 6);
    const stream = new PdfStream({ Filter: 'FlateDecode' }, data);
    expect(() => decompressStream(stream)).toThrow(/damaged/);
    expect([stream.data, stream.dict.get('Filter')]).toEqual([data, 'FlateDecode']);
    stream.data = deflateSync(plain);
    expect(() => decodeStream(stream, { limits: { streamBytes: 100 } })).toThrow(/limits.streamBytes/);
  });
});

describe('content', () => {
  test('a page looks the same after its operations are written back', async () => {
    const doc = await loadPdf(greeting());
    const operations = await getPageContent(doc.pages[0]);
    expect(operations.map(({ operator }) => operator).join(' ')).toBe('BT Tf Td Tj ET cm BI');
    await setPageContent(doc.pages[0], operations);
    expect(differingShare(await mupdf.render(await doc.save()), await mupdf.render(greeting()), 0)).toBe(0);
  });

  test('edited operations replace what was drawn, and drawing goes on afterwards', async () => {
    const doc = createPdf();
    const text = (words, y) => [{ type: 'draw-text', data: { text: words, x: 9, y, font: 'courier', size: 9 } }];
    const page = doc.addPage({ size: [99, 99] }).draw(text('old', 70));
    const shown = { operator: 'Tj', operands: [PdfString.fromText('new')] };
    await setPageContent(
      page,
      (await getPageContent(page)).map((old) => (/^T[jJ]$/.test(old.operator) ? shown : old)),
    );
    page.draw(text('more', 20));
    expect(await mupdf.text(await doc.save())).toBe('new\nmore');
  });

  test('operands of every kind go there and back', () => {
    const source = '/A#20B <</K[1 -0.5 true null(a\\))]>> BDC\n';
    expect(Buffer.from(encodeContent(decodeContent(source))).toString()).toBe(source);
  });

  test('a bad operation is named by its place', () => {
    expect(() =>
      encodeContent([
        { operator: 'q', operands: [] },
        { operator: 'Q q', operands: [] },
      ]),
    ).toThrow(/^\[1\]: /);
    expect(() => encodeContent([{ operator: 'w', operands: [Number.NaN] }])).toThrow(PdfError);
  });
});
