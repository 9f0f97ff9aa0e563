// Redraws the glyphs of a variable font at one position, as a static font without hints.
import { readCff } from '../cff/read.js';
import { writeCharstring } from '../cff/redraw.js';
import { FONT_MATRIX, numberIn, VSTORE } from '../cff/structure.js';
import { IDENTITY_MATRIX, PLAIN_PRIVATE, writeCidFont, writeIndex } from '../cff/write.js';
import type { FontFace } from '../face.js';
import type { Glyph } from '../outline/glyf.js';
import { drawCharstring } from '../outline/type2.js';
import { joinRecords, simpleRecord, wordBytes } from '../outline/write-glyf.js';
import { i16, NO_BYTES, setU16, u16 } from '../sfnt.js';
import { writeTrueType } from '../truetype.js';
import { ItemStore } from './item-store.js';

export function staticTrueType(face: FontFace, read: (glyph: number) => Glyph, glyphs: readonly number[]): Uint8Array {
  const records = glyphs.map((glyph) => {
    const { points, ends, left } = read(glyph);
    const rounded = points.map(({ x, y, onCurve }) => ({ x: Math.round(x - left), y: Math.round(y), onCurve }));
    return simpleRecord({ points: rounded, ends }, NO_BYTES, true);
  });
  const hmtx = wordBytes(glyphs.flatMap((glyph, i) => [face.advanceOf(glyph), i16(records[i], 2)]));
  // Composites are now simple glyphs, so their maxima of points and contours apply to those.
  const maxp = new Uint8Array(face.table('maxp') ?? NO_BYTES);
  for (const at of [6, 8]) setU16(maxp, at, Math.max(u16(maxp, at), u16(maxp, at + 4)));
  const source = { table: (tag: string): Uint8Array | undefined => (tag === 'maxp' ? maxp : face.table(tag)) };
  return writeTrueType(source, { ...joinRecords(records), hmtx, count: glyphs.length, longOffsets: true }, false);
}

/** CFF2 becomes CFF, which keeps its curves cubic. */
export function staticCff(face: FontFace, coordinates: readonly number[], glyphs: readonly number[]): Uint8Array {
  const cff = readCff(face.table('CFF2') ?? NO_BYTES);
  const storeAt = numberIn(cff.top, VSTORE);
  const store = new ItemStore(storeAt ? cff.data.subarray(storeAt + 2) : NO_BYTES, coordinates);
  const charstrings = glyphs.map((glyph) =>
    writeCharstring((sink) => {
      drawCharstring(cff, glyph, sink, (set) => store.weights(set));
      return face.advanceOf(glyph);
    }, Math.round),
  );
  const matrix = cff.top.get(FONT_MATRIX)?.bytes ?? NO_BYTES;
  return writeCidFont(face, {
    matrix,
    fontDicts: [{ matrix: matrix.length > 0 ? IDENTITY_MATRIX : NO_BYTES, privateDict: PLAIN_PRIVATE }],
    selection: new Uint8Array(glyphs.length),
    charstrings: writeIndex(charstrings),
  });
}
