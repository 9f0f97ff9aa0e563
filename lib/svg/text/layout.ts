import { type Matrix, multiply, rotation, scaling, translation } from '../../base/geometry.js';
import type { Typeface } from '../../font/typeface.js';
import { bidiLevels } from '../../text/bidi.js';
import { reorder, type TextStyle } from '../../text/run.js';
import { measureText } from '../../text/shape.js';
import { hasFeature } from '../font-feature.js';
import { outlineOf, SHAPES } from '../geometry.js';
import { Lengths } from '../lengths.js';
import { Outline } from '../outline.js';
import { type Context, lookUp } from '../scene.js';
import type { Style } from '../style.js';
import { Track } from '../track.js';
import { transformOf } from '../transform.js';
import type { Character, Span } from './characters.js';

/** Characters that are shaped and drawn together. */
export interface Piece extends Character {
  /** The index of its first character. */
  index: number;
  level: number;
  fontIds: string[];
  textStyle: TextStyle;
  /** Before `stretch`. */
  width: number;
  /** What `textLength` asks for: a scale for the glyphs, or room after them. */
  stretch: number;
  gap: number;
  /** From its own start on the baseline, with y down, to user space. Absent beyond the ends of a text path. */
  matrix?: Matrix;
}

interface Placed {
  piece: Piece;
  /** In the direction of writing, and at right angles to it. */
  along: number;
  across: number;
}

const JOINS_PREVIOUS = /^[\p{M}\p{Emoji_Modifier}\u200d]/u;
const UPRIGHT = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;

function isVertical(style: Style): boolean {
  return /^(tb|vertical)/.test(style['writing-mode']);
}

function pieceOf(character: Character, index: number, level: number, { source, scene }: Context): Piece {
  const { style } = character.span;
  const { ids, faces } = source.chooseFonts({
    families: style['font-family'],
    weight: style['font-weight'],
    italic: style['font-style'] !== 'normal',
  });
  const features: Record<string, boolean> = {};
  if (style['font-kerning'] === 'none') features.kern = false;
  for (const variant of style['font-variant']) {
    if (variant === 'small-caps') {
      features.smcp = true;
      if (!hasFeature(faces[0], 'smcp')) scene.unsupported(`the font ${ids[0]} has no small-caps; use one that has`);
    } else if (variant !== 'normal') scene.unsupported(`font-variant: ${variant} is not supported and is ignored`);
  }
  const textStyle: TextStyle = {
    fonts: faces,
    size: style['font-size'],
    letterSpacing: style['letter-spacing'] ?? 0,
    wordSpacing: style['word-spacing'] ?? 0,
    features,
  };
  return { ...character, index, level, fontIds: ids, textStyle, width: 0, stretch: 1, gap: 0 };
}

/** A drawing never fails for a character that no font has, so such are replaced here. */
function measure(piece: Piece, { scene }: Context): void {
  const missing = new Set<string>();
  const missingGlyph = (cluster: string): string => {
    missing.add(cluster);
    return '?';
  };
  piece.width = measureText(piece.text, { ...piece.textStyle, missingGlyph }, piece.level & 1 ? 'rtl' : 'ltr');
  for (const cluster of [...missing].sort((a, b) => b.length - a.length)) {
    scene.missingGlyph(cluster);
    piece.text = piece.text.replaceAll(cluster, '?');
  }
}

function spreadsLetters(span: Span | undefined): boolean {
  if (!span) return false;
  const { textLength, lengthAdjust } = span.element.attribs;
  return (!!textLength && lengthAdjust !== 'spacingAndGlyphs') || spreadsLetters(span.parent);
}

function piecesOf(characters: Character[], style: Style, context: Context): Piece[] {
  const levels = bidiLevels(characters.map(({ text }) => text).join(''), style.direction)?.levels;
  const pieces: Piece[] = [];
  let offset = 0;
  characters.forEach((character, index) => {
    const { text, span, x, y, dx, dy, rotate } = character;
    const last = pieces.at(-1);
    const level = levels?.[offset] ?? 0;
    offset += text.length;
    const upright = isVertical(style) && (UPRIGHT.test(text) || UPRIGHT.test(last?.text ?? ''));
    const moved = x !== undefined || y !== undefined || dx || dy || rotate || last?.rotate;
    const apart = moved || upright || span.path || spreadsLetters(span) || span !== last?.span || level !== last.level;
    if (last && (!apart || JOINS_PREVIOUS.test(text) || last.text.endsWith('\u200d'))) last.text += text;
    else pieces.push(pieceOf(character, index, level, context));
  });
  for (const piece of pieces) measure(piece, context);
  return pieces;
}

function advanceOf({ width, stretch, gap }: Piece): number {
  return width * stretch + gap;
}

function fitTextLength({ element, style, start, end }: Span, all: Piece[], context: Context): void {
  const wanted = new Lengths(element.attribs, style, context.viewport).get('textLength') ?? 0;
  if (wanted <= 0) return;
  const pieces = all.filter(({ index }) => index >= start && index < end);
  const actual = pieces.reduce((sum, piece) => sum + advanceOf(piece), 0);
  if (element.attribs.lengthAdjust === 'spacingAndGlyphs')
    for (const piece of pieces) piece.stretch *= wanted / (actual || wanted);
  else for (const piece of pieces.slice(0, -1)) piece.gap += (wanted - actual) / (pieces.length - 1);
}

/** How far below the current position the alphabetic baseline lies (CSS Inline 3, 4). */
function baselineDrop({ span, textStyle }: Piece, vertical: boolean): number {
  const { ascent, descent, xHeight, unitsPerEm }: Typeface = textStyle.fonts[0];
  const own = span.style['alignment-baseline'];
  const baseline = own === 'auto' || own === 'baseline' ? span.style['dominant-baseline'] : own;
  const depth = Math.abs(descent);
  let drop = 0;
  if (/before-edge|text-top/.test(baseline)) drop = ascent;
  else if (/after-edge|text-bottom|ideographic/.test(baseline)) drop = -depth;
  else if (baseline === 'central' || (vertical && baseline === 'auto')) drop = (ascent - depth) / 2;
  else if (baseline === 'middle') drop = xHeight / 2;
  else if (baseline === 'hanging') drop = ascent * 0.8;
  else if (baseline === 'mathematical') drop = ascent / 2;
  return (drop * textStyle.size) / unitsPerEm - span.shift;
}

/** The path of a `textPath`, and the distance along it at which its text starts. */
function trackOf({ element, style }: Span, context: Context): [Track, number] | undefined {
  const { path, href, startOffset, side, method } = element.attribs;
  if (side === 'right') context.scene.unsupported('side="right" on <textPath> is not supported and is ignored');
  if (method === 'stretch') context.scene.unsupported('method="stretch" on <textPath> is not supported and is ignored');
  const [shape, home] = path ? [] : lookUp(href ?? '', SHAPES, context);
  let outline = path ? Outline.of(path) : undefined;
  if (shape && home) {
    const shapeStyle = home.source.styler.inPlace(shape);
    outline = outlineOf(shape, shapeStyle, home).transformed(transformOf(shape, shapeStyle, home));
  }
  if (!outline) return undefined;
  context.scene.repeated(() => context.scene.spend(outline.segments.length >> 2));
  const track = new Track(outline);
  const offset = new Lengths({ x: startOffset }, style, { width: track.length, height: 0 }).get('x') ?? 0;
  const authorLength = startOffset?.includes('%') ? 0 : Number(shape?.attribs.pathLength);
  return [track, authorLength > 0 ? (offset * track.length) / authorLength : offset];
}

/** Splits at each absolute position and at the ends of text paths (SVG 2, 11.1). */
function chunksOf(pieces: Piece[]): Piece[][] {
  const chunks: Piece[][] = [];
  pieces.forEach((piece, i) => {
    const starts =
      i === 0 || piece.x !== undefined || piece.y !== undefined || piece.span.path !== pieces[i - 1].span.path;
    if (starts) chunks.push([piece]);
    else chunks[chunks.length - 1].push(piece);
  });
  return chunks;
}

function anchorShare({ 'text-anchor': anchor, direction }: Style): number {
  return anchor === 'middle' ? 0.5 : (anchor === 'end') === (direction === 'ltr') ? 1 : 0;
}

function placeGlyphs({ piece, along, across }: Placed, vertical: boolean, track: Track | undefined): void {
  const half = (piece.width * piece.stretch) / 2;
  const steps = [scaling(piece.stretch, 1), translation(0, baselineDrop(piece, vertical)), rotation(piece.rotate ?? 0)];
  if (vertical && UPRIGHT.test(piece.text)) steps.push(translation(-half, 0), rotation(-90), translation(half, 0));
  if (track) {
    const middle = track.at(along + half);
    if (!middle) return;
    steps.push(translation(-half, across), rotation(middle.angle), translation(middle.x, middle.y));
  } else if (vertical) steps.push(rotation(90), translation(across, along));
  else steps.push(translation(along, across));
  piece.matrix = steps.reduce(multiply);
}

/** The text layout algorithm of SVG 2, 11.5, on pieces in place of single characters. */
export function layOutText(characters: Character[], spans: Span[], context: Context): Piece[] {
  const { style } = spans[0];
  const vertical = isVertical(style);
  const [forward, sideways] = vertical ? (['y', 'x'] as const) : (['x', 'y'] as const);
  const pieces = piecesOf(characters, style, context);
  for (const span of spans.toReversed()) fitTextLength(span, pieces, context);
  let [along, across] = [0, 0];
  let [path, track, startOffset]: [Span?, Track?, number?] = [];
  for (const chunk of chunksOf(pieces)) {
    const [first] = chunk;
    if (first.span.path !== path) {
      const end = track?.at(track.length);
      if (end) [along, across] = [end[forward], end[sideways]];
      path = first.span.path;
      [track, startOffset] = (path && trackOf(path, context)) ?? [];
      if (track) [along, across] = [startOffset ?? 0, 0];
    }
    if (first[forward] !== undefined) along = first[forward] + (startOffset ?? 0);
    if (!track) across = first[sideways] ?? across;
    const start = along + (first[`d${forward}`] ?? 0);
    const placed = reorder([...chunk]).map((piece): Placed => {
      across += piece[`d${sideways}`] ?? 0;
      const position = along + (piece[`d${forward}`] ?? 0);
      along = position + advanceOf(piece);
      return { piece, along: position, across };
    });
    const shift = (along - start) * anchorShare(first.span.style);
    for (const item of placed) placeGlyphs({ ...item, along: item.along - shift }, vertical, track);
  }
  return pieces;
}
