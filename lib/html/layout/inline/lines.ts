// Breaks inline content into lines around floats, and the lines into pages.
import { resolveLength } from '../../../css/length.js';
import { clipsOverflow, fontOf } from '../../style/style.js';
import type { Placed } from '../block.js';
import type { Flow, Room } from '../floats.js';
import { type Fragment, NO_MARGINS, TOLERANCE, wholeSpace } from '../fragment.js';
import { layoutBox } from '../layout.js';
import { buildLine } from './line-box.js';
import { contentOf, cutIntoLetters, edgeWidth, hyphenWidth, type InlineContent } from './pieces.js';

/** The state before a line, to go back to if the page ends there. */
interface LineStart {
  index: number;
  y: number;
  childCount: number;
  floatCount: number;
}

interface PlacedFloat {
  index: number;
  floatCount: number;
  fragment: Fragment | undefined;
}

/** Finds the extent of one line, and places the floats that it meets. */
class LineFitter {
  y: number;
  room: Room;
  end = 0;
  /** Floats that stand beside the line, and the indexes of those that must go below it. */
  readonly beside: PlacedFloat[] = [];
  below: number[] = [];
  readonly #flow: Flow;
  readonly #content: InlineContent;
  readonly #height: number;
  readonly #atTop: boolean;

  constructor(flow: Flow, content: InlineContent, y: number, height: number, atTop: boolean) {
    this.#flow = flow;
    this.#content = content;
    this.#height = height;
    this.#atTop = atTop;
    this.y = y;
    this.room = flow.roomAt(y, height);
  }

  fit(start: number, indent: number): void {
    while (this.y < Infinity && !this.#scan(start, indent));
    const { beside } = this;
    while (beside.length > 0 && beside[beside.length - 1].index >= this.end) {
      this.#flow.floats.length = (beside.pop() as PlacedFloat).floatCount;
      this.room = this.#flow.roomAt(this.y, this.#height);
    }
  }

  /** Says whether the end was found. If not, it has moved down or cut a word, and must look again. */
  #scan(start: number, indent: number): boolean {
    const flow = this.#flow;
    const content = this.#content;
    const { pieces } = content;
    let [width, space, hasContent] = [indent, 0, false];
    let [best, lastResort] = [-1, -1];
    if (this.below.length > 0) this.below = [];
    for (let i = start; i < pieces.length; i++) {
      const piece = pieces[i];
      const { type } = piece;
      const available = this.room.right - this.room.left + TOLERANCE;
      if (piece.breaks && hasContent) {
        if (piece.breaks === 'forced') lastResort = i;
        else if (best < 0 || width + hyphenWidth(content, pieces[i - 1]) - space <= available) best = i;
        if (width - space > available) return this.#endAt(i);
      }
      if (type === 'break') {
        while (pieces[i + 1]?.type === 'close') i++;
        return this.#endAt(i + 1);
      }
      if (type === 'float') this.#meetFloat(i, hasContent ? available - width + space : Infinity);
      else if (type === 'open' || type === 'close') width += edgeWidth(piece, flow.frame.containerWidth);
      else if (type !== 'absolute') {
        width += type === 'atomic' ? flow.outerWidthOf(piece.box) : piece.width;
        space = piece.space === piece.width && type === 'text' ? space + piece.space : piece.space;
        hasContent = true;
      }
      if (!hasContent || width - space <= available || type === 'float' || type === 'absolute') continue;
      if (best >= 0) return this.#endAt(best);
      if (this.room.next !== undefined && (flow.frame.box.style.textWrapMode === 'wrap' || available < 1)) {
        this.y = this.room.next;
        this.room = flow.roomAt(this.y, this.#height);
        return false;
      }
      if (lastResort >= 0 && piece.end - piece.start <= 2) return this.#endAt(lastResort);
      const { overflowWrap, wordBreak, textWrapMode } = piece.box.style;
      const mayCut =
        type === 'text' && textWrapMode === 'wrap' && (overflowWrap !== 'normal' || wordBreak === 'break-word');
      if (mayCut && cutIntoLetters(content, i)) return false;
    }
    return this.#endAt(pieces.length);
  }

  #endAt(end: number): true {
    this.end = end;
    return true;
  }

  #meetFloat(index: number, remaining: number): void {
    const flow = this.#flow;
    const { box } = this.#content.pieces[index];
    if (index <= (this.beside.at(-1)?.index ?? -1)) return;
    if (this.below.length > 0 || flow.outerWidthOf(box) > remaining) {
      this.below.push(index);
      return;
    }
    this.beside.push({ index, floatCount: flow.floats.length, fragment: flow.place(box, this.y, this.#atTop) });
    this.room = flow.roomAt(this.y, this.#height);
  }
}

/** A line that no page can hold has inline blocks or pictures in it. They are cut, and go on like floats. */
function cutTallBoxes(flow: Flow, parent: Fragment, x: number, y: number): void {
  const { frame } = flow;
  const { containerWidth, containerHeight } = frame;
  for (const [i, child] of parent.children.entries()) {
    const { box, width } = child;
    if (box.kind === 'inline') cutTallBoxes(flow, child, x + child.x, y + child.y);
    else if (child.role === 'box' && y + child.y + child.height > frame.limit + TOLERANCE) {
      const top = y + child.y < frame.limit - 1 ? child.y : frame.top - y;
      const part = layoutBox(box, { ...wholeSpace(frame, width), limit: frame.limit - y - top }) as Fragment;
      parent.children[i] = part.at(child.x, top);
      if (part.resume) flow.carry({ box, x: x + child.x, width, containerWidth, containerHeight, from: part.resume });
    } else if (child.role === 'text' && y + child.y + child.height > frame.limit)
      child.y = Math.max(0, frame.limit - child.height) - y;
  }
}

export function layoutLines(flow: Flow, children: Fragment[]): Placed | undefined {
  const { frame, floats } = flow;
  const { box, from, space, limit } = frame;
  const { style } = box;
  const content = contentOf(box);
  const starts: LineStart[] = [];
  let index = from?.piece ? content.pieces.indexOf(from.piece) : (from?.index ?? 0);
  let y = frame.top;
  let overflowing = -1;
  let height = fontOf(style).lineHeight;
  const leastHeight = height;
  while (index < content.pieces.length && (overflowing < 0 || starts.length - overflowing < style.widows)) {
    const start = { index, y, childCount: children.length, floatCount: floats.length };
    const atTop = space.atTop && starts.length === 0;
    const indent = index === 0 ? resolveLength(style.textIndent, frame.containerWidth) : 0;
    const fitter = new LineFitter(flow, content, y, height, atTop);
    fitter.fit(index, indent);
    if (fitter.y === Infinity) {
      if (overflowing < 0) overflowing = starts.length;
      starts.push(start);
      return breakLines(flow, children, starts, overflowing, Infinity);
    }
    const isClamped =
      starts.length + 1 === style.lineClamp && fitter.end < content.pieces.length && clipsOverflow(style);
    const line = buildLine(frame, content, [index, fitter.end], fitter.room, indent, isClamped).at(
      fitter.room.left,
      fitter.y,
    );
    if (floats.length > 0 && line.height > height + TOLERANCE) {
      // A tall line may meet floats that a usual one would pass over.
      const room = flow.roomAt(line.y, line.height);
      if (room.left > fitter.room.left || room.right < fitter.room.right) {
        floats.length = start.floatCount;
        height = line.height;
        continue;
      }
    }
    height = leastHeight;
    for (const { fragment } of fitter.beside) if (fragment) children.push(fragment);
    children.push(line);
    if (line.height > 0) y = line.y + line.height;
    if (line.height > 0 && y > limit + TOLERANCE && overflowing < 0) {
      if (atTop && line.y === frame.top) {
        cutTallBoxes(flow, line, line.x, line.y);
        y = Math.max(limit, frame.top + TOLERANCE);
      } else overflowing = starts.length;
    }
    starts.push(start);
    for (const below of fitter.below) {
      const fragment = below < fitter.end && flow.place(content.pieces[below].box, y, false);
      if (fragment) children.push(fragment);
    }
    if (isClamped) break;
    index = fitter.end;
    const { kind, style: lastStyle } = content.pieces[index - 1].box;
    if (kind === 'break' && lastStyle.clear !== 'none')
      y = Math.min(flow.cleared(y, lastStyle.clear), Math.max(y, limit));
  }
  return overflowing < 0
    ? { bottom: y, margins: NO_MARGINS }
    : breakLines(flow, children, starts, overflowing, starts.length);
}

/** Ends the page before line `overflowing`, or earlier to leave no widows (CSS Fragmentation 3, 3.3). */
function breakLines(
  flow: Flow,
  children: Fragment[],
  starts: LineStart[],
  overflowing: number,
  lineCount: number,
): Placed | undefined {
  const { box, space } = flow.frame;
  const { orphans, widows } = box.style;
  let kept = Math.min(overflowing, lineCount - widows);
  const waits = lineCount === Infinity;
  if (kept < orphans && !space.atTop && !waits) return undefined;
  if (kept < orphans) kept = overflowing;
  const { index, y, childCount, floatCount } = starts[kept];
  const { pieces } = contentOf(box);
  // A float of this very line may be what pushes it off the page. The float stays, so that pagination advances.
  const isStuck = kept === 0 && space.atTop && floatCount === 0;
  let next = index;
  children.length = childCount;
  flow.floats.length = floatCount;
  for (
    let i = index;
    (isStuck || waits) && i < pieces.length && pieces[i].type !== 'text' && pieces[i].type !== 'atomic';
    i++
  ) {
    if (pieces[i].type !== 'float') continue;
    const fragment = flow.place(pieces[i].box, y, space.atTop && kept === 0);
    if (fragment) children.push(fragment);
    next = i + 1;
  }
  return { bottom: y, margins: NO_MARGINS, resume: { index: next, piece: pieces[next] } };
}
