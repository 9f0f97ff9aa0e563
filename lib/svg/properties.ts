import { BLEND_MODES } from '../base/blend-modes.js';
import { BLACK, parseColor, type Rgba } from '../css/color.js';
import { parseFontFamilies, parseFontWeight } from '../css/font-family.js';
import { FONT_SIZES } from '../css/font-size.js';
import {
  type LengthContext,
  type LengthPercentage,
  parseLengthPercentage,
  parseNumber,
  resolveLength,
} from '../css/length.js';
import { parseOrigin, parseTransform } from '../css/transform.js';
import { isDelim, keywordOf, type Value } from '../css/value.js';
import { MAX_NUMBER } from './attributes.js';

/** `currentcolor` stays a keyword, as it is inherited as one. */
export type StyleColor = Rgba | 'currentcolor';

/** A paint server with its fallback, or a colour alone (SVG 2, 13.2). */
export interface StylePaint {
  url?: string;
  color: StyleColor | 'none' | 'context-fill' | 'context-stroke';
}

/** What a value may refer to. For `font-size`, `font-weight` and `color` it is the parent's. */
export interface Basis extends LengthContext {
  color: Rgba;
  fontWeight: number;
}

/** Gives `undefined` for an invalid value. */
type Parser<T> = (values: Value[], basis: Basis) => T | undefined;

export interface Property<T> {
  initial: T;
  inherited: boolean;
  parse: Parser<T>;
}

function inherited<T>(parse: Parser<T>, initial: NoInfer<T>): Property<T> {
  return { initial, inherited: true, parse };
}

function reset<T>(parse: Parser<T>, initial: NoInfer<T>): Property<T> {
  return { initial, inherited: false, parse };
}

function single<T>(parse: (value: Value, basis: Basis) => T | undefined): Parser<T> {
  return (values, basis) => (values.length === 1 ? parse(values[0], basis) : undefined);
}

function oneOf<const T extends string>(...names: T[]): Parser<T> {
  return single((value) => names.find((name) => name === keywordOf(value)));
}

/** Takes `keyword` as `null`. */
function orNull<T>(keyword: string, parse: Parser<T>): Parser<T | null> {
  return (values, basis) => (values.length === 1 && keywordOf(values[0]) === keyword ? null : parse(values, basis));
}

/** For a property whose `null` means that nothing set it. */
function nullable<T>(parse: Parser<T>): Parser<T | null> {
  return parse;
}

function named<T>(table: Record<string, T>, value: Value): T | undefined {
  const name = keywordOf(value) ?? '';
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

const keyword: Parser<string> = single(keywordOf);
const keywords: Parser<string[]> = (values) => values.flatMap((value) => keywordOf(value) ?? []);
const length: Parser<LengthPercentage> = single((value, basis) => {
  const result = parseLengthPercentage(value, basis, true);
  return result !== undefined && Math.abs(resolveLength(result, 100)) <= MAX_NUMBER ? result : undefined;
});
const size: Parser<LengthPercentage> = (values, basis) => {
  const result = length(values, basis);
  return result !== undefined && resolveLength(result, 100) >= 0 ? result : undefined;
};
const fontRelative: Parser<number> = (values, basis) => {
  const result = length(values, basis);
  return result === undefined ? undefined : resolveLength(result, basis.fontSize);
};
const alpha: Parser<number> = single((value) => {
  const number = parseNumber(value, 1);
  return number === undefined ? undefined : Math.min(1, Math.max(0, number));
});
const color: Parser<StyleColor> = single((value, basis) =>
  keywordOf(value) === 'currentcolor' ? 'currentcolor' : parseColor(value, basis.color),
);
const reference: Parser<string | null> = orNull(
  'none',
  single((value) => (value.type === 'url' ? value.value : undefined)),
);
const fillRule: Parser<'nonzero' | 'evenodd'> = oneOf('nonzero', 'evenodd');

const paint: Parser<StylePaint> = (values, basis) => {
  const url = values[0]?.type === 'url' ? values[0].value : undefined;
  const rest = url === undefined ? values : values.slice(1);
  if (url !== undefined && rest.length === 0) return { url, color: 'none' };
  const plain = oneOf('none', 'context-fill', 'context-stroke')(rest, basis) ?? color(rest, basis);
  return plain && { url, color: plain };
};

const dashArray: Parser<LengthPercentage[]> = (values, basis) => {
  const dashes = values.filter((value) => !isDelim(value, ',')).map((value) => size([value], basis));
  return dashes.length > 0 && dashes.every((dash) => dash !== undefined) ? dashes : undefined;
};

const miterLimit: Parser<number> = single((value) => {
  const limit = parseNumber(value) ?? -1;
  return limit >= 0 ? Math.max(limit, 1) : undefined;
});

const PAINT_ORDER = ['fill', 'stroke', 'markers'];
const paintOrder: Parser<string[]> = (values) => {
  const names = values.map((value) => keywordOf(value) ?? '');
  if (names.join() === 'normal') return PAINT_ORDER;
  const valid = names.every((name, i) => PAINT_ORDER.includes(name) && names.indexOf(name) === i);
  return valid ? [...new Set([...names, ...PAINT_ORDER])] : undefined;
};

const fontSize: Parser<number> = single((value, basis) => {
  const relative = { larger: basis.fontSize * 1.2, smaller: basis.fontSize / 1.2 };
  const pixels = named(FONT_SIZES, value) ?? named(relative, value) ?? fontRelative([value], basis) ?? -1;
  return pixels >= 0 ? pixels : undefined;
});

const fontWeight: Parser<number> = single((value, basis) => parseFontWeight(value, basis.fontWeight));

const baselineShift: Parser<number> = single(
  (value, basis) =>
    named({ baseline: 0, sub: -0.2 * basis.fontSize, super: 0.4 * basis.fontSize }, value) ??
    fontRelative([value], basis),
);

const pathData: Parser<string> = single((value) =>
  value.type === 'function' && value.name === 'path' && value.args[0]?.type === 'string'
    ? value.args[0].value
    : undefined,
);

const anything: Parser<Value[]> = (values) => values;

/** Properties that are also presentation attributes. */
export const ATTRIBUTE_PROPERTIES = {
  color: inherited(
    single((value, basis) => parseColor(value, basis.color)),
    BLACK,
  ),
  fill: inherited(paint, { color: BLACK }),
  'fill-opacity': inherited(alpha, 1),
  'fill-rule': inherited(fillRule, 'nonzero'),
  stroke: inherited(paint, { color: 'none' }),
  'stroke-opacity': inherited(alpha, 1),
  'stroke-width': inherited(size, 1),
  'stroke-linecap': inherited(oneOf('butt', 'round', 'square'), 'butt'),
  'stroke-linejoin': inherited(oneOf('miter', 'round', 'bevel'), 'miter'),
  'stroke-miterlimit': inherited(miterLimit, 4),
  'stroke-dasharray': inherited(orNull('none', dashArray), null),
  'stroke-dashoffset': inherited(length, 0),
  'paint-order': inherited(paintOrder, PAINT_ORDER),
  'vector-effect': reset(oneOf('none', 'non-scaling-stroke'), 'none'),
  'marker-start': inherited(reference, null),
  'marker-mid': inherited(reference, null),
  'marker-end': inherited(reference, null),
  'stop-color': reset(color, BLACK),
  'stop-opacity': reset(alpha, 1),
  display: reset(keyword, 'inline'),
  visibility: inherited(oneOf('visible', 'hidden', 'collapse'), 'visible'),
  overflow: reset(oneOf('visible', 'auto', 'hidden', 'scroll', 'clip'), 'visible'),
  opacity: reset(alpha, 1),
  'clip-path': reset(orNull('none', anything), null),
  'clip-rule': inherited(fillRule, 'nonzero'),
  mask: reset(reference, null),
  'mask-type': reset(oneOf('luminance', 'alpha'), 'luminance'),
  filter: reset(orNull('none', anything), null),
  'image-rendering': inherited(keyword, 'auto'),
  'color-interpolation': inherited(keyword, 'srgb'),
  'transform-origin': reset(
    nullable((values, basis) => parseOrigin(values, basis, true)),
    null,
  ),
  'font-family': inherited(parseFontFamilies, ['serif']),
  'font-size': inherited(fontSize, 16),
  'font-weight': inherited(fontWeight, 400),
  'font-style': inherited((values) => keywordOf(values[0]), 'normal'),
  'font-variant': inherited(keywords, []),
  'letter-spacing': inherited(orNull('normal', fontRelative), null),
  'word-spacing': inherited(orNull('normal', fontRelative), null),
  'text-anchor': inherited(oneOf('start', 'middle', 'end'), 'start'),
  'text-decoration': reset(keywords, []),
  'dominant-baseline': inherited(keyword, 'auto'),
  'alignment-baseline': reset(keyword, 'auto'),
  'baseline-shift': reset(baselineShift, 0),
  direction: inherited(oneOf('ltr', 'rtl'), 'ltr'),
  'writing-mode': inherited(keyword, 'horizontal-tb'),
};

export const PROPERTIES = {
  ...ATTRIBUTE_PROPERTIES,
  transform: reset(nullable(parseTransform), null),
  'transform-box': reset(oneOf('view-box', 'fill-box', 'stroke-box', 'content-box', 'border-box'), 'view-box'),
  'mix-blend-mode': reset(oneOf(...BLEND_MODES), 'normal'),
  isolation: reset(oneOf('auto', 'isolate'), 'auto'),
  'background-color': reset(orNull('none', color), null),
  'font-kerning': inherited(oneOf('auto', 'normal', 'none'), 'auto'),
  'text-transform': inherited(oneOf('none', 'uppercase', 'lowercase', 'capitalize'), 'none'),
  'white-space': inherited(keyword, 'normal'),
  // Geometry (SVG 2, 7). Its attributes are read where they are needed, as their meaning depends on the element.
  x: reset(nullable(length), null),
  y: reset(nullable(length), null),
  cx: reset(nullable(length), null),
  cy: reset(nullable(length), null),
  r: reset(nullable(size), null),
  rx: reset(orNull('auto', size), null),
  ry: reset(orNull('auto', size), null),
  width: reset(orNull('auto', size), null),
  height: reset(orNull('auto', size), null),
  d: reset(orNull('none', pathData), null),
};

export type PropertyName = keyof typeof PROPERTIES;
export type Properties = { [Name in PropertyName]: (typeof PROPERTIES)[Name]['initial'] };
