import { unicodeMap } from './cmap.js';
import type { FontFace } from './face.js';
import { familyNameOf, postScriptNameOf } from './name.js';
import { damagedFont, i16, i32, NO_BYTES, type Tables, u16 } from './sfnt.js';

/** Percentages by usWidthClass, from 1. */
const STRETCHES: number[] = [50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200];
const USE_TYPO_METRICS = 0x80;

/** Ascent, descent and line gap, chosen as browsers choose them. */
function lineMetrics(hhea: Uint8Array, os2: Uint8Array, em: number): number[] {
  const typographic = [i16(os2, 68), i16(os2, 70), i16(os2, 72)];
  const choices = [
    u16(os2, 62) & USE_TYPO_METRICS ? typographic : [],
    [i16(hhea, 4), i16(hhea, 6), i16(hhea, 8)],
    typographic,
    [u16(os2, 74), u16(os2, 76), 0],
  ];
  return choices.find(([ascent]) => ascent > 0) ?? [em * 0.8, em * 0.2, 0];
}

/** The face that these tables describe. It reads a few fields and copies nothing. */
export function readFace(file: Uint8Array, index: number, tables: Tables): FontFace {
  const required = (tag: string, size: number): Uint8Array => {
    const table = tables.get(tag);
    if (!table || table.length < size) throw damagedFont(`its '${tag}' table is ${table ? 'too short' : 'missing'}`);
    return table;
  };
  const head = required('head', 54);
  const hhea = required('hhea', 36);
  const lastMetric = u16(hhea, 34) - 1;
  const hmtx = required('hmtx', lastMetric * 4 + 2);
  const glyphCount = u16(required('maxp', 6), 4);
  const glyphOf = unicodeMap(required('cmap', 4));
  const os2 = tables.get('OS/2') ?? NO_BYTES;
  const post = tables.get('post') ?? NO_BYTES;
  const unitsPerEm = u16(head, 18);
  if (unitsPerEm < 16 || glyphCount === 0 || lastMetric < 0) throw damagedFont('its em size or glyph count is zero');

  const outlines = tables.has('CFF ') || tables.has('CFF2') ? 'cff' : tables.has('glyf') ? 'glyf' : 'none';
  const color = ['COLR', 'CBDT', 'sbix'].some((tag) => tables.has(tag));
  if (outlines === 'none' && !color) throw damagedFont('it has no glyph outlines');
  if (outlines === 'glyf') required('loca', 4);

  const [ascent, descent, lineGap] = lineMetrics(hhea, os2, unitsPerEm);
  const macStyle = u16(head, 44);
  return {
    postScriptName: postScriptNameOf(tables),
    familyName: familyNameOf(tables),
    weight: u16(os2, 4) || (macStyle & 1 ? 700 : 400),
    italic: Boolean(u16(os2, 62) & 0x201 || macStyle & 2),
    stretch: STRETCHES[u16(os2, 6) - 1] ?? 100,
    outlines,
    color,
    unitsPerEm,
    glyphCount,
    ascent,
    descent: -Math.abs(descent),
    lineGap: Math.max(lineGap, 0),
    capHeight: i16(os2, 88) || Math.round(unitsPerEm * 0.7),
    xHeight: i16(os2, 86) || Math.round(unitsPerEm * 0.5),
    italicAngle: i32(post, 4) / 65536,
    underlinePosition: i16(post, 8) || -unitsPerEm / 10,
    underlineThickness: i16(post, 10) || unitsPerEm / 20,
    box: [i16(head, 36), i16(head, 38), i16(head, 40), i16(head, 42)],
    file,
    index,
    table: (tag) => tables.get(tag),
    glyphOf(codePoint) {
      const glyph = glyphOf(codePoint);
      return glyph < glyphCount ? glyph : 0;
    },
    advanceOf: (glyph) => u16(hmtx, Math.min(glyph, lastMetric) * 4),
  };
}
