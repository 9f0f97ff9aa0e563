// What the break properties ask for between two boxes (CSS Fragmentation 3, 3.1).
import type { Box } from '../boxes/box.js';
import type { Style } from '../style/style.js';
import type { ForcedBreak } from './fragment.js';

type Break = Style['breakBefore'];

const STRENGTH: Record<Break, number> = { auto: 0, avoid: 1, column: 2, page: 3, left: 4, right: 4 };

function stronger(first: Break, second: Break): Break {
  return STRENGTH[second] >= STRENGTH[first] ? second : first;
}

function edgeChild(box: Box, atEnd: boolean): Box | undefined {
  if (box.hasLines || box.kind === 'row' || box.kind === 'columns') return undefined;
  const isBlock = ({ level }: Box): boolean => level === 'block';
  return atEnd ? box.children.findLast(isBlock) : box.children.find(isBlock);
}

/** A break before a first child, or after a last one, counts as its parent's. */
function breakAt(box: Box, atEnd: boolean): Break {
  const own = atEnd ? box.style.breakAfter : box.style.breakBefore;
  const child = edgeChild(box, atEnd);
  return child ? stronger(own, breakAt(child, atEnd)) : own;
}

export function pageNameAt(box: Box, atEnd: boolean): string {
  const child = edgeChild(box, atEnd);
  return child ? pageNameAt(child, atEnd) : box.style.page;
}

export function forcedBreakBetween(before: Box, after: Box): ForcedBreak | undefined {
  const type = stronger(breakAt(before, true), breakAt(after, false));
  const page = pageNameAt(after, false);
  if (type !== 'auto' && type !== 'avoid') return { type, page };
  return after.isItem || page === pageNameAt(before, true) ? undefined : { type: 'page', page };
}

export function avoidsBreakBetween(before: Box, after: Box): boolean {
  return breakAt(before, true) === 'avoid' || breakAt(after, false) === 'avoid';
}
