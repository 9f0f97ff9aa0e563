import { type Element, isTag } from 'domhandler';
import type { Warn } from '../base/error.js';
import type { Cascade } from '../css/cascade.js';
import type { Declaration } from '../css/sheet.js';
import { isDelim, keywordOf, parseValues, serialize, type Value } from '../css/value.js';
import { computeVariables, substituteVariables, type Variables } from '../css/variables.js';
import type { Size } from './attributes.js';
import { ATTRIBUTE_PROPERTIES, type Basis, PROPERTIES, type Properties, type PropertyName } from './properties.js';

export interface Style extends Properties {
  variables: Variables;
  rootFontSize: number;
}

function initialValues(include: (inherited: boolean) => boolean): Partial<Properties> {
  const entries = Object.entries(PROPERTIES).filter(([, { inherited }]) => include(inherited));
  return Object.fromEntries(entries.map(([name, { initial }]) => [name, initial]));
}

const RESETS: Partial<Properties> = initialValues((inherited) => !inherited);
export const INITIAL_STYLE: Style = {
  ...(initialValues(() => true) as Properties),
  variables: new Map(),
  rootFontSize: 16,
};

/** Other values are relative to these, so they are computed first. */
const EARLY = /^(font-size|font-weight|color)$/;
const CLIPS_BY_DEFAULT = /^(svg|symbol|marker|pattern|image)$/;
const ALIASES: Record<string, PropertyName[]> = {
  marker: ['marker-start', 'marker-mid', 'marker-end'],
  'mask-image': ['mask'],
  'text-decoration-line': ['text-decoration'],
  'font-variant-caps': ['font-variant'],
  background: ['background-color'],
};
/** Hints, matters of interaction and editors' notes, which leave the picture as it is. */
const HARMLESS =
  /^(-|(shape|text|color)-rendering|enable-background|cursor|pointer-events|user-select|transition|will-change|solid-|line-height|flood-|lighting-color|color-interpolation-filters|text-(align|indent|decoration-)|block-progression|(max|min)-|margin|padding|box-sizing|vertical-align)/;
const NEUTRAL = /^(normal|none|auto|0|0px|mixed|inherit)$/;
/** Presentation attributes that change the picture and that no property here stands for. They are read to be named. */
const UNSUPPORTED_ATTRIBUTES: ReadonlySet<string> = new Set([
  'clip',
  'font-size-adjust',
  'font-stretch',
  'glyph-orientation-horizontal',
  'glyph-orientation-vertical',
  'unicode-bidi',
]);
const FONT_LONGHANDS: PropertyName[] = ['font-style', 'font-variant', 'font-weight', 'font-size', 'font-family'];

/** The `font` shorthand (CSS Fonts 4, 2.8). */
function expandFont(values: Value[]): [PropertyName, Value[]][] | undefined {
  if (/^(inherit|initial|unset|revert)$/.test(keywordOf(values[0]) ?? '')) {
    return FONT_LONGHANDS.map((name) => [name, values]);
  }
  const isSize = (value: Value): boolean =>
    value.type === 'number'
      ? value.unit !== ''
      : value.type === 'function' || /small(er)?$|medium|large/.test(value.text);
  const at = values.findIndex(isSize);
  if (at < 0) return undefined;
  const pick = (pattern: RegExp): Value[] => [
    values.slice(0, at).find(({ text }) => pattern.test(text)) ?? parseValues('normal')[0],
  ];
  return [
    ['font-style', pick(/italic|oblique/i)],
    ['font-variant', pick(/small-caps/i)],
    ['font-weight', pick(/bold|lighter|^\d+$/i)],
    ['font-size', [values[at]]],
    ['font-family', values.slice(at + (isDelim(values[at + 1], '/') ? 3 : 1))],
  ];
}

function longhandsOf(name: string, values: Value[]): [PropertyName, Value[]][] | undefined {
  if (name === 'font') return expandFont(values);
  if (Object.hasOwn(ALIASES, name)) return ALIASES[name].map((longhand) => [longhand, values]);
  return Object.hasOwn(PROPERTIES, name) ? [[name as PropertyName, values]] : undefined;
}

export function basisOf(style: Style, viewport: Size): Basis {
  return {
    fontSize: style['font-size'],
    rootFontSize: style.rootFontSize,
    fontWeight: style['font-weight'],
    color: style.color,
    viewportWidth: viewport.width,
    viewportHeight: viewport.height,
  };
}

function computedValue(name: PropertyName, values: Value[], parent: Style, basis: Basis): unknown {
  const { initial, inherited, parse } = PROPERTIES[name];
  const keyword = values.length === 1 ? keywordOf(values[0]) : undefined;
  if (keyword === 'unset' || keyword === 'revert') return inherited ? parent[name] : initial;
  return keyword === 'inherit' ? parent[name] : keyword === 'initial' ? initial : parse(values, basis);
}

function spaceOf({ attribs }: Element): string | undefined {
  return attribs['xml:space'] ?? attribs.space;
}

/** Computes the styles of one document's elements. */
export class Styler {
  readonly #cascade: Cascade;
  readonly #warn: Warn;
  readonly #viewport: Size;
  readonly #root: Element;
  readonly #outside: Style | undefined;
  readonly #hints: Map<string, Declaration> = new Map();
  readonly #inPlace: Map<Element, Style> = new Map();
  /** By parent. The points of a plot are many elements in a row with one style. */
  readonly #lastChild: WeakMap<Style, [Declaration[], Style]> = new WeakMap();

  /** `outside` is what an `svg` element within HTML inherits. */
  constructor(root: Element, cascade: Cascade, viewport: Size, warn: Warn, outside?: Style) {
    this.#root = root;
    this.#cascade = cascade;
    this.#viewport = viewport;
    this.#warn = warn;
    this.#outside = outside;
  }

  /** The style an element has where it stands, which is the one that gradients, markers, clips and masks go by. */
  inPlace(element: Element): Style {
    let style = this.#inPlace.get(element);
    if (!style) {
      const { parent } = element;
      const isTop = element === this.#root || !parent || !isTag(parent) || parent.namespace !== element.namespace;
      style = this.compute(element, isTop ? (this.#outside ?? INITIAL_STYLE) : this.inPlace(parent));
      if (isTop && !this.#outside) style.rootFontSize = style['font-size'];
      this.#inPlace.set(element, style);
    }
    return style;
  }

  /** Under `use`, an element's parent for inheritance is not its parent in the document. */
  compute(element: Element, parent: Style): Style {
    const declarations = this.#cascade.declarationsFor(element, '', this.#hintsOf(element));
    if (CLIPS_BY_DEFAULT.test(element.name) || spaceOf(element))
      return this.#computeAnew(element, parent, declarations);
    const [known, knownStyle] = this.#lastChild.get(parent) ?? [];
    const isSame = known?.length === declarations.length && known.every((one, i) => one === declarations[i]);
    if (isSame && knownStyle) return knownStyle;
    const style = this.#computeAnew(element, parent, declarations);
    this.#lastChild.set(parent, [declarations, style]);
    return style;
  }

  #computeAnew(element: Element, parent: Style, declarations: readonly Declaration[]): Style {
    const style: Style = { ...parent, ...RESETS };
    if (CLIPS_BY_DEFAULT.test(element.name)) style.overflow = 'hidden';
    const space = spaceOf(element);
    if (space) style['white-space'] = space === 'preserve' ? 'pre' : 'normal';
    style.variables = computeVariables(declarations, parent.variables);
    const longhands = declarations.flatMap((declaration) => this.#longhands(element, declaration, style.variables));
    for (const early of [true, false]) {
      const basis = basisOf(early ? parent : style, this.#viewport);
      for (const [name, values] of longhands) {
        if (EARLY.test(name) !== early) continue;
        const value = computedValue(name, values, parent, basis);
        if (value === undefined) this.#ignore(name, values);
        else (style as Record<PropertyName, unknown>)[name] = value;
      }
    }
    return style;
  }

  #longhands(element: Element, { name, values }: Declaration, variables: Variables): [PropertyName, Value[]][] {
    if (name.startsWith('--')) return [];
    const longhands = longhandsOf(name, substituteVariables(values, variables) ?? parseValues('unset'));
    // The box of an `svg` element within HTML is HTML's business, as are the resets that a page applies to `*`.
    const isHtmlBox = this.#outside && (element === this.#root || /^(border|margin|padding)/.test(name));
    if (!longhands && !isHtmlBox && !HARMLESS.test(name) && !NEUTRAL.test(serialize(values)))
      this.#ignore(name, values);
    return longhands ?? [];
  }

  #ignore(name: string, values: Value[]): void {
    const message = `${name}: ${serialize(values).slice(0, 80)} is not supported in SVG and is ignored`;
    this.#warn({ code: 'unsupported-css', message });
  }

  #hintsOf({ attribs }: Element): Declaration[] {
    const hints: Declaration[] = [];
    for (const name in attribs) {
      const isPresentation = Object.hasOwn(ATTRIBUTE_PROPERTIES, name) || UNSUPPORTED_ATTRIBUTES.has(name);
      if (!isPresentation || !attribs[name].trim()) continue;
      const key = `${name}:${attribs[name]}`;
      const hint = this.#hints.get(key) ?? { name, values: parseValues(attribs[name]), important: false };
      this.#hints.set(key, hint);
      hints.push(hint);
    }
    return hints;
  }
}

export function clipsOverflow({ overflow }: Style): boolean {
  return overflow !== 'visible' && overflow !== 'auto';
}
