import { fromJson, loadPdf } from 'platen-pdf';
import { pageToSvg } from 'platen-pdf/svg';
import type { Browser, Page } from 'playwright-core';
import sharp from 'sharp';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { logoPng, notoSans, notoSansCjk, photoJpeg, stream } from '../fixtures/index.js';
import {
  colorAt,
  differingShare,
  inkShare,
  launchChromium,
  mupdf,
  reduced,
  showSvg,
  writePng,
} from '../judges/index.js';
import { form, image, SHEETS, sheetPdf, withHelvetica } from './files.js';

const SCALE = 3;
let browser: Browser;
let tab: Page;
beforeAll(async () => {
  browser = await launchChromium();
  tab = await browser.newPage();
}, 120_000);
afterAll(() => browser?.close());

const svgOf = async (pdf: Uint8Array, options?) => pageToSvg((await loadPdf(pdf)).pages[0], options);

async function expectAlike(name: string, pdf: Uint8Array, svg?: string) {
  const shown = await showSvg(tab, svg ?? (await svgOf(pdf)), SCALE);
  const expected = await mupdf.render(pdf, { scale: SCALE });
  writePng(`page-to-svg/${name}`, shown);
  // Each renderer has its own stand-in for Helvetica, so there only the places of the letters can agree.
  const cell = name === 'built-in font' ? 24 : 6;
  // The bound goes by the ink, so that a page with little on it cannot pass by being blank.
  expect(differingShare(reduced(shown, cell), reduced(expected, cell))).toBeLessThan(inkShare(expected) * 0.05);
}

it.each(Object.entries(SHEETS))('%s look as in MuPDF', (name, sheet) => expectAlike(name, sheetPdf(sheet)));

it('draws embedded fonts filled, stroked, with a gradient and as a clip, on a page that is not saved yet', async () => {
  const stops = [
    { offset: 0, color: 'red' },
    { offset: 1, color: 'blue' },
  ];
  const text = (y: number, mode: string) => [
    { type: 'start-text-section' },
    { type: 'set-text-rendering-mode', data: { mode } },
    { type: 'set-text-cursor', data: { pos: { x: 10, y } } },
    { type: 'write-text', data: { items: ['Glyphs'], font: 'sans', size: 48 } },
    { type: 'end-text-section' },
  ];
  const color = { type: 'linear-gradient', data: { x1: 0, y1: 0, x2: 200, y2: 0, stops } };
  const doc = await fromJson({
    resources: {
      fonts: { sans: notoSans('700Bold'), cjk: notoSansCjk() },
      xobjects: { photo: { type: 'image', data: photoJpeg() }, logo: { type: 'image', data: logoPng() } },
    },
    pages: [
      {
        size: [260, 260],
        ops: [
          { type: 'draw-image', data: { id: 'logo', x: 190, y: 20, width: 60 } },
          { type: 'draw-text', data: { text: 'Åvatar 中文', font: ['sans', 'cjk'], size: 40, x: 10, y: 210 } },
          { type: 'draw-text', data: { text: 'Gradient', font: 'sans', size: 40, x: 10, y: 150, color } },
          ...text(90, 'stroke'),
          ...text(30, 'clip'),
          { type: 'draw-image', data: { id: 'photo', width: 200 } },
        ],
      },
    ],
  } as never);
  const svg = await pageToSvg(doc.pages[0]);
  expect(svg).not.toContain('<text');
  await expectAlike('embedded', await doc.save(), svg);
});

const halves = (channels: 1 | 3) =>
  sharp(
    Uint8Array.from({ length: 64 * 64 * channels }, (_, i) =>
      Math.floor(i / channels) % 64 < 24 === i < 2048 * channels ? 0 : 255,
    ),
    {
      raw: { width: 64, height: 64, channels },
    },
  );

const imagePdf = (entries: string, data: Uint8Array) =>
  sheetPdf({
    content: '192 0 0 192 4 4 cm /I Do',
    resources: '/XObject<</I 5 0 R>>',
    objects: [stream(`/Subtype/Image/Width 64/Height 64${entries}`, data)],
  });

it('decodes a CMYK JPEG', async () => {
  const jpeg = await halves(3).toColourspace('cmyk').jpeg().toBuffer();
  await expectAlike(
    'cmyk',
    imagePdf('/Filter/DCTDecode/ColorSpace/DeviceCMYK/BitsPerComponent 8/Decode[1 0 1 0 1 0 1 0]', jpeg),
  );
});

// Two rows in Group 4: 8 white and 8 black, then the same again.
const FAX_ROWS = '3317001001';
const JBIG2_PAGE = '00000000 30 00 01 00000013 00000010 00000002 00000000 00000000 00 0000';
const JBIG2_REGION = `00000001 26 00 01 00000017 00000010 00000002 00000000 00000000 00 01 ${FAX_ROWS}`;
// One tile without coefficients, which is mid-grey.
const JPX = `ff4f ff51 0029 0000 00000010 00000002 00000000 00000000 00000010 00000002 00000000 00000000 0001 07 01 01
  ff52 000c 00 00 0001 00 00 04 04 00 01 ff5c 0004 40 40 ff90 000a 0000 0000000f 00 01 ff93 00 ffd9`;

it.each([
  ['fax', '/ImageMask true/Filter/CCITTFaxDecode/DecodeParms<</K -1/Columns 16>>', FAX_ROWS],
  [
    'fax with aligned rows',
    '/ImageMask true/Filter/CCITTFaxDecode/DecodeParms<</Columns 16/EncodedByteAlign true>>',
    '98a0 98a0',
  ],
  [
    'fax that only ends with line codes',
    '/ImageMask true/Filter/CCITTFaxDecode/DecodeParms<</Columns 16>>',
    '98b3 1400 4004 0040 0400 4004',
  ],
  ['JBIG2', '/ColorSpace/DeviceGray/BitsPerComponent 1/Filter/JBIG2Decode', JBIG2_PAGE + JBIG2_REGION],
  ['JPEG 2000', '/Filter/JPXDecode', JPX],
])('decodes a %s image', async (name, entries, hex) => {
  const objects = [image(`/Width 16/Height 2${entries}`, hex.replace(/\s/g, ''))];
  await expectAlike(
    name,
    sheetPdf({ content: '200 0 0 200 0 0 cm /I Do', resources: '/XObject<</I 5 0 R>>', objects }),
  );
});

it('draws annotations and fields that have no appearance, and leaves the document as it is', async () => {
  const doc = await loadPdf(
    sheetPdf({
      content: '',
      page: '/Annots[<</Subtype/Square/Rect[20 20 80 80]/IC[1 0 0]>> 5 0 R]',
      catalog: '/AcroForm<</Fields[5 0 R]>>',
      objects: ['<</Subtype/Widget/FT/Tx/T(name)/V(Ada)/DA(/Helv 12 Tf)/Rect[20 120 180 150]>>'],
    }),
  );
  const before = await doc.save();
  const svg = await pageToSvg(doc.pages[0]);
  expect(svg).toContain('>Ada</text>');
  expect(colorAt(await showSvg(tab, svg), 50, 50)).toEqual([255, 0, 0]);
  expect(await doc.save()).toEqual(before);
});

it('takes black ink in a soft mask for no opacity at all', async () => {
  const svg = await svgOf(
    sheetPdf({
      content: '/G gs 0 0 200 200 re f',
      resources: '/ExtGState<</G<</SMask<</S/Luminosity/BC[0 0 0 1]/G 5 0 R>>>>>>',
      objects: [form('/Group<</S/Transparency/CS/DeviceCMYK>>', '0 0 0 0 k 0 0 100 200 re f')],
    }),
  );
  const shown = await showSvg(tab, svg);
  expect(colorAt(shown, 50, 50)[0]).toBeLessThan(3);
  expect(colorAt(shown, 150, 50)[0]).toBeGreaterThan(252);
});

it('leaves annotations out when asked to', async () => {
  expect(inkShare(await showSvg(tab, await svgOf(sheetPdf(SHEETS.annotations), { annotations: false })))).toBe(0);
});

it('warns of what it cannot show, and draws the rest', async () => {
  const doc = await loadPdf(
    sheetPdf({
      content: 'q 200 0 0 200 0 0 cm /I Do Q /S sh 0 0 50 50 re f',
      resources: '/XObject<</I 5 0 R>>/Shading<</S<</ShadingType 2/ColorSpace/DeviceRGB/Function 6 0 R>>>>',
      objects: [image('/Width 1/Height 1/Filter/Novel', '00'), '<</FunctionType 3/Functions[6 0 R]>>'],
    }),
  );
  const warnings = [];
  const shown = await showSvg(tab, await pageToSvg(doc.pages[0], { onWarning: (warning) => warnings.push(warning) }));
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/image.*Novel/),
    expect.stringMatching(/shading/),
  ]);
  expect(doc.warnings).toEqual(warnings);
  expect([colorAt(shown, 20, 20), colorAt(shown, 99, 99)]).toEqual([
    [0, 0, 0],
    [255, 255, 255],
  ]);
});

it('keeps text as text, and has neither script nor outside references', async () => {
  const words = '</text><script>alert(1)</script> "&" <a href="https://example.com/">';
  const sheet = withHelvetica(`BT /F 5 Tf (${words}\x01) Tj ET /G gs 0 0 9 9 re f`);
  const svg = await svgOf(
    sheetPdf({
      ...sheet,
      resources: `${sheet.resources}/ExtGState<</G<</BM/x#22#20onload#3d#22y>>>>`,
      page: '/Annots[<</Subtype/Link/Rect[0 0 9 9]/Border[0 0 1[(")]]/A<</S/URI/URI(javascript:alert)>>>>]',
    }),
  );
  const parsed = await tab.evaluate((text: string) => {
    const root = new DOMParser().parseFromString(text, 'image/svg+xml').documentElement;
    const all = [root, ...root.querySelectorAll('*')];
    return {
      text: root.textContent,
      names: all.map((node) => node.nodeName),
      keys: all.flatMap((node) => node.getAttributeNames()),
    };
  }, svg);
  expect(parsed.text).toBe(words);
  expect(new Set(parsed.names)).toEqual(new Set(['svg', 'defs', 'rect', 'g', 'text', 'path']));
  expect(parsed.keys.filter((key) => /^on|href/.test(key))).toEqual([]);
});

it('gives different pages different ids, so that they can share a web page', async () => {
  const ids = [];
  for (const name of ['clips', 'tiles', 'soft mask'])
    ids.push(...((await svgOf(sheetPdf(SHEETS[name]))).match(/ id="[^"]+"/g) ?? []));
  expect(ids.length).toBeGreaterThan(5);
  expect(new Set(ids).size).toBe(ids.length);
});

it.each([
  ['axial', '/ShadingType 2/Coords[0 0 200 0]/Function<</FunctionType 2/Domain[0 1]/N 1/C0[1 0 0]/C1[0 0 1]>>'],
  ['function', '/ShadingType 1/Matrix[200 0 0 200 0 0]/Function 5 0 R'],
])('keeps a pattern within the BBox of its %s shading', (name, entries) =>
  expectAlike(
    `${name} pattern with a box`,
    sheetPdf({
      content: '/Pattern cs /P scn .5 0 0 .5 0 0 cm 0 0 400 240 re f',
      resources: `/Pattern<</P<</PatternType 2/Matrix[1 0 0 1 20 10]
        /Shading<</ColorSpace/DeviceRGB/BBox[20 30 120 150]${entries}>>>>>>`,
      objects: [stream('/FunctionType 4/Domain[0 1 0 1]/Range[0 1 0 1 0 1]', '{2 copy mul}')],
    }),
  ),
);

it('warns that text in a Type 3 font does not clip', async () => {
  const doc = await loadPdf(
    sheetPdf({ ...SHEETS['Type 3 font'], content: 'BT 7 Tr /T 60 Tf (a) Tj ET 0 0 99 99 re f' }),
  );
  expect(colorAt(await showSvg(tab, await pageToSvg(doc.pages[0])), 80, 80)).toEqual([0, 0, 0]);
  expect(doc.warnings.map(({ message }) => message)).toEqual([expect.stringMatching(/Type 3.*clip/)]);
});
