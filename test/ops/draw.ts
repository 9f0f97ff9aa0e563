import { expect } from 'vitest';
import { renderPdf } from '../../lib/index.js';
import { colorAt, colorDistance, type Judge, judges, qpdfCheck } from '../judges/index.js';

export const op = (type: string, data?: unknown) => (data === undefined ? { type } : { type, data });

export const square = (x: number, y: number, side: number, style: object) =>
  op('draw-rect', { x, y, width: side, height: side, ...style });

/** One page of 100 by 100 points. */
export const draw = (ops: unknown[], more = {}, options = {}) =>
  renderPdf({ ...more, pages: [{ size: [100, 100], ops }] }, options);

export const [WHITE, BLACK, RED, BLUE] = [
  [255, 255, 255],
  [0, 0, 0],
  [255, 0, 0],
  [0, 0, 255],
];

/** Has qpdf check the file, and each reader show the colours at the points. */
export async function expectColors(
  pdf: Uint8Array,
  samples: [x: number, y: number, color: number[]][],
  { tolerance = 12, readers = judges as Judge[] } = {},
) {
  expect(await qpdfCheck(pdf)).toEqual([]);
  for (const reader of readers) {
    const picture = await reader.render(pdf);
    for (const [x, y, color] of samples) {
      const found = colorAt(picture, x, y);
      expect(colorDistance(found, color), `${reader.name} shows ${found} at ${x}, ${y}`).toBeLessThanOrEqual(tolerance);
    }
  }
}

/** The error that a call ends with. */
export async function failure(call: () => unknown) {
  try {
    await call();
  } catch (error) {
    expect(error.name, error.stack).toBe('PdfError');
    return error;
  }
  throw new Error('the call did not fail');
}
