import { PdfError } from '../../base/error.js';
import type { PathSink } from '../../base/path.js';
import type { OutlineFont } from '../../font/outline/outline-font.js';
import type { ReadOptions } from '../content/page-content.js';
import type { Font, Glyph } from './font.js';
import { type GlyphProgram, glyphProgramOf } from './glyph-program.js';
import { type3Procedure } from './type3.js';

/** Writes new text in a font that a file already has. Its methods may throw `NotLoaded`. */
export class GlyphEncoder {
  readonly #font: Font;
  readonly #program: GlyphProgram | undefined;
  readonly #candidates: Map<string, Glyph[]> = new Map();
  readonly #found: Map<string, Glyph | undefined> = new Map();

  constructor(font: Font, options: ReadOptions) {
    this.#font = font;
    this.#program = glyphProgramOf(font, options);
    for (const glyph of font.glyphs()) {
      const others = this.#candidates.get(glyph.text);
      if (others) others.push(glyph);
      else if (glyph.text) this.#candidates.set(glyph.text, [glyph]);
    }
  }

  /** A glyph that says `text` and that the font can really draw: subsets keep codes for glyphs that they drop. */
  glyphOf(text: string): Glyph | undefined {
    if (!this.#found.has(text)) {
      const usable = this.#candidates.get(text)?.filter((glyph) => this.#canDraw(glyph));
      this.#found.set(
        text,
        usable?.find(({ code }) => code === text.codePointAt(0)) ?? usable?.at(text === '•' ? -1 : 0),
      );
    }
    return this.#found.get(text);
  }

  #canDraw(glyph: Glyph): boolean {
    const font = this.#font;
    if (glyph.width === 0 && !/^\p{M}/u.test(glyph.text)) return false;
    if (font.kind === 'type3') return type3Procedure(font, glyph) !== undefined;
    if (!this.#program) return font.kind === 'simple' ? glyph.name !== '.notdef' : glyph.cid !== 0;
    const id = this.#program.glyphId(glyph);
    return id !== 0 && hasInk(this.#program.outlines, id) === (glyph.text.trim() !== '');
  }
}

/** Whether a glyph of an embedded font draws anything. */
export function hasInk(outlines: OutlineFont, id: number): boolean {
  let inked = false;
  const mark = (): void => {
    inked = true;
  };
  const sink: PathSink = { moveTo() {}, lineTo: mark, curveTo: mark, close() {} };
  try {
    outlines.draw(id, sink);
  } catch (error) {
    if (!(error instanceof PdfError)) throw error;
    return false;
  }
  return inked;
}
