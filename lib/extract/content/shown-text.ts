import { IDENTITY, type Matrix, multiply } from '../../base/geometry.js';
import { Token } from '../../kernel/syntax.js';
import type { ContentReader } from '../../reader/content.js';
import type { Font, Glyph } from '../font/font.js';
import type { GraphicsState } from './state.js';

/** The glyphs of one `Tj`, `TJ`, `'` or `"` (ISO 32000 9.4.3). The arrays may be longer than `count`. */
export class ShownText {
  font!: Font;
  /** From text space, with its origin where the operation starts, to the device. */
  matrix: Matrix = IDENTITY;
  count = 0;
  readonly glyphs: Glyph[] = [];
  /** Where each glyph starts in text space: along x, or along y for a vertical font. */
  offsets: Float64Array = new Float64Array(256);
  /** How far the whole operation moves the cursor, in the same terms. */
  advance = 0;

  /** Lays out the strings and numbers among the operands, from token `first` on. */
  read({ tokens, last }: ContentReader, first: number, font: Font, state: GraphicsState): void {
    const { kinds, values, sizes, pool } = tokens;
    const { glyphs } = this;
    const scale = font.vertical ? 1 : state.horizontalScale;
    const size = state.fontSize * scale;
    const characterSpacing = state.characterSpacing * scale;
    const wordSpacing = state.wordSpacing * scale;
    let count = 0;
    let offset = 0;
    for (let token = first; token < last; token++) {
      const kind = kinds[token];
      if (kind === Token.Number) offset -= (values[token] * size) / 1000;
      if (kind !== Token.String && kind !== Token.HexString) continue;
      const offsets = this.#roomFor(count + sizes[token]);
      for (let at = values[token] | 0, end = at + sizes[token]; at < end; ) {
        const glyph = font.glyphAt(pool, at, end);
        glyphs[count] = glyph;
        offsets[count++] = offset;
        offset += glyph.advance * size + characterSpacing;
        if (glyph.code === 32 && glyph.length === 1) offset += wordSpacing;
        at += glyph.length;
      }
    }
    this.font = font;
    this.count = count;
    this.advance = offset;
  }

  /** From the ems of glyph `index` to the device. A Type 3 glyph needs its font's `matrix` first. */
  glyphMatrix(index: number, { fontSize, horizontalScale, rise }: GraphicsState): Matrix {
    const { originX, originY } = this.glyphs[index];
    const width = fontSize * horizontalScale;
    const [x, y] = this.font.vertical ? [0, this.offsets[index]] : [this.offsets[index], 0];
    return multiply([width, 0, 0, fontSize, x - originX * width, y - originY * fontSize + rise], this.matrix);
  }

  #roomFor(count: number): Float64Array {
    if (count > this.offsets.length) {
      const larger = new Float64Array(count * 2);
      larger.set(this.offsets);
      this.offsets = larger;
    }
    return this.offsets;
  }
}
