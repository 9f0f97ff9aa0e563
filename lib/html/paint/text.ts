import type { Rect } from '../../base/geometry.js';
import { resolveLength } from '../../css/length.js';
import type { Op, OpData } from '../../ops/schema/ops.js';
import type { Paint } from '../../ops/schema/paint.js';
import { clusterEnd } from '../../text/characters.js';
import type { Fragment } from '../layout/fragment.js';
import { fontOf, type Style } from '../style/style.js';
import { strokeBroken } from './borders.js';
import { paintOf } from './color.js';
import { fill, points, rounded } from './shapes.js';

/** The slant of italics that are made from upright letters, and the outline of bold ones as a share of the size. */
const SLANT = 0.25;
const EMBOLDENING = 1 / 30;
const BEYOND_ASCII = /[^ -~]/;

/** What painting needs of a text's fragment. */
export type ShownText = Pick<Fragment, 'box' | 'text' | 'width' | 'height' | 'stretch' | 'rtl'>;

function withStandIns(text: string, standIns: ReadonlyMap<string, string>): string {
  let result = '';
  for (let at = 0, next: number; at < text.length; at = next) {
    next = clusterEnd(text, at);
    const cluster = text.slice(at, next);
    result += standIns.get(cluster) ?? cluster;
  }
  return result;
}

export function textOp(
  { box: { style }, text, stretch, rtl }: ShownText,
  left: number,
  top: number,
  paint: Paint | undefined,
): Op {
  const font = fontOf(style);
  const { size, letterSpacing, wordSpacing = 0, features, language } = font.text;
  const x = rounded(left);
  const y = rounded(-top - font.ascent);
  const isAscii = font.asciiId !== undefined && !BEYOND_ASCII.test(text);
  const ids = isAscii ? font.asciiId : font.ids;
  const data: OpData<'draw-text'> = { text, x, y, font: ids, size, color: paint ?? paintOf(style.color) };
  // Only what makes a difference is given, as each key costs time when the op is drawn.
  if (letterSpacing) data.letterSpacing = letterSpacing;
  if (wordSpacing + stretch) data.wordSpacing = wordSpacing + stretch;
  if (features) data.features = features;
  if (language && !(font.isPlain && isAscii)) data.language = language;
  if (font.standIns.size > 0) Object.assign(data, { text: withStandIns(text, font.standIns), missingGlyph: '?' });
  if (rtl || !isAscii) Object.assign(data, { direction: rtl ? 'rtl' : 'ltr', align: 'left' });
  const op: Op = { type: 'draw-text', data };
  if (!font.fakesBold && !font.fakesItalic) return op;
  const bold: Op[] = [
    { type: 'set-outline-color', data: { col: paintOf(style.color) } },
    { type: 'set-outline-thickness', data: { pt: size * EMBOLDENING } },
    { type: 'set-text-rendering-mode', data: { mode: 'fill-stroke' } },
  ];
  const transform = font.fakesItalic ? ([1, 0, SLANT, 1, -SLANT * y, 0] as const) : undefined;
  return { type: 'draw-group', data: { ops: font.fakesBold ? [...bold, op] : [op], transform } };
}

function paintLine(ops: Op[], line: Rect, { textDecorationStyle: style, textDecorationColor: color }: Style): void {
  const { x, y, width, height } = line;
  if (style === 'dotted' || style === 'dashed') {
    ops.push(strokeBroken(`M${points(x, y + height / 2, x + width, y + height / 2)}`, { width: height, style, color }));
  } else if (style === 'wavy') {
    const step = 3 * height;
    const d = `M${points(x, y + height)}q${points(step / 2, step, step, 0)}${`t${rounded(step)} 0`.repeat(Math.min(5000, width / step))}`;
    ops.push({ type: 'draw-path', data: { d, stroke: paintOf(color), strokeWidth: height } });
  } else {
    ops.push(fill(line, paintOf(color)));
    if (style === 'double') ops.push(fill({ ...line, y: y + height + 1 }, paintOf(color)));
  }
}

/** Underlines and their kin, each in the style of the element that asked for it (CSS Text Decoration 3, 2). */
export function paintDecorations(ops: Op[], { box, width }: ShownText, x: number, top: number): void {
  const { ascent } = fontOf(box.style);
  for (const style of box.style.decorators) {
    const { fontSize, textDecorationThickness: thickness, textUnderlineOffset: offset } = style;
    const height = Math.max(1, resolveLength(thickness, fontSize) || Math.floor(fontSize / 10));
    for (const line of style.textDecorationColor.alpha > 0 ? style.textDecorationLine : []) {
      const gap = offset === 'auto' ? Math.ceil(height / 2) : resolveLength(offset, fontSize);
      const y = line === 'underline' ? ascent + gap : line === 'overline' ? 0 : (2 * ascent) / 3 - height / 2;
      if (/^(underline|overline|line-through)$/.test(line)) paintLine(ops, { x, y: top + y, width, height }, style);
    }
  }
}
