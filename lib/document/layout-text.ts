import { whenLoaded } from '../base/lazy.js';
import { validate } from '../ops/schema/schema.js';
import { type TextBlock, textBlock } from '../ops/schema/text-ops.js';
import { layOutBlock } from '../ops/text/block.js';
import type { PdfDocument } from './document.js';
import { resourcesOf, type StreamingPdf } from './stream.js';

/** Lengths are points. */
export interface TextLine {
  /** Without the spaces and the line end after it. */
  text: string;
  /** The left end of its baseline. */
  x: number;
  y: number;
  width: number;
}

export interface TextLayout {
  lines: TextLine[];
  /** Of the widest line. */
  width: number;
  /** Of all lines together. */
  height: number;
  /** From the top of the first line to its baseline. */
  ascent: number;
  /** What did not fit the height, as the `text` of another `draw-text`. Absent when all of it fits. */
  overflow?: TextBlock['text'];
}

function textFrom(text: TextBlock['text'], offset: number): TextBlock['text'] {
  if (typeof text === 'string') return text.slice(offset);
  let skipped = 0;
  return text.flatMap((span) => {
    const whole = typeof span === 'string' ? span : span.text;
    const rest = whole.slice(Math.max(offset - skipped, 0));
    skipped += whole.length;
    if (!rest) return [];
    return [typeof span === 'string' ? rest : { ...span, text: rest }];
  });
}

/** Sets text as a `draw-text` op with the same data would, and draws nothing. */
export function layoutText(doc: PdfDocument | StreamingPdf, block: TextBlock): Promise<TextLayout> {
  return whenLoaded(() => {
    const { text, layout } = layOutBlock(resourcesOf(doc).library, validate(textBlock, block));
    const lines = layout.lines.map(({ start, end, x, drop, width }) => ({
      text: text.slice(start, end).trimEnd(),
      x: (block.x ?? 0) + x,
      y: (block.y ?? 0) - drop,
      width,
    }));
    return {
      lines,
      width: lines.reduce((width, line) => Math.max(width, line.width), 0),
      height: layout.height,
      ascent: layout.ascent,
      overflow: layout.end < text.length ? textFrom(block.text, layout.end) : undefined,
    };
  });
}
