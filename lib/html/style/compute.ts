// From the declarations that apply to an element to its computed style.
import type { Warn } from '../../base/error.js';
import type { Media } from '../../css/condition.js';
import { FONT_SIZES } from '../../css/font-size.js';
import type { Declaration } from '../../css/sheet.js';
import { keywordOf, serialize, type Value } from '../../css/value.js';
import { computeVariables, substituteVariables, usesVariables } from '../../css/variables.js';
import type { Fonts } from '../resources/fonts.js';
import { CURRENT, PROPERTIES, type PropertyName } from './properties.js';
import { shorthandOf } from './shorthands.js';
import {
  type Border,
  INHERITED,
  INITIAL_STYLE,
  isAbsolute,
  NO_BORDER,
  NO_BORDERS,
  restyled,
  type Style,
} from './style.js';
import type { ValueContext } from './values.js';

export interface Environment {
  fonts: Fonts;
  /** What `vw` and `vh` refer to. */
  viewport: Pick<Media, 'width' | 'height'>;
  rootFontSize: number;
  quirks: boolean;
  hasLineQuirk: boolean;
  warn: Warn;
}

/** A longhand and its values, or a CSS-wide keyword. */
type Setting = [PropertyName, Value[] | 'inherit' | 'initial' | 'unset' | 'revert'];

/** Properties that mean nothing on paper, or only refine what is drawn anyway. */
const HARMLESS =
  /^(-|_|mso-|cursor|transition|animation|pointer-events|user-|touch-action|scroll|overscroll|resize|will-change|caret|text-rendering|text-size-adjust|(print-)?color-(adjust|scheme)|font-(display|smooth|optical|synthesis)|speak|backface|text-decoration-skip|image-rendering|background-attachment|contain|content-visibility|overflow-anchor|forced-color|footnote-|accent-color|line-break|text-justify|fill|stroke|stop-|text-anchor|dominant-baseline|shape-rendering)/;

/** These are computed first and in this order, as the others' units and `currentcolor` depend on them. */
const EARLY: PropertyName[] = ['fontFamily', 'fontWeight', 'fontStyle', 'fontStretch', 'fontSize', 'color'];
/** Balancing lays content out many times, and each level of columns multiplies that. */
const MAX_COLUMN_DEPTH = 2;
const MONOSPACE_SCALE = 13 / 16;

const BLOCKIFIED: Partial<Record<Style['display'], Style['display']>> = {
  'inline-flex': 'flex',
  'inline-grid': 'grid',
  'inline-table': 'table',
};

export function valueContext(
  environment: Environment,
  style: Style = INITIAL_STYLE,
  parent: Style = style,
): ValueContext {
  const { fonts, viewport, rootFontSize, quirks } = environment;
  return {
    fontSize: style.fontSize,
    rootFontSize,
    viewportWidth: viewport.width,
    viewportHeight: viewport.height,
    color: style.color,
    parentWeight: parent.fontWeight,
    quirks,
    get xHeight() {
      return fonts.choose(style).xHeight;
    },
    get zeroWidth() {
      return fonts.choose(style).zeroWidth;
    },
  };
}

/** The settings that a declaration stands for, or nothing if it is unknown or invalid. */
export function expand(name: string, values: Value[], context: ValueContext, rtl = false): Setting[] | undefined {
  const shorthand = shorthandOf(name, rtl);
  if (!shorthand) return undefined;
  const wide = values.length === 1 ? keywordOf(values[0])?.replace('revert-layer', 'revert') : undefined;
  if (wide === 'inherit' || wide === 'initial' || wide === 'unset' || wide === 'revert') {
    return shorthand.longhands.map((longhand) => [longhand, wide]);
  }
  const parts = values.length > 0 ? shorthand.split(values, context) : undefined;
  const settings =
    parts && shorthand.longhands.map((key, i): Setting => [key, parts[i]?.length ? parts[i] : 'initial']);
  const isValid = ([key, part]: Setting): boolean =>
    typeof part === 'string' || PROPERTIES[key].parse(part, context) !== undefined;
  return settings?.every(isValid) ? settings : undefined;
}

function borderOf(width: number, style: Border['style'], color: Border['color']): Border {
  return style === 'none' ? NO_BORDER : { width: style === 'hidden' ? 0 : width, style, color };
}

/** The adjustments of CSS 2.2, 9.7, and the values that follow from others. */
function finish(style: Style, parent: Style): void {
  const isItem = parent.holdsItems;
  for (const side of [
    'borderTop',
    'borderRight',
    'borderBottom',
    'borderLeft',
    'outline',
    'columnRule',
    'textDecoration',
  ] as const) {
    if (style[`${side}Color`] === CURRENT) style[`${side}Color`] = style.color;
  }
  const [top, right, bottom, left] = (['Top', 'Right', 'Bottom', 'Left'] as const).map((side) =>
    borderOf(style[`border${side}Width`], style[`border${side}Style`], style[`border${side}Color`]),
  );
  style.borders = [top, right, bottom, left].every((side) => side === NO_BORDER)
    ? NO_BORDERS
    : [top, right, bottom, left];
  if (isAbsolute(style) || isItem) style.float = 'none';
  const isOutOfFlow = isAbsolute(style) || style.float !== 'none' || typeof style.position === 'object';
  if (style.page === 'auto') style.page = parent.page;
  if (style.textAlign === '-platen-center')
    style.textAlign = parent.textAlign === 'start' ? 'center' : parent.textAlign;
  if (style.display.endsWith('table') && style.textAlign.startsWith('-webkit')) style.textAlign = 'start';
  style.wasInline = style.display.startsWith('inline');
  if ((isOutOfFlow || isItem) && /^(inline|table-)/.test(style.display))
    style.display = BLOCKIFIED[style.display] ?? 'block';
  style.decorators = isOutOfFlow || style.display.startsWith('inline-') ? [] : parent.decorators;
  if (style.textDecorationLine.some((line) => line !== 'none')) style.decorators = [...style.decorators, style];
  if (parent.columnDepth >= MAX_COLUMN_DEPTH) style.columnCount = style.columnWidth = 'auto';
  style.columnDepth = parent.columnDepth + Number(style.columnCount !== 'auto' || style.columnWidth !== 'auto');
  style.holdsItems = style.display === 'contents' ? isItem : /flex|grid/.test(style.display);
}

export class StyleComputer {
  readonly #environment: Environment;
  readonly #expanded: [Map<Declaration, Setting[]>, Map<Declaration, Setting[]>] = [new Map(), new Map()];
  /** For checking values, which are valid or not whatever the font is. */
  readonly #neutral: ValueContext;
  /** The declarations that `revert` goes back to. */
  readonly #isDefault: (declaration: Declaration) => boolean;

  constructor(environment: Environment, isDefault: (declaration: Declaration) => boolean) {
    this.#environment = environment;
    this.#isDefault = isDefault;
    this.#neutral = neutralContext(environment.quirks);
  }

  /** `declarations` are in cascade order. It may throw `NotLoaded`. */
  compute(declarations: readonly Declaration[], parent: Style): Style {
    const { fonts, hasLineQuirk } = this.#environment;
    const style = restyled(INITIAL_STYLE, { fonts, hasLineQuirk });
    const target = style as Record<PropertyName, unknown>;
    for (const name of INHERITED) target[name] = parent[name];
    style.variables = computeVariables(declarations, parent.variables);
    const direction = keywordOf(declarations.findLast(({ name }) => name === 'direction')?.values[0]);
    const rtl = direction === 'rtl' || (direction !== 'ltr' && parent.direction === 'rtl');
    const winners = new Map<PropertyName, Setting[1]>();
    const defaults = new Map<PropertyName, Setting[1]>();
    for (const declaration of declarations) {
      const isDefault = this.#isDefault(declaration);
      for (const [name, values] of this.#settingsOf(declaration, style, rtl)) {
        winners.set(name, values === 'revert' ? (defaults.get(name) ?? 'unset') : values);
        if (isDefault) defaults.set(name, values);
      }
    }
    const apply = (name: PropertyName, context: ValueContext): void => {
      const values = winners.get(name);
      const { parse, initial, inherited } = PROPERTIES[name];
      if (typeof values === 'object') target[name] = parse(values, context) ?? initial;
      else if (values)
        target[name] = values === 'inherit' || (values !== 'initial' && inherited) ? parent[name] : initial;
    };
    const outer = valueContext(this.#environment, parent);
    if (parent.nominalSize) outer.fontSize = parent.nominalSize;
    for (const name of EARLY) apply(name, outer);
    sizeMonospace(style, parent, winners.get('fontSize'));
    const context = valueContext(this.#environment, style, parent);
    // On the root itself, `rem` is its own font size in all but the font properties (CSS Values 4, 6.1.1).
    if (parent === INITIAL_STYLE) context.rootFontSize = style.fontSize;
    for (const name of winners.keys()) if (!EARLY.includes(name)) apply(name, context);
    this.#reportApproximations(style, parent);
    finish(style, parent);
    return style;
  }

  #settingsOf(declaration: Declaration, { variables }: Style, rtl: boolean): Setting[] {
    const { name } = declaration;
    const cache = this.#expanded[Number(rtl)];
    let settings = name.startsWith('--') ? [] : cache.get(declaration);
    if (settings) return settings;
    const varies = usesVariables(declaration.values);
    const values = varies ? substituteVariables(declaration.values, variables) : declaration.values;
    settings = values && expand(name, values, this.#neutral, rtl);
    if (!settings && values?.length) this.#report(name, values);
    // CSS Variables 1, 3.1: it is too late to fall back on an earlier declaration.
    if (varies) return settings ?? shorthandOf(name, rtl)?.longhands.map((longhand) => [longhand, 'unset']) ?? [];
    cache.set(declaration, settings ?? []);
    return settings ?? [];
  }

  /** Values that are valid, but that layout or painting honours only in part. */
  #reportApproximations(style: Style, parent: Style): void {
    const warn = (message: string): void => this.#environment.warn({ code: 'unsupported-css', message });
    if (style.unicodeBidi.endsWith('override'))
      warn(`the value ${style.unicodeBidi} of unicode-bidi is not supported; letters keep their own direction`);
    if (style.backgroundRepeat.some((axes) => axes.some((repeat) => repeat === 'space' || repeat === 'round')))
      warn('the values space and round of background-repeat are not supported; the image repeats plainly');
    if (parent.columnDepth >= MAX_COLUMN_DEPTH && (style.columnCount !== 'auto' || style.columnWidth !== 'auto'))
      warn(`columns more than ${MAX_COLUMN_DEPTH} levels deep are not supported, and are ignored`);
  }

  #report(name: string, values: Value[]): void {
    const text = serialize(values);
    const changesNothing =
      /^(-[a-z]|(none|normal|auto|initial|unset|inherit|0|1|horizontal-tb)$)|\\9/.test(text) && name !== 'hyphens';
    if (HARMLESS.test(name) || changesNothing) return;
    const subject = shorthandOf(name, false) ? `the value ${text.slice(0, 80)} of ${name}` : `the property ${name}`;
    this.#environment.warn({ code: 'unsupported-css', message: `${subject} is not supported, and is ignored` });
  }
}

export function neutralContext(quirks = false): ValueContext {
  const { color } = INITIAL_STYLE;
  return { fontSize: 16, rootFontSize: 16, viewportWidth: 1, viewportHeight: 1, color, parentWeight: 400, quirks };
}

/** Browsers take `medium` as 13 pixels for the family `monospace` alone, and so all sizes that derive from it. */
function sizeMonospace(style: Style, parent: Style, setting: Setting[1] | undefined): void {
  const value = typeof setting === 'object' ? setting[0] : undefined;
  const isRelative = value?.type === 'number' ? /^(em|%|ex|ch)$/.test(value.unit) : /er$/.test(keywordOf(value) ?? '');
  if (setting === 'initial' || Object.hasOwn(FONT_SIZES, keywordOf(value) ?? '')) style.nominalSize = style.fontSize;
  else if (value) style.nominalSize = isRelative && parent.nominalSize ? style.fontSize : 0;
  else style.nominalSize = parent.nominalSize;
  if (style.nominalSize) {
    style.fontSize = style.nominalSize * (style.fontFamily.join() === 'monospace' ? MONOSPACE_SCALE : 1);
  }
}
