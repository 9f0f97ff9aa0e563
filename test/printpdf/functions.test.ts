import { loadPdf, renderPdf } from 'platen-pdf';
import init, * as printpdf from 'platen-pdf/printpdf';
import { pageToSvg } from 'platen-pdf/svg';
import { expect, it } from 'vitest';
import { logoPng, notoSans } from '../fixtures/index.js';
import { differingShare, inkBox, mupdf, qpdfCheck, withMupdf } from '../judges/index.js';
import { op } from '../ops/draw.js';
import { SHEETS, sheetPdf } from '../roundtrip/files.js';
import { base64, printpdfDocument, rect } from './documents.js';

const envelope = async (name: string, input: unknown) =>
  JSON.parse(await printpdf[`Pdf_${name}`](JSON.stringify(input)));

async function call(name: string, input: unknown) {
  const { status, data } = await envelope(name, input);
  expect(status, data).toBe(0);
  return data;
}

const bytesOf = async (doc: unknown, options?: unknown) =>
  Buffer.from((await call('DocumentToBytes', { doc, options })).bytes, 'base64');

/** As printpdf's callers do: only the resources that the page lists go along. */
async function svgOf(doc, page = doc.pages[0]) {
  const ids = await call('ResourcesForPage', { page });
  const resources = Object.fromEntries(
    ['fonts', 'xobjects', 'layers'].map((kind) => [
      kind,
      Object.fromEntries(ids[kind].map((id) => [id, doc.resources[kind][id]])),
    ]),
  );
  return call('PageToSvg', { page, resources });
}

it('saves as base64 or as a list of bytes', async () => {
  await init();
  const doc = printpdfDocument([op('draw-rectangle', { rectangle: { ...rect(10, 20, 30, 40), mode: 'fill' } })]);
  const pdf = await bytesOf(doc);
  expect(await qpdfCheck(pdf)).toEqual([]);
  expect(inkBox(await mupdf.render(pdf))).toEqual([10, 20, 40, 60]);
  expect(await call('DocumentToBytes', { doc, returnByteArray: true })).toEqual({ bytes: [...pdf], warnings: [] });
});

it.each([
  ['base64', () => base64(notoSans())],
  ['a list of bytes', () => [...notoSans()]],
  ['a file with settings', () => ({ file: base64(notoSans()) })],
])('embeds all of a font given as %s when subset_fonts is false', async (_, font) => {
  const text = op('write-text', { items: ['Hi'], font: 'x', size: 20 });
  const doc = printpdfDocument([op('start-text-section'), text, op('end-text-section')], { fonts: { x: font() } });
  const programSize = async (options?: unknown) =>
    withMupdf(await bytesOf(doc, options), (pdf) => {
      const sizes = [];
      pdf
        .findPage(0)
        .getInheritable('Resources')
        .get('Font')
        .forEach((dict) => {
          sizes.push(dict.get('DescendantFonts', 0, 'FontDescriptor', 'FontFile2').readStream().getLength());
        });
      return sizes[0];
    });
  expect(await programSize()).toBeLessThan(notoSans().length / 10);
  expect(await programSize({ subset_fonts: false })).toBeGreaterThan(notoSans().length / 2);
});

it('refuses a misspelt option of fromPrintpdf', () => {
  expect(() => printpdf.fromPrintpdf(printpdfDocument([]), { onwarning() {} })).toThrow(/did you mean "onWarning"/);
});

it('drops unknown ops unless secure is false', async () => {
  const value = [0, 0, 50, 50].map((data) => ({ type: 'int', data }));
  const doc = printpdfDocument([op('unknown', { key: 're', value }), op('unknown', { key: 'f', value: [] })]);
  expect(inkBox(await mupdf.render(await bytesOf(doc)))).toBeUndefined();
  expect((await call('DocumentToBytes', { doc })).warnings[1]).toMatchObject({ page: 0, opId: 1, severity: 'warning' });
  expect(inkBox(await mupdf.render(await bytesOf(doc, { secure: false })))).toEqual([0, 0, 50, 50]);
});

it('gives a status for each kind of failure', async () => {
  expect(JSON.parse(await printpdf.Pdf_DocumentToBytes('{ nope'))).toEqual({
    status: 1,
    data: expect.stringContaining('line 1'),
  });
  expect(await envelope('DocumentToBytes', { doc: { pages: 3 } })).toEqual({
    status: 1,
    data: 'doc.pages: expected a list',
  });
  expect(await envelope('BytesToDocument', { bytes: Array(99).fill(1) })).toMatchObject({ status: 2 });
});

it("takes printpdf's ops and resources into a document that it opened", async () => {
  const pdf = await renderPdf({
    resources: { fonts: { sans: notoSans() } },
    bookmarks: [{ name: 'Second', page: 2 }],
    pages: [
      { size: [200, 200], ops: [{ type: 'draw-text', data: { text: 'Contract', font: 'sans', x: 9, y: 150 } }] },
      {},
    ],
  });
  const { doc } = await call('BytesToDocument', { bytes: base64(pdf) });
  expect(doc.pages[0].mediaBox).toEqual(rect(0, 0, 200, 200));
  expect(Object.values(doc.bookmarks)).toMatchObject([{ name: 'Second', page: 2 }]);
  expect((await svgOf(doc)).svg).toBe(await pageToSvg((await loadPdf(pdf)).pages[0]));
  doc.metadata.info.documentTitle = 'Signed';
  doc.resources.xobjects.seal = { type: 'image', data: base64(logoPng()) };
  doc.pages[0].ops.push(op('use-xobject', { id: 'seal', transform: { translate_x: 120, translate_y: 10 } }));
  const saved = await bytesOf(doc);
  expect(await mupdf.text(saved)).toBe('Contract');
  expect(inkBox(await mupdf.render(saved))[2]).toBeGreaterThan(170);
  expect(await withMupdf(saved, (read) => [read.getMetaData('info:Title'), read.loadOutline()[0].page])).toEqual([
    'Signed',
    1,
  ]);
});

it.each(['tiles', 'soft mask', 'group with opacity', 'stencil', 'Type 3 font', 'layers'])(
  'opens, shows and saves %s',
  async (name) => {
    const pdf = sheetPdf(SHEETS[name]);
    const { doc } = await call('BytesToDocument', { bytes: [...pdf] });
    const saved = await bytesOf(doc);
    expect(differingShare(await mupdf.render(pdf), await mupdf.render(saved), 2)).toBe(0);
    expect(await svgOf(doc)).toEqual({ svg: await pageToSvg((await loadPdf(saved)).pages[0]), warnings: [] });
  },
);

it("lists a page's resources once each", async () => {
  const font = (type: string, data: string) => op('set-font', { font: { type, data }, size: 9 });
  const ops = [
    font('external', 'a'),
    font('builtin', 'courier'),
    op('write-text', { items: [], font: 'a' }),
    op('begin-layer', { layer_id: 'l' }),
  ];
  const [page] = printpdfDocument([...ops, op('use-xobject', { id: 'x', transform: {} })]).pages;
  expect(await call('ResourcesForPage', { page })).toEqual({ xobjects: ['x'], fonts: ['a'], layers: ['l'] });
});

it('lays out HTML with the given page, fonts and images', async () => {
  const { doc } = await call('HtmlToDocument', {
    html: '<p style="font-family: Sans">Привет</p><img src="logo.png" width="40"><p style="break-before: page">Two</p>',
    title: 'Letter',
    fonts: { 'Sans.ttf': base64(notoSans()) },
    images: { 'logo.png': [...logoPng()] },
    options: {
      page_width: 127,
      page_height: 254,
      header_text: '"Top" </style>',
      show_page_numbers: true,
      skip_first_page: true,
    },
  });
  expect(doc.metadata.info.documentTitle).toBe('Letter');
  expect(doc.pages.map(({ mediaBox }) => mediaBox)).toEqual([rect(0, 0, 360, 720), rect(0, 0, 360, 720)]);
  expect((await svgOf(doc)).svg).toContain('data:image/png');
  const pdf = await bytesOf(doc);
  expect(await mupdf.text(pdf)).toBe('Привет');
  expect((await mupdf.text(pdf, { page: 1 })).split('\n').sort()).toEqual(['"Top" </style>', 'Page 2 of 2', 'Two']);
});
