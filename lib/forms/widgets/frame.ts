// The box, background and border of a widget or of free text.
import { type Matrix, type Rect, rotation } from '../../base/geometry.js';
import { asBox } from '../../document/page-geometry.js';
import { PdfDict } from '../../object/dict.js';
import { isArray, resolve } from '../../object/value.js';
import type { Op } from '../../ops/schema/ops.js';
import type { Color } from '../../ops/schema/paint.js';
import { colorOf } from '../color.js';
import { BORDER_STYLES, type BorderInit } from '../schema/fields.js';

export interface Border {
  width: number;
  /** As /S names it (ISO 32000 12.5.4). */
  style: string;
  dash: readonly number[] | undefined;
}

/** An annotation's rectangle as its content sees it: upright, with the origin at the lower left. */
export interface Frame {
  width: number;
  height: number;
  /** The /Matrix of its appearances. */
  matrix: Matrix;
  border: Border;
  borderColor: Color | undefined;
  background: Color | undefined;
}

export function borderStyleDict({ borderWidth, borderStyle }: BorderInit, dash?: readonly number[] | null): PdfDict {
  const dashes = dash?.some(Boolean) ? dash : borderStyle === 'dashed' ? [3] : undefined;
  return new PdfDict({ W: borderWidth ?? 1, S: dashes ? 'D' : BORDER_STYLES[borderStyle ?? 'solid'], D: dashes });
}

/** /BS, or else the older /Border. */
export function borderOf(annotation: PdfDict): Border {
  const dict = annotation.dict('BS');
  const [, , oldWidth, oldDash] = (!dict && annotation.array('Border')?.map(resolve)) || [];
  const style = dict?.name('S') ?? (isArray(oldDash) ? 'D' : 'S');
  const dash = isArray(oldDash) ? oldDash.map((part) => Number(resolve(part)) || 0) : (dict?.numbers('D') ?? [3]);
  const width = dict?.number('W') ?? (typeof oldWidth === 'number' ? oldWidth : 1);
  return { width: Math.max(width, 0), style, dash: style === 'D' ? dash.map(Math.abs) : undefined };
}

/** Gives `undefined` for a rectangle without area. `degrees` turn the content counter-clockwise. */
export function frameOf(
  annotation: PdfDict,
  degrees = 0,
  borderColor?: readonly number[],
  background?: readonly number[],
): Frame | undefined {
  const box = asBox(annotation.raw('Rect'));
  if (!box) return undefined;
  const quarters = Math.round(degrees / 90) & 3;
  const sides = [box[2] - box[0], box[3] - box[1]];
  const [width, height] = quarters % 2 ? sides.reverse() : sides;
  const border = borderOf(annotation);
  border.width = Math.min(border.width, width / 4, height / 4);
  return {
    width,
    height,
    matrix: rotation(quarters * 90),
    border,
    borderColor: colorOf(borderColor),
    background: colorOf(background),
  };
}

function isRaised({ style }: Border): boolean {
  return style === 'B' || style === 'I';
}

/** What the border leaves free. */
export function interiorOf({ width, height, border }: Frame): Rect {
  const inset = Math.min(border.width * (isRaised(border) ? 2 : 1), width / 4, height / 4);
  return { x: inset, y: inset, width: width - 2 * inset, height: height - 2 * inset };
}

function reliefOps({ width, height, border }: Frame): Op[] {
  const [a, b] = [border.width, 2 * border.width];
  const [light, dark] = border.style === 'B' ? ['white', 'gray'] : ['gray', 'silver'];
  const ends = `${width - a} ${height - a} ${width - b} ${height - b}`;
  return [
    {
      type: 'draw-path',
      data: { d: `M${a} ${a} ${a} ${height - a} ${ends} ${b} ${height - b} ${b} ${b}Z`, fill: light },
    },
    { type: 'draw-path', data: { d: `M${a} ${a} ${width - a} ${a} ${ends} ${width - b} ${b} ${b} ${b}Z`, fill: dark } },
  ];
}

export function frameOps(frame: Frame, round = false): Op[] {
  const { width, height, border, borderColor, background } = frame;
  const half = border.width / 2;
  const radius = Math.min(width, height) / 2;
  const shape = (inset: number, style: object): Op =>
    round
      ? { type: 'draw-ellipse', data: { x: width / 2, y: height / 2, rx: radius - inset, ...style } }
      : {
          type: 'draw-rect',
          data: { x: inset, y: inset, width: width - 2 * inset, height: height - 2 * inset, ...style },
        };
  const ops: Op[] = background ? [shape(0, { fill: background })] : [];
  if (!border.width) return ops;
  if (isRaised(border) && !round && (borderColor || background)) ops.push(...reliefOps(frame));
  if (!borderColor) return ops;
  const stroke = { stroke: borderColor, strokeWidth: border.width, dash: border.dash };
  ops.push(
    border.style === 'U' ? { type: 'draw-path', data: { d: `M0 ${half}H${width}`, ...stroke } } : shape(half, stroke),
  );
  return ops;
}

/** `ops`, clipped to a rectangle. */
export function clipped(rect: Rect, ops: readonly Op[]): Op[] {
  if (ops.length === 0) return [];
  return [
    { type: 'save-graphics-state' },
    { type: 'draw-rect', data: { ...rect, clip: true } },
    ...ops,
    { type: 'restore-graphics-state' },
  ];
}
