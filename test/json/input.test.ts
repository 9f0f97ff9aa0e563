import { expect, test } from 'vitest';
import { fromJson, renderPdf } from '../../lib/index.js';
import { logoPng, notoSans } from '../fixtures/index.js';
import { judges, mupdf, qpdfCheck, withPdfjs } from '../judges/index.js';
import { draw, op } from '../ops/draw.js';

const same = (a: Uint8Array, b: Uint8Array) => expect(Buffer.from(a).equals(b)).toBe(true);
const source = JSON.stringify({ pages: [{ ops: [op('draw-text', { text: 'Café', x: 9, y: 9 })] }] }, null, 2);
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

test.each([
  ['a BOM', Buffer.from(`\ufeff${source}`)],
  ['a BOM in a string', `\ufeff${source}`],
  ['CRLF', source.replaceAll('\n', '\r\n')],
  ['UTF-16LE', utf16(`\ufeff${source}`)],
  ['UTF-16BE', utf16(`\ufeff${source}`).swap16()],
  ['UTF-16 with no BOM', utf16(source)],
  ['a Blob', new Blob([source])],
  ['a view', Buffer.from(`xxxx${source}yy`).subarray(4, -2)],
])('op JSON saved with %s gives the same file', async (_, input) => {
  same(await renderPdf(input), await renderPdf(source));
});

test('a legacy code page is named', async () => {
  await expect(renderPdf(Buffer.from(source, 'latin1'))).rejects.toThrow(/UTF-8/);
});

const logo = logoPng(40);
const plain = Buffer.from(logo).toString('base64');

test.each([
  ['bare base64', plain],
  ['wrapped base64', plain.replace(/.{76}/g, '$&\r\n')],
  ['URL-safe base64', Buffer.from(logo).toString('base64url')],
  ['a data URL of any type', `data:text/plain;charset=utf-8;base64,${plain}`],
  ['a list of numbers', [...logo]],
  ['a name', 'logo.png'],
])('an image may be %s', async (_, file) => {
  const resolve = (name: string) => (name === 'logo.png' ? logo : undefined);
  const render = (data: unknown) =>
    draw([op('draw-image', { id: 'a' })], { resources: { xobjects: { a: op('image', data) } } }, { resolve });
  same(await render(file), await render(logo));
});

test.each([
  '2026-03-04T05:06:07Z',
  '20260304T050607Z',
  '2026-03-04 06:06:07+01',
  '2026-W10-3T05:06:07.000Z',
  '2026-063T05:06:07Z',
])('the date %s is understood', async (creationDate) => {
  const doc = await fromJson({ metadata: { info: { creationDate } }, pages: [{}] });
  expect(new Date(doc.metadata.creationDate).toISOString()).toBe('2026-03-04T05:06:07.000Z');
});

test("PDF's own font names work", async () => {
  const render = (font: string) => draw([op('draw-text', { text: 'Bold', font })]);
  same(await render('Helvetica-Bold'), await render('helvetica-bold'));
});

test('syntax in text, and keys such as __proto__, stay data', async () => {
  const text = ') \\ endstream </script> ]]> &';
  const json = JSON.stringify({
    metadata: { info: { title: text } },
    resources: { fonts: { KEY: Buffer.from(notoSans()).toString('base64') }, layers: { constructor: { name: text } } },
    bookmarks: [{ name: text, destination: 'KEY' }],
    destinations: { KEY: 1 },
    pages: [{ ops: ['KEY', 'courier'].map((font, i) => op('draw-text', { text, font, x: 9, y: 90 - 40 * i })) }],
  }).replaceAll('KEY', '__proto__');
  const pdf = await renderPdf(json, { compress: false });
  expect(await qpdfCheck(pdf)).toEqual([]);
  for (const judge of judges) expect((await judge.text(pdf)).split(/\r?\n/)).toEqual([text, text]);
  await withPdfjs(pdf, async (doc) => {
    const { info, metadata } = await doc.getMetadata();
    expect([info.Title, metadata.get('dc:title'), (await doc.getOutline())[0].title]).toEqual([text, text, text]);
    expect(await doc.getDestination('__proto__')).not.toBeNull();
  });
});

test('two documents built at once do not disturb each other', async () => {
  const make = (word: string) => ({
    resources: { fonts: { body: notoSans() } },
    pages: Array.from({ length: 30 }, (_, i) => ({
      ops: [op('draw-text', { text: `${word} ${i}`, font: 'body', y: 50 })],
    })),
  });
  const [alone, [first, second]] = [
    await renderPdf(make('Éclair')),
    await Promise.all(['Éclair', 'Waffle'].map((word) => renderPdf(make(word)))),
  ];
  same(first, alone);
  expect(await mupdf.text(second, { page: 29 })).toBe('Waffle 29');
});

test('the conformance may be none, or in kebab case', async () => {
  const render = (conformance?: string) => renderPdf({ metadata: { info: { conformance } }, pages: [{}] });
  same(await render('none'), await render());
  same(await render('pdf-a-2b'), await render('pdf/a-2b'));
});
