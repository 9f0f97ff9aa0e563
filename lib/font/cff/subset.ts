import { concatBytes } from '../../base/bytes.js';
import { type Lazy, lazy } from '../../base/lazy.js';
import { inlineCharstrings } from '../../kernel/subset.js';
import type { FontFace } from '../face.js';
import { damagedFont, NO_BYTES } from '../sfnt.js';
import { type FontDict, readCff } from './read.js';
import { FONT_MATRIX, ROS, SUBRS } from './structure.js';
import { IDENTITY_MATRIX, PLAIN_PRIVATE, writeCidFont } from './write.js';

const redraw: Lazy<typeof import('./redraw.js')> = /* @__PURE__ */ lazy('CFF outlines', () => import('./redraw.js'));

/** Subsets a name-keyed or CID-keyed font. Hints stay, and so do the font dicts in use. */
export function subsetCff(face: FontFace, glyphs: readonly number[]): Uint8Array {
  const cff = readCff(face.table('CFF ') ?? NO_BYTES);
  const used: FontDict[] = [];
  const selection = new Uint8Array(glyphs.length);
  const charstrings = glyphs.map((glyph, i) => {
    const fontDict = cff.fontDictOf(glyph);
    if (!used.includes(fontDict)) used.push(fontDict);
    selection[i] = used.indexOf(fontDict);
    return { code: cff.charstrings.item(glyph), subrs: fontDict.subrs.bytes };
  });
  let inlined = inlineCharstrings(charstrings, cff.globalSubrs.bytes);
  if (inlined.refused.length > 0) {
    for (const i of inlined.refused) charstrings[i].code = redraw.get().redrawGlyph(cff, glyphs[i]);
    inlined = inlineCharstrings(charstrings, cff.globalSubrs.bytes);
  }
  if (inlined.refused.length > 0) throw damagedFont(`glyph ${glyphs[inlined.refused[0]]} is malformed`);

  const matrix = cff.top.get(FONT_MATRIX)?.bytes ?? NO_BYTES;
  // Readers multiply the two matrices, and some take a missing one for the default of 0.001.
  const innerMatrix = matrix.length > 0 && !cff.top.has(ROS) ? IDENTITY_MATRIX : NO_BYTES;
  const fontDicts = used.map(({ dict, privateDict }) => {
    const entries = [...privateDict].flatMap(([operator, { bytes }]) => (operator === SUBRS ? [] : [bytes]));
    return {
      matrix: dict.get(FONT_MATRIX)?.bytes ?? innerMatrix,
      privateDict: entries.length > 0 ? concatBytes(entries) : PLAIN_PRIVATE,
    };
  });
  return writeCidFont(face, { matrix, fontDicts, selection, charstrings: inlined.index });
}
