// Lines between cells and between columns.
import type { Rect } from '../../base/geometry.js';
import type { Op } from '../../ops/schema/ops.js';
import { type Fragment, TOLERANCE } from '../layout/fragment.js';
import { strengthOf } from '../layout/table/borders.js';
import { type Border, NO_BORDER } from '../style/style.js';
import { isVisible, paintBorders } from './borders.js';
import { rounded } from './shapes.js';

/** A line along x or along y, about `at`. */
interface Rule {
  border: Border;
  isUpright: boolean;
  at: number;
  from: number;
  to: number;
}

function paintRule(ops: Op[], { border, isUpright, at, from, to }: Rule): void {
  const { width } = border;
  const rect: Rect = isUpright
    ? { x: at - width / 2, y: from, width, height: to - from }
    : { x: from, y: at - width / 2, width: to - from, height: width };
  const flat: Border = border.style === 'inset' || border.style === 'outset' ? { ...border, style: 'solid' } : border;
  paintBorders(
    ops,
    rect,
    isUpright ? [NO_BORDER, NO_BORDER, NO_BORDER, flat] : [flat, NO_BORDER, NO_BORDER, NO_BORDER],
  );
}

function isSame(a: Border, b: Border): boolean {
  const { color: first } = a;
  const { color: second } = b;
  return (
    a === b ||
    (a.width === b.width &&
      a.style === b.style &&
      first.r === second.r &&
      first.g === second.g &&
      first.b === second.b &&
      first.alpha === second.alpha)
  );
}

/** Joins the borders of neighbouring cells into long lines. */
class Rules {
  readonly all: Rule[] = [];
  /** By their place: those along x, and those along y. */
  readonly #lines: Map<number, Rule[]>[] = [new Map(), new Map()];

  add(border: Border, isUpright: boolean, place: number, from: number, to: number): void {
    if (!isVisible(border)) return;
    const at = rounded(place);
    const lines = this.#lines[Number(isUpright)];
    const line = lines.get(at) ?? [];
    for (let i = line.length - 1; i >= 0; i--) {
      const rule = line[i];
      if (from > rule.to + TOLERANCE || to < rule.from || !isSame(rule.border, border)) continue;
      rule.from = Math.min(from, rule.from);
      rule.to = Math.max(to, rule.to);
      return;
    }
    const rule = { border, isUpright, at, from, to };
    this.all.push(rule);
    line.push(rule);
    lines.set(at, line);
  }
}

/** The strongest borders are drawn last. */
export function paintCollapsedBorders(ops: Op[], table: Fragment, left: number, top: number): void {
  const rules = new Rules();
  for (const group of table.children) {
    for (const row of group.children) {
      for (const { x: offset, y: drop, width, height, edges } of row.children) {
        if (!edges.collapsed) continue;
        const x = left + group.x + offset;
        const y = top + group.y + row.y + drop;
        const [above, right, below, before] = edges.collapsed;
        rules.add(above, false, y, x - before.width / 2, x + width + right.width / 2);
        rules.add(below, false, y + height, x - before.width / 2, x + width + right.width / 2);
        rules.add(before, true, x, y, y + height);
        rules.add(right, true, x + width, y, y + height);
      }
    }
  }
  for (const rule of rules.all.sort((a, b) => strengthOf(a.border) - strengthOf(b.border))) paintRule(ops, rule);
}

export function paintColumnRules(ops: Op[], { box, children, height }: Fragment, x: number, y: number): void {
  const { columnRuleWidth: width, columnRuleStyle: style, columnRuleColor: color } = box.style;
  for (let i = 1; i < children.length && style !== 'none' && style !== 'hidden'; i++) {
    const at = x + (children[i - 1].x + children[i].x + children[i].width) / 2;
    paintRule(ops, { border: { width, style, color }, isUpright: true, at, from: y, to: y + height });
  }
}
