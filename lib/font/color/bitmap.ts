// Finds the picture of a glyph in the 'sbix' table, or in 'CBDT' by way of 'CBLC'.
import type { FontFace } from '../face.js';
import { i16, NO_BYTES, tagAt, u16, u32 } from '../sfnt.js';

export interface GlyphBitmap {
  /** A PNG or JPEG file. */
  file: Uint8Array;
  pixelsPerEm: number;
  /** In pixels, from the glyph's origin to the lower left corner. */
  left: number;
  bottom: number;
}

const MAX_STRIKES = 256;
const STRIKE_BYTES = 48;

function sbixBitmap(sbix: Uint8Array, strike: number, glyph: number, isCopy = false): GlyphBitmap | undefined {
  const [start, end] = [4, 8].map((field) => strike + u32(sbix, strike + field + glyph * 4));
  const data = sbix.subarray(start, end);
  const kind = tagAt(data, 4);
  if (kind === 'dupe' && !isCopy) return sbixBitmap(sbix, strike, u16(data, 8), true);
  if (kind !== 'png ' && kind !== 'jpg ') return undefined;
  return { file: data.subarray(8), pixelsPerEm: u16(sbix, strike), left: i16(data, 0), bottom: i16(data, 2) };
}

/** Where a glyph's data starts and ends, by the index subtable at `at`, whose first glyph is `first`. */
function locate(cblc: Uint8Array, at: number, first: number, glyph: number): number[] | undefined {
  const format = u16(cblc, at);
  let i = glyph - first;
  if (format >= 4) {
    // The sparse formats list their glyphs.
    const [list, step] = format === 4 ? [at + 12, 4] : [at + 24, 2];
    const count = Math.min(u32(cblc, list - 4), 0xffff);
    for (i = 0; i < count && u16(cblc, list + i * step) !== glyph; ) i++;
    if (i === count) return undefined;
  }
  return [i, i + 1].map((k) => {
    if (format === 1) return u32(cblc, at + 8 + k * 4);
    if (format === 3) return u16(cblc, at + 8 + k * 2);
    return format === 4 ? u16(cblc, at + 14 + k * 4) : k * u32(cblc, at + 8);
  });
}

function cbdtBitmap(cblc: Uint8Array, cbdt: Uint8Array, strike: number, glyph: number): GlyphBitmap | undefined {
  const list = u32(cblc, strike);
  for (let i = 0; i < Math.min(u32(cblc, strike + 8), 0xffff); i++) {
    const record = list + i * 8;
    if (glyph < u16(cblc, record) || glyph > u16(cblc, record + 2)) continue;
    const index = list + u32(cblc, record + 4);
    const [start = 0, end = 0] = locate(cblc, index, u16(cblc, record), glyph) ?? [];
    const data = cbdt.subarray(u32(cblc, index + 4)).subarray(start, end);
    // The image formats 17 to 19 have small metrics, big metrics, or those of the index.
    const metricsSize = [5, 8, 0][u16(cblc, index + 2) - 17];
    if (!(data.length > metricsSize + 4)) return undefined;
    const metrics = metricsSize ? data : cblc.subarray(index + 12);
    const [left, top] = [i16(metrics, 2) >> 8, i16(metrics, 3) >> 8];
    return { file: data.subarray(metricsSize + 4), pixelsPerEm: cblc[strike + 45], left, bottom: top - metrics[0] };
  }
  return undefined;
}

/** The glyph's largest picture, if it has one. */
export function bitmapOf(face: FontFace, glyph: number): GlyphBitmap | undefined {
  const [sbix, cblc, cbdt] = ['sbix', 'CBLC', 'CBDT'].map((tag) => face.table(tag) ?? NO_BYTES);
  const strikes = (table: Uint8Array): number[] => [...Array(Math.min(u32(table, 4), MAX_STRIKES)).keys()];
  return [
    ...strikes(sbix).map((i) => sbixBitmap(sbix, u32(sbix, 8 + i * 4), glyph)),
    ...strikes(cblc).map((i) => cbdtBitmap(cblc, cbdt, 8 + i * STRIKE_BYTES, glyph)),
  ].reduce((best, bitmap) => (bitmap && bitmap.pixelsPerEm > (best?.pixelsPerEm ?? 0) ? bitmap : best), undefined);
}
