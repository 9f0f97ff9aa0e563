import { Element, Text } from 'domhandler';
import { type Box, type Matrix, multiply, rectOf, scaling, transformBox } from '../../base/geometry.js';
import type { Op, OpData } from '../../ops/schema/ops.js';
import type { Color, Paint } from '../../ops/schema/paint.js';
import type { ShapeStyle } from '../../ops/schema/short-ops.js';
import { group } from '../group.js';
import { Lengths } from '../lengths.js';
import { linkOps } from '../link.js';
import { SVG_NAMESPACE } from '../namespace.js';
import { unite } from '../outline.js';
import type { Context, Drawing, PaintOwner } from '../scene.js';
import { fillOf, strokeOf } from '../shape.js';
import type { Style } from '../style.js';
import { textContent } from '../xml.js';
import { charactersOf, type Span } from './characters.js';
import { layOutText, type Piece } from './layout.js';

/** Text ops have y pointing up. */
const FLIP: Matrix = scaling(1, -1);

type Mode = OpData<'set-text-rendering-mode'>['mode'];

/** With y up from the piece's baseline. */
function cellOf({ width, textStyle: { fonts, size } }: Piece): Box {
  const scale = size / fonts[0].unitsPerEm;
  return [0, fonts[0].descent * scale, width, fonts[0].ascent * scale];
}

/** A plain colour with its opacity in it, or `undefined` for a gradient or a pattern. */
function plainColor(paint: ShapeStyle['fill'], opacity: ShapeStyle['opacity']): Color | undefined {
  if (typeof paint === 'string') return paint;
  if (typeof paint !== 'object' || paint?.type !== 'rgb') return undefined;
  const { r, g, b } = paint.data;
  return opacity === 1 ? paint : `rgb(${r * 255} ${g * 255} ${b * 255} / ${opacity})`;
}

function glyphs({ text, level, fontIds, textStyle }: Piece, color?: Paint): Op {
  const { size, letterSpacing, wordSpacing, features } = textStyle;
  const direction = level & 1 ? 'rtl' : 'ltr';
  return {
    type: 'draw-text',
    data: { text, font: fontIds, size, color, letterSpacing, wordSpacing, features, direction, align: 'left' },
  };
}

function strokedGlyphs(piece: Piece, stroke: ShapeStyle, col: Color, mode: Mode, fill?: Color): Op {
  const ops: Op[] = [
    { type: 'set-outline-color', data: { col } },
    { type: 'set-outline-thickness', data: { pt: stroke.strokeWidth ?? 1 } },
    { type: 'set-line-dash-pattern', data: { dash: stroke.dash ?? [] } },
    { type: 'set-line-cap-style', data: { cap: stroke.lineCap ?? 'butt' } },
    { type: 'set-line-join-style', data: { join: stroke.lineJoin ?? 'miter' } },
    { type: 'set-miter-limit', data: { limit: stroke.miterLimit ?? 4 } },
    { type: 'set-text-rendering-mode', data: { mode } },
    glyphs(piece, fill),
  ];
  return { type: 'draw-group', data: { ops } };
}

function paintGlyphs(piece: Piece, owner: PaintOwner, context: Context): Op[] {
  const [fill, stroke] = [fillOf(owner, context), strokeOf(owner, context)];
  const fillColor = plainColor(fill?.fill, fill?.fillOpacity);
  const strokeColor = plainColor(stroke?.stroke, stroke?.strokeOpacity);
  const order = owner.style['paint-order'];
  const fillsFirst = order.indexOf('fill') < order.indexOf('stroke');
  // Shown once, the text is also copied once.
  if (stroke && fillColor && strokeColor && fillsFirst)
    return [strokedGlyphs(piece, stroke, strokeColor, 'fill-stroke', fillColor)];
  const opacity = fillColor ? undefined : fill?.fillOpacity;
  const filled = fill ? group([glyphs(piece, fillColor ?? (fill.fill as Paint))], { opacity }) : [];
  if (!stroke) return filled;
  let stroked = [strokedGlyphs(piece, stroke, strokeColor ?? 'black', 'stroke')];
  if (!strokeColor) {
    const reach = piece.textStyle.size + (stroke.strokeWidth ?? 1);
    const [left, bottom, right, top] = cellOf(piece);
    const area = rectOf([left - reach, bottom - reach, right + reach, top + reach]);
    const paint: Op = { type: 'draw-rect', data: { ...area, fill: stroke.stroke, opacity: stroke.strokeOpacity } };
    stroked = group([paint], { mask: { type: 'alpha', ops: stroked } });
    if (!fill) stroked.push(strokedGlyphs(piece, stroke, 'black', 'invisible'));
  }
  return fillsFirst ? [...filled, ...stroked] : [...stroked, ...filled];
}

/** Lines of one kind. Each has the paint and the size of the element that asks for it (SVG 2, 11.12). */
function decorations(piece: Piece, kind: string, text: PaintOwner, context: Context): Op[] {
  const face = piece.textStyle.fonts[0];
  const ops: Op[] = [];
  for (let span: Span | undefined = piece.span; span && context.purpose !== 'clip'; span = span.parent) {
    const { style } = span;
    if (!style['text-decoration'].includes(kind)) continue;
    const scale = style['font-size'] / face.unitsPerEm;
    const top = kind === 'underline' ? face.underlinePosition : kind === 'overline' ? face.ascent : face.xHeight * 0.6;
    const [fill, stroke] = [fillOf({ ...text, style }, context), strokeOf({ ...text, style }, context)];
    const line = {
      x: 0,
      y: top * scale,
      width: piece.width + piece.gap / piece.stretch,
      height: -face.underlineThickness * scale,
    };
    if (fill || stroke) ops.unshift({ type: 'draw-rect', data: { ...line, ...fill, ...stroke } });
  }
  return ops;
}

function drawPiece(piece: Piece, transform: Matrix, text: PaintOwner): Op[] {
  const { style } = piece.span;
  if (style.visibility !== 'visible' || piece.textStyle.size === 0) return [];
  const context = { ...text.context, ctm: multiply(transform, text.context.ctm) };
  const ops = [
    ...decorations(piece, 'underline', text, context),
    ...decorations(piece, 'overline', text, context),
    ...paintGlyphs(piece, { ...text, style }, context),
    ...decorations(piece, 'line-through', text, context),
  ];
  let opacity = 1;
  for (let { span } = piece; span.parent; span = span.parent) opacity *= span.style.opacity;
  return group(ops, { transform, opacity });
}

export function drawText(element: Element, style: Style, context: Context): Drawing {
  const pieces = layOutText(...charactersOf(element, style, context), context);
  const shown = pieces.flatMap((piece) => (piece.matrix ? [{ piece, transform: multiply(FLIP, piece.matrix) }] : []));
  let box: Box | undefined;
  const anchors = new Map<Element, Box | undefined>();
  for (const { piece, transform } of shown) {
    const cell = transformBox(transform, cellOf(piece));
    box = unite(box, cell);
    for (let span: Span | undefined = piece.span; span; span = span.parent) {
      if (span.element.name === 'a') anchors.set(span.element, unite(anchors.get(span.element), cell));
    }
  }
  const text: PaintOwner = { style, context, box: () => box };
  const ops = shown.flatMap(({ piece, transform }) => drawPiece(piece, transform, text));
  for (const [anchor, area] of anchors) ops.push(...linkOps(anchor, area, context));
  return { ops, box };
}

/** HTML within SVG is not laid out. Its words are kept, as one line in the middle of the box: diagram labels are such. */
export function drawForeignText(element: Element, style: Style, context: Context): Drawing {
  context.scene.unsupported('the element <foreignObject> is not supported; only its text is drawn');
  const lengths = new Lengths(element.attribs, style, context.viewport);
  const middle = (start: 'x' | 'y', size: 'width' | 'height'): string =>
    `${(lengths.styled(start) ?? 0) + (lengths.styled(size) ?? 0) / 2}`;
  const text = new Element('text', { x: middle('x', 'width'), y: middle('y', 'height') }, [
    new Text(textContent(element, ' ')),
  ]);
  text.namespace = SVG_NAMESPACE;
  const paints = { fill: { color: 'currentcolor' }, stroke: { color: 'none' } } as const;
  return drawText(text, { ...style, ...paints, 'text-anchor': 'middle', 'dominant-baseline': 'central' }, context);
}
