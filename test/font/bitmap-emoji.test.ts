import { expect, test } from 'vitest';
import { openFace } from '../../lib/font/open.js';
import { makePng } from '../fixtures/index.js';
import { mupdf, pdfium } from '../judges/index.js';
import { draw, expectColors, op, RED, WHITE } from '../ops/draw.js';
import { FONTS } from '../text/fonts.js';
import { parse, withTables } from './outlines.js';

/** One strike of 20 pixels to the em, in which only `glyph` has a picture. */
function sbixWith(glyph: number, glyphCount: number) {
  const record = Buffer.concat([Buffer.from('\0\0\0\0png '), makePng(10, 10, () => RED)]);
  const start = 8 + 4 * glyphCount;
  const offsets = Array.from({ length: glyphCount + 1 }, (_, i) => start + (i > glyph ? record.length : 0));
  const longs = Uint32Array.of(0x10001, 1, 12, (20 << 16) | 72, ...offsets);
  return Buffer.concat([Buffer.from(longs.buffer).swap32(), record]);
}

test.each(['👍🏽', '👨‍👩‍👧'])('%s is one picture of a bitmap font, and copies as it was typed', async (text) => {
  const { file, glyphCount } = await openFace(FONTS.emoji);
  const plain = withTables(file, { COLR: null, CPAL: null });
  const [{ id }] = parse(plain).layout(text).glyphs;
  const resources = { fonts: { emoji: withTables(plain, { sbix: sbixWith(id, glyphCount) }) } };
  const pdf = await draw([op('draw-text', { text, font: 'emoji', size: 40, x: 10, y: 30 })], { resources });
  await expectColors(pdf, [
    [20, 40, RED],
    [60, 40, WHITE],
  ]);
  for (const judge of [mupdf, pdfium]) expect(await judge.text(pdf), judge.name).toBe(text);
});
