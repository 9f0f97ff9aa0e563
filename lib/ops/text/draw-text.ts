import { at, under } from '../../base/error.js';
import { quote } from '../../base/spelling.js';
import type { Typeface } from '../../font/typeface.js';
import { type GlyphCache, glyphCache } from '../../text/glyph-cache.js';
import type { Line } from '../../text/layout.js';
import { withPassingRuns } from '../../text/simple.js';
import type { CodeTable } from '../font/code-table.js';
import { isColor, setPaint } from '../graphics/paint.js';
import { linkDict } from '../link.js';
import type { Painter } from '../painter.js';
import type { Action } from '../schema/link.js';
import type { Paint } from '../schema/paint.js';
import type { TextBlock } from '../schema/text-ops.js';
import type { GraphicsState } from '../state.js';
import { DEFAULT_FONT, DEFAULT_SIZE, layOutBlock, type SpanStyle } from './block.js';
import { GlyphWriter } from './glyph-writer.js';
import { isPlain, plainCells } from './plain-line.js';
import { beginText } from './text-section.js';

/** Places are rounded before they are subtracted, so that errors do not add up down the page. */
const GRID = 1e4;

/** The font of the last plain line, which the next is likely to share. */
interface PlainFont {
  id: string | readonly string[];
  face: Typeface;
  cache: GlyphCache;
  codes: CodeTable | undefined;
}

/** The saved state and the text object that consecutive draw-text ops share. */
class TextBatch {
  readonly type = 'draw-text';
  readonly #painter: Painter;
  readonly #outer: GraphicsState;
  /** Whether the ops stand in a text section, which is left for their sake. */
  readonly #interrupts: boolean;
  readonly #writer: GlyphWriter;
  #color: Paint | undefined;
  /** The start of the current line on the grid, while a text object is open. */
  #origin: { x: number; y: number } | undefined;
  #plainFont: PlainFont | undefined;

  constructor(painter: Painter) {
    this.#painter = painter;
    this.#outer = painter.state;
    this.#writer = new GlyphWriter(painter);
    this.#interrupts = painter.sections.isOpen('text');
    if (this.#interrupts) painter.tape.op('ET');
    this.#save();
  }

  finish(): void {
    this.#restore();
    if (this.#interrupts) beginText(this.#painter);
  }

  line({ runs }: Line<SpanStyle>, left: number, y: number): void {
    const writer = this.#writer;
    let x = left;
    for (const run of runs) {
      const { fields, rise } = run.style;
      this.#setColor(fields.color ?? undefined);
      if (run === runs[0] || !this.#origin) this.#moveTo(x, y);
      writer.setRise(rise);
      writer.run(run);
      x += run.width;
    }
    writer.endLine();
  }

  /** Draws a block that `isPlain`, unless it needs a full layout after all. */
  plainLine({ text, x, y, size, font, color }: TextBlock & { text: string }): boolean {
    const id = font ?? DEFAULT_FONT;
    const { fonts } = this.#painter.library;
    if (id !== this.#plainFont?.id) {
      const [face] = fonts.faces(id, 'font');
      this.#plainFont = { id, face, cache: glyphCache(face), codes: undefined };
    }
    const plain = this.#plainFont;
    const { face, cache } = plain;
    // A pattern may draw text of its own, which would overwrite the cells.
    if (face.color || (color && !isColor(color)) || !cache.glyphOf(text.charCodeAt(0))) return false;
    if (!('standard' in face)) plain.codes ??= fonts.embedded(face);
    const forget = plain.codes?.checkpoint();
    const cells = plainCells(text, cache, plain.codes);
    if (!cells) {
      forget?.();
      return false;
    }
    const writer = this.#writer;
    this.#setColor(color ?? undefined);
    this.#moveTo(x ?? 0, y ?? 0);
    writer.setRise(0);
    writer.setFont(face, size ?? DEFAULT_SIZE);
    writer.cells(cells);
    return true;
  }

  /** Underlines, strikes through and links each stretch of one style, by the metrics of its first font. */
  decorate({ runs }: Line<SpanStyle>, left: number, baseline: number): void {
    const painter = this.#painter;
    for (let i = 0, x = left, width = 0; i < runs.length; x += width) {
      const { style } = runs[i];
      for (width = 0; i < runs.length && runs[i].style === style; i++) width += runs[i].width;
      const { underline, strikeThrough, link, color } = style.fields;
      const face = style.fonts[0];
      const scale = style.size / face.unitsPerEm;
      const y = baseline + style.rise;
      if (underline || strikeThrough) {
        const thickness = face.underlineThickness * scale;
        this.#endText();
        this.#setColor(color ?? undefined);
        if (underline) painter.tape.op('re', x, y + face.underlinePosition * scale, width, -thickness);
        if (strikeThrough) painter.tape.op('re', x, y + (face.xHeight * scale) / 2, width, thickness);
        painter.tape.op('f');
      }
      if (link === undefined || link === null) continue;
      const actions: Action =
        typeof link === 'string' && !link.startsWith('#')
          ? { type: 'uri', data: link }
          : { type: 'goto', data: typeof link === 'string' ? link.slice(1) : link };
      const dict = linkDict(painter.library, { actions });
      painter.annotate(dict, [x, y + face.descent * scale, x + width, y + face.ascent * scale]);
    }
  }

  #save(): void {
    const painter = this.#painter;
    const { tape } = painter;
    tape.op('q');
    if (this.#outer.characterSpacing) tape.op('Tc', 0);
    if (this.#outer.horizontalScaling !== 100) tape.op('Tz', 100);
    painter.state = { ...this.#outer, shownFont: undefined };
    this.#color = undefined;
  }

  #restore(): void {
    this.#endText();
    this.#painter.tape.op('Q');
    this.#painter.state = this.#outer;
  }

  #endText(): void {
    this.#writer.endLine();
    if (this.#origin) this.#painter.tape.op('ET');
    this.#origin = undefined;
  }

  #setColor(color: Paint | undefined): void {
    if (color === this.#color) return;
    this.#writer.end();
    // Only restoring the state brings back the colour from before, or takes a gradient's mask away.
    if (this.#color !== undefined && (color === undefined || !isColor(this.#color))) {
      this.#restore();
      this.#save();
    }
    this.#color = color;
    if (color !== undefined) at('color', () => setPaint(this.#painter, 'fill', color));
  }

  #moveTo(left: number, baseline: number): void {
    const { tape } = this.#painter;
    if (!this.#origin) tape.op('BT');
    const from = this.#origin ?? { x: 0, y: 0 };
    const to = { x: Math.round(left * GRID), y: Math.round(baseline * GRID) };
    tape.op('Td', (to.x - from.x) / GRID, (to.y - from.y) / GRID);
    this.#origin = to;
  }
}

function draw(painter: Painter, batch: TextBatch, block: TextBlock): void {
  const { text, layout } = layOutBlock(painter.library, block);
  if (layout.end < text.length) {
    const cure = 'make the box taller, or draw the overflow that layoutText gives elsewhere';
    painter.warn('text-overflow', `the text from ${quote(text.slice(layout.end))} on does not fit its box; ${cure}`);
  }
  const x = block.x ?? 0;
  const y = block.y ?? 0;
  for (const line of layout.lines) batch.line(line, x + line.x, y - line.drop);
  for (const line of layout.lines) batch.decorate(line, x + line.x, y - line.drop);
}

export function drawText(painter: Painter, block: TextBlock): void {
  painter.unfinished ??= new TextBatch(painter);
  const batch = painter.unfinished as TextBatch;
  try {
    if (!(isPlain(block) && batch.plainLine(block))) withPassingRuns(() => draw(painter, batch, block));
  } catch (error) {
    throw under('data', error);
  }
}
