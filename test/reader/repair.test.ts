import { describe, expect, test } from 'vitest';
import { loadPdf } from '../../lib/index.js';
import { latin1Bytes, latin1Text } from '../fixtures/index.js';
import { mupdf, pdfium, pdfjs } from '../judges/index.js';
import { classic, codesOf, expectSound, ONE_PAGE, report, saying, stamp } from './files.js';

const FILE = classic();
const withStart = (text: string, change: (offset: number) => number) =>
  text.replace(/(?<=startxref\n)\d+/, (offset) => String(change(Number(offset))));

describe.each([
  ['startxref is four bytes off', withStart(FILE, (offset) => offset + 4), 'xref-repaired'],
  ['startxref is zero', withStart(FILE, () => 0), 'xref-repaired'],
  ['entries have 19 bytes', FILE.replace(/([nf]) \n/g, '$1\n'), 'xref-repaired'],
  ['offsets are wrong', FILE.replace('2 0 obj', '% padding\n2 0 obj'), 'xref-repaired'],
  ['there is no table or trailer', FILE.slice(0, FILE.indexOf('xref')), 'xref-repaired'],
  ['/Prev leads in a circle', classic({}, { trailer: `/Prev ${FILE.indexOf('xref')}` }), 'xref-repaired'],
  ['200 bytes come first', 'x'.repeat(199).concat('\n', FILE), 'leading-bytes'],
  [
    'offsets count those bytes too',
    classic({}, { version: `${'x'.repeat(194)}\n%PDF-1.4` }).replace('%PDF-', 'xxxxx'),
    'leading-bytes',
  ],
  ['20 KB of zeros follow', FILE + '\0'.repeat(20_000), 'trailing-bytes'],
  ['a /Length is wrong', FILE.replace('/Length 35', '/Length 20'), 'stream-length'],
])('when %s', (_, text, code) => {
  const bytes = latin1Bytes(text);

  test('the repair is reported, and a full save is sound', async () => {
    const doc = await loadPdf(bytes);
    await expectSound(await doc.save(), 'Hello');
    expect(codesOf(doc)).toContain(code);
  });

  test('an incremental save keeps the bytes and needs no repair', async () => {
    const doc = await loadPdf(bytes);
    stamp(doc.pages[0]);
    const saved = await doc.save({ incremental: true });
    expect(latin1Text(saved).startsWith(text)).toBe(true);
    expect(await mupdf.wasRepaired(saved)).toBe(false);
    for (const judge of [mupdf, pdfium, pdfjs]) expect(await judge.text(saved)).toMatch(/Hello\s+Stamp/);
    expect(codesOf(await loadPdf(saved))).not.toContain('xref-repaired');
  });
});

test('the newest object wins a scan, unless it is cut short', async () => {
  const newer = `${withStart(FILE, () => 0)}4 0 obj\n${saying('Newer')}\nendobj\n`;
  await expectSound(await (await loadPdf(latin1Bytes(`${newer}4 0 obj\n<</Len`))).save(), 'Newer');
});

test('a scan finds the objects in object streams', async () => {
  const text = latin1Text(await report());
  const doc = await loadPdf(latin1Bytes(text.slice(0, text.lastIndexOf('endobj', text.indexOf('/XRef')) + 7)));
  stamp(doc.pages[0]);
  for (const incremental of [false, true]) await expectSound(await doc.save({ incremental }), 'Page 1\nStamp');
});

test('a new object does not take the place of one that a truncated file lost', async () => {
  const text = classic({ 1: '<</Type/Catalog/Pages 2 0 R/Lost[6 0 R 7 0 R]>>' });
  const doc = await loadPdf(latin1Bytes(text.slice(0, text.indexOf('xref'))));
  stamp(doc.pages[0]);
  for (const incremental of [false, true]) {
    const { objects } = await loadPdf(await doc.save({ incremental }));
    expect(objects.trailer.dict('Root')?.array('Lost')).toEqual([null, null]);
  }
});

test.each([
  ['a wrong count', { 2: '<</Type/Pages/Kids[3 0 R]/Count 7>>' }, 1],
  ['a loop', { 2: '<</Type/Pages/Kids[3 0 R 2 0 R]/Count 1>>' }, 1],
  ['kids that are no pages', { 2: '<</Type/Pages/Kids[null 5 0 R 3 0 R 99 0 R]/Count 4>>' }, 1],
  ['a page listed twice', { 2: '<</Type/Pages/Kids[3 0 R 3 0 R]/Count 2>>' }, 2],
  [
    'nodes that share their kids',
    { 2: '<</Type/Pages/Kids[6 0 R 7 0 R]/Count 2>>', 6: '<</Kids 8 0 R>>', 7: '<</Kids 8 0 R>>', 8: '[3 0 R]' },
    1,
  ],
  ['a direct page', { 2: `<</Type/Pages/Kids[${ONE_PAGE[3]}]/Count 1>>` }, 1],
  ['a page for its root', { 1: '<</Type/Catalog/Pages 3 0 R>>' }, 1],
  ['no root', { 2: 'null' }, 1],
  ['no catalog', { 1: 'null' }, 1],
  [
    'a page without type or parent',
    { 2: '<</Kids[3 0 R]/Count 1/MediaBox[0 0 200 200]/Resources<</Font<</F 5 0 R>>>>>>', 3: '<</Contents 4 0 R>>' },
    1,
  ],
])('a page tree with %s is repaired', async (_, changes, count) => {
  const doc = await loadPdf(latin1Bytes(classic(changes)));
  expect(doc.pages.map(({ width }) => width)).toEqual(Array(count).fill(200));
  expect(codesOf(doc)).toContain('page-tree-repaired');
  for (const incremental of [false, true]) {
    const saved = await doc.save({ incremental });
    await expectSound(saved, 'Hello');
    expect(await pdfium.pageCount(saved)).toBe(count);
  }
});

test('a very deep page tree is read without recursion', async () => {
  const nodes: Record<number, string> = { 2: '<</Type/Pages/Kids[6 0 R]/Count 1>>' };
  for (let id = 6; id <= 20_000; id++) nodes[id] = `<</Type/Pages/Kids[${id < 20_000 ? id + 1 : 3} 0 R]/Count 1>>`;
  await expectSound(await (await loadPdf(latin1Bytes(classic(nodes)))).save(), 'Hello');
});
