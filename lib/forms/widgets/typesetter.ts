// Variable text (ISO 32000 12.7.4.3), placed as viewers place it while a field is edited.
import type { Rect } from '../../base/geometry.js';
import type { Library } from '../../ops/library.js';
import type { Op } from '../../ops/schema/ops.js';
import type { TextBlock } from '../../ops/schema/text-ops.js';
import { layOutBlock } from '../../ops/text/block.js';
import { clusterEnd } from '../../text/characters.js';
import type { Layout } from '../../text/layout.js';
import { withoutPath } from '../appearance.js';
import { colorOf } from '../color.js';
import type { DefaultAppearance } from '../fonts/default-appearance.js';
import { ALIGNMENTS } from '../schema/fields.js';

/** Automatic sizes, in points. Only a single line grows beyond the usual size. */
export const USUAL_SIZE = 12;
const MIN_SIZE = 4;
const SIZE_STEP = 0.25;
/** As a multiple of the size. */
export const LINE_HEIGHT = 1.15;
/** Points between the border and the text. */
const PADDING = 1;
const SELECTION_COLOR = '#99c1da';

function roundDown(size: number): number {
  return Math.max(MIN_SIZE, Math.floor(size / SIZE_STEP) * SIZE_STEP);
}

function oneLine(text: string): string {
  return text.replace(/\r\n|[\t-\r\x85\u2028\u2029]/g, ' ');
}

/** Sets text in one style inside a rectangle. */
export class Typesetter {
  /** Whether some text did not fit. */
  overflows = false;
  readonly #library: Library;
  readonly #box: Rect;
  readonly #size: number;
  readonly #style: Omit<TextBlock, 'text'>;
  /** From the middle of a line down to its baseline, in ems. */
  readonly #drop: number;

  /** `quadding` is the value of /Q. Without it, right-to-left text goes to the right. */
  constructor(library: Library, interior: Rect, font: readonly string[], style: DefaultAppearance, quadding?: number) {
    const padding = Math.min(PADDING, interior.width / 4);
    const { ascent, descent, unitsPerEm } = library.fonts.face(font[0]);
    this.#library = library;
    this.#box = { ...interior, x: interior.x + padding, width: interior.width - 2 * padding };
    this.#size = style.size;
    this.#drop = Math.max(0.25, Math.min(0.4, (ascent + descent) / 2 / unitsPerEm));
    this.#style = {
      font,
      color: colorOf(style.color ?? [0]),
      letterSpacing: style.letterSpacing,
      align: ALIGNMENTS[quadding ?? -1] ?? 'start',
      // Viewers do without both, so with them the text would jump on a click.
      features: { kern: false, liga: false },
    };
  }

  line(value: string): Op[] {
    if (!value) return [];
    const { x, y, width, height } = this.#box;
    const text = oneLine(value);
    const size = this.#size || this.#fit([text], width);
    const [line] = this.#layOut({ text, size }).lines;
    const spare = width - line.width;
    const { align } = this.#style;
    const rtl = align === 'start' && line.x < 0;
    this.overflows ||= spare < -2 * PADDING;
    // A line that is too long shows its start.
    const share = spare < 0 ? Number(rtl) : align === 'center' ? 0.5 : Number(align === 'right' || rtl);
    return [this.#op({ text, size, align: 'left', x: x + spare * share, y: y + height / 2 - this.#drop * size })];
  }

  paragraphs(text: string): Op[] {
    if (!text) return [];
    const { x, y, width, height } = this.#box;
    const block = (size: number): TextBlock => ({ text, size, width, lineHeight: LINE_HEIGHT });
    const fits = (size: number): boolean => this.#layOut(block(size)).lines.length * size * LINE_HEIGHT <= height;
    let size = this.#size || USUAL_SIZE;
    if (!this.#size && !fits(size)) {
      let low = MIN_SIZE;
      while (size - low > SIZE_STEP) {
        const middle = roundDown((low + size) / 2);
        if (fits(middle)) low = middle;
        else size = middle;
      }
      size = low;
    }
    const lineHeight = size * LINE_HEIGHT;
    const used = this.#layOut(block(size)).lines.length * lineHeight;
    this.overflows ||= used > Math.max(height, lineHeight) + lineHeight / 4;
    const top = y + height - Math.max(0, Math.min(PADDING, height - used));
    const middle = top - Math.min(lineHeight, height) / 2;
    return [this.#op({ ...block(size), x, y: middle - this.#drop * size })];
  }

  /** One character in each of `count` cells, which share the whole `width` of the widget. */
  comb(value: string, count: number, width: number): Op[] {
    const text = oneLine(value);
    const cells: string[] = [];
    for (let at = 0; at < text.length; at += cells[cells.length - 1].length)
      cells.push(text.slice(at, clusterEnd(text, at)));
    const pitch = width / count;
    const size = this.#size || this.#fit(cells, pitch);
    const spare = Math.max(0, count - cells.length);
    const first = this.#style.align === 'right' ? spare : this.#style.align === 'center' ? Math.floor(spare / 2) : 0;
    const y = this.#box.y + this.#box.height / 2 - this.#drop * size;
    return cells.map((cell, i) =>
      this.#op({ text: cell, size, align: 'center', letterSpacing: 0, x: (first + i + 0.5) * pitch, y }),
    );
  }

  /** How many rows of a list can be seen whole. */
  get rowCount(): number {
    return Math.max(1, Math.floor(this.#box.height / ((this.#size || USUAL_SIZE) * LINE_HEIGHT)));
  }

  rows(rows: readonly { label: string; selected: boolean }[]): Op[] {
    const { x, y, width, height } = this.#box;
    const size = this.#size || USUAL_SIZE;
    const pitch = size * LINE_HEIGHT;
    const align = this.#style.align === 'start' ? 'left' : this.#style.align;
    const anchor = x + width * (align === 'center' ? 0.5 : Number(align === 'right'));
    return rows.flatMap(({ label, selected }, i): Op[] => {
      const bottom = y + height - (i + 1) * pitch;
      const text = this.#op({
        text: oneLine(label),
        size,
        align,
        x: anchor,
        y: bottom + pitch / 2 - this.#drop * size,
      });
      const bar = { x: x - PADDING, y: bottom, width: width + 2 * PADDING, height: pitch, fill: SELECTION_COLOR };
      return selected ? [{ type: 'draw-rect', data: bar }, text] : [text];
    });
  }

  /** The largest size at which each text fits one line of `width`. */
  #fit(texts: readonly string[], width: number): number {
    const ems = texts.reduce(
      (widest, text) => Math.max(widest, this.#layOut({ text, size: 1, letterSpacing: 0 }).lines[0].width),
      0,
    );
    const spacing = texts.length === 1 ? (this.#style.letterSpacing ?? 0) * texts[0].length : 0;
    return roundDown(Math.min(this.#box.height / LINE_HEIGHT, ems ? (width - spacing) / ems : USUAL_SIZE));
  }

  #layOut(block: TextBlock): Layout {
    return withoutPath(() => layOutBlock(this.#library, { ...this.#style, ...block }).layout);
  }

  #op(block: TextBlock): Op {
    return { type: 'draw-text', data: { ...this.#style, ...block } };
  }
}
