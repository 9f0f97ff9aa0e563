import { resolveLength } from '../../../css/length.js';
import type { Box } from '../../boxes/box.js';
import { outerWidths, type Widths } from '../intrinsic.js';
import { contentOf, edgeWidth } from './pieces.js';

/** The widest part that cannot be broken, and the widest line if none is. */
export function inlineWidths(box: Box): Widths {
  let [min, max] = [0, 0];
  let word = resolveLength(box.style.textIndent, 0);
  let line = word;
  let space = 0;
  const endLine = (): void => {
    min = Math.max(min, word - space);
    max = Math.max(max, line - space);
    word = line = space = 0;
  };
  for (const piece of contentOf(box).pieces) {
    const { type, width } = piece;
    const { style } = piece.box;
    if (piece.breaks === true) {
      min = Math.max(min, word - space);
      word = 0;
    }
    if (type === 'text') {
      const breaksAnywhere =
        style.textWrapMode === 'wrap' && (style.overflowWrap === 'anywhere' || style.wordBreak === 'break-word');
      word = breaksAnywhere ? Math.max(word, Math.min(width, style.fontSize)) : word + width;
      line += width;
      space = style.whiteSpaceCollapse === 'preserve' && style.textWrapMode === 'nowrap' ? 0 : piece.space;
    } else if (type === 'open' || type === 'close') {
      word += edgeWidth(piece, 0);
      line += edgeWidth(piece, 0);
    } else if (type === 'break') endLine();
    else if (type === 'atomic' || type === 'float') {
      const outer = outerWidths(piece.box);
      line += outer.max;
      if (type === 'float') min = Math.max(min, outer.min);
      else [word, space] = [word + outer.min, 0];
    }
  }
  endLine();
  return { min, max: Math.max(min, max) };
}
