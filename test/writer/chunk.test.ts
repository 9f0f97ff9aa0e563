import { Chunk, Pdf, PdfDict, PdfError, PdfRef, PdfString } from 'platen-pdf/writer';
import { expect, test } from 'vitest';
import { latin1Text } from '../fixtures/index.js';
import { judges, mupdf, qpdfCheck, qpdfJson } from '../judges/index.js';
import { sheet } from './sheet.js';

function emptyPage() {
  const pdf = new Pdf();
  const [catalog, parent, id] = [pdf.ref(), pdf.ref(), pdf.ref()];
  pdf.catalog(catalog, { pages: parent });
  pdf.pages(parent, { kids: [id], count: 1 });
  pdf.page(id, { parent, mediaBox: [0, 0, 595, 842], resources: {} });
  return pdf;
}

test('an empty A4 page opens everywhere without repair', async () => {
  const bytes = emptyPage().finish();
  expect(await qpdfCheck(bytes)).toEqual([]);
  expect(await mupdf.wasRepaired(bytes)).toBe(false);
  for (const judge of judges) expect(await judge.render(bytes)).toMatchObject({ width: 595, height: 842 });
});

test('the version, binary marker and file id are written', async () => {
  const bytes = emptyPage()
    .setVersion(2, 0)
    .setBinaryMarker('ABCD')
    .setFileId(Uint8Array.of(1), Uint8Array.of(255))
    .finish();
  expect(latin1Text(bytes)).toMatch(/^%PDF-2\.0\n%ABCD\n.*\/ID\[<01><FF>\]/s);
  expect(bytes.every((byte) => byte < 128)).toBe(true);
  expect(await qpdfCheck(bytes)).toEqual([]);
  expect(() => new Pdf().setVersion(1, 10)).toThrow(PdfError);
  expect(() => new Pdf().setBinaryMarker('a\nbc')).toThrow(PdfError);
});

test('unused numbers form one free list that ends at object 0', async () => {
  const pdf = emptyPage();
  const bytes = pdf.indirect(pdf.ref(9), true).indirect(pdf.ref(6), 1).finish();
  const rows = [...latin1Text(bytes).matchAll(/(\d{10}) (\d{5}) ([fn])/g)];
  const free = rows.flatMap(([, next, , kind], id) => (kind === 'f' ? [[id, Number(next)]] : []));
  expect(free).toEqual([
    [0, 4],
    [4, 5],
    [5, 7],
    [7, 8],
    [8, 0],
  ]);
  expect(rows[0][2]).toBe('65535');
  expect(await qpdfCheck(bytes)).toEqual([]);
});

test('an id used twice is an error, also through extend, and nothing is written', () => {
  const pdf = emptyPage();
  const before = pdf.finish();
  expect(() => pdf.indirect(pdf.ref(2), 1)).toThrow(/object 2 is written twice/);
  const chunk = new Chunk().indirect(new PdfRef(7), 1).indirect(new PdfRef(3), 1);
  expect(() => pdf.extend(chunk)).toThrow(/object 3 is written twice/);
  expect(() => pdf.extend(pdf)).toThrow(/written twice/);
  expect(pdf.finish()).toEqual(before);
});

test.each([
  [(pdf, id) => pdf.page(id, {}), /parent: \/Parent is required/],
  [(pdf, id) => pdf.page(id, { parent: id, mediabox: [] }), /did you mean "mediaBox"/],
  [(pdf, id) => pdf.page(id, { parent: id, mediaBox: [0, 0, Number.NaN, 1] }), /mediaBox\[2\]: expected a finite/],
  [(pdf, id) => pdf.page(id, { parent: id, extra: { Bad: [id, {}] } }), /not a PDF value/],
  [(pdf, id) => pdf.page(id), /expected a dictionary/],
  [
    (pdf, id) =>
      pdf.nameTree(id, {
        names: [
          ['a', 1],
          ['a', 2],
        ],
      }),
    /"a" is given twice/,
  ],
  [(pdf, id) => pdf.stream(id, 5), /must be bytes or text/],
  [(pdf) => pdf.indirect(4, 1), /not a reference/],
  [(pdf) => pdf.ref(0), /object numbers run from 1/],
])('a bad call names its fault and leaves the file as it was: %#', (call, message) => {
  const pdf = emptyPage();
  const before = pdf.finish();
  expect(() => call(pdf, pdf.ref())).toThrow(message);
  expect(pdf.finish()).toEqual(before);
});

test('finish reports dangling references, and works once they are written', async () => {
  const pdf = emptyPage();
  const [holder, missing] = [pdf.ref(), pdf.ref()];
  pdf.indirect(holder, [missing]);
  expect(() => pdf.finish()).toThrow(expect.objectContaining({ code: 'invalid-object', object: 5 }));
  expect(() => pdf.finish()).toThrow(/5 0 R in object 4/);
  expect(await qpdfCheck(pdf.indirect(missing, 1).finish())).toEqual([]);
  expect(() => new Pdf().finish()).toThrow(/no catalog/);
});

test('renumbering leaves strings and stream data alone', async () => {
  const chunk = new Chunk();
  const [ten, big] = [chunk.ref(10), chunk.ref(1700)];
  chunk.stream(ten, '10 0 R 10 0 obj', { extra: { Other: big } });
  chunk.indirect(big, new PdfDict({ Self: big, List: [ten, 10, ten], Text: PdfString.fromText('10 0 R') }));
  expect(chunk.refs()).toEqual([ten, big]);
  const renumbered = chunk.renumber((ref) => new PdfRef(ref === ten ? 500 : 6));
  expect(renumbered.refs().map(({ id }) => id)).toEqual([500, 6]);
  expect(renumbered.renumber(({ id }) => (id === 6 ? big : ten)).asBytes()).toEqual(chunk.asBytes());

  const bytes = sheet(({ pdf }) => chunk.renumberInto(pdf, () => pdf.ref()));
  const [, objects] = (await qpdfJson(bytes)).qpdf;
  expect(objects['obj:6 0 R'].value).toEqual({
    '/Self': '6 0 R',
    '/List': ['5 0 R', 10, '5 0 R'],
    '/Text': 'u:10 0 R',
  });
  expect(objects['obj:5 0 R'].stream.dict['/Other']).toBe('6 0 R');
  expect(latin1Text(bytes)).toContain('stream\n10 0 R 10 0 obj\nendstream');
});

test('new references stay clear of the objects of an added chunk', () => {
  const pdf = emptyPage().extend(new Chunk().indirect(new PdfRef(40), null));
  expect(pdf.ref().id).toBe(41);
});

test('name trees are written in byte order, and keys such as __proto__ stay data', () => {
  const chunk = new Chunk();
  chunk.nameTree(chunk.ref(), { names: JSON.parse('{"b":1,"__proto__":2,"Z":3}') });
  chunk.numberTree(chunk.ref(), {
    nums: [
      [10, 1],
      [-1, 2],
      [9, 3],
    ],
  });
  expect(latin1Text(chunk.asBytes())).toMatch(/\/Names\[\(Z\)3\(__proto__\)2\(b\)1\].*\/Nums\[-1 2 9 3 10 1\]/s);
});
