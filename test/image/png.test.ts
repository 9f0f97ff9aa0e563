import { createPdf } from 'platen-pdf';
import { describe, expect, it } from 'vitest';
import { makePng } from '../fixtures/index.js';
import { differingShare, judges, mupdf, pdfium } from '../judges/index.js';
import { pngOf } from './files.js';
import { imagePage } from './page.js';
import { referencePicture } from './reference.js';
import { noise } from './samples.js';

const TYPES = [
  { type: 0, channels: 1, depths: [1, 2, 4, 8, 16] },
  { type: 2, channels: 3, depths: [8, 16] },
  { type: 3, channels: 1, depths: [1, 2, 4, 8] },
  { type: 4, channels: 2, depths: [8, 16] },
  { type: 6, channels: 4, depths: [8, 16] },
];
const ADAM7 = ['0088', '4088', '0448', '2044', '0224', '1022', '0112'].map((pass) => [...pass].map(Number));

/** Any bytes are valid rows, under any filter. */
function randomRows(width: number, height: number, pixelBits: number, interlace: number) {
  return (interlace ? ADAM7 : [[0, 0, 1, 1]]).flatMap(([left, top, stepX, stepY]) => {
    const rowBytes = Math.ceil((Math.ceil((width - left) / stepX) * pixelBits) / 8);
    const rows = rowBytes > 0 ? Math.ceil((height - top) / stepY) : 0;
    return noise(rows, 5).flatMap((filter) => [filter, ...noise(rowBytes)]);
  });
}

describe.each(TYPES)('colour type $type', ({ type, channels, depths }) => {
  it.each(depths)(
    'matches libpng at %i bits: interlaced or not, with transparency or not, at odd sizes',
    async (depth) => {
      for (const [width, height, interlace, isKeyed] of [
        [13, 11, 0, 0],
        [13, 11, 1, 1],
        [3, 2, 1, 0],
        [7, 9, 0, 1],
      ]) {
        const chunks: Record<string, number[]> = type === 3 ? { PLTE: noise(3 << depth) } : {};
        const rows = randomRows(width, height, channels * depth, interlace);
        if (isKeyed && type === 3) chunks.tRNS = noise(1 << (depth - 1));
        if (isKeyed && type < 3) {
          // The first pixel is black, and black is the transparent colour.
          rows.fill(0, 1, 1 + Math.ceil((channels * depth) / 8));
          chunks.tRNS = new Array(2 * channels).fill(0);
        }
        const file = pngOf(width, height, [depth, type, interlace], rows, chunks);
        const [{ pdf }, expected] = [await imagePage(file), await referencePicture(file)];
        // pdf.js leaves out the last few pixels of any opaque one-bit gray image whose width is not a multiple of 8.
        for (const judge of type === 0 && depth === 1 && !isKeyed ? [mupdf, pdfium] : judges) {
          expect(differingShare(await judge.render(pdf), expected, 3), `${judge.name}, ${width} x ${height}`).toBe(0);
        }
      }
    },
  );
});

it('stores a flat picture compressed and once, however often it is added and drawn', async () => {
  const file = makePng(1000, 400, () => [20, 90, 200, 180]);
  const doc = createPdf();
  for (let page = 0; page < 10; page++) {
    const { id } = await doc.addImage(file.slice());
    doc.addPage({ size: 'a4' }).draw([{ type: 'draw-image', data: { id, x: 0, y: 0, width: 500 } }]);
  }
  const pdf = Buffer.from(await doc.save());
  expect(pdf.length).toBeLessThan(12_000);
  expect(pdf.toString('latin1').match(/\/Width 1000/g)).toHaveLength(2);
});

it('gives a typed error for each kind of corrupt file', async () => {
  const sound = pngOf(1, 1, [8, 0, 0], [0, 7]);
  for (const file of [
    sound.with(4, 10),
    sound.with(20, 1),
    sound.subarray(0, 45),
    pngOf(0, 1, [8, 0, 0], [0]),
    pngOf(1, 1, [3, 0, 0], [0, 7]),
    pngOf(1, 1, [8, 1, 0], [0, 7]),
    pngOf(1, 1, [8, 3, 0], [0, 7]),
    pngOf(1, 1, [8, 0, 0], [5, 7]),
    pngOf(1, 2, [8, 0, 0], [0, 7]),
  ]) {
    await expect(imagePage(file)).rejects.toMatchObject({ name: 'PdfError', code: 'invalid-image' });
  }
});
