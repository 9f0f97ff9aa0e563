import { create } from 'fontkit';
import { PdfError, renderPdf } from 'platen-pdf';
import { fromPrintpdf } from 'platen-pdf/printpdf';
import { expect, it } from 'vitest';
import { notoSans, seededRandom } from '../fixtures/index.js';
import { colorAt, colorDistance, differingShare, inkBox, mupdf, withMupdf } from '../judges/index.js';
import { op } from '../ops/draw.js';
import { sheetPdf, withHelvetica } from '../roundtrip/files.js';
import { base64, points, printpdfDocument, rect, rgb } from './documents.js';

const picture = async (...parts: Parameters<typeof printpdfDocument>) =>
  mupdf.render(await renderPdf(fromPrintpdf(printpdfDocument(...parts))));
const cursor = (x, y) => op('set-text-cursor', { pos: { x, y } });
const square = points([20, 20], [180, 20], [180, 180], [20, 180]);

/** Ops, and the content stream that printpdf writes for them. */
const CASES: Record<string, [unknown[], string]> = {
  'text of 0.8': [
    [
      op('start-text-section'),
      op('set-font-size-builtin-font', { size: 24, font: 'helvetica' }),
      cursor(20, 150),
      op('write-text-builtin-font', { items: ['Hel', -200, 'lo'], font: 'helvetica' }),
      cursor(10, -40),
      op('set-line-height', { lh: 30 }),
      op('set-spacing-move-and-show-text', { word_spacing: 6, char_spacing: 1, text: 'a b' }),
      op('end-text-section'),
    ],
    'BT /F 24 Tf 20 150 Td [(Hel) -200 (lo)] TJ 10 -40 Td 30 TL 6 1 (a b) " ET',
  ],
  'text of 0.12, with a font that a restore takes back': [
    [
      op('set-font', { font: { type: 'builtin', data: 'helvetica' }, size: 30 }),
      op('save-graphics-state'),
      op('set-font', { font: { type: 'builtin', data: 'courier' }, size: 9 }),
      op('restore-graphics-state'),
      op('start-text-section'),
      op('set-text-matrix', { matrix: { 'translate-rotate': [90, 20, 90] } }),
      op('show-text', { items: ['Up'] }),
    ],
    'BT /F 30 Tf 0 1 -1 0 90 20 Tm (Up) Tj ET',
  ],
  'a dashed curve of 0.8': [
    [
      op('set-outline-thickness', { pt: 5 }),
      op('set-line-dash-pattern', { dash: { offset: 2, dash1: 12, gap1: 6, dash2: null, gap2: 40 } }),
      op('draw-line', {
        line: {
          points: points([20, 20], [20, 150, true], [150, 190, true], [180, 100], [150, 20, true]),
          isClosed: true,
        },
      }),
    ],
    '5 w [12 6] 2 d 20 20 m 20 150 150 190 180 100 c 150 20 l s',
  ],
  'rings and rectangles': [
    [
      op('restore-graphics-state'),
      op('save-graphics-state'),
      op('set-fill-color', { col: rgb(1.5, 0, 0) }),
      op('set-line-dash-pattern', { dash: { offset: 0, pattern: [4.5] } }),
      op('draw-rectangle', { rectangle: { ...rect(0, 0, 150, 200), mode: null, windingOrder: 'non-zero' } }),
      op('draw-polygon', {
        polygon: {
          rings: [{ points: square }, { points: points([60, 60], [140, 60], [100, 140]) }],
          mode: 'fill',
          windingOrder: 'even-odd',
        },
      }),
      op('draw-rectangle', { rectangle: { ...rect(5, 5, 190, 190), mode: 'stroke' } }),
    ],
    '1 0 0 rg [4.5] 0 d 0 0 150 200 re W n 20 20 m 180 20 l 180 180 l 20 180 l 60 60 m 140 60 l 100 140 l h f* 5 5 190 190 re S',
  ],
};

it.each(Object.entries(CASES))('draws %s as printpdf does', async (_, [ops, content]) => {
  expect(differingShare(await picture(ops), await mupdf.render(sheetPdf(withHelvetica(content))), 2)).toBe(0);
});

it('takes fonts of both versions, and glyphs with their offset after them', async () => {
  const url = `data:font/ttf;base64,${base64(notoSans())}`;
  const [a, b] = create(Buffer.from(notoSans())).glyphsForString('AB');
  const start = [
    op('start-text-section'),
    cursor(20, 100),
    op('set-font', { font: { type: 'external', data: 'x' }, size: 30 }),
  ];
  const glyphs = [
    { gid: a.id, offset: -500, cid: 'A' },
    { gid: b.id, offset: -900, cid: 'B' },
  ];
  const newer = await picture([...start, op('show-text', { items: [glyphs, 'C'] })], {
    fonts: { x: { parsed_font: url, meta: { embedding_mode: 'Full', requires_subsetting: false } } },
  });
  const older = await picture([...start, op('write-text', { items: ['A', -500, 'B', -900, 'C'], font: 'x' })], {
    fonts: { x: url },
  });
  expect(inkBox(older)[2]).toBeGreaterThan(110);
  expect(differingShare(newer, older, 2)).toBe(0);
});

it.each([
  ['bgra8', { u8: [0, 0, 255, 255, 255, 0, 0, 0] }, [255, 0, 0]],
  ['rg16', { u16b64: base64(new Uint8Array(Uint16Array.of(0x8000, 0xffff, 0, 0).buffer)) }, [128, 128, 128]],
  ['rgbf32', { f32: [0, 1, 0, 1, 1, 1] }, [0, 255, 0]],
])('places pixels in %s', async (data_format, pixels, color) => {
  const xobjects = { i: { type: 'image', data: { pixels, width: 2, height: 1, data_format, tag: [] } } };
  for (const size of [{ dpi: 1.44 }, { no_auto_scale: true, scale_x: 100, scale_y: 50 }]) {
    const shown = await picture(
      [op('use-xobject', { id: 'i', transform: { translate_x: 10, translate_y: 20, ...size } })],
      { xobjects },
    );
    expect(inkBox(shown)).toEqual([10, 20, 60, 70]);
    expect(colorDistance(colorAt(shown, 30, 40), color)).toBeLessThan(2);
  }
});

it('applies only the changed fields of a graphics state', async () => {
  const state = {
    lineWidth: 40,
    currentFillAlpha: 0.5,
    currentStrokeAlpha: 0,
    font: null,
    changedFields: ['CurrentFillAlpha'],
  };
  const ops = [
    op('load-graphics-state', { gs: 'g' }),
    op('draw-rectangle', { rectangle: { ...rect(50.5, 50.5, 99, 99), mode: 'fill-stroke' } }),
  ];
  const shown = await picture(ops, { extgstates: { g: state } });
  expect(inkBox(shown)).toEqual([50, 50, 150, 150]);
  expect(colorDistance(colorAt(shown, 99, 99), [128, 128, 128])).toBeLessThan(3);
});

it('paints a shading that extends at one end', async () => {
  const stops = [
    { offset: 0, color: [1, 0, 0] },
    { offset: 1, color: [0, 0, 1] },
  ];
  const shadings = { s: { geometry: { Axial: { coords: [50, 0, 150, 0] } }, stops, extend: [false, true] } };
  const shown = await picture([op('paint-shading', { id: 's' })], { shadings });
  const expected = [
    [255, 255, 255],
    [128, 0, 128],
    [0, 0, 255],
  ];
  for (const [i, x] of [20, 100, 180].entries())
    expect(colorDistance(colorAt(shown, x, 99), expected[i])).toBeLessThan(6);
});

it('keeps metadata, layers, links and bookmarks, and reports what it leaves out', async () => {
  const ops = [
    op('begin-layer', { layer_id: 'l' }),
    op('link-annotation', {
      link: { rect: rect(1, 1, 9, 9), actions: { type: 'uri', data: 'https://example.com/' }, extra: 1 },
    }),
    op('end-layer', { layer_id: 'unused' }),
  ];
  const layers = { l: { name: 'Top', creator: 'me', intent: 'design', usage: 'artwork' } };
  const source = printpdfDocument(ops, { layers }, { a: { name: 'Start', page: 1 }, b: { name: 'Gone', page: 7 } });
  const before = structuredClone(source);
  const paths = [];
  const pdf = await renderPdf(fromPrintpdf(source, { onWarning: ({ path }) => paths.push(path) }));
  expect(source).toEqual(before);
  expect(paths).toEqual(['bookmarks.b', 'pages[0].ops[1].data.link.extra']);
  await withMupdf(pdf, (doc) => {
    expect([doc.getMetaData('info:Title'), doc.getMetaData('info:CreationDate')]).toEqual([
      'From printpdf',
      'D:20250317093000Z',
    ]);
    expect(doc.getLayerName(0)).toBe('Top');
    expect(doc.loadOutline()).toMatchObject([{ title: 'Start', page: 0 }]);
    expect(doc.loadPage(0).getLinks()[0].getURI()).toBe('https://example.com/');
  });
});

it('is what renderPdf points to', async () => {
  await expect(renderPdf(printpdfDocument([op('show-text', { items: [] })]) as never)).rejects.toThrow(/fromPrintpdf/);
});

it('gives op JSON or a PdfError for changed documents', () => {
  const random = seededRandom(9);
  const values = [null, 1, 'x', [], {}, [null], true];
  const text = JSON.stringify(printpdfDocument(Object.values(CASES).flatMap(([ops]) => ops)));
  let converted = 0;
  for (let round = 0; round < 500; round++) {
    const changed = JSON.parse(text, (_, value) =>
      random() < 0.008 ? values[Math.floor(random() * values.length)] : value,
    );
    try {
      expect(fromPrintpdf(changed).pages).toBeInstanceOf(Array);
      converted++;
    } catch (error) {
      expect(error, error.stack).toBeInstanceOf(PdfError);
    }
  }
  expect(converted).toBeGreaterThan(50);
});
