// The fast path for a block that holds one short text, as most table cells do. It needs no pieces.
import { bidiLevels } from '../../../text/bidi.js';
import { breakOpportunities } from '../../../text/breaks.js';
import type { Box } from '../../boxes/box.js';
import { fontOf, type Style } from '../../style/style.js';
import { Fragment, TOLERANCE } from '../fragment.js';
import type { Frame } from '../frame.js';
import type { Widths } from '../intrinsic.js';
import { leftShare } from './line-box.js';
import { strutAbove } from './line-builder.js';
import { breakTest, measureUnits } from './pieces.js';

/** A text, with its narrowest and its full width. */
export interface Label extends Widths {
  text: string;
}

const MAX_LENGTH = 120;
const labels = /* @__PURE__ */ new WeakMap<Style, Map<string, Label> | undefined>();

function isPlain(style: Style): boolean {
  const isUsual = style.whiteSpaceCollapse === 'collapse' && style.direction === 'ltr' && style.textIndent === 0;
  return isUsual && style.textAlignLast === 'auto' && style.overflowWrap !== 'anywhere' && style.wordBreak === 'normal';
}

function measure(written: string, style: Style): Label | undefined {
  const text = /^[!-~]+( [!-~]+)*$/.test(written)
    ? written
    : written.replace(/[ \t\n\r\f]+/g, ' ').replace(/^ | $/g, '');
  if (!text || bidiLevels(text)) return undefined;
  const breaksAt = breakTest(text, breakOpportunities(text), style);
  const advances = measureUnits({ text, bidi: undefined }, style, 0, text.length);
  const label = { text, min: 0, max: 0 };
  for (let at = 0, word = 0; at < text.length; at++) {
    word = (at > 0 && breaksAt(at) ? 0 : word) + advances[at];
    label.max += advances[at];
    if (word > label.min && text.charCodeAt(at) !== 0x20) label.min = word;
  }
  return label;
}

/** Equal texts in one style are measured once. It may throw `NotLoaded`. */
export function labelOf(box: Box): Label | undefined {
  const { children } = box;
  if (box.label || box.content || children.length !== 1) return box.label;
  const { kind, text, style } = children[0];
  if (kind !== 'text' || style !== box.style || text.length > MAX_LENGTH) return undefined;
  if (!labels.has(style)) labels.set(style, isPlain(style) ? new Map() : undefined);
  const known = labels.get(style);
  box.label = known && (known.get(text) ?? measure(text, style));
  if (box.label) known?.set(text, box.label);
  return box.label;
}

/** The block's one line, if it is a label that fits in its width and on the page. */
export function labelLine({ box, containerWidth, edges, top, limit }: Frame): Fragment | undefined {
  const label = labelOf(box);
  if (!label || label.max > containerWidth + TOLERANCE) return undefined;
  const { style } = box;
  const { ascent, descent, lineHeight } = fontOf(style);
  if (top + lineHeight > limit) return undefined;
  const baseline = strutAbove(style);
  const text = new Fragment('text', box.children[0], label.max, ascent + descent);
  text.text = label.text;
  text.at((containerWidth - label.max) * leftShare(style.textAlign, false), baseline - ascent);
  const line = new Fragment('line', box, containerWidth, lineHeight, [text]);
  line.baseline = baseline;
  return line.at(edges.left, top);
}
