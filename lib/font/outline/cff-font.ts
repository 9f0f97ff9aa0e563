import { asMatrix, type Matrix, multiply, scaling } from '../../base/geometry.js';
import { type Cff, readCff } from '../cff/read.js';
import { type Dict, FONT_MATRIX, ROS } from '../cff/structure.js';
import { subtableMap } from '../cmap.js';
import { NO_BYTES } from '../sfnt.js';
import { charsetOf, encodingOf, stringOf } from './cff-names.js';
import { type OutlineFont, positionLookup } from './outline-font.js';
import { transformedSink } from './pen.js';
import { drawCharstring } from './type2.js';

function matrixIn(dict: Dict): Matrix | undefined {
  return asMatrix(dict.get(FONT_MATRIX)?.operands);
}

function matrixOf(cff: Cff, glyph: number): Matrix {
  const [inner, outer] = [matrixIn(cff.fontDictOf(glyph).dict), matrixIn(cff.top)];
  if (!inner || !outer) return inner ?? outer ?? scaling(0.001);
  const product = multiply(inner, outer);
  // Some producers write the usual scale in both places.
  return Math.hypot(product[0], product[1]) < 1e-5 ? multiply(product, scaling(1000)) : product;
}

/** `cmap` is that table of the OpenType font around the data, if any. */
export function cffOutlines(data: Uint8Array, cmap: Uint8Array = NO_BYTES): OutlineFont {
  const cff = readCff(data);
  const isCidKeyed = cff.top.has(ROS);
  const charset = charsetOf(cff);
  const encoding = isCidKeyed ? [] : encodingOf(cff, charset);
  return {
    format: 'cff',
    glyphCount: cff.charstrings.count,
    glyphOfName: positionLookup(() => (isCidKeyed ? [] : charset.map((id) => stringOf(cff, id)))),
    nameOfCode: (code) => (encoding[code] ? stringOf(cff, encoding[code]) : undefined),
    glyphOfCid: isCidKeyed ? positionLookup(() => charset) : (cid) => (cid < cff.charstrings.count ? cid : 0),
    characterMap: (id) => subtableMap(cmap, id),
    draw(glyph, sink) {
      const matrix = matrixOf(cff, glyph);
      return drawCharstring(cff, glyph, transformedSink(sink, matrix)) * matrix[0];
    },
  };
}
