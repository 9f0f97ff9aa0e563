// CSS Backgrounds 3, 3.
import type { Rgba } from '../../css/color.js';
import type { Op } from '../../ops/schema/ops.js';
import { mapSides } from '../layout/edges.js';
import type { Border, Sides } from '../style/style.js';
import { paintOf } from './color.js';
import { fill, fillRing, inset, pathOf, points, type Shape } from './shapes.js';

export function isVisible({ width, color }: Border): boolean {
  return width > 0 && color.alpha > 0;
}

/** The colour of a side that looks lit or shaded. */
function shaded(color: Rgba, isDark: boolean): string {
  const brightest = Math.max(color.r, color.g, color.b);
  if (brightest === 0) return paintOf(isDark ? color : { ...color, r: 0.33, g: 0.33, b: 0.33 });
  const times = isDark ? Math.max(0, brightest - 0.2) / brightest : Math.min(1, brightest + 0.25) / brightest;
  return paintOf({ r: color.r * times, g: color.g * times, b: color.b * times, alpha: color.alpha });
}

/** Strokes a path with dashes or dots. With its `length`, the gaps are evened out so that it ends on one. */
export function strokeBroken(d: string, { width, style, color }: Border, length?: number): Op {
  const isRound = style === 'dotted' && width > 3;
  const dash = style === 'dotted' ? width : width * (width < 3 ? 3 : 2);
  let gap = style === 'dotted' || width >= 3 ? width : width * 2;
  const count = Math.round(((length ?? 0) + gap) / (dash + gap));
  if (length && count > 1) gap = Math.max(0, (length - count * dash) / (count - 1));
  const pattern = isRound ? { array: [0, dash + gap], phase: dash / 2 + gap } : [dash, gap];
  return {
    type: 'draw-path',
    data: { d, stroke: paintOf(color), strokeWidth: width, dash: pattern, lineCap: isRound ? 'round' : undefined },
  };
}

/** The stripes of a border, each from one share of its width to another. */
function stripesOf({ style, color, width }: Border, side: number): [number, number, string][] {
  const isUpper = side === 0 || side === 3;
  if (style === 'double' && width >= 3)
    return [
      [0, 1 / 3, paintOf(color)],
      [2 / 3, 1, paintOf(color)],
    ];
  if (style === 'inset' || style === 'outset') return [[0, 1, shaded(color, isUpper === (style === 'inset'))]];
  if (style !== 'groove' && style !== 'ridge') return [[0, 1, paintOf(color)]];
  const isDark = isUpper === (style === 'groove');
  return [
    [0, 0.5, shaded(color, isDark)],
    [0.5, 1, shaded(color, !isDark)],
  ];
}

/** The part of one side between two rectangles, with mitred ends. */
function sidePath(outer: Shape, inner: Shape, side: number): string {
  const corner = ({ x, y, width, height }: Shape, i: number): number[] => [
    i === 1 || i === 2 ? x + width : x,
    i > 1 ? y + height : y,
  ];
  const next = (side + 1) % 4;
  return `M${points(...corner(outer, side), ...corner(outer, next), ...corner(inner, next), ...corner(inner, side))}Z`;
}

function isBroken({ style }: Border): boolean {
  return style === 'dashed' || style === 'dotted';
}

export function paintBorders(ops: Op[], shape: Shape, borders: Sides<Border>): void {
  const widths = mapSides(borders, ({ width }) => width);
  const present = borders.filter(({ width }) => width > 0);
  const [first] = present;
  if (!present.some(isVisible)) return;
  const stripes = (border: Border, side: number): Op[] =>
    stripesOf(border, side).map(([from, to, paint]) =>
      fillRing(inset(shape, widths, from), inset(shape, widths, to), paint),
    );
  const curve = (border: Border): Op[] => [strokeBroken(pathOf(inset(shape, widths, 0.5)), border)];
  const isUniform = present.every(
    ({ style, color }) => style === first.style && paintOf(color) === paintOf(first.color),
  );
  if (isUniform && (first.style === 'solid' || first.style === 'double') && (shape.radii || present.length > 2)) {
    ops.push(...stripes(first, 0));
    return;
  }
  const { x, y, width, height } = shape;
  for (const [side, border] of borders.entries()) {
    if (!isVisible(border)) continue;
    if (shape.radii) {
      // Each side has its share of the corners, up to the lines through the inner box's corners.
      const reach = Math.max(1, Math.min(width / (widths[1] + widths[3]), height / (widths[0] + widths[2])));
      const clip = sidePath(shape, inset(shape, widths, reach), side);
      ops.push({ type: 'draw-group', data: { clip, ops: isBroken(border) ? curve(border) : stripes(border, side) } });
    } else if (isBroken(border) && (side % 2 ? height : width) > 2 * border.width) {
      const at = [
        y + border.width / 2,
        x + width - border.width / 2,
        y + height - border.width / 2,
        x + border.width / 2,
      ][side];
      ops.push(
        strokeBroken(
          `M${side % 2 ? points(at, y, at, y + height) : points(x, at, x + width, at)}`,
          border,
          side % 2 ? height : width,
        ),
      );
    } else if (border.style === 'solid' && widths[(side + 1) % 4] + widths[(side + 3) % 4] === 0) {
      const strip =
        side % 2
          ? { x: side === 1 ? x + width - border.width : x, width: border.width }
          : { y: side ? y + height - border.width : y, height: border.width };
      ops.push(fill({ ...shape, ...strip }, paintOf(border.color)));
    } else {
      for (const [from, to, paint] of stripesOf(border, side)) {
        ops.push({
          type: 'draw-path',
          data: { d: sidePath(inset(shape, widths, from), inset(shape, widths, to), side), fill: paint },
        });
      }
    }
  }
}
