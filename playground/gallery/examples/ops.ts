// Short ways to write the ops that the examples use most.
import type { Op, TextBlock } from 'platen-pdf';

type Data<T extends Op['type']> = Extract<Op, { type: T }>['data'];
export type TextStyle = Omit<TextBlock, 'text' | 'x' | 'y'>;
export type ShapeStyle = Omit<Data<'draw-path'>, 'd'>;

/** Computed positions would fill the editor with digits. */
export const round = (value: number): number => Math.round(value * 10) / 10;

export function text(content: TextBlock['text'], x: number, y: number, style: TextStyle): Op {
  return { type: 'draw-text', data: { text: content, x: round(x), y: round(y), ...style } };
}

export function rect(x: number, y: number, width: number, height: number, style: ShapeStyle & { radius?: number }): Op {
  return {
    type: 'draw-rect',
    data: { x: round(x), y: round(y), width: round(width), height: round(height), ...style },
  };
}

export function circle(x: number, y: number, radius: number, style: ShapeStyle): Op {
  return { type: 'draw-ellipse', data: { x: round(x), y: round(y), rx: round(radius), ...style } };
}

export function path(d: string, style: ShapeStyle): Op {
  return { type: 'draw-path', data: { d, ...style } };
}

export function rule(x: number, y: number, width: number, stroke: string, strokeWidth = 0.5): Op {
  return path(`M ${round(x)} ${round(y)} h ${round(width)}`, { stroke, strokeWidth });
}

export const FONTS = { display: 'Fraunces-SemiBold.woff', body: 'Inter.woff', bold: 'Inter-SemiBold.woff' };
