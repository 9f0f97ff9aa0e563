// What one fragment draws by itself: background, border, picture and outline.
import type { Rect } from '../../base/geometry.js';
import { resolveLength } from '../../css/length.js';
import type { Op } from '../../ops/schema/ops.js';
import { group } from '../../svg/group.js';
import { type Box, isBlank } from '../boxes/box.js';
import { sum } from '../layout/alignment.js';
import { ZEROS } from '../layout/edges.js';
import { type Fragment, TOLERANCE } from '../layout/fragment.js';
import type { TableGrid } from '../layout/table/grid.js';
import type { Picture, Pictures } from '../resources/pictures.js';
import { type Border, NO_BORDER, NO_BORDERS, type Sides } from '../style/style.js';
import { fitted, hasBackground, paintBackground, paintShadows, type Surface } from './backgrounds.js';
import { paintBorders } from './borders.js';
import { borderShape, inset, pathOf, rectData } from './shapes.js';

/** The column of each cell. A long table needs it on every page. */
const cellColumns = /* @__PURE__ */ new WeakMap<TableGrid, Map<Box, number>>();

/** Which sides a fragment has: it lacks those where a page or a line has cut its box. */
function sidesOf({ box, first, last, rtl }: Fragment): Sides<boolean> {
  if (box.style.boxDecorationBreak === 'clone') return [true, true, true, true];
  return box.kind === 'inline' ? [true, rtl ? first : last, true, rtl ? last : first] : [first, true, last, true];
}

function onSides<T>(has: Sides<boolean>, [top, right, bottom, left]: Sides<T>, none: T): Sides<T> {
  return [has[0] ? top : none, has[1] ? right : none, has[2] ? bottom : none, has[3] ? left : none];
}

export function surfaceOf(fragment: Fragment, x: number, y: number): Surface {
  const { box, width, height, edges } = fragment;
  const has = sidesOf(fragment);
  const rect = { x, y, width, height };
  return {
    shape: box.edges && box.style.overflowX === 'visible' ? rect : borderShape(rect, box.style, has),
    border: onSides(has, edges.border, 0),
    inner: onSides(has, [edges.top, edges.right, edges.bottom, edges.left], 0),
  };
}

/** The background of a row lies only behind its cells, which may reach into the rows below. */
function paintRow(ops: Op[], row: Fragment, x: number, y: number, pictures: Pictures): void {
  const { children: cells, box, width, height } = row;
  const isSolid =
    sum(cells.map((cell) => cell.width)) > width - TOLERANCE && cells.every((cell) => cell.height < height + TOLERANCE);
  const surface = { shape: { x, y, width, height }, border: ZEROS, inner: ZEROS };
  if (isSolid) paintBackground(ops, box.style, surface, pictures);
  else
    for (const cell of cells)
      paintBackground(ops, box.style, surface, pictures, {
        x: x + cell.x,
        y: y + cell.y,
        width: cell.width,
        height: cell.height,
      });
}

function paintColumns(ops: Op[], table: Fragment, x: number, y: number, pictures: Pictures): void {
  const { grid } = table.box;
  if (!grid?.columnBoxes.some((boxes) => boxes.some(({ style }) => hasBackground(style)))) return;
  const columns =
    cellColumns.get(grid) ?? new Map(grid.rows.flatMap(({ cells }) => cells.map(({ box, column }) => [box, column])));
  cellColumns.set(grid, columns);
  for (const section of table.children) {
    for (const row of section.children) {
      for (const cell of row.children) {
        const surface = surfaceOf(cell, x + section.x + cell.x, y + section.y + row.y + cell.y);
        for (const { style } of grid.columnBoxes[columns.get(cell.box) ?? -1]?.toReversed() ?? [])
          paintBackground(ops, style, surface, pictures);
      }
    }
  }
}

export function paintDecoration(ops: Op[], fragment: Fragment, x: number, y: number, pictures: Pictures): void {
  const { box } = fragment;
  const { style, kind } = box;
  const hasBorder = style.borders !== NO_BORDERS && !box.edges && kind !== 'row' && kind !== 'row-group';
  const isHidden = kind === 'cell' && style.emptyCells === 'hide' && !box.edges && box.children.every(isBlank);
  if (kind === 'row') {
    if (hasBackground(style)) paintRow(ops, fragment, x, y, pictures);
  } else if (!isHidden && (hasBorder || hasBackground(style) || style.boxShadow.length > 0)) {
    const surface = surfaceOf(fragment, x, y);
    paintShadows(ops, style, surface, false);
    paintBackground(ops, style, surface, pictures);
    paintShadows(ops, style, surface, true);
    if (hasBorder) paintBorders(ops, surface.shape, onSides(sidesOf(fragment), style.borders, NO_BORDER));
  }
  if (kind === 'table') paintColumns(ops, fragment, x, y, pictures);
}

export function paintOutline(ops: Op[], fragment: Fragment, x: number, y: number): void {
  const { outlineWidth: width, outlineStyle: style, outlineColor: color, outlineOffset } = fragment.box.style;
  const border: Border = { width, style, color };
  paintBorders(ops, inset(surfaceOf(fragment, x, y).shape, -width - outlineOffset), [border, border, border, border]);
}

/** CSS Images 3, 4.5 and 4.6. */
export function pictureOps(fragment: Fragment, x: number, y: number): Op[] {
  const { box, slice, edges } = fragment;
  const { objectFit, objectPosition, overflowX } = box.style;
  const picture = box.picture as Picture;
  const surface = surfaceOf(fragment, x, y);
  const shown = inset(surface.shape, surface.inner);
  const content: Rect = slice ? { ...shown, y: y - slice[0] + edges.top, height: slice[1] - edges.down } : shown;
  let [width, height] =
    objectFit === 'fill' ? [content.width, content.height] : fitted(picture.ratio, content, objectFit === 'cover');
  if (
    picture.width &&
    picture.height &&
    (objectFit === 'none' || (objectFit === 'scale-down' && picture.width < width))
  ) {
    [width, height] = [picture.width, picture.height];
  }
  if (!(width > 0.01 && height > 0.01)) return [];
  const [left, top] = [
    resolveLength(objectPosition[0], content.width - width),
    resolveLength(objectPosition[1], content.height - height),
  ];
  const ops = picture.draw(rectData({ x: content.x + left, y: content.y + top, width, height }));
  const clips =
    slice || shown.radii || objectFit !== 'fill' || (box.element?.name === 'svg' && overflowX !== 'visible');
  return clips ? group(ops, { clip: pathOf(shown) }) : ops;
}
