import { count, length, matrix, point, transform } from './geometry.js';
import { pageView } from './link.js';
import { paint } from './paint.js';
import {
  array,
  bare,
  boolean,
  choice,
  either,
  having,
  type Infer,
  keyOf,
  named,
  number,
  object,
  optional,
  record,
  required,
  string,
  tuple,
} from './schema.js';

/** By their numbers in PDF. */
export const RENDERING_MODES = {
  fill: 0,
  stroke: 1,
  'fill-stroke': 2,
  invisible: 3,
  'fill-clip': 4,
  'stroke-clip': 5,
  'fill-stroke-clip': 6,
  clip: 7,
} as const;

const style = {
  font: optional(
    either(string, array(string)),
    'A font id, a built-in name, or a fallback list; helvetica by default.',
  ),
  size: optional(length, 'In points; 12 by default.'),
  color: optional(paint, 'The current fill colour by default.'),
  letterSpacing: optional(number, 'Points after each letter.'),
  wordSpacing: optional(number, 'Points added to each space.'),
  features: optional(record(either(boolean, count)), 'OpenType features by tag. kern and liga are on by default.'),
  language: optional(string, 'A BCP 47 tag, for fonts with local letter forms.'),
  underline: optional(boolean, 'Draws a line under the text.'),
  strikeThrough: optional(boolean, 'Draws a line through the text.'),
  superscript: optional(boolean, 'Smaller, and raised.'),
  subscript: optional(boolean, 'Smaller, and lowered.'),
  link: optional(either(string, pageView), 'A URL, "#" and a named destination, a page number, or a view of a page.'),
};

const span = named('TextSpan', object({ text: required(string, 'The text of the span.'), ...style }));

export const textBlock = object({
  text: required(either(string, array(either(string, span))), 'A string, or a list of strings and styled spans.'),
  x: optional(number, 'The left edge; without a width, the point that lines align to.'),
  y: optional(number, 'The first baseline.'),
  width: optional(length, 'Wraps lines at this many points.'),
  height: optional(length, 'Lines that do not fit are left out, with a warning.'),
  align: optional(choice('alignment', ['start', 'end', 'left', 'right', 'center', 'justify']), 'start by default.'),
  lineHeight: optional(length, 'Points between baselines; a number up to 3 is a multiple of the size.'),
  missingGlyph: optional(string, 'One character to show in place of any that no font has; empty for none.'),
  direction: optional(choice('direction', ['auto', 'ltr', 'rtl']), "auto goes by each paragraph's first letter."),
  ...style,
});

/** A piece of a `draw-text` op's text with a style of its own. */
export type TextSpan = Infer<typeof span>;
/** The data of a `draw-text` op. */
export type TextBlock = Infer<typeof textBlock>;

const font = required(string, 'A font id or a built-in name.');
const size = required(number, 'In points.');
const text = required(string, 'Shown in the font that was used or set last.');
const points = required(number, 'In points; 0 is neutral.');
const step = { tx: required(number, 'Points to the right.'), ty: required(number, 'Points up.') };
const textItems = object({
  items: required(array(either(string, number)), 'Strings, and moves to the left in thousandths of an em.'),
  size,
  font,
});

const textMatrix = either(
  having('translate', object({ translate: required(tuple(number, number), '[x, y]') })),
  having('rotate', object({ rotate: required(number, 'Degrees counter-clockwise.') })),
  having(
    'translate-rotate',
    object({ 'translate-rotate': required(tuple(number, number, number), '[x, y, degrees]') }),
  ),
  having('raw', object({ raw: required(matrix, '[a, b, c, d, e, f]') })),
  transform,
);

export const TEXT_OPS = {
  'draw-text': required(textBlock, 'Draws text, with kerning and ligatures. It needs no text section.'),
  'start-text-section': bare('Starts a text section.'),
  'end-text-section': bare('Ends a text section.'),
  'write-text': required(textItems, 'Writes text at the cursor, without kerning.'),
  'write-text-builtin-font': required(textItems, 'The same as write-text.'),
  'write-codepoints': required(
    object({ font, size, cp: required(array(tuple(count, string)), '[glyph id, the text it copies as]') }),
    'Writes glyphs at the cursor.',
  ),
  'write-codepoints-with-kerning': required(
    object({
      font,
      size,
      cpk: required(
        array(either(tuple(number, count, string), tuple(number, count, string, number))),
        '[move to the left before the glyph, glyph id, text, optional rise], in thousandths of an em.',
      ),
    }),
    'Writes placed glyphs at the cursor.',
  ),
  'add-line-break': bare('Moves the cursor to the start of the next line.'),
  'set-line-height': required(object({ lh: required(number, 'In points.') }), 'Sets the distance between baselines.'),
  'set-word-spacing': required(
    object({ percent: optional(number, "100 is the font's own space."), pt: optional(number, 'Points to add.') }),
    'Sets the width of spaces.',
  ),
  'set-character-spacing': required(object({ multiplier: points }), 'Adds space after each glyph.'),
  'set-line-offset': required(object({ multiplier: points }), 'Raises text above the baseline.'),
  'set-horizontal-scaling': required(object({ percent: required(number, '100 is neutral.') }), 'Stretches text.'),
  'set-font-size': required(object({ size, font }), 'Sets the font and its size.'),
  'set-text-rendering-mode': required(
    object({ mode: required(keyOf('text rendering mode', RENDERING_MODES), 'fill at first.') }),
    'Sets whether text fills, strokes or clips.',
  ),
  'set-text-cursor': required(
    object({ pos: required(point, 'From the lower left corner of the page.') }),
    'Starts a line at a point.',
  ),
  'move-text-cursor': required(object(step), 'Starts a line at an offset from the start of this one.'),
  'move-text-cursor-and-set-leading': required(object(step), 'As move-text-cursor, and sets the line height to -ty.'),
  'set-text-matrix': required(
    object({ matrix: required(textMatrix, 'Replaces the text matrix.') }),
    'Places, turns and scales the text that follows.',
  ),
  'move-to-next-line-show-text': required(object({ text }), 'Writes text on the next line.'),
  'set-spacing-move-and-show-text': required(
    object({ wordSpacing: points, charSpacing: points, text }),
    'Sets both spacings, and writes text on the next line.',
  ),
};
