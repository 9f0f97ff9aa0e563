// The fast path for a block that holds one short text, as most table cells do. It needs no pieces, and
// no fragments for its line and its text: that of the block carries the text.
import { bidiLevels } from '../../../text/bidi.js';
import { breakOpportunities, type CanBreak } from '../../../text/breaks.js';
import type { Box } from '../../boxes/box.js';
import { fontOf, type Style } from '../../style/style.js';
import { type Fragment, NO_FRAGMENTS, TOLERANCE } from '../fragment.js';
import type { Frame } from '../frame.js';
import type { Widths } from '../intrinsic.js';
import { measureUnits } from './advances.js';
import { breakTest, quickBreak } from './break-test.js';
import { leftShare } from './line-box.js';
import { strutAbove } from './line-builder.js';

/** A text, with its narrowest and its full width. */
export interface Label extends Widths {
  text: string;
}

const MAX_LENGTH = 120;
const TIDY_ASCII = /^[!-~]+(?: [!-~]+)*$/;
const shapedLabels = /* @__PURE__ */ new WeakMap<Style, Map<string, Label | undefined>>();

function isPlain(style: Style): boolean {
  const isUsual = style.whiteSpaceCollapse === 'collapse' && style.direction === 'ltr' && style.textIndent === 0;
  return isUsual && style.textAlignLast === 'auto' && style.overflowWrap !== 'anywhere' && style.wordBreak === 'normal';
}

function measure(text: string, style: Style): Label {
  const advances = measureUnits({ text, bidi: undefined }, style, 0, text.length);
  const wraps = style.textWrapMode !== 'nowrap';
  let breaksAt: CanBreak | undefined;
  let min = 0;
  let max = 0;
  for (let at = 0, word = 0; at < text.length; at++) {
    let breaks = wraps && at > 0 && quickBreak(text, at);
    if (breaks === undefined) {
      breaksAt ??= breakTest(text, breakOpportunities(text), style);
      breaks = breaksAt(at);
    }
    word = (breaks ? 0 : word) + advances[at];
    max += advances[at];
    if (word > min && text.charCodeAt(at) !== 0x20) min = word;
  }
  return { text, min, max };
}

/** Plain ASCII is quicker to measure than to look up. Other texts are measured once for each style. */
function labelFor(written: string, style: Style): Label | undefined {
  if (fontOf(style).isPlain && TIDY_ASCII.test(written)) return measure(written, style);
  const known = shapedLabels.get(style) ?? new Map<string, Label | undefined>();
  if (!known.has(written)) {
    const text = written.replace(/[ \t\n\r\f]+/g, ' ').replace(/^ | $/g, '');
    shapedLabels.set(style, known.set(written, text && !bidiLevels(text) ? measure(text, style) : undefined));
  }
  return known.get(written);
}

/** It may throw `NotLoaded`. */
export function labelOf(box: Box): Label | undefined {
  const { children } = box;
  if (box.label || box.content || children.length !== 1) return box.label;
  const { kind, text, style } = children[0];
  if (kind === 'text' && style === box.style && text.length <= MAX_LENGTH && isPlain(style))
    box.label = labelFor(text, style);
  return box.label;
}

/** The block, if it holds a label that fits in its width and on the page. */
export function layoutLabel(frame: Frame): Fragment | undefined {
  const { box, containerWidth, edges, top, limit } = frame;
  const label = labelOf(box);
  if (!label || label.max > containerWidth + TOLERANCE) return undefined;
  const bottom = top + fontOf(box.style).lineHeight;
  const fragment = bottom + edges.bottom <= limit ? frame.finish(NO_FRAGMENTS, bottom) : undefined;
  if (!fragment) return undefined;
  fragment.label = label;
  fragment.baseline = fragment.lastBaseline = top + strutAbove(box.style);
  return fragment;
}

/** Where a label starts, from the left edge of its block. */
export function labelLeft({ box, width, edges }: Fragment, label: Label): number {
  return edges.left + (Math.max(0, width - edges.across) - label.max) * leftShare(box.style.textAlign, false);
}

/** Where the line of a label ends, from the top edge of its block. */
export function labelBottom({ box, baseline = 0 }: Fragment): number {
  return baseline - strutAbove(box.style) + fontOf(box.style).lineHeight;
}
