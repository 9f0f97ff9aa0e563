// The commonest draw-text op, one unstyled line of simple characters, goes from text to cells in one pass.
// The cells are those that shaping it and writing its run would give, which a test holds.
import type { Typeface } from '../../font/typeface.js';
import { ADJUST } from '../../kernel/content.js';
import { glyphCache } from '../../text/glyph-cache.js';
import type { CodeTable } from '../font/code-table.js';
import type { TextBlock } from '../schema/text-ops.js';

const WITHOUT_EFFECT: ReadonlyMap<string, unknown> = /* @__PURE__ */ new Map<string, unknown>([
  ['letterSpacing', 0],
  ['wordSpacing', 0],
  ['align', 'left'],
  ['direction', 'ltr'],
]);
const MAX_LENGTH = 512;
const CELLS: Float64Array = /* @__PURE__ */ new Float64Array(MAX_LENGTH * 3);
const NO_PAIRS: Int32Array = /* @__PURE__ */ new Int32Array(1);

export function isPlain(block: TextBlock): block is TextBlock & { text: string } {
  for (const key in block) {
    if (key === 'text' || key === 'x' || key === 'y' || key === 'size' || key === 'font' || key === 'color') continue;
    const value = block[key as keyof TextBlock] ?? undefined;
    if (value !== undefined && value !== WITHOUT_EFFECT.get(key)) return false;
  }
  return typeof block.text === 'string' && block.text.length > 0 && block.text.length <= MAX_LENGTH;
}

/** The cells that show `text`, valid until the next call; nothing if a character is not simple or the face lacks it. */
export function plainCells(text: string, face: Typeface, codes: CodeTable | undefined): Float64Array | undefined {
  const cache = glyphCache(face);
  const pairs = codes?.asciiPairs ?? NO_PAIRS;
  const cells = CELLS;
  const unit = 1000 / face.unitsPerEm;
  const { length } = text;
  let count = 0;
  /** The character before, or the complement of the glyph of a ligature. */
  let previous = 0;
  let owed = 0;
  for (let at = 0; at < length; ) {
    const character = text.charCodeAt(at++);
    const slot = (previous | character) >> 7 || !codes ? 0 : (previous << 7) | character;
    const known = pairs[slot];
    let code = known & 0xffff;
    let kerning = known >> 16;
    if (code !== 0) previous = character;
    else {
      const start = at - 1;
      const first = cache.glyphOf(character);
      if (first === 0) return undefined;
      let glyph = first;
      while (cache.ligates[glyph]) {
        const ligature = cache.ligature(glyph, text, at, length);
        if (!ligature) break;
        glyph = cache.meet(ligature.glyph);
        at += ligature.rest.length;
      }
      if (start > 0) kerning = cache.kerning(previous < 0 ? ~previous : cache.glyphs[previous], glyph);
      previous = at > start + 1 ? ~glyph : character;
      if (!codes) code = glyph;
      else code = previous < 0 ? codes.codeOf(glyph, text.slice(start, at)) : codes.codeOfCharacter(glyph, character);
      if (slot && !cache.ligates[first] && Math.abs(kerning) < 0x8000) pairs[slot] = (kerning << 16) | code;
    }
    if (kerning !== 0) {
      owed -= kerning * unit;
      const amount = Math.round(owed);
      if (amount !== 0) {
        cells[count++] = ADJUST;
        cells[count++] = amount;
        owed -= amount;
      }
    }
    cells[count++] = code;
  }
  return cells.subarray(0, count);
}
