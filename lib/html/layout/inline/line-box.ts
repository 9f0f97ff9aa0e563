import { reorder } from '../../../text/run.js';
import { measureText } from '../../../text/shape.js';
import { clipsOverflow, fontOf, type Style } from '../../style/style.js';
import { sum } from '../alignment.js';
import type { Room } from '../floats.js';
import { type Fragment, TOLERANCE } from '../fragment.js';
import type { Frame } from '../frame.js';
import { type Leaf, LineBuilder } from './line-builder.js';
import { hyphenWidth, type InlineContent } from './pieces.js';

/** Shares out the spare room among the spaces, and gives what is left. */
function justify(leaves: Leaf[], spare: number): number {
  const gaps = leaves.map(({ fragment }) => fragment?.text.match(/[ \xa0]/g)?.length ?? 0);
  const total = sum(gaps);
  for (const [i, leaf] of leaves.entries()) {
    if (!leaf.fragment || gaps[i] === 0) continue;
    leaf.fragment.stretch = spare / total;
    leaf.fragment.width = leaf.width += (gaps[i] * spare) / total;
  }
  return total > 0 ? 0 : spare;
}

/** Cuts the text that crosses the end of the line, and ends it with an ellipsis. */
function elide(leaves: Leaf[], room: number): void {
  let left = room;
  for (const { fragment, width } of leaves) {
    if (fragment?.role === 'text') {
      const { text: style } = fontOf(fragment.box.style);
      if (left === -Infinity) fragment.text = '';
      else if (width + measureText('…', style) > left) {
        const letters = [...fragment.text.slice(0, 1000)];
        let [low, high] = [0, letters.length];
        const cutAt = (count: number): string => `${letters.slice(0, count).join('')}…`;
        while (low < high) {
          const middle = (low + high + 1) >> 1;
          [low, high] = measureText(cutAt(middle), style) <= left ? [middle, high] : [low, middle - 1];
        }
        fragment.text = cutAt(low);
        left = -Infinity;
      }
    }
    left -= width;
  }
}

/** Fills the spare room with the pattern of a `leader()`. */
function fillLeader(leaf: Leaf, spare: number): void {
  const fragment = leaf.fragment as Fragment;
  const { text, style } = fragment.box;
  const step = measureText(text + text, fontOf(style).text) - measureText(text, fontOf(style).text);
  const count = step > 0.5 ? Math.min(1000, Math.floor(spare / step)) : 0;
  fragment.text = text.repeat(count);
  fragment.width = count * step;
  fragment.x = spare - fragment.width;
  leaf.width = spare;
}

function withoutEndSpaces(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

/** The share of the spare room that goes to the left of a line. */
export function leftShare(align: Style['textAlign'], rtl: boolean): number {
  if (align === 'start' || align === 'justify' || align === 'end') return Number(rtl !== (align === 'end'));
  return align.endsWith('center') ? 0.5 : Number(align.endsWith('right'));
}

/** The line that holds the pieces from `start` up to `end`. One that `isClamped` hides those that follow. */
export function buildLine(
  frame: Frame,
  content: InlineContent,
  [start, end]: [number, number],
  room: Room,
  indent: number,
  isClamped: boolean,
): Fragment {
  const { text, pieces, bidi } = content;
  const { style } = frame.box;
  const builder = new LineBuilder(frame, room.right - room.left);
  let lastContent = end - 1;
  while (lastContent >= start && pieces[lastContent].type !== 'text' && pieces[lastContent].type !== 'atomic')
    lastContent--;
  let [hasContent, isLast] = [false, end === pieces.length];
  let leader: Leaf | undefined;
  builder.reopen(pieces[start].parent);
  for (let i = start; i < end; i++) {
    const piece = pieces[i];
    const { type, box, level } = piece;
    if (type === 'text') {
      let { width } = piece;
      while (i + 1 < end && pieces[i + 1].type === 'text' && pieces[i + 1].box === box && pieces[i + 1].level === level)
        width += pieces[++i].width;
      let run = text.slice(piece.start, pieces[i].end);
      if (i === lastContent) {
        const hyphen = end < pieces.length ? hyphenWidth(content, pieces[i]) : 0;
        const hangs =
          box.style.whiteSpaceCollapse !== 'preserve' || (end < pieces.length && pieces[end - 1].type !== 'break');
        if (hyphen) [run, width] = [`${run.slice(0, -1)}-`, width + hyphen];
        else if (hangs && run.endsWith(' ')) [run, width] = [withoutEndSpaces(run), width - pieces[i].space];
      }
      if (run) builder.text(box, run, width, level);
    } else if (type === 'open') builder.open(piece, true);
    else if (type === 'close') builder.close(piece);
    else if (type === 'atomic') builder.atomic(piece);
    else if (type === 'absolute') builder.placeholder(piece);
    else if (type === 'break') builder.lineEnd();
    else if (type === 'leader') {
      builder.text(box, '', 0, level);
      leader = builder.leaves.at(-1);
    }
    isLast ||= type === 'break';
    hasContent ||= type === 'text' || type === 'atomic' || type === 'break';
  }
  const { leaves } = builder;
  const width = leaves.reduce((total, leaf) => total + leaf.width, 0);
  let spare = room.right - room.left - indent - width;
  const rtl = bidi?.rtl ?? style.direction === 'rtl';
  const align =
    isLast && style.textAlignLast !== 'auto'
      ? style.textAlignLast
      : isLast && style.textAlign === 'justify'
        ? 'start'
        : style.textAlign;
  const ending = isClamped ? leaves.findLast(({ fragment }) => fragment?.text)?.fragment : undefined;
  if (ending) {
    ending.text += '…';
    elide(leaves, width + spare);
  } else if (leader && spare > 0) {
    fillLeader(leader, spare);
    spare = 0;
  } else if (align === 'justify' && spare > 0) spare = justify(leaves, spare);
  else if (spare < -TOLERANCE && style.textOverflow === 'ellipsis' && clipsOverflow(style) && !rtl)
    elide(leaves, width + spare);
  const left = (rtl ? 0 : indent) + spare * (spare > 0 ? leftShare(align, rtl) : Number(rtl));
  return builder.finish(bidi ? reorder(leaves) : leaves, left, hasContent || (width > 0 && !content.isEmpty));
}
