import { describe, expect, test } from 'vitest';
import { whenLoaded } from '../../lib/base/lazy.js';
import { DEFAULT_LIMITS } from '../../lib/base/limits.js';
import { faceAt, openFace } from '../../lib/font/open.js';
import { shape } from '../../lib/font/shaper.js';
import { subsetFace } from '../../lib/font/subset.js';
import { packageFile } from '../fixtures/fonts.js';
import { outlineOf, parse, parseSubset, spread, withTables } from './outlines.js';

const serif = (path) => packageFile(`source-serif/${path}`);

test.each([
  ['WOFF/TTF/SourceSerif4-Regular.ttf.woff', 'TTF/SourceSerif4-Regular.ttf'],
  ['WOFF2/TTF/SourceSerif4-Regular.ttf.woff2', 'TTF/SourceSerif4-Regular.ttf'],
  ['WOFF2/OTF/SourceSerif4-Regular.otf.woff2', 'OTF/SourceSerif4-Regular.otf'],
])('%s unpacks to the outlines and widths of the plain font', async (packed, plain) => {
  const face = await openFace(serif(packed));
  const [ours, original] = [parse(face.file), parse(serif(plain))];
  const glyphs = spread(face.glyphCount, 1);
  expect(glyphs.filter((glyph) => outlineOf(ours, glyph) !== outlineOf(original, glyph))).toEqual([]);
  expect(glyphs.map(face.advanceOf)).toEqual(glyphs.map((glyph) => original.getGlyph(glyph).advanceWidth));
  const limits = { ...DEFAULT_LIMITS, streamBytes: 10_000 };
  await expect(openFace(serif(packed), { limits })).rejects.toMatchObject({ code: 'limit-exceeded' });
});

describe.each(['ttf', 'otf'])('a variable .%s', (extension) => {
  const bytes = serif(`VAR/SourceSerif4Variable-Roman.${extension}`);

  test.each([{ wght: 700 }, { wght: 255, opsz: 41 }])('is redrawn at %o as HarfBuzz draws it', async (axes) => {
    const hb = await import('harfbuzzjs');
    const font = new hb.Font(new hb.Face(new hb.Blob(bytes)));
    font.setVariations(Object.entries(axes).map(([tag, value]) => new hb.Variation(tag, value)));
    const face = await openFace(bytes, { axes });
    const glyphs = spread(face.glyphCount, 7);
    const instance = parseSubset(await whenLoaded(() => subsetFace(face, glyphs)), bytes);
    expect(glyphs.map(face.advanceOf)).toEqual(glyphs.map((glyph) => font.glyphHAdvance(glyph)));
    for (const [id, glyph] of glyphs.entries()) {
      const ours = instance.getGlyph(id).path.commands.map(({ args }) => args.slice(-2));
      for (const { values } of font.glyphToJson(glyph).filter(({ type }) => type !== 'Z')) {
        const [x, y] = values.slice(-2);
        const gap = Math.min(...ours.map(([a = Infinity, b = Infinity]) => Math.hypot(a - x, b - y)));
        expect(gap, `glyph ${glyph}`).toBeLessThan(1.5);
      }
    }
  });

  test('gives one face for each position, by name or by axes', async () => {
    const regular = await openFace(bytes);
    const bold = faceAt(regular, { wght: 700, none: 1 });
    expect(faceAt(bold, { wght: 400 })).toBe(regular);
    expect(faceAt(regular, { wght: 5000 }).weight).toBe(900);
    expect(bold.postScriptName).not.toBe(regular.postScriptName);
    expect((await openFace(bytes, { name: 'Bold' })).axes).toEqual(bold.axes);
    const { advances } = shape(bold, 'm');
    expect(advances).toEqual([bold.advanceOf(bold.glyphOf(0x6d))]);
    await expect(openFace(bytes, { axes: { wgth: 700 } })).rejects.toThrow(/wght/);
    await expect(openFace(bytes, { name: 'Heavy' })).rejects.toThrow(/"Semibold"/);
  });
});

test('without HVAR, widths come from the phantom points', async () => {
  const bytes = serif('VAR/SourceSerif4Variable-Roman.ttf');
  const axes = { wght: 900 };
  const [full, bare] = [await openFace(bytes, { axes }), await openFace(withTables(bytes, { HVAR: null }), { axes })];
  const glyphs = [...'AmÉ1 '].map((letter) => full.glyphOf(letter.charCodeAt(0)));
  expect(glyphs.map(bare.advanceOf)).toEqual(glyphs.map(full.advanceOf));
});

test('a font without OS/2, post and name tables opens', async () => {
  const face = await openFace(
    withTables(serif('TTF/SourceSerif4-Regular.ttf'), { 'OS/2': null, post: null, name: null }),
  );
  expect(face).toMatchObject({ postScriptName: 'Untitled', weight: 400, capHeight: 700 });
});

test.each([
  ['symbol', [3, 0], 0xf041, 'A'],
  ['Macintosh', [1, 0], 0x80, 'Ä'],
])('a %s character map is read', async (_, encoding, code, character) => {
  const cmap = Uint8Array.from([0, 1, ...encoding, 0, 12, 6, 12, 0, code, 1, 7].flatMap((word) => [word >> 8, word]));
  const face = await openFace(withTables(serif('TTF/SourceSerif4-Regular.ttf'), { cmap }));
  expect([face.glyphOf(character.charCodeAt(0)), face.glyphOf(0x42)]).toEqual([7, 0]);
});
