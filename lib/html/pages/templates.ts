// What every page repeats inside its area: fixed elements, and printpdf's header and footer.
import type { Element } from 'domhandler';
import { Box, type Repeated } from '../boxes/box.js';
import { BoxBuilder, type BuildContext } from '../boxes/build.js';
import type { PageState } from '../boxes/content.js';
import { adopt } from '../boxes/normalize.js';
import { layoutAbsolute } from '../layout/absolute.js';
import type { Fragment } from '../layout/fragment.js';
import { layoutWhole } from '../layout/layout.js';
import type { Style } from '../style/style.js';
import type { Page } from './page.js';
import { Survey } from './survey.js';

/** `exclude-pages` lists numbers and ranges, such as `1, 4-6`. */
function excludes({ attribs }: Element, page: number): boolean {
  const ranges = [...(attribs['exclude-pages'] ?? '').matchAll(/(\d+)(?:\s*-\s*(\d*))?/g)];
  return ranges.some(([, first, last = first]) => page >= Number(first) && page <= Number(last || Infinity));
}

/** printpdf's placeholders. */
function fillTemplate(text: string, page: PageState): string {
  return text.replace(/\{(?:builtin:pagenum|attr:([\w-]+))\}/g, (_, name?: string) =>
    name ? page.string(`data-${name.toLowerCase()}`) : String(page.number),
  );
}

function layoutTemplate(
  name: string,
  page: Page,
  state: PageState,
  root: Style,
  context: BuildContext,
): Fragment | undefined {
  const elements = context.source.templates.filter(
    (element) => element.name === name && !excludes(element, page.kind.index + 1),
  );
  if (elements.length === 0) return undefined;
  const boxes: Box[] = [];
  const fill = (text: string): string => fillTemplate(text, state);
  for (const element of elements) new BoxBuilder(context, state, [], fill).add(boxes, element, root);
  const holder = adopt(
    new Box('block', 'block', context.styler.anonymous(root, 'display:flow-root')),
    boxes,
    context.styler,
  );
  const { width, height } = page.area;
  return layoutWhole(holder, { containerWidth: width, containerHeight: height }, width);
}

/** The heights to keep free above and below the flow. The page's own text is not known yet, but it needs a line. */
export function templateHeights(page: Page, root: Style, context: BuildContext): number[] {
  const state: PageState = {
    number: page.number,
    string: (name) => page.string(name) || '…',
    running: () => undefined,
  };
  return ['header', 'footer'].map((name) =>
    Math.min(page.area.height / 3, layoutTemplate(name, page, state, root, context)?.height ?? 0),
  );
}

export function layoutRepeated(page: Page, fixed: Repeated[], root: Style, context: BuildContext): Fragment[] {
  const { area, zoom } = page;
  const onSheet = new Survey({ x: 0, y: 0, width: page.box.width * zoom, height: page.box.height * zoom });
  const [header, footer] = ['header', 'footer'].map((name) => layoutTemplate(name, page, page, root, context));
  const templates = [header?.at(area.x, area.y), footer?.at(area.x, area.y + area.height - footer.height)];
  const fragments = templates.flatMap((fragment) => (fragment ? onSheet.add(fragment) : []));
  for (const { element, parent, counters } of fixed) {
    const boxes: Box[] = [];
    new BoxBuilder(context, page, counters).add(boxes, element, parent);
    for (const box of boxes)
      fragments.push(new Survey(area).add(layoutAbsolute(box, new Box('block', 'block', parent), area, area)));
  }
  return fragments;
}
