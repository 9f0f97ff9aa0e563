// The commonest draw-text op, one unstyled line of simple characters, goes from text to cells in one pass.
// The content is what shaping it and writing its run would give, which a test holds.
import type { GlyphCache } from '../../text/glyph-cache.js';
import type { CodeTable } from '../font/code-table.js';
import type { TextBlock } from '../schema/text-ops.js';

const WITHOUT_EFFECT: ReadonlyMap<string, unknown> = /* @__PURE__ */ new Map<string, unknown>([
  ['letterSpacing', 0],
  ['wordSpacing', 0],
  ['align', 'left'],
  ['direction', 'ltr'],
]);
const MAX_LENGTH = 512;
const MAX_KERNING = 0x7fff;
const CELLS: Float64Array = /* @__PURE__ */ new Float64Array(MAX_LENGTH);

export function isPlain(block: TextBlock): block is TextBlock & { text: string } {
  for (const key in block) {
    if (key === 'text' || key === 'x' || key === 'y' || key === 'size' || key === 'font' || key === 'color') continue;
    const value = block[key as keyof TextBlock] ?? undefined;
    if (value !== undefined && value !== WITHOUT_EFFECT.get(key)) return false;
  }
  return typeof block.text === 'string' && block.text.length > 0 && block.text.length <= MAX_LENGTH;
}

/** Fills cells from `at` on while `pairs` knows the characters, and gives where it stops. The hot loop, kept apart. */
function copyKnownPairs(text: string, at: number, before: number, pairs: Int32Array, shift: number): number {
  const cells = CELLS;
  let previous = before;
  let next = at;
  for (; next < text.length; next++) {
    const character = text.charCodeAt(next);
    if ((previous | character) >> 7) break;
    const cell = pairs[(previous << 7) | character];
    if (cell === 0) break;
    cells[next - shift] = cell;
    previous = character;
  }
  return next;
}

/**
 * The cells for `ContentTape.showKerned`, valid until the next call; nothing if a character is not simple or the face
 * lacks it. Without `codes`, a glyph is its own code.
 */
export function plainCells(text: string, cache: GlyphCache, codes: CodeTable | undefined): Float64Array | undefined {
  const pairs = (codes ?? cache).asciiPairs;
  const { length } = text;
  let count = 0;
  /** The character before, or the complement of the glyph of a ligature. */
  let previous = 0;
  for (let at = 0; ; ) {
    const start = copyKnownPairs(text, at, previous, pairs, at - count);
    count += start - at;
    if (start === length) return CELLS.subarray(0, count);
    if (start > at) previous = text.charCodeAt(start - 1);
    const character = text.charCodeAt(start);
    const first = cache.glyphOf(character);
    if (first === 0) return undefined;
    let glyph = first;
    for (at = start + 1; cache.ligates[glyph]; ) {
      const ligature = cache.ligature(glyph, text, at, length);
      if (!ligature) break;
      glyph = cache.meet(ligature.glyph);
      at += ligature.rest.length;
    }
    const kerning = start > 0 ? cache.kerning(previous < 0 ? ~previous : cache.glyphs[previous], glyph) : 0;
    if (Math.abs(kerning) > MAX_KERNING) return undefined;
    const isLigature = at > start + 1;
    let code = glyph;
    if (codes) code = isLigature ? codes.codeOf(glyph, text.slice(start, at)) : codes.codeOfCharacter(glyph, character);
    const cell = (kerning << 16) | code;
    if (!((previous | character) >> 7 || cache.ligates[first])) pairs[(previous << 7) | character] = cell;
    CELLS[count++] = cell;
    previous = isLigature ? ~glyph : character;
  }
}
