// Inline content as a flat list of measured pieces, which lines of any width can be made from.
import { type BidiLevels, bidiLevels } from '../../../text/bidi.js';
import { breakOpportunities, type CanBreak } from '../../../text/breaks.js';
import { clusterEnd } from '../../../text/characters.js';
import { measureText } from '../../../text/shape.js';
import type { Box } from '../../boxes/box.js';
import { fontOf, type Style } from '../../style/style.js';
import { edgesOf } from '../edges.js';
import { measureUnits } from './advances.js';
import { breakTest } from './break-test.js';

export interface Piece {
  type: 'text' | 'open' | 'close' | 'atomic' | 'leader' | 'float' | 'absolute' | 'break';
  box: Box;
  /** The piece that opens the inline box around it. */
  parent: Piece | undefined;
  /** Offsets in the content's text. */
  start: number;
  end: number;
  /** Of a text: its width, and the part of that which is spaces at its end. */
  width: number;
  space: number;
  /** Whether a line may start with it: `forced` only if it would overflow otherwise. */
  breaks: boolean | 'forced';
  /** The bidi embedding level. */
  level: number;
}

export interface InlineContent {
  /** With white space collapsed. */
  text: string;
  pieces: Piece[];
  bidi: BidiLevels | undefined;
  /** Whether it makes no line of any height. */
  isEmpty: boolean;
}

/** Stands for an atomic box. It is neutral in direction, and unlike U+FFFC calls for no Unicode tables. */
const OBJECT = '•';
const UNTIDY = /[\t\n\r\f]| {2}/;

function collapse(text: string, { whiteSpaceCollapse: mode, tabSize }: Style): string {
  if (!UNTIDY.test(text)) return text;
  if (mode === 'collapse') return text.replace(/[ \t\n\r\f]+/g, ' ');
  if (mode === 'preserve-breaks') return text.replace(/[ \t\r\f]+/g, ' ').replace(/ ?\n ?/g, '\n');
  const stop = Math.min(Math.round(tabSize), 64);
  return text.replace(/([^\t\n]*)(\t|\n|$)/g, (all, before: string, after) =>
    after === '\t' ? before + ' '.repeat(stop && stop - (before.length % stop)) : all,
  );
}

/** Walks the inline boxes, and joins their text. */
class Collector {
  text = '';
  readonly pieces: Piece[] = [];
  isEmpty = true;
  #afterSpace = true;

  collect(box: Box, parent: Piece | undefined): void {
    for (const child of box.children) {
      if (child.kind === 'text') this.#addText(child, parent);
      else if (child.kind === 'inline') this.#addInline(child, parent);
      else if (child.level === 'float' || child.level === 'absolute') this.#add(child.level, child, parent, '');
      else if (child.kind === 'break') this.#addContent('break', child, parent, '\n');
      else this.#addContent(child.kind === 'leader' ? 'leader' : 'atomic', child, parent, OBJECT);
    }
  }

  #add(type: Piece['type'], box: Box, parent: Piece | undefined, text: string): Piece {
    const start = this.text.length;
    const piece: Piece = {
      type,
      box,
      parent,
      start,
      end: start + text.length,
      width: 0,
      space: 0,
      breaks: false,
      level: 0,
    };
    this.text += text;
    this.pieces.push(piece);
    return piece;
  }

  #addContent(type: Piece['type'], box: Box, parent: Piece | undefined, text: string): void {
    this.#add(type, box, parent, text);
    this.isEmpty = false;
    this.#afterSpace = type === 'break' || (text.endsWith(' ') && box.style.whiteSpaceCollapse !== 'preserve');
  }

  #addInline(box: Box, parent: Piece | undefined): void {
    const { unicodeBidi, direction } = box.style;
    const isolate =
      unicodeBidi === 'normal'
        ? ''
        : unicodeBidi === 'plaintext'
          ? '\u2068'
          : direction === 'rtl'
            ? '\u2067'
            : '\u2066';
    const { left, right } = edgesOf(box, 0);
    if (box.opens && box.closes && left + right > 0) this.isEmpty = false;
    const open = this.#add('open', box, parent, isolate);
    this.collect(box, open);
    this.#add('close', box, open, isolate && '\u2069');
  }

  #addText(box: Box, parent: Piece | undefined): void {
    const { style } = box;
    let text = collapse(box.text, style);
    if (this.#afterSpace && text[0] === ' ' && style.whiteSpaceCollapse !== 'preserve') text = text.slice(1);
    for (let start = 0; start < text.length; ) {
      const lineEnd = text.indexOf('\n', start);
      const end = lineEnd < 0 ? text.length : lineEnd;
      if (end > start) this.#addContent('text', box, parent, text.slice(start, end));
      if (lineEnd >= 0) this.#addContent('break', box, parent, '\n');
      start = end + 1;
    }
  }
}

/** Cuts a text at each place where a line may end or the direction changes. */
function cutText(content: InlineContent, whole: Piece, breaksAt: CanBreak): void {
  const { text, bidi, pieces } = content;
  const { start, end, box, parent } = whole;
  const advances = measureUnits(content, box.style, start, end);
  let piece = whole;
  for (let at = start; at < end; at++) {
    const breaks = at > start && breaksAt(at);
    if (breaks || (bidi && bidi.levels[at] !== piece.level)) {
      piece.end = at;
      piece = { type: 'text', box, parent, start: at, end, width: 0, space: 0, breaks, level: bidi?.levels[at] ?? 0 };
      pieces.push(piece);
    }
    piece.width += advances[at - start];
    piece.space = text.charCodeAt(at) === 0x20 ? piece.space + advances[at - start] : 0;
  }
}

function prepare(box: Box): InlineContent {
  const collector = new Collector();
  collector.collect(box, undefined);
  const { text, isEmpty } = collector;
  const { style } = box;
  const bidi = text ? bidiLevels(text, style.unicodeBidi === 'plaintext' ? 'auto' : style.direction) : undefined;
  const content: InlineContent = { text, pieces: [], bidi, isEmpty };
  const canBreak = breakOpportunities(text);
  let before: Piece | undefined;
  /** Where a break before the next content would go: inline boxes open after it, and close before it. */
  let gap: Piece | undefined;
  for (const piece of collector.pieces) {
    const { type } = piece;
    piece.level =
      bidi?.levels[Math.min(type === 'close' ? Math.max(0, piece.end - 1) : piece.start, text.length - 1)] ?? 0;
    content.pieces.push(piece);
    if (type === 'close' && gap?.type === 'open' && gap.box === piece.box) gap = undefined;
    if (type === 'close' || type === 'float' || type === 'absolute') continue;
    gap ??= piece;
    if (type === 'open') continue;
    if (before && type !== 'break' && before.type !== 'break' && text[piece.start] !== ' ') {
      const common = before.parent === piece.parent ? piece.parent : gap.parent;
      const decider = text[before.end - 1] === ' ' ? before.box.style : (common?.box.style ?? style);
      const besideObject = type === 'atomic' || before.type === 'atomic';
      gap.breaks = besideObject ? decider.textWrapMode === 'wrap' : breakTest(text, canBreak, decider)(before.end);
    }
    if (type === 'text') cutText(content, piece, breakTest(text, canBreak, piece.box.style));
    before = content.pieces[content.pieces.length - 1];
    gap = undefined;
  }
  return content;
}

/** It may throw `NotLoaded`. */
export function contentOf(box: Box): InlineContent {
  box.content ??= prepare(box);
  return box.content;
}

/** Cuts a word that is too long for its line into letters. The piece itself stays, as the first of them. */
export function cutIntoLetters(content: InlineContent, index: number): boolean {
  const { text, pieces } = content;
  const piece = pieces[index];
  const { start, end } = piece;
  const letters: Piece[] = [];
  const advances = measureUnits(content, piece.box.style, start, end);
  for (let at = start, next: number; at < end; at = next) {
    next = Math.min(end, clusterEnd(text, at));
    while (next < end && text[next] === ' ') next++;
    const width = advances.subarray(at - start, next - start).reduce((sum, advance) => sum + advance);
    letters.push({ ...piece, start: at, end: next, width, space: next === end ? piece.space : 0, breaks: 'forced' });
  }
  if (letters.length < 2) return false;
  Object.assign(piece, letters[0], { breaks: piece.breaks });
  content.pieces = pieces.slice(0, index + 1).concat(letters.slice(1), pieces.slice(index + 1));
  return true;
}

/** The width of the hyphen that shows if a line ends after this piece. */
export function hyphenWidth({ text }: InlineContent, piece: Piece): number {
  return piece.type === 'text' && text[piece.end - 1] === '\xad' ? measureText('-', fontOf(piece.box.style).text) : 0;
}

/** The margin, border and padding that a piece which opens or closes an inline box stands for. */
export function edgeWidth({ type, box, level }: Piece, containerWidth: number): number {
  if (!(type === 'open' ? box.opens : box.closes)) return 0;
  const edges = edgesOf(box, containerWidth);
  return (type === 'open') === (level % 2 === 0) ? edges.marginLeft + edges.left : edges.marginRight + edges.right;
}
