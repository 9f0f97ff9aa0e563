import { readFileSync } from 'node:fs';
import { PDFName } from 'pdf-lib';
import { createPdf, extractText, loadPdf, searchText } from 'platen-pdf';
import { expect, test } from 'vitest';
import { notoSans, notoSansFor } from '../fixtures/index.js';
import { inkBox, mupdf, withMupdf } from '../judges/index.js';
import { rawPdf, shown, textOf } from './pages.js';

const at = (x: number, y: number, text: string) => `BT /F 10 Tf ${x} ${y} Td (${text}) Tj ET `;

test.each([
  ['kerning and word gaps', shown('[(W) 80 (ord) -60 (s) -250 (apart)] TJ'), 'Words apart'],
  ['every way to a new line', shown(`12 TL (a) Tj T* (b) Tj (c) ' 1 0 (d) " 0 -12 TD (e) Tj`), 'a\nb\nc\nd\ne'],
  ['letter spacing', shown('3 Tc (WIDE TITLE) Tj'), 'WIDE TITLE'],
  ['word spaces made of letter spacing', shown('3 Tc [(t) 300 (ob) 300 (e)] TJ'), 'to be'],
  ['superscripts', shown('(x) Tj 4 Ts /F 7 Tf (2) Tj 0 Ts /F 10 Tf ( + y) Tj'), 'x2 + y'],
  ['text printed twice for boldness', at(20, 100, 'Bold text') + at(20.3, 100, 'Bold text'), 'Bold text'],
  ['letters printed twice', shown('[(H) 700 (Hi) 210 (ill)] TJ'), 'Hill'],
  ['lines drawn from the bottom up', at(20, 20, 'three') + at(20, 150, 'one') + at(20, 138, 'two'), 'one\ntwo\nthree'],
  ['a value drawn before its label', at(90, 100, '42') + at(20, 50, 'end') + at(20, 100, 'Total'), 'Total 42\nend'],
  ['columns', at(20, 100, 'a') + at(20, 88, 'b') + at(200, 100, 'c') + at(200, 88, 'd'), 'a\nb\nc\nd'],
  ['ActualText', shown('(a ) Tj /Span <</ActualText (and)>> BDC (&) Tj (c) Tj EMC ( b) Tj'), 'a and b'],
  ['empty ActualText', shown('(ab) Tj /Span <</ActualText ()>> BDC (-) Tj EMC (cd) Tj'), 'abcd'],
  ['an inline image', `BI /W 7 /H 1 /CS /G /BPC 8 ID (no) Tj EI ${shown('(yes) Tj')}`, 'yes'],
  ['unbalanced operators', `Q EMC ET q q ${shown('(fine) Tj')} /A BMC`, 'fine'],
])('%s', async (_, content, text) => {
  expect(await textOf(await rawPdf(content))).toBe(text);
});

test('ActualText of a structure element', async () => {
  const content = shown('/Span <</MCID 1>> BDC (4) Tj EMC');
  const build = ({ context, catalog, string }) => {
    const Kids = [{ Limits: [3, 3], Nums: [3, [null, { S: 'Span', K: 1, ActualText: string('four') }]] }];
    catalog.set(PDFName.of('StructTreeRoot'), context.obj({ ParentTree: { Kids } }));
    return {};
  };
  expect(await textOf(await rawPdf(content, build, { StructParents: 3 }))).toBe('four');
});

test('nested forms, with their matrices and the font that they inherit', async () => {
  const pdf = await rawPdf('/F 10 Tf 2 0 0 2 0 0 cm /Outer Do', ({ form }) => {
    const Inner = form('BT 5 5 Td (deep) Tj ET', { Matrix: [1, 0, 0, 1, 10, 0] });
    return { XObject: { Outer: form('1 0 0 1 0 20 cm /Inner Do', { Resources: { XObject: { Inner } } }) } };
  });
  expect((await extractText(await loadPdf(pdf))).runs).toMatchObject([
    { text: 'deep', x: 30, size: 20, font: 'Helvetica', page: 1 },
  ]);
});

test.each([0, 90, 180, 270])('boxes hold the ink of a cropped page turned by %i', async (Rotate) => {
  const pdf = await rawPdf('BT /F 30 Tf 60 90 Td (Hug) Tj ET', undefined, { Rotate, CropBox: [30, 40, 300, 180] });
  const [page] = (await loadPdf(pdf)).pages;
  const [{ x, y, width, height, angle }] = (await extractText(page)).runs;
  expect((angle + Rotate) % 360).toBe(0);
  const ink = inkBox(await mupdf.render(pdf));
  for (const [i, edge] of [x, y, x + width, y + height].entries()) expect(Math.abs(edge - ink[i])).toBeLessThan(3.5);
});

test('a file from pdfTeX', async () => {
  expect(await textOf(readFileSync(new URL('files/letter.pdf', import.meta.url)))).toBe(
    'Dear Walter Avery, the office confirms your naïve café order.\nWaffles 12\nCoffee 30\nYours, Tove and α + β',
  );
});

test.each([
  ['Hebrew', 'office waffle'],
  ['Hebrew', 'שלום (עולם) 123 עם PDF כאן.'],
  ['Hebrew', 'The word שלום עולם means peace'],
  ['Hebrew', 'שָׁלוֹם לכם'],
  ['Arabic', 'السلام عليكم، لا بأس 2024'],
  ['Devanagari', 'हिन्दी किताब'],
  ['Thai', 'น้ำที่นี่'],
])('drawn text comes back as it was typed: %s, %s', async (script, text) => {
  const doc = createPdf();
  const font = [(await doc.addFont(notoSans())).id, (await doc.addFont(notoSansFor(script))).id];
  const page = doc.addPage().draw([{ type: 'draw-text', data: { text, x: 50, y: 700, font } }]);
  expect((await extractText(page)).text).toBe(text);
  expect(await textOf(await doc.save())).toBe(text);
});

test('search gives a box for each line of a match, where MuPDF finds it', async () => {
  const pdf = await rawPdf(['', shown('[(One qu) 30 (ick)] TJ 0 -14 Td (fox, a Quick one) Tj')]);
  const doc = await loadPdf(pdf);
  const [match, ...others] = await searchText(doc, 'quick fox');
  expect([match.text, match.page, others]).toEqual(['quick\nfox', 2, []]);
  const [quads] = await withMupdf(pdf, (judge) => judge.loadPage(1).search('quick fox'));
  expect(match.rects).toHaveLength(2);
  for (const [i, { x, width }] of match.rects.entries()) {
    expect(x).toBeCloseTo(quads[i][0], 1);
    expect(x + width).toBeCloseTo(quads[i][2], 1);
  }
  expect((await searchText(doc.pages[1], /quick|x*/i)).map(({ text }) => text)).toEqual(['quick', 'x', 'Quick']);
});

test('a document reports progress, can be cancelled, and parts its pages', async () => {
  const doc = await loadPdf(await rawPdf([shown('(a) Tj'), '', shown('(c) Tj')]));
  const done = [];
  expect((await extractText(doc, { onProgress: (step) => done.push(step.done) })).text).toBe('a\f\fc');
  expect(done).toEqual([1, 2, 3]);
  await expect(extractText(doc, { signal: AbortSignal.abort() })).rejects.toMatchObject({ code: 'aborted' });
  await expect(extractText(new Uint8Array(1) as never)).rejects.toMatchObject({ code: 'invalid-argument' });
  await expect(searchText(doc, '')).rejects.toMatchObject({ code: 'invalid-argument' });
});
