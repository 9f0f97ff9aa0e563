import { type LengthPercentage, resolveLength } from '../../css/length.js';
import type { Box } from '../boxes/box.js';
import type { Border, Sides, Style } from '../style/style.js';

/** The used margins, borders and padding of a box. An `auto` margin is 0 here. */
export interface Edges {
  marginTop: number;
  marginRight: number;
  marginBottom: number;
  marginLeft: number;
  border: Sides<number>;
  /** Border and padding together. */
  top: number;
  right: number;
  bottom: number;
  left: number;
  /** `left` plus `right`, and `top` plus `bottom`. */
  across: number;
  down: number;
  /** The borders that a cell has won, where they collapse. */
  collapsed?: Sides<Border>;
}

export const ZEROS: Sides<number> = [0, 0, 0, 0];

export function makeEdges(
  margin: Sides<number>,
  border: Sides<number>,
  padding: Sides<number> = ZEROS,
  collapsed?: Sides<Border>,
): Edges {
  const [top, right, bottom, left] = border.map((width, side) => width + padding[side]);
  const [marginTop, marginRight, marginBottom, marginLeft] = margin;
  return {
    marginTop,
    marginRight,
    marginBottom,
    marginLeft,
    border,
    top,
    right,
    bottom,
    left,
    across: left + right,
    down: top + bottom,
    collapsed,
  };
}

export const NO_EDGES: Edges = /* @__PURE__ */ makeEdges(ZEROS, ZEROS);

export function mapSides<T, U>([top, right, bottom, left]: Sides<T>, map: (side: T) => U): Sides<U> {
  return [map(top), map(right), map(bottom), map(left)];
}

export function paddingOf(style: Style, containerWidth: number): Sides<number> {
  const { paddingTop, paddingRight, paddingBottom, paddingLeft } = style;
  return mapSides([paddingTop, paddingRight, paddingBottom, paddingLeft], (side) =>
    Math.max(0, resolveLength(side, containerWidth)),
  );
}

function styleEdges(style: Style, containerWidth: number): Edges {
  const margins: Sides<LengthPercentage | 'auto'> = [
    style.marginTop,
    style.marginRight,
    style.marginBottom,
    style.marginLeft,
  ];
  const hasMargins = !style.display.startsWith('table-') || style.display === 'table-caption';
  const margin = hasMargins
    ? mapSides(margins, (side) => (side === 'auto' ? 0 : resolveLength(side, containerWidth)))
    : ZEROS;
  const edges = makeEdges(
    margin,
    mapSides(style.borders, ({ width }) => width),
    paddingOf(style, containerWidth),
  );
  const lengths = [...margins, style.paddingTop, style.paddingRight, style.paddingBottom, style.paddingLeft];
  if (lengths.every((length) => typeof length !== 'function')) style.edges = edges;
  return edges;
}

export function edgesOf(box: Box, containerWidth: number): Edges {
  const own = box.style.edges ?? styleEdges(box.style, containerWidth);
  const { edges } = box;
  if (!edges || box.kind !== 'table') return edges ?? own;
  return makeEdges([own.marginTop, own.marginRight, own.marginBottom, own.marginLeft], edges.border);
}
