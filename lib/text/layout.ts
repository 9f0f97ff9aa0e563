import { bidiLevels, type Direction } from './bidi.js';
import { isWordSeparator, type Run, type TextStyle, widen } from './run.js';
import { type Paragraph, type Span, shapeLine, spanAt } from './shape.js';
import { TOLERANCE, type WrappedLine, wrap } from './wrap.js';

export type Align = 'start' | 'end' | 'left' | 'right' | 'center' | 'justify';

/** Lengths are points. */
export interface TextBox {
  /** Without it, lines end only at line ends, and align about x = 0. */
  width?: number;
  /** Lines that would reach below it are left out. */
  height?: number;
  /** From baseline to baseline. By default the fonts' own, and at least 1.2 times the size. */
  lineHeight?: number;
  align?: Align;
  direction?: Direction;
}

/** A line in a box. `start` and `end` are offsets in the whole text; those of its runs count from their paragraph. */
export interface Line<Style extends TextStyle = TextStyle> extends WrappedLine<Style> {
  x: number;
  /** How far its baseline is below the first. */
  drop: number;
}

export interface Layout<Style extends TextStyle = TextStyle> {
  lines: Line<Style>[];
  /** From the top of the first line to its baseline. */
  ascent: number;
  height: number;
  /** Where the text that did not fit starts; the text's length if all of it did. */
  end: number;
}

const LINE_END: RegExp = /\r\n|[\n-\r\x85\u2028\u2029]/g;
const MIN_LINE_HEIGHT = 1.2;

/** Stretches spaces, and the gaps after ideographs and kana, until the line is `width` wide. */
function justify(line: WrappedLine, width: number, rtl: boolean): void {
  const stretches = (unit: number): boolean => isWordSeparator(unit) || (unit >= 0x2e80 && unit < 0xa000);
  let gaps = 0;
  let last = false;
  for (const run of line.runs) {
    widen(run, (unit) => {
      last = stretches(unit);
      gaps += Number(last);
      return 0;
    });
  }
  if (last && !rtl) gaps--;
  if (gaps <= 0) return;
  const amount = (width - line.width) / gaps;
  for (const run of line.runs) widen(run, (unit) => (stretches(unit) && gaps-- > 0 ? amount : 0));
  line.width = width;
}

/** The share of the spare room that goes to the left of a line. */
function leftShare({ align, width }: TextBox, rtl: boolean): number {
  if (align === 'center') return 0.5;
  if (align === 'left' || align === 'right') return Number(align === 'right');
  if (align === 'end') return Number(!rtl);
  return Number(rtl && (width !== undefined || align === 'start'));
}

/** How far a line reaches above and below its baseline, with half the leading on each side as in CSS. */
function extent(runs: readonly Pick<Run, 'face' | 'style'>[], lineHeight: number | undefined): [number, number] {
  let above = 0;
  let below = 0;
  for (const { face, style } of runs) {
    const scale = style.size / face.unitsPerEm;
    const half = Math.max((face.ascent - face.descent + face.lineGap) * scale, style.size * MIN_LINE_HEIGHT) / 2;
    const middle = ((face.ascent + face.descent) * scale) / 2;
    above = Math.max(above, half + middle);
    below = Math.max(below, half - middle);
  }
  const leading = lineHeight === undefined ? 0 : (lineHeight - above - below) / 2;
  return [above + leading, below + leading];
}

function paragraphOf<Style extends TextStyle>(
  whole: string,
  allSpans: readonly Span<Style>[],
  start: number,
  end: number,
  direction: Direction | undefined,
): Paragraph<Style> {
  const all = end - start === whole.length;
  const text = all ? whole : whole.slice(start, end);
  const spans = all
    ? allSpans
    : allSpans
        .slice(spanAt(allSpans, start), spanAt(allSpans, end) + 1)
        .map((span) => ({ end: span.end - start, style: span.style }));
  return { text, spans, bidi: bidiLevels(text, direction) };
}

/** Sets styled text in a box. `spans` is not empty and covers the text. It may throw `NotLoaded`. */
export function layOut<Style extends TextStyle>(
  text: string,
  spans: readonly Span<Style>[],
  box: TextBox,
): Layout<Style> {
  const { width, height = Number.POSITIVE_INFINITY, lineHeight } = box;
  const layout: Layout<Style> = { lines: [], ascent: 0, height: 0, end: text.length };
  for (let start = 0, more = true; more; ) {
    LINE_END.lastIndex = start;
    const lineEnd = LINE_END.exec(text);
    const paragraph = paragraphOf(text, spans, start, lineEnd?.index ?? text.length, box.direction);
    const { length } = paragraph.text;
    const rtl = paragraph.bidi?.rtl ?? false;
    const whole = shapeLine(paragraph, 0, length);
    const fits = width === undefined || (whole.width <= width + TOLERANCE && !paragraph.text.endsWith(' '));
    for (const line of fits
      ? [{ runs: whole.runs, width: whole.width, start: 0, end: length }]
      : wrap(paragraph, whole, width)) {
      const { runs } = line;
      const { style } = paragraph.spans[0];
      const [above, below] = extent(runs.length > 0 ? runs : [{ face: style.fonts[0], style }], lineHeight);
      if (layout.height + above + below > height + TOLERANCE) return { ...layout, end: start + line.start };
      if (box.align === 'justify' && width !== undefined && line.end < length) justify(line, width, rtl);
      if (layout.lines.length === 0) layout.ascent = above;
      const previous = layout.lines[layout.lines.length - 1];
      layout.lines.push({
        runs,
        width: line.width,
        start: start + line.start,
        end: start + line.end,
        x: ((width ?? 0) - line.width) * leftShare(box, rtl),
        drop: previous && lineHeight !== undefined ? previous.drop + lineHeight : layout.height + above - layout.ascent,
      });
      layout.height += above + below;
    }
    more = lineEnd !== null;
    start += length + (lineEnd?.[0].length ?? 0);
  }
  return layout;
}
