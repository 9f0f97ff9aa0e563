// Makes room for new text. The words that follow it move along; the next column stays where it is.
import { type Box, transformBox } from '../../base/geometry.js';
import type { PageText } from '../text/page-text.js';
import { areOnOneLine, type Baseline, type Cluster, COLUMN_GAP } from '../text/piece.js';
import type { Edit } from './edits.js';
import type { Letter, Letterer } from './lettering.js';
import { PagePlan } from './plan.js';

/** Where new text would run into the next column or off the page, it is narrowed, but no further than this. */
const MIN_SQUEEZE = 0.6;
/** What stays free before the next column, in ems. */
const MARGIN = 0.4;
/** Text this many times larger or smaller, such as a watermark, is not part of a row. */
const SIZE_RATIO = 2.5;

interface NewText {
  anchor: Cluster;
  letters: Letter[];
  width: number;
}

/** A cluster that stays, or all that one edit removes from a row. Positions grow in the direction of reading. */
interface Item {
  start: number;
  end: number;
  em: number;
  kept?: Cluster;
  added?: NewText;
}

function share(a: Baseline, b: Baseline): boolean {
  return a === b || (areOnOneLine(a, b) && a.size <= b.size * SIZE_RATIO && b.size <= a.size * SIZE_RATIO);
}

/** Splits a row where a gap parts columns. */
function flowsOf(items: readonly Item[]): Item[][] {
  const flows: Item[][] = [];
  let reached = -Infinity;
  for (const item of items) {
    if (flows.length === 0 || item.start - reached >= COLUMN_GAP * item.em) flows.push([]);
    flows[flows.length - 1].push(item);
    reached = Math.max(reached, item.end);
  }
  return flows;
}

/** `sign` is -1 for a row that reads from the right, and `edge` is where the page ends. */
function layOutRow(plan: PagePlan, items: Item[], sign: number, edge: number): void {
  const flows = flowsOf(items.sort((a, b) => a.start - b.start));
  let shift = 0;
  for (const [index, flow] of flows.entries()) {
    const next = flows[index + 1]?.[0];
    const end = flow.reduce((most, item) => Math.max(most, item.end), -Infinity);
    const room = Math.max((next ? next.start - MARGIN * next.em : edge) - end, 0);
    const added = flow.reduce((sum, item) => sum + (item.added?.width ?? 0), 0);
    const removed = flow.reduce((sum, item) => sum + (item.kept ? 0 : item.end - item.start), 0);
    const squeeze = added > 0 ? Math.min(Math.max((room - shift + removed) / added, MIN_SQUEEZE), 1) : 1;
    for (const { start, end, kept, added } of flow) {
      const width = (added?.width ?? 0) * squeeze;
      if (added) plan.insert(added.anchor, added.letters, sign > 0 ? start + shift : -(start + shift + width), squeeze);
      if (kept) plan.move(kept, shift * sign);
      else shift += width - (end - start);
    }
    shift = Math.max(shift - room, 0);
    plan.overflows ||= shift > 0.01;
  }
}

function newTextOf({ clusters, text }: Edit, all: readonly Cluster[], letterer: Letterer): NewText | undefined {
  const hasGlyphs = (cluster: Cluster): boolean => cluster.glyphs.length > 0;
  // A gap that reads as a space has no glyph, so new text goes before the next one.
  const anchor = text && (clusters.find(hasGlyphs) ?? all.slice(all.indexOf(clusters[0])).find(hasGlyphs));
  if (!anchor) return undefined;
  const { show } = anchor.glyphs[0];
  const { letters, width } = letterer.letter(text, show);
  return { anchor, letters, width: width * show.scale };
}

/** The items of the clusters in one row. `added` holds each edit's new text under one of its clusters. */
function itemsOf(
  row: readonly Cluster[],
  sign: number,
  owners: Map<Cluster, Edit>,
  added: Map<Cluster, NewText>,
): Item[] {
  const items: Item[] = [];
  const spans = new Map<Edit, Item>();
  for (const cluster of row) {
    const [start, end] = sign > 0 ? [cluster.start, cluster.end] : [-cluster.end, -cluster.start];
    const edit = owners.get(cluster);
    const item = (edit && spans.get(edit)) ?? { start, end, em: cluster.baseline.em, kept: edit ? undefined : cluster };
    if (!edit || !spans.has(edit)) items.push(item);
    if (!edit) continue;
    spans.set(edit, item);
    item.start = Math.min(item.start, start);
    item.end = Math.max(item.end, end);
    item.added ??= added.get(cluster);
  }
  return items;
}

/** Decides where everything goes. `page` is the box of the page as shown. It may throw `NotLoaded`. */
export function planPage(content: PageText, edits: readonly Edit[], page: Box, letterer: Letterer): PagePlan {
  const plan = new PagePlan();
  const all = [...new Set(content.clusters)].filter((cluster) => cluster !== undefined);
  for (const show of new Set(all.flatMap(({ glyphs }) => glyphs.map(({ show }) => show)))) letterer.learn(show);
  const owners = new Map<Cluster, Edit>();
  const added = new Map<Cluster, NewText>();
  for (const edit of edits) {
    const text = edit.clusters.length > 0 ? newTextOf(edit, all, letterer) : undefined;
    if (text) added.set(edit.clusters.includes(text.anchor) ? text.anchor : edit.clusters[0], text);
    for (const cluster of edit.clusters) owners.set(cluster, edit);
  }
  const placed = new Set<Cluster>();
  for (const cluster of owners.keys()) {
    plan.remove(cluster);
    if (placed.has(cluster)) continue;
    const { baseline } = cluster;
    const row = all.filter((other) => share(baseline, other.baseline) && !placed.has(other));
    for (const other of row) placed.add(other);
    const sign = content.fromRight.has(cluster) ? -1 : 1;
    const [left, , right] = transformBox([baseline.directionX, 0, baseline.directionY, 0, 0, 0], page);
    layOutRow(plan, itemsOf(row, sign, owners, added), sign, sign > 0 ? right : -left);
  }
  return plan;
}
