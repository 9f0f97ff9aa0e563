// The used width and height of a box (CSS 2.2, 10, and CSS Sizing 3). All sizes are those of the border box.
import { resolveLength } from '../../css/length.js';
import type { Box } from '../boxes/box.js';
import type { Picture } from '../resources/pictures.js';
import type { Size } from '../style/values.js';
import { type Edges, edgesOf } from './edges.js';
import type { Container } from './fragment.js';
import { contentWidths } from './intrinsic.js';

/** CSS 2.2, 10.3.2. */
const DEFAULT_WIDTH = 300;
const DEFAULT_HEIGHT = 150;

/** A length or percentage as a size; nothing for a keyword, or for a percentage of what is not known. */
export function definite(box: Box, size: Size, whole: number | undefined, edge: number): number | undefined {
  if (typeof size === 'string' || (typeof size === 'function' && whole === undefined)) return undefined;
  const amount = Math.max(0, resolveLength(size, whole ?? 0));
  return box.style.boxSizing === 'border-box' ? Math.max(amount, edge) : amount + edge;
}

export function resolveWidth(
  box: Box,
  size: Size,
  edges: Edges,
  whole: number | undefined,
  available: number,
): number | undefined {
  if (typeof size !== 'string') return definite(box, size, whole, edges.across);
  if (size === 'auto') return undefined;
  if (size === 'stretch') return available < Infinity ? available : undefined;
  const { min, max } = contentWidths(box);
  const room = size === 'min-content' ? 0 : size === 'max-content' ? Infinity : available - edges.across;
  return Math.max(min, Math.min(max, room)) + edges.across;
}

export function clampWidth(
  box: Box,
  width: number,
  edges: Edges,
  whole: number | undefined,
  available: number = whole ?? Infinity,
): number {
  const { minWidth, maxWidth } = box.style;
  const max = resolveWidth(box, maxWidth, edges, whole, available) ?? Infinity;
  return Math.max(Math.min(width, max), resolveWidth(box, minWidth, edges, whole, available) ?? edges.across);
}

export function clampHeight(box: Box, height: number, edges: Edges, whole: number | undefined): number {
  const { minHeight, maxHeight } = box.style;
  const max = definite(box, maxHeight, whole, edges.down) ?? Infinity;
  return Math.max(Math.min(height, max), definite(box, minHeight, whole, edges.down) ?? edges.down);
}

function ratioOf({ style, picture }: Box): number | undefined {
  return style.aspectRatio || picture?.ratio;
}

function widthFromHeight(box: Box, height: number, edges: Edges, ratio: number): number {
  return box.style.aspectRatio && box.style.boxSizing === 'border-box'
    ? height * ratio
    : (height - edges.down) * ratio + edges.across;
}

/** The width of a picture whose `width` is `auto`. */
export function naturalWidth(box: Box, edges: Edges, containerHeight: number | undefined, available: number): number {
  const { width, height } = box.picture as Picture;
  const ratio = ratioOf(box);
  if (!ratio) return (width ?? DEFAULT_WIDTH) + edges.across;
  const given = definite(box, box.style.height, containerHeight, edges.down);
  const natural = width ?? (height === undefined ? Math.max(0, available - edges.across) : height * ratio);
  return widthFromHeight(
    box,
    clampHeight(box, given ?? natural / ratio + edges.down, edges, containerHeight),
    edges,
    ratio,
  );
}

/** The height, if it does not depend on the content. */
export function heightOf(
  box: Box,
  width: number,
  edges: Edges,
  containerHeight: number | undefined,
): number | undefined {
  let height = definite(box, box.style.height, containerHeight, edges.down);
  if (height === undefined && box.naturalHeight !== undefined) height = box.naturalHeight + edges.down;
  if (height === undefined && box.picture)
    height = heightFromWidth(box, width, edges) ?? (box.picture.height ?? DEFAULT_HEIGHT) + edges.down;
  return height === undefined ? undefined : clampHeight(box, height, edges, containerHeight);
}

export function heightFromWidth(box: Box, width: number, edges: Edges): number | undefined {
  const ratio = ratioOf(box);
  if (!ratio) return undefined;
  return box.style.aspectRatio && box.style.boxSizing === 'border-box'
    ? width / ratio
    : (width - edges.across) / ratio + edges.down;
}

/** The width that an `auto` one comes to by the box's proportions, if it has any. */
export function proportionalWidth(
  box: Box,
  edges: Edges,
  containerHeight: number | undefined,
  available: number,
): number | undefined {
  if (box.picture) return naturalWidth(box, edges, containerHeight, available);
  const ratio = box.style.aspectRatio;
  const height = ratio ? definite(box, box.style.height, containerHeight, edges.down) : undefined;
  return height === undefined ? undefined : widthFromHeight(box, height, edges, ratio);
}

/** `room` includes the margins. An `auto` width takes all of it if the box `fills`, and otherwise shrinks to fit. */
export function widthOf(
  box: Box,
  { containerWidth, containerHeight }: Container,
  room: number,
  fills: boolean,
): number {
  const isTable = box.kind === 'table';
  // Measuring a table also settles its collapsed borders.
  const least = isTable ? contentWidths(box).min : 0;
  const edges = edgesOf(box, containerWidth);
  const available = room - edges.marginLeft - edges.marginRight;
  const stretches = fills && !(box.level === 'block' && shrinksInFlow(box));
  const width =
    resolveWidth(box, box.style.width, edges, containerWidth, available) ??
    proportionalWidth(box, edges, containerHeight, available) ??
    (stretches ? available : (resolveWidth(box, 'fit-content', edges, containerWidth, available) as number));
  return Math.max(clampWidth(box, width, edges, containerWidth, available), least + edges.across);
}

/** Tables and controls keep to their content even as blocks, though flex and grid containers stretch them. */
function shrinksInFlow({ kind, naturalWidth, element, isItem }: Box): boolean {
  return (
    !isItem &&
    (kind === 'table' || naturalWidth !== undefined || element?.name === 'button' || element?.name === 'input')
  );
}
