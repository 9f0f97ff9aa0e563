// The sixteen boxes in the margins of a page (CSS Paged Media 3, 5).
import type { Rect } from '../../base/geometry.js';
import { Box } from '../boxes/box.js';
import { BoxBuilder, type BuildContext } from '../boxes/build.js';
import { hasContent } from '../boxes/content.js';
import { adopt } from '../boxes/normalize.js';
import { offsetIn } from '../layout/alignment.js';
import { edgesOf } from '../layout/edges.js';
import type { Fragment } from '../layout/fragment.js';
import { outerWidths } from '../layout/intrinsic.js';
import { layoutWhole } from '../layout/layout.js';
import { heightOf, widthOf } from '../layout/sizes.js';
import { restyled, type Style } from '../style/style.js';
import type { Page } from './page.js';
import { Survey } from './survey.js';

/** What a box asks for along its side of the page, margins included. */
interface Demand {
  min: number;
  max: number;
  isFixed: boolean;
}

const NO_DEMAND: Demand = { min: 0, max: 0, isFixed: false };

/** Each page builds its boxes anew, but need not choose their fonts again. */
const usedStyles = /* @__PURE__ */ new WeakMap<Style, Style>();

function usedStyle(own: Style): Style {
  const alignContent = own.verticalAlign === 'middle' ? 'center' : own.verticalAlign === 'bottom' ? 'end' : 'start';
  return restyled(own, { display: 'flow-root', alignContent, position: 'relative' });
}

function buildBox(name: string, defaults: string, page: Page, context: BuildContext): Box | undefined {
  const { styler } = context;
  const declarations = page.box.parts.get(name);
  const own = declarations && styler.from([...styler.parse(defaults), ...declarations], page.box.style);
  if (!own || !hasContent(own)) return undefined;
  const style = usedStyles.get(own) ?? usedStyle(own);
  usedStyles.set(own, style);
  return adopt(new Box('block', 'block', style), new BoxBuilder(context, page).generate(style), styler);
}

function demandOf(box: Box | undefined, { width, height }: Rect, isAcross: boolean): Demand {
  if (!box) return NO_DEMAND;
  const container = { containerWidth: width, containerHeight: height };
  const edges = edgesOf(box, width);
  const isFixed = box.style[isAcross ? 'width' : 'height'] !== 'auto';
  if (isAcross && !isFixed) return { ...outerWidths(box), isFixed };
  const own = widthOf(box, container, width, true);
  const size = isAcross
    ? own + edges.marginLeft + edges.marginRight
    : layoutWhole(box, container, own).height + edges.marginTop + edges.marginBottom;
  return { min: size, max: size, isFixed };
}

/** 5.3.2.2: the part of `room` that goes to the first of two boxes. */
function firstShare(first: Demand, second: Demand, room: number): number {
  if (first.isFixed || second.isFixed) return first.isFixed ? first.max : Math.max(first.min, room - second.max);
  const part = (own: number, other: number): number => (own + other > 0 ? own / (own + other) : 0.5);
  if (first.max + second.max <= room) return room * part(first.max, second.max);
  const least = first.min + second.min;
  return least > room
    ? room * part(first.min, second.min)
    : first.min + (room - least) * part(first.max - first.min, second.max - second.min);
}

/** The sizes of the boxes at the start, the middle and the end of one side. */
function shareSide(boxes: (Box | undefined)[], side: Rect, isAcross: boolean): number[] {
  const room = isAcross ? side.width : side.height;
  const [start, middle, end] = boxes.map((box) => demandOf(box, side, isAcross));
  if (!boxes[1])
    return [
      boxes[2] ? firstShare(start, end, room) : start.isFixed ? start.max : room,
      0,
      boxes[0] || end.isFixed ? firstShare(end, start, room) : room,
    ];
  const both = { min: 2 * Math.max(start.min, end.min), max: 2 * Math.max(start.max, end.max), isFixed: false };
  const centre = firstShare(middle, both, room);
  const beside = ({ isFixed, min, max }: Demand): number => (isFixed ? max : Math.max(min, (room - centre) / 2));
  return [beside(start), centre, beside(end)];
}

/** `toward` says which way the page area lies. A box that is smaller than its place keeps to that side. */
function place(box: Box, rect: Rect, side: Rect, toward: string): Fragment {
  const { style } = box;
  const container = { containerWidth: side.width, containerHeight: side.height };
  const { marginLeft, marginRight, marginTop, marginBottom, ...edges } = edgesOf(box, side.width);
  const width = widthOf(box, container, rect.width, true);
  const room = Math.max(edges.down, rect.height - marginTop - marginBottom);
  const height = heightOf(box, width, edgesOf(box, side.width), side.height) ?? room;
  const x = offsetIn(
    rect.width - width - marginLeft - marginRight,
    toward.includes('right') ? 'end' : 'start',
    style.marginLeft === 'auto',
    style.marginRight === 'auto',
  );
  const y = offsetIn(
    room - height,
    toward.includes('down') ? 'end' : 'start',
    style.marginTop === 'auto',
    style.marginBottom === 'auto',
  );
  return new Survey(rect).add(
    layoutWhole(box, container, width, height).at(rect.x + marginLeft + x, rect.y + marginTop + y),
  );
}

export function layoutMarginBoxes(page: Page, context: BuildContext): Fragment[] {
  const { width, height, border, parts } = page.box;
  const fragments: Fragment[] = [];
  if (parts.size === 0) return fragments;
  const [right, bottom] = [border.x + border.width, border.y + border.height];
  const rows = { top: { y: 0, height: border.y }, bottom: { y: bottom, height: height - bottom } };
  const columns = { left: { x: 0, width: border.x }, right: { x: right, width: width - right } };
  for (const [edge, strip] of Object.entries({ ...rows, ...columns })) {
    const isAcross = edge in rows;
    const side = { ...border, ...strip };
    if (side.width <= 0 || side.height <= 0) continue;
    const toward = edge === 'top' ? 'down' : edge === 'left' ? 'right' : '';
    const boxes = (isAcross ? ['left', 'center', 'right'] : ['top', 'middle', 'bottom']).map((part) =>
      buildBox(
        `${edge}-${part}`,
        `text-align:${isAcross ? part : 'center'};vertical-align:${isAcross ? 'middle' : part}`,
        page,
        context,
      ),
    );
    for (const [i, size] of shareSide(boxes, side, isAcross).entries()) {
      const box = boxes[i];
      const rect = isAcross
        ? { ...side, x: side.x + ((side.width - size) * i) / 2, width: size }
        : { ...side, y: side.y + ((side.height - size) * i) / 2, height: size };
      if (box) fragments.push(place(box, rect, side, toward));
    }
    for (const [name, column] of isAcross ? Object.entries(columns) : []) {
      const inward = name === 'left' ? 'right' : 'left';
      const box = buildBox(`${edge}-${name}-corner`, `text-align:${inward};vertical-align:middle`, page, context);
      if (box) fragments.push(place(box, { ...side, ...column }, { ...side, ...column }, toward + inward));
    }
  }
  return fragments;
}
