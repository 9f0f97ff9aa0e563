// Breaks boxes that stand side by side into pages: the cells of a row, flex items and grid items.
import { avoidsBreakBetween, forcedBreakBetween } from './breaks.js';
import { EXHAUSTED, type ForcedBreak, type Fragment, type Resume, TOLERANCE } from './fragment.js';
import type { Frame } from './frame.js';
import { layoutBox, placeholderFor } from './layout.js';

/** A box as it lies when nothing breaks. */
export interface Item {
  fragment: Fragment;
  containerWidth: number;
  containerHeight: number | undefined;
  /** Whether its parent gave it its height. It then ends level with its neighbours on each page. */
  isStretched: boolean;
  /** Whether it would rather wait for the next page than be cut. */
  keeps: boolean;
}

/** Items that no horizontal line can pass between. */
export interface Band {
  items: Item[];
  top: number;
  bottom: number;
}

/** For each item of a band that is cut: where it goes on, `done`, or nothing if it has not begun. */
export type BandProgress = readonly (Resume | 'done' | undefined)[];

interface PlacedBand {
  /** By item. */
  fragments: (Fragment | undefined)[];
  bottom: number;
  progress?: BandProgress;
  forced?: ForcedBreak;
}

function bottomOf({ fragment }: Item): number {
  return fragment.y + fragment.height;
}

function layoutItem(item: Item, limit: number, atTop: boolean, from: Resume | undefined): Fragment | undefined {
  const { fragment: whole, containerWidth, containerHeight } = item;
  const { box, width } = whole;
  if (!from && !box.forcesBreak && whole.height <= limit + TOLERANCE) return whole.copy();
  if (!from && !atTop && (limit <= 0 || (item.keeps && !box.forcesBreak))) return undefined;
  const height = item.isStretched && box.kind !== 'cell' ? whole.height : undefined;
  return layoutBox(box, { containerWidth, containerHeight, width, height, limit, atTop: atTop || !!from }, from);
}

/** The indexes of the items that end level with each other, from the top down. */
function levelsOf(items: Item[]): number[][] {
  const levels: number[][] = [];
  for (const index of [...items.keys()].sort((a, b) => bottomOf(items[a]) - bottomOf(items[b]))) {
    const level = levels.at(-1);
    if (level && bottomOf(items[index]) - bottomOf(items[level[0]]) < TOLERANCE) level.push(index);
    else levels.push([index]);
  }
  return levels;
}

/**
 * Places a band at `y`, as far as it fits above `limit`. Each item keeps its distance from those that end above it,
 * and waits for them to finish. It gives nothing if the band should start on the next page.
 */
export function placeBand(
  { items, top }: Band,
  y: number,
  limit: number,
  atTop: boolean,
  from?: BandProgress,
): PlacedBand | undefined {
  const progress = items.map((_, i) => from?.[i]);
  const placed: PlacedBand = { fragments: items.map(() => undefined), bottom: y };
  /** For the levels so far: where they ended, and how far what follows them has moved. */
  const passed: { bottom: number; shift: number }[] = [];
  const waitingTop = items.reduce(
    (least, { fragment }, i) => (progress[i] ? least : Math.min(least, fragment.y)),
    Infinity,
  );
  let blockedFrom = Infinity;
  for (const level of levelsOf(items)) {
    const open = level.filter((i) => progress[i] !== 'done');
    if (open.length === 0) continue;
    const deferredTops: number[] = [];
    for (const i of open) {
      const { fragment: whole } = items[i];
      const resume = progress[i] as Resume | undefined;
      if (!resume && whole.y >= blockedFrom - TOLERANCE && whole.y > top) continue;
      const before = resume ? undefined : passed.findLast(({ bottom }) => bottom <= whole.y + TOLERANCE);
      const at = resume ? y : whole.y + (before?.shift ?? y - (from ? waitingTop : top));
      const fragment = layoutItem(items[i], limit - at, atTop && at <= y + TOLERANCE, resume);
      if (!fragment && !from && !atTop && whole.y <= top + TOLERANCE) return undefined;
      if (!fragment) deferredTops.push(whole.y);
      placed.fragments[i] = fragment?.at(whole.x, at);
    }
    // The cells of a row start together or not at all.
    for (const i of open)
      if (!progress[i] && deferredTops.includes(items[i].fragment.y)) placed.fragments[i] = undefined;
    const isOver = open.every((i) => placed.fragments[i] && !placed.fragments[i].resume);
    const bottom = isOver
      ? open.reduce(
          (most, i) => Math.max(most, (placed.fragments[i] as Fragment).y + (placed.fragments[i] as Fragment).height),
          y,
        )
      : limit;
    for (const i of open) {
      const fragment = placed.fragments[i];
      if (!fragment) continue;
      placed.forced ??= fragment.resume?.forced;
      progress[i] =
        fragment.resume ??
        (items[i].isStretched && !isOver ? { ...EXHAUSTED, consumed: items[i].fragment.height } : 'done');
      if (items[i].isStretched) Object.assign(fragment, { height: Math.max(0, bottom - fragment.y), last: isOver });
      placed.bottom = Math.max(placed.bottom, fragment.y + fragment.height);
    }
    const original = bottomOf(items[level[0]]);
    if (isOver)
      passed.push({ bottom: original, shift: Math.max(bottom - original, passed.at(-1)?.shift ?? -Infinity) });
    else blockedFrom = Math.min(blockedFrom, original);
  }
  return progress.every((state) => state === 'done') ? placed : { ...placed, progress };
}

function bandsOf(items: Item[]): Band[] {
  const bands: Band[] = [];
  const order = new Map(items.map((item, i) => [item, i]));
  for (const item of items.toSorted((a, b) => a.fragment.y - b.fragment.y)) {
    const band = bands.at(-1);
    if (band && item.fragment.y < band.bottom - TOLERANCE) {
      band.items.push(item);
      band.bottom = Math.max(band.bottom, bottomOf(item));
    } else bands.push({ items: [item], top: item.fragment.y, bottom: bottomOf(item) });
  }
  for (const band of bands) band.items.sort((a, b) => (order.get(a) as number) - (order.get(b) as number));
  return bands;
}

/** The items of a flex or grid container, placed in its border box, and where its content ends. */
export interface Arrangement {
  items: Item[];
  bottom: number;
}

/** The fragment of a flex or grid container on this page. */
export function finishItems(frame: Frame, arrange: () => Arrangement): Fragment | undefined {
  const { box, from, space, limit, edges } = frame;
  const children: Fragment[] = [];
  let bands = from?.bands;
  if (!bands && from?.index !== Infinity) {
    const { items, bottom } = arrange();
    const height = frame.innerHeight(bottom - edges.top);
    for (const child of box.children) {
      if (child.level === 'absolute')
        children.push(placeholderFor(child, edges.left, frame.top, frame.containerWidth, height));
    }
    const fits = items.every((item) => bottomOf(item) <= limit + TOLERANCE);
    if (limit === Infinity || items.length === 0 || (fits && !box.forcesBreak && !from)) {
      return frame.finish(items.map(({ fragment }) => fragment).concat(children), bottom);
    }
    bands = bandsOf(items);
    // An empty band carries the space that follows the last item.
    bands.push({ items: [], top: Math.max(bottom, bands[bands.length - 1].bottom), bottom: 0 });
  }
  const start = from?.index ?? 0;
  let y = frame.top;
  let allowed: [index: number, childCount: number] | undefined;
  for (let index = start; bands && index < bands.length; index++) {
    const band = bands[index];
    const previous = index > start ? bands[index - 1] : undefined;
    const top = y + (previous ? band.top - previous.bottom : from ? 0 : band.top - edges.top);
    if (band.items.length === 0) return frame.finish(children, Math.min(top, Math.max(y, limit)));
    const pair =
      previous && ([previous.items[previous.items.length - 1].fragment.box, band.items[0].fragment.box] as const);
    const forced = pair && forcedBreakBetween(...pair);
    if (forced) return frame.finish(children, y, { index, bands, forced });
    if (pair && !avoidsBreakBetween(...pair)) allowed = [index, children.length];
    const atTop = space.atTop && !previous && (top < limit || !!from);
    const placed = placeBand(band, top, limit, atTop, previous ? undefined : from?.band);
    if (!placed) {
      if (!allowed && !space.atTop) return undefined;
      const [end, childCount] = allowed ?? [index, children.length];
      return frame.finish(children.slice(0, childCount), y, { index: end, bands });
    }
    for (const fragment of placed.fragments) if (fragment) children.push(fragment);
    y = placed.bottom;
    if (placed.progress)
      return frame.finish(children, y, { index, bands, band: placed.progress, forced: placed.forced });
  }
  return frame.finish(children, y);
}
