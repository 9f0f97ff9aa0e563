// `@page` rules (CSS Paged Media 3).
import type { Rect } from '../../base/geometry.js';
import { parseLength, resolveLength } from '../../css/length.js';
import type { Declaration, Rule } from '../../css/sheet.js';
import { keywordOf, serialize, splitAt } from '../../css/value.js';
import { PAGE_SIZES } from '../../document/schema/page.js';
import { Box } from '../boxes/box.js';
import { edgesOf } from '../layout/edges.js';
import { valueContext } from '../style/compute.js';
import type { Style } from '../style/style.js';
import type { Styler } from '../style/styler.js';

export const POINTS_PER_PIXEL = 0.75;
/** One centimetre. Pages with margin boxes get twice as much, to have room for them. */
export const PAGE_MARGIN = 96 / 2.54;
/** 200 inches, the most that readers show (ISO 32000 C.2). */
const MAX_SIDE = 19_200;
const MIN_AREA_SIDE = 4;
const SIZES = new Map<string, readonly number[]>(
  Object.entries({ ...PAGE_SIZES, ledger: PAGE_SIZES.tabloid, 'jis-b5': [515.91, 728.5], 'jis-b4': [728.5, 1031.81] }),
);

/** What page selectors can ask about. */
export interface PageKind {
  index: number;
  name: string;
  side: 'left' | 'right';
  isBlank: boolean;
}

/** Lengths are CSS pixels, and y points down. */
export interface PageBox {
  style: Style;
  width: number;
  height: number;
  /** What lies inside the margins, and inside the border and padding as well. */
  border: Rect;
  area: Rect;
  /** The declarations of margin boxes and of `@footnote`, by name. */
  parts: Map<string, Declaration[]>;
}

interface PageRule {
  rule: Rule;
  name: string;
  classes: string[];
  specificity: number;
}

function matches({ name, classes }: PageRule, kind: PageKind): boolean {
  const holds = (test: string): boolean => {
    if (test === 'first' || test === 'blank') return test === 'first' ? kind.index === 0 : kind.isBlank;
    const [formula, step, start] =
      /^nth\((?:([+-]?\d*)n)?([+-]?\d+)?\)$/.exec(test.replace('odd', '2n+1').replace('even', '2n')) ?? [];
    if (!formula) return test === kind.side;
    const distance = kind.index + 1 - Number(start ?? 0);
    const stride = step === undefined ? 0 : Number(/\d/.test(step) ? step : `${step}1`);
    return stride ? distance % stride === 0 && distance / stride >= 0 : distance === 0;
  };
  return (!name || name === kind.name) && classes.every(holds);
}

function inCascadeOrder(declarations: Declaration[]): Declaration[] {
  return declarations.sort((a, b) => Number(a.important) - Number(b.important));
}

export class PageRules {
  readonly #rules: PageRule[];
  readonly #styler: Styler;
  readonly #defaults: readonly Declaration[];
  readonly #defaultSize: readonly number[];

  /** `defaultSize` is in CSS pixels. */
  constructor(styler: Styler, defaultSize: readonly number[]) {
    this.#styler = styler;
    this.#defaultSize = defaultSize;
    this.#rules = styler.cascade.atRules
      .filter(({ name }) => name === 'page')
      .flatMap((rule) =>
        splitAt(rule.prelude).map((selector) => {
          const [name, ...classes] = serialize(selector).replace(/\s/g, '').split(':');
          const weights = classes.map((test) => (test === 'left' || test === 'right' ? 1 : 100));
          return {
            rule,
            name,
            classes,
            specificity: weights.reduce((total: number, weight) => total + weight, name ? 10_000 : 0),
          };
        }),
      )
      .sort((a, b) => a.specificity - b.specificity);
    const hasBoxes = this.#rules.some(({ rule }) => rule.rules.some(({ name }) => name !== 'footnote'));
    this.#defaults = styler.parse(`margin:${hasBoxes ? 2 * PAGE_MARGIN : PAGE_MARGIN}px`);
  }

  /** `root` is the style that pages inherit from. It may throw `NotLoaded`. */
  boxOf(kind: PageKind, root: Style): PageBox {
    const rules = this.#rules.filter((rule) => matches(rule, kind)).map(({ rule }) => rule);
    const declared = inCascadeOrder(rules.flatMap(({ declarations }) => declarations));
    const style = this.#styler.from([...this.#defaults, ...declared], root);
    const parts = new Map<string, Declaration[]>();
    for (const { name, declarations } of rules.flatMap((rule) => rule.rules)) {
      parts.set(name, inCascadeOrder([...(parts.get(name) ?? []), ...declarations]));
    }
    const [width, height] = this.#sizeOf(style);
    const edges = edgesOf(new Box('block', 'block', style), width);
    const [top, bottom] = [style.marginTop, style.marginBottom].map((margin) =>
      margin === 'auto' ? 0 : resolveLength(margin, height),
    );
    const border = {
      x: edges.marginLeft,
      y: top,
      width: width - edges.marginLeft - edges.marginRight,
      height: height - top - bottom,
    };
    const area = {
      x: border.x + edges.left,
      y: border.y + edges.top,
      width: border.width - edges.across,
      height: border.height - edges.down,
    };
    if (area.width >= MIN_AREA_SIDE && area.height >= MIN_AREA_SIDE)
      return { style, width, height, border, area, parts };
    this.#styler.environment.warn({
      code: 'unsupported-css',
      message: 'the margins of @page leave no room on the page, and are ignored',
    });
    const sheet = { x: 0, y: 0, width, height };
    return { style, width, height, border: sheet, area: sheet, parts };
  }

  #sizeOf(style: Style): number[] {
    const { environment } = this.#styler;
    const names = style.size.map(keywordOf);
    const lengths = style.size.flatMap((value) => parseLength(value, valueContext(environment, style)) ?? []);
    const named = names.map((name) => SIZES.get(name ?? '')?.map((side) => side / POINTS_PER_PIXEL)).find(Boolean);
    if (!named && names.some((name) => name && !/^(auto|portrait|landscape)$/.test(name))) {
      environment.warn({
        code: 'unsupported-css',
        message: `the page size ${serialize(style.size)} is unknown, and is ignored`,
      });
    }
    const sides =
      lengths.length > 0 && lengths.every((side) => side > 0)
        ? [lengths[0], lengths[1] ?? lengths[0]]
        : [...(named ?? this.#defaultSize)];
    if (names.includes('landscape') || names.includes('portrait'))
      sides.sort((a, b) => (names.includes('portrait') ? a - b : b - a));
    return sides.map((side) => Math.max(MIN_AREA_SIDE, Math.min(MAX_SIDE, side)));
  }
}
