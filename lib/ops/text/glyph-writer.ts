import { PdfError } from '../../base/error.js';
import type { Typeface } from '../../font/typeface.js';
import { ADJUST } from '../../kernel/content.js';
import { PdfDict } from '../../object/dict.js';
import { PdfString } from '../../object/string.js';
import type { PdfRef } from '../../object/value.js';
import { glyphCache } from '../../text/glyph-cache.js';
import { type PlacedGlyph, placeClusters } from '../../text/placed.js';
import { clusterText, type Run } from '../../text/run.js';
import type { EmbeddedFont } from '../font/embedded-font.js';
import type { Painter } from '../painter.js';

/** Shows glyphs at the cursor of an open text object, in as few operators as it can. `end` it before writing others. */
export class GlyphWriter {
  readonly #painter: Painter;
  #face: Typeface | undefined;
  /** Absent for a built-in font, whose glyph ids are its codes. */
  #font: EmbeddedFont | undefined;
  #ref: PdfRef | undefined;
  #size = 0;
  #showing = false;
  /** A move to the left that is not written yet, in thousandths of an em. */
  #owed = 0;

  constructor(painter: Painter) {
    this.#painter = painter;
  }

  setFont(face: Typeface, size: number): void {
    if (face !== this.#face) {
      const { fonts } = this.#painter.library;
      this.#font = 'standard' in face ? undefined : fonts.embedded(face);
      this.#ref = this.#font?.ref ?? fonts.refOf(face);
    }
    if (size !== this.#size || face !== this.#face) this.end();
    this.#face = face;
    this.#size = size;
    this.#select(this.#ref as PdfRef);
  }

  /** Moves to the left by thousandths of an em. */
  move(amount: number): void {
    this.#owed += amount;
  }

  setRise(rise: number): void {
    const { state, tape } = this.#painter;
    if (rise === state.rise) return;
    this.#endShow();
    tape.op('Ts', rise);
    state.rise = rise;
  }

  run(run: Run): void {
    this.setFont(run.face, run.style.size);
    if (run.arrays.offsets || run.level & 1 || run.face.color || run.standIn) this.#complexRun(run);
    else this.#simpleRun(run);
  }

  /** Shows what `plainCells` gave for the font that is set. */
  cells(cells: Float64Array): void {
    this.end();
    this.#painter.tape.showKerned(this.#bytesPerCode(), 1000 / (this.#face as Typeface).unitsPerEm, cells);
  }

  /** Shows a glyph in the font that is set. */
  glyph({ glyph, text, advance, x, y }: PlacedGlyph, rise: number): void {
    const { tape } = this.#painter;
    const face = this.#face as Typeface;
    const font = this.#font;
    const unit = 1000 / face.unitsPerEm;
    if (glyph >= face.glyphCount) {
      throw new PdfError('missing-glyph', `the font has no glyph ${glyph}; its last is ${face.glyphCount - 1}`);
    }
    const code = font ? font.codeOf(glyph, text) : glyph;
    if (font) this.#select(font.refOf(code));
    this.setRise(rise + (y * this.#size) / face.unitsPerEm);
    this.#owed -= x * unit;
    this.#beginShow(1);
    tape.cells[tape.length++] = face.color ? code & 0xff : code;
    this.#owed = (face.advanceOf(glyph) - advance + x) * unit;
  }

  /** Leaves the cursor after the last glyph. */
  end(): void {
    if (Math.abs(this.#owed) >= 0.5) this.#beginShow(0);
    this.endLine();
  }

  /** Like `end`, where the cursor no longer matters. */
  endLine(): void {
    this.#owed = 0;
    this.#endShow();
  }

  #select(ref: PdfRef): void {
    const { state, tape, surface } = this.#painter;
    if (state.shownFont === ref && state.shownSize === this.#size) return;
    this.#endShow();
    tape.raw(surface.names.of('Font', ref));
    tape.op('Tf', this.#size);
    state.shownFont = ref;
    state.shownSize = this.#size;
  }

  #bytesPerCode(): 1 | 2 {
    return (this.#font ? !this.#font.face.color : (this.#face as Typeface).glyphCount > 256) ? 2 : 1;
  }

  /** Makes room for `cellCount` cells, after the move that is owed. */
  #beginShow(cellCount: number): void {
    const { tape } = this.#painter;
    if (this.#showing) tape.reserve(cellCount + 2);
    else tape.beginShow(this.#bytesPerCode(), cellCount + 2);
    this.#showing = true;
    const amount = Math.round(this.#owed * 100) / 100;
    this.#owed = 0;
    if (amount === 0) return;
    tape.cells[tape.length++] = ADJUST;
    tape.cells[tape.length++] = amount;
  }

  #endShow(): void {
    if (this.#showing) this.#painter.tape.endShow();
    this.#showing = false;
  }

  /** Shows glyphs, as marked content that copies as `actualText` if there is one (ISO 32000 14.9.4). */
  #span(glyphs: readonly PlacedGlyph[], rise: number, actualText: string | undefined): void {
    const painter = this.#painter;
    if (actualText !== undefined) {
      this.#endShow();
      painter.write(['Span', new PdfDict({ ActualText: PdfString.fromText(actualText) })], 'BDC');
    }
    for (const glyph of glyphs) this.glyph(glyph, rise);
    if (actualText === undefined) return;
    this.#endShow();
    painter.tape.op('EMC');
  }

  /** Right to left, glyphs without text (vowels, Arabic dots) come last, so that readers find words whole. */
  #complexRun(run: Run): void {
    const { rise } = this.#painter.state;
    const silent: PlacedGlyph[] = [];
    let pen = 0;
    for (const { glyphs, actualText } of placeClusters(run)) {
      const spoken = glyphs.filter((glyph) => {
        pen += glyph.advance;
        if (glyph.text || glyph.advance || !(run.level & 1)) return true;
        silent.push({ ...glyph, x: pen + glyph.x });
        return false;
      });
      this.#span(spoken, rise, actualText);
    }
    for (const glyph of silent) glyph.x -= pen;
    if (silent.length > 0) this.#span(silent, rise, '');
    this.setRise(rise);
  }

  /** The hot path: one glyph for each cluster, left to right, on the baseline. */
  #simpleRun(run: Run): void {
    const { text, from, to, face } = run;
    const { glyphs, clusters, advances } = run.arrays;
    const plainAdvances = glyphCache(face).advances;
    const unit = 1000 / face.unitsPerEm;
    const font = this.#font;
    const { tape } = this.#painter;
    this.#beginShow((to - from) * 3);
    const { cells } = tape;
    let at = tape.length;
    let owed = 0;
    for (let i = from; i < to; i++) {
      const glyph = glyphs[i];
      const start = clusters[i];
      if (!font) cells[at++] = glyph;
      else if ((i + 1 < to ? clusters[i + 1] : run.end) === start + 1) {
        cells[at++] = font.codeOfCharacter(glyph, text.charCodeAt(start));
      } else cells[at++] = font.codeOf(glyph, clusterText(run, i, i + 1));
      const difference = plainAdvances[glyph] - advances[i];
      if (difference === 0) continue;
      // Whole numbers keep the file small; what rounding leaves over is carried along.
      owed += difference * unit;
      const amount = Math.round(owed);
      if (amount === 0 || i + 1 === to) continue;
      cells[at++] = ADJUST;
      cells[at++] = amount;
      owed -= amount;
    }
    tape.length = at;
    this.#owed = Math.abs(owed) < 0.5 ? 0 : owed;
  }
}
