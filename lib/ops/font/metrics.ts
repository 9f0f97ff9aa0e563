import type { FontFace } from '../../font/face.js';
import { PdfDict } from '../../object/dict.js';
import type { PdfValue } from '../../object/value.js';

const SYMBOLIC = 4;
const ITALIC = 64;
/** A run of equal widths this long is shorter as a range. */
const MIN_RANGE = 4;

/** Font units as thousandths of an em. */
export function toGlyphSpace(face: FontFace, length: number): number {
  return Math.round((length * 1e5) / face.unitsPerEm) / 100;
}

/** The /W array (ISO 32000 9.7.4.3) for widths by CID. It leaves out runs of the default width of 1000. */
export function widthsArray(widths: readonly number[]): PdfValue[] {
  const array: PdfValue[] = [];
  let list: number[] | undefined;
  for (let cid = 0, end = 0; cid < widths.length; cid = end) {
    const width = widths[cid];
    while (end < widths.length && widths[end] === width) end++;
    if (end - cid >= MIN_RANGE) {
      if (width !== 1000) array.push(cid, end - 1, width);
      list = undefined;
      continue;
    }
    if (!list) {
      list = [];
      array.push(cid, list);
    }
    list.push(...widths.slice(cid, end));
  }
  return array;
}

/** A font descriptor (9.8) without its font file. */
export function fontDescriptor(face: FontFace, name: string): PdfDict {
  const scaled = (length: number): number => Math.round(toGlyphSpace(face, length));
  return new PdfDict({
    Type: 'FontDescriptor',
    FontName: name,
    Flags: SYMBOLIC | (face.italic ? ITALIC : 0),
    FontBBox: face.box.map(scaled),
    ItalicAngle: face.italicAngle,
    Ascent: scaled(face.ascent),
    Descent: scaled(face.descent),
    CapHeight: scaled(face.capHeight),
    // OpenType has no field for it, so it is estimated from the weight.
    StemV: Math.round(face.weight / 5),
  });
}
