// From the data of a draw-text op to lines.
import { under } from '../../base/error.js';
import { type Layout, layOut } from '../../text/layout.js';
import type { TextStyle } from '../../text/run.js';
import type { Span } from '../../text/shape.js';
import type { Library } from '../library.js';
import type { TextBlock } from '../schema/text-ops.js';

export interface SpanStyle extends TextStyle {
  /** Points above the baseline. */
  rise: number;
  /** The span's fields on top of its block's. */
  fields: Omit<TextBlock, 'text'>;
}

export interface BlockLayout {
  text: string;
  layout: Layout<SpanStyle>;
}

export const DEFAULT_SIZE = 12;
export const DEFAULT_FONT = 'helvetica';
/** As parts of the size. */
const SCRIPT_SIZE = 0.7;
const SUPERSCRIPT_RISE = 0.35;
const SUBSCRIPT_RISE = -0.15;
/** No one wants lines this few points apart, so such a number is a multiple, as in CSS. */
const MAX_LINE_MULTIPLE = 3;

export function styleOf(library: Library, fields: SpanStyle['fields']): SpanStyle {
  const size = fields.size ?? DEFAULT_SIZE;
  const rise = fields.superscript ? SUPERSCRIPT_RISE : fields.subscript ? SUBSCRIPT_RISE : 0;
  return {
    fonts: library.fonts.faces(fields.font ?? DEFAULT_FONT, 'font'),
    size: rise ? size * SCRIPT_SIZE : size,
    letterSpacing: fields.letterSpacing ?? 0,
    wordSpacing: fields.wordSpacing ?? 0,
    features: fields.features ?? undefined,
    language: fields.language ?? undefined,
    missingGlyph: fields.missingGlyph ?? library.options.missingGlyph,
    rise: rise * size,
    fields,
  };
}

/** It may throw `NotLoaded`. */
export function layOutBlock(library: Library, block: TextBlock): BlockLayout {
  const style = styleOf(library, block);
  const spans: Span<SpanStyle>[] = [];
  let text = '';
  if (typeof block.text === 'string') text = block.text;
  else {
    for (const [i, span] of block.text.entries()) {
      const own = typeof span === 'string' ? [] : Object.entries(span).filter(([, value]) => (value ?? null) !== null);
      text += typeof span === 'string' ? span : span.text;
      try {
        const fields = { ...block, ...Object.fromEntries(own) };
        spans.push({ end: text.length, style: own.length > 1 ? styleOf(library, fields) : style });
      } catch (error) {
        throw under(`text[${i}]`, error);
      }
    }
  }
  if (spans.length === 0) spans.push({ end: text.length, style });
  const lineHeight = block.lineHeight ?? undefined;
  const box = {
    width: block.width ?? undefined,
    height: block.height ?? undefined,
    lineHeight: lineHeight && lineHeight <= MAX_LINE_MULTIPLE ? lineHeight * (block.size ?? DEFAULT_SIZE) : lineHeight,
    align: block.align ?? undefined,
    direction: block.direction ?? undefined,
  };
  try {
    return { text, layout: layOut(text, spans, box) };
  } catch (error) {
    throw under('text', error);
  }
}
