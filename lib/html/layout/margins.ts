// Collapsing margins (CSS 2.2, 8.3.1). They are found before a box is laid out, so that its place is known by then.
import type { Box } from '../boxes/box.js';
import { clipsOverflow } from '../style/style.js';
import { edgesOf } from './edges.js';
import type { Margins } from './fragment.js';
import { labelOf } from './inline/label.js';
import { contentOf } from './inline/pieces.js';
import { definite } from './sizes.js';

export function withMargin(margins: Margins, margin: number): Margins {
  return margin > margins[0] ? [margin, margins[1]] : margin < margins[1] ? [margins[0], margin] : margins;
}

export function sumOf(margins: Margins): number {
  return margins[0] + margins[1];
}

/** Whether floats and margins inside the box keep apart from those outside. */
export function isContextRoot({ kind, level, style, isItem, element, marker }: Box): boolean {
  if (kind !== 'block' || level !== 'block' || isItem || element?.name === 'html' || element?.name === 'button')
    return true;
  const isPlain = style.display === 'block' || style.display === 'list-item' || !!marker;
  return !isPlain || clipsOverflow(style) || style.alignContent !== 'normal';
}

export function collapsesThrough(box: Box, containerWidth: number): boolean {
  if (box.marker || isContextRoot(box) || edgesOf(box, containerWidth).down > 0) return false;
  const { height, minHeight, aspectRatio } = box.style;
  if (aspectRatio || definite(box, height, 1, 0) || definite(box, minHeight, 1, 0)) return false;
  if (box.hasLines) return !labelOf(box) && contentOf(box).isEmpty;
  return box.children.every(
    (child) => !child.isInFlow || (child.style.clear === 'none' && collapsesThrough(child, containerWidth)),
  );
}

/** Adds the margins that meet at the top of a box: its own, and those of the children that it starts with. */
export function withLeadingMargins(margins: Margins, box: Box, containerWidth: number): Margins {
  const edges = edgesOf(box, containerWidth);
  let result = withMargin(margins, edges.marginTop);
  if (box.hasLines || edges.top > 0 || isContextRoot(box)) return result;
  const width =
    definite(box, box.style.width, containerWidth, edges.across) ??
    containerWidth - edges.marginLeft - edges.marginRight;
  const inner = Math.max(0, width - edges.across);
  for (const child of box.children) {
    if (!child.isInFlow) continue;
    result = withLeadingMargins(result, child, inner);
    if (!collapsesThrough(child, inner)) break;
    result = withMargin(result, edgesOf(child, inner).marginBottom);
  }
  return result;
}
