import { expect, test } from 'vitest';
import { whenLoaded } from '../../lib/base/lazy.js';
import { openFace } from '../../lib/font/open.js';
import { subsetFace } from '../../lib/font/subset.js';
import { notoSans, notoSansCjk, packageFile } from '../fixtures/fonts.js';
import { outlineOf, parse, parseSubset, spread } from './outlines.js';

test.each([
  ['TrueType with composites', notoSans, 23],
  ['TrueType that needs long offsets', notoSans, 1],
  ['name-keyed CFF', () => packageFile('source-serif/OTF/SourceSerif4-Regular.otf'), 3],
  ['CID-keyed CFF', notoSansCjk, 61],
])('subset outlines equal the originals: %s', async (_, load, step) => {
  const bytes = load();
  const face = await openFace(bytes);
  const glyphs = [...spread(face.glyphCount, step), 40, 40];
  const subset = parseSubset(await whenLoaded(() => subsetFace(face, glyphs)), bytes);
  const original = parse(bytes);
  expect(glyphs.filter((glyph, id) => outlineOf(subset, id) !== outlineOf(original, glyph))).toEqual([]);
  if (face.outlines === 'cff') return;
  expect(glyphs.map((_, id) => subset.getGlyph(id).advanceWidth)).toEqual(glyphs.map(face.advanceOf));
});
