import { describe, expect, test } from 'vitest';
import { openFace } from '../../lib/font/open.js';
import { readTables } from '../../lib/font/sfnt.js';
import { createPdf, loadFont } from '../../lib/index.js';
import { makePng, notoSans, notoSansCjk, packageFile, seededRandom } from '../fixtures/index.js';
import { differingShare, inkBox, inkShare, judges, mupdf, qpdfCheck, qpdfJson } from '../judges/index.js';
import { expectColors, op, RED, WHITE } from '../ops/draw.js';
import { withTables } from './outlines.js';

const serif = (path: string) => packageFile(`source-serif/${path}`);
const words = (...values: number[]) => values.flatMap((word) => [word >> 8, word & 255]);
const longs = (...values: number[]) => values.flatMap((long) => words(long >>> 16, long & 0xffff));

async function sample(input, text: string, options = {}) {
  const doc = createPdf();
  const font = await doc.addFont(input, options);
  doc.addPage({ size: [200, 100], ops: [op('draw-text', { text, font: font.id, x: 10, y: 30, size: 50 })] });
  return doc.save();
}

/** Joins fonts into a collection. */
function collection(...fonts: Uint8Array[]) {
  let start = 12 + 4 * fonts.length;
  const starts = [];
  const moved = fonts.map((font) => {
    const copy = Buffer.concat([font, new Uint8Array(-font.length & 3)]);
    for (let i = 0; i < copy.readUInt16BE(4); i++)
      copy.writeUInt32BE(copy.readUInt32BE(20 + 16 * i) + start, 20 + 16 * i);
    starts.push(start);
    start += copy.length;
    return copy;
  });
  return Buffer.concat([Buffer.from('ttcf'), Buffer.from(longs(0x10000, fonts.length, ...starts)), ...moved]);
}

test.each([
  ['CID-keyed CFF', notoSansCjk, '請求書'],
  ['name-keyed CFF', () => serif('OTF/SourceSerif4-Regular.otf'), 'Héllo'],
  ['TrueType', notoSans, 'Héllo'],
])('a subset of %s shows in every reader as the whole font does', async (_, load, text) => {
  const [subset, whole] = [await sample(load(), text), await sample(load(), text, { subset: false })];
  expect(subset.length * 10).toBeLessThan(whole.length);
  const expected = await mupdf.render(whole, { scale: 3 });
  expect(inkShare(expected)).toBeGreaterThan(0.03);
  for (const judge of judges)
    expect(differingShare(await judge.render(subset, { scale: 3 }), expected, 128), judge.name).toBeLessThan(0.008);
});

test('a WOFF2 font gives the page of its TTF', async () => {
  const render = async (path: string) => mupdf.render(await sample(serif(path), 'Héllo'));
  expect(
    differingShare(
      await render('WOFF2/TTF/SourceSerif4-Regular.ttf.woff2'),
      await render('TTF/SourceSerif4-Regular.ttf'),
      0,
    ),
  ).toBe(0);
});

test('a collection gives a face by index or name, and lists them for a wrong one', async () => {
  const both = collection(notoSans(), notoSans('700Bold'));
  const bold = await sample(notoSans('700Bold'), 'Bold');
  expect(await sample(both, 'Bold', { index: 1 })).toEqual(bold);
  expect(await sample(both, 'Bold', { name: 'NotoSans-Bold' })).toEqual(bold);
  await expect(loadFont(both, { name: 'Comic' })).rejects.toThrow(/NotoSans-Regular.*NotoSans-Bold/);
});

test.each(['ttf', 'otf'])('two weights of a variable .%s are two fonts', async (extension) => {
  const doc = createPdf();
  const bytes = serif(`VAR/SourceSerif4Variable-Roman.${extension}`);
  for (const wght of [400, 700]) {
    const { id } = await doc.addFont(bytes, { axes: { wght } });
    doc.addPage({ size: [300, 100], ops: [op('draw-text', { text: 'minimum', font: id, y: 30, size: 50 })] });
  }
  const pdf = await doc.save();
  expect(
    new Set(
      JSON.stringify((await qpdfJson(pdf)).qpdf)
        .match(/"\/FontName":"[^"]+"/g)
        .map((name) => name.split('+')[1]),
    ).size,
  ).toBe(2);
  for (const judge of judges) {
    const [regular, bold] = [await judge.render(pdf), await judge.render(pdf, { page: 1 })];
    expect(inkShare(bold)).toBeGreaterThan(inkShare(regular) * 1.2);
    expect(inkBox(bold)[2]).toBeGreaterThan(inkBox(regular)[2]);
  }
});

test('a loaded font takes axes as its file does, and refuses those that it lacks', async () => {
  const bytes = serif('VAR/SourceSerif4Variable-Roman.ttf');
  const font = await loadFont(bytes);
  const bold = { axes: { wght: 700 } };
  expect(await sample(font, 'Bold', bold)).toEqual(await sample(bytes, 'Bold', bold));
  await expect(sample(font, 'Bold', { axes: { wgth: 700 } })).rejects.toThrow(/wght/);
  await expect(sample(await loadFont(notoSans()), 'Bold', bold)).rejects.toThrow(/not a variable font/);
});

test('a loaded font keeps nothing of an earlier document', async () => {
  const font = await loadFont(notoSans());
  await sample(font, 'É ﬁ');
  expect(await sample(font, 'End fi')).toEqual(await sample(notoSans(), 'End fi'));
});

describe('a bitmap font', async () => {
  const { glyphCount, glyphOf } = await openFace(notoSans());
  const glyph = glyphOf(0x41);
  const png = [...makePng(10, 10, () => RED)];
  const offsets = Array.from(
    { length: glyphCount + 1 },
    (_, i) => 8 + 4 * glyphCount + (i > glyph ? png.length + 8 : 0),
  );
  const sbix = [
    ...words(1, 1),
    ...longs(1, 12),
    ...words(20, 72),
    ...longs(...offsets),
    ...words(0, 0),
    ...Buffer.from('png '),
    ...png,
  ];
  const CBDT = [...words(3, 0), 10, 10, 0, 10, 12, ...longs(png.length), ...png];
  const strike = [...longs(56, 24, 1, 0), ...Array(24).fill(0), ...words(glyph, glyph), 20, 20, 32, 1];
  const CBLC = [
    ...words(3, 0),
    ...longs(1),
    ...strike,
    ...words(glyph, glyph),
    ...longs(8),
    ...words(1, 17),
    ...longs(4, 0, CBDT.length - 4),
  ];

  test.each([
    ['sbix', { sbix: Uint8Array.from(sbix) }],
    ['CBDT', { CBDT: Uint8Array.from(CBDT), CBLC: Uint8Array.from(CBLC), glyf: null, loca: null }],
  ])('in %s draws its picture and copies as text', async (_, tables) => {
    const pdf = await sample(withTables(notoSans(), tables), 'A');
    await expectColors(pdf, [
      [13, 52, RED],
      [32, 33, RED],
      [13, 60, WHITE],
    ]);
    for (const judge of judges) expect(await judge.text(pdf)).toBe('A');
  });
});

test.each([
  [
    'TrueType',
    () => packageFile('@expo-google-fonts/noto-sans-thai/400Regular/NotoSansThai_400Regular.ttf'),
    'office ที่นี่',
    {},
  ],
  ['CFF', () => serif('OTF/SourceSerif4-Regular.otf'), 'office É', {}],
  ['variable TrueType', () => serif('VAR/SourceSerif4Variable-Roman.ttf'), 'office É', { axes: { wght: 650 } }],
  ['CFF2', () => serif('VAR/SourceSerif4Variable-Roman.otf'), 'office É', { axes: { wght: 650 } }],
  ['WOFF2', () => packageFile('@fontsource/gowun-dodum/files/gowun-dodum-latin-400-normal.woff2'), 'office', {}],
  ['COLR', async () => (await openFace(packageFile('@infolektuell/noto-color-emoji/files/9.woff2'))).file, '😀🥳', {}],
])(
  'damaged %s gives a file or a PdfError, and harms no later document',
  async (name, load, text, options) => {
    const bytes = await load();
    const clean = await sample(bytes, text, options);
    const parts = name === 'WOFF2' ? [bytes] : [bytes.subarray(0, 300), ...readTables(bytes, 0, true).values()];
    const random = seededRandom(5);
    for (let run = 0; run < 80; run++) {
      const damaged = bytes.slice();
      const part = parts[run % parts.length];
      for (let i = 0; i < 12; i++)
        damaged[part.byteOffset - bytes.byteOffset + Math.floor(random() ** 4 * part.length)] = random() * 256;
      await sample(damaged, text, options).catch((error) => expect(error.name, error.stack).toBe('PdfError'));
    }
    expect(await sample(bytes, text, options)).toEqual(clean);
    expect(await qpdfCheck(clean)).toEqual([]);
  },
  120_000,
);
