import { scaling } from '../../base/geometry.js';
import type { PageView } from '../../ops/schema/link.js';
import type { Op } from '../../ops/schema/ops.js';
import type { BuildContext } from '../boxes/build.js';
import type { Tree } from '../boxes/tree.js';
import { mapSides, ZEROS } from '../layout/edges.js';
import { layoutMarginBoxes } from '../pages/margin-boxes.js';
import type { Page } from '../pages/page.js';
import { POINTS_PER_PIXEL } from '../pages/page-rules.js';
import { layoutRepeated } from '../pages/templates.js';
import { paintBackground } from './backgrounds.js';
import { paintBorders } from './borders.js';
import { Painter } from './painter.js';
import { borderShape } from './shapes.js';
import { Tagger } from './tagger.js';

/** The ops of a page, in the order of CSS Paged Media 3, 3.1. It may throw `NotLoaded`. */
export function paintPage(
  page: Page,
  tree: Tree,
  destinations: ReadonlyMap<string, PageView>,
  context: BuildContext,
): Op[] {
  const { style, width, height, border, area } = page.box;
  const { zoom } = page;
  const { pictures } = context;
  const sheet = { x: 0, y: 0, width, height };
  const tagger = tree.isTagged ? new Tagger() : undefined;
  const painter = new Painter(pictures, destinations, tagger, context.warn);
  const behind: Op[] = [];
  const shape = borderShape(border, style, [true, true, true, true]);
  const widths = mapSides(style.borders, (side) => side.width);
  paintBackground(behind, style, { shape, border: widths, inner: widths }, pictures, sheet);
  paintBackground(behind, tree.canvas, { shape: area, border: ZEROS, inner: ZEROS }, pictures, border);
  paintBorders(behind, shape, style.borders);
  const fragments = [...page.fragments, ...layoutRepeated(page, tree.fixed, tree.root.style, context)];
  const flow = painter.paint(fragments, { ...sheet, width: width * zoom, height: height * zoom });
  const ops = behind.concat(
    zoom === 1 ? flow : painter.group(flow, { transform: scaling(1 / zoom) }),
    painter.paint(layoutMarginBoxes(page, context), sheet),
  );
  const whole = painter.group(ops, {
    transform: [POINTS_PER_PIXEL, 0, 0, POINTS_PER_PIXEL, 0, height * POINTS_PER_PIXEL],
  });
  return tagger ? tagger.wrap(whole) : whole;
}
