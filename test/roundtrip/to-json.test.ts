import { buffer } from 'node:stream/consumers';
import { PDFDocument } from 'pdf-lib';
import PDFKit from 'pdfkit';
import { fromJson, loadPdf, renderPdf, toJson } from 'platen-pdf';
import { describe, expect, it } from 'vitest';
import { logoPng, notoSans, photoJpeg } from '../fixtures/index.js';
import { differingShare, inkBox, inkShare, judges, mupdf, qpdfCheck, qpdfJson, withMupdf } from '../judges/index.js';
import { form, SHEETS, sheetPdf, withHelvetica } from './files.js';

const jsonOf = async (pdf: Uint8Array) => JSON.parse(JSON.stringify(await toJson(await loadPdf(pdf))));
const opsOf = (json, type: string) => json.pages[0].ops.filter((op) => op.type === type).map((op) => op.data);

async function expectSame(before: Uint8Array, after: Uint8Array) {
  for (const judge of judges) {
    expect(differingShare(await judge.render(before), await judge.render(after), 2), judge.name).toBe(0);
  }
}

async function subsetPdf(text: string) {
  const doc = new PDFKit({ size: [300, 100], margin: 0 });
  doc
    .font(Buffer.from(notoSans()))
    .fontSize(20)
    .text(text, 10, 50, { baseline: 'alphabetic', features: { kern: false } })
    .end();
  return Uint8Array.from(await buffer(doc));
}

it.each(Object.entries(SHEETS))('%s render the same', async (_, sheet) => {
  const pdf = sheetPdf(sheet);
  expect(inkShare(await mupdf.render(pdf))).toBeGreaterThan(0.01);
  const copy = await renderPdf(await jsonOf(pdf));
  await expectSame(pdf, copy);
  expect(await qpdfCheck(copy)).toEqual([]);
});

describe('text', () => {
  it('in a subset font is text, and can be changed', async () => {
    const json = await jsonOf(await subsetPdf('Hello, world'));
    const [text] = opsOf(json, 'write-text');
    expect(text.items).toEqual(['Hello, world']);
    text.items = ['Hold, worder'];
    await expectSame(await subsetPdf('Hold, worder'), await renderPdf(json));
    expect(await mupdf.text(await renderPdf(json))).toBe('Hold, worder');
  });

  it('takes what the subset lacks from the fallback font, or fails naming it', async () => {
    const json = await jsonOf(await subsetPdf('Hello'));
    const [text] = opsOf(json, 'write-text');
    text.items = ['HeZZo'];
    const doc = await fromJson(json);
    expect(await mupdf.text(await doc.save())).toBe('HeZZo');
    expect(doc.warnings).toMatchObject([{ code: 'font-substituted', message: expect.stringContaining('"Z"') }]);
    json.resources.fonts[text.font].fallback = null;
    await expect(renderPdf(json)).rejects.toMatchObject({
      code: 'missing-glyph',
      path: expect.stringMatching(/^pages\[0\]\.ops\[\d+\]\.data\.items\[0\]$/),
    });
  });

  it('can be added in a carried font with draw-text', async () => {
    const pdf = await subsetPdf('Hello, world');
    const json = await jsonOf(pdf);
    const [{ font }] = opsOf(json, 'write-text');
    const right = inkBox(await mupdf.render(pdf))[2];
    json.pages[0].ops = [
      { type: 'draw-text', data: { text: 'Hello, world', font, size: 20, x: 290, y: 50, align: 'right' } },
    ];
    const drawn = await renderPdf(json);
    expect(await mupdf.text(drawn)).toBe('Hello, world');
    const box = inkBox(await mupdf.render(drawn));
    expect(Math.abs(box[2] - 289)).toBeLessThan(2);
    expect(Math.abs(box[2] - box[0] - (right - 12))).toBeLessThan(2);
  });

  it('keeps a ligature apart from its letters', async () => {
    const pdf = sheetPdf({
      content: 'BT /F 40 Tf 10 100 Td (fi \xae \xae) Tj ET',
      resources: '/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Times-Roman>>>>',
    });
    const json = await jsonOf(pdf);
    expect(opsOf(json, 'write-text')[0].items).toEqual(['f', 'i fi fi']);
    await expectSame(pdf, await renderPdf(json));
  });

  it('joins letters that are placed one by one', async () => {
    const pdf = sheetPdf({
      content: 'BT /F 20 Tf 10 100 Td (a) Tj 10 0 Td (b) Tj 11 0 Td (c) Tj 0 -30 Td (a) Tj ET',
      resources:
        '/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica/FirstChar 97/LastChar 99/Widths[500 500 500]>>>>',
    });
    const json = await jsonOf(pdf);
    expect(opsOf(json, 'write-text').map(({ items }) => items)).toEqual([['ab', -50, 'c'], ['a']]);
    await expectSame(pdf, await renderPdf(json));
  });

  it('in a built-in font names it', async () => {
    const json = await jsonOf(sheetPdf(withHelvetica('BT /F 9 Tf (5 \x80) Tj ET')));
    expect(opsOf(json, 'write-text')).toEqual([{ items: ['5 €'], size: 9, font: 'helvetica' }]);
    expect(json.resources).toEqual({});
  });

  it('inside a form is text too, and a form that draws itself ends', async () => {
    const { resources } = withHelvetica('');
    const pdf = sheetPdf({
      content: '/X Do',
      resources: `${resources}/XObject<</X 5 0 R>>`,
      objects: [form('', 'BT /F 20 Tf 9 9 Td (Inner) Tj ET /X Do')],
    });
    const json = JSON.stringify(await jsonOf(pdf));
    expect(await mupdf.text(await renderPdf(json.replace('Inner', 'Edited')))).toBe('Edited');
  });
});

it('gives images, links, bookmarks, layers and metadata their own keys', async () => {
  const jpeg = photoJpeg();
  const link = { x: 10, y: 10, width: 50, height: 20 };
  const source = {
    metadata: { info: { title: 'Grüße', keywords: ['a', 'b'], creationDate: '2026-03-01T09:30:00Z', language: 'de' } },
    resources: {
      xobjects: { a: { type: 'image', data: jpeg }, b: { type: 'image', data: logoPng() } },
      layers: { Draft: { name: 'Draft' } },
    },
    destinations: { end: { type: 'xyz', data: { page: 2, left: 5, top: 50 } } },
    bookmarks: [
      { name: 'One', destination: 1, open: false, children: [{ name: 'Two', destination: 'end', bold: true }] },
    ],
    pageLabels: [{ page: 1, style: 'lower-roman', prefix: 'p', start: 3 }],
    pages: [
      {
        size: 'a5',
        ops: [
          { type: 'draw-link', data: { ...link, url: 'https://example.com/' } },
          { type: 'draw-link', data: { ...link, destination: 'end' } },
          { type: 'begin-layer', data: { layerId: 'Draft' } },
          { type: 'draw-image', data: { id: 'a', x: 20, y: 30, width: 150, height: 100 } },
          { type: 'end-layer' },
          { type: 'draw-image', data: { id: 'b', x: 100, y: 90, width: 80, height: 80 } },
        ],
      },
      { size: [100, 120], rotate: 90 },
    ],
  } as const;
  const pdf = await renderPdf(source);
  for (const json of [await jsonOf(pdf), await toJson(await fromJson(source))]) {
    const { resources: _, pages, ...features } = source;
    expect(json).toMatchObject({ ...features, resources: { layers: source.resources.layers } });
    expect(json.pages).toEqual(
      JSON.parse(
        JSON.stringify([pages[0], { ...pages[1], ops: [] }])
          .replace('"a"', '"image-1"')
          .replace('"b"', '"image-2"'),
      ),
    );
    expect(json.resources.xobjects['image-1'].data).toBe(
      `data:image/jpeg;base64,${Buffer.from(jpeg).toString('base64')}`,
    );
    expect(json.resources.xobjects['image-2'].data).toMatch(/^data:image\/png;base64,/);
    await expectSame(pdf, await renderPdf(json));
  }
});

it('carries form fields and further information entries', async () => {
  const doc = await PDFDocument.create();
  const field = doc.getForm().createTextField('customer.name');
  field.setText('Ada');
  field.addToPage(doc.addPage([200, 200]), { x: 10, y: 10 });
  doc.getInfoDict().set(doc.context.obj('Order'), doc.context.obj(42));
  const pdf = await doc.save();
  const copy = await renderPdf(await jsonOf(pdf));
  await expectSame(pdf, copy);
  expect((await qpdfJson(copy)).acroform.fields).toMatchObject([
    { fullname: 'customer.name', value: 'u:Ada', pageposfrom1: 1 },
  ]);
  expect(await withMupdf(copy, (read) => read.getTrailer().get('Info', 'Order').asNumber())).toBe(42);
});

it.each([
  ['a signed field', '/Fields[<</FT/Sig/T(s)/V<</ByteRange[0 1 2 3]/Contents<00>>>>>]', ['signature-lost']],
  ['an empty signature field', '/Fields[<</FT/Sig/T(s)>>]/SigFlags 1', []],
])('warns of a lost signature by what is signed: %s', async (_, entries, codes) => {
  const doc = await loadPdf(sheetPdf({ content: '', catalog: `/AcroForm<<${entries}>>` }));
  await toJson(doc);
  expect(doc.warnings.map(({ code }) => code)).toEqual(codes);
});

it('reports progress, can be cancelled, and takes only documents', async () => {
  const doc = await fromJson({ pages: [{}, {}, {}] });
  const controller = new AbortController();
  const done: number[] = [];
  const onProgress = (progress) => done.push(progress.done) === 2 && controller.abort();
  await expect(toJson(doc, { signal: controller.signal, onProgress })).rejects.toMatchObject({ code: 'aborted' });
  expect(done).toEqual([1, 2]);
  await expect(toJson(new Uint8Array() as never)).rejects.toMatchObject({ code: 'invalid-argument' });
});
