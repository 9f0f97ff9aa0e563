// Parsers from the values of a declaration to computed values. Each gives `undefined` for what is invalid.
import { parseColor, type Rgba } from '../../css/color.js';
import { type LengthContext, type LengthPercentage, parseLengthPercentage, parseNumber } from '../../css/length.js';
import { parseOrigin } from '../../css/transform.js';
import { keywordOf, splitAt, type Value } from '../../css/value.js';

export interface ValueContext extends LengthContext {
  color: Rgba;
  parentWeight: number;
  /** In quirks mode, a plain number is a length in pixels. */
  quirks: boolean;
}

export type Parser<T> = (values: Value[], context: ValueContext) => T | undefined;
export type Pair<T> = readonly [x: T, y: T];
export type Size = LengthPercentage | 'auto' | 'min-content' | 'max-content' | 'fit-content' | 'stretch';

export function single<T>(parse: (value: Value, context: ValueContext) => T | undefined): Parser<T> {
  return (values, context) => (values.length === 1 ? parse(values[0], context) : undefined);
}

export function keyword<const T extends string>(...names: T[]): Parser<T> {
  return single((value) => names.find((name) => name === keywordOf(value)));
}

/** Keywords, or runs of them, that stand for other values. */
export function mapped<const T>(meanings: Record<string, T>): Parser<T> {
  return (values) => {
    const name = values.map(keywordOf).join(' ');
    return Object.hasOwn(meanings, name) ? meanings[name] : undefined;
  };
}

export function either<A, B>(first: Parser<A>, second: Parser<B>): Parser<A | B> {
  return (values, context) => first(values, context) ?? second(values, context);
}

export function every<T>(items: (T | undefined)[]): T[] | undefined {
  return items.includes(undefined) ? undefined : (items as T[]);
}

export function commaList<T>(parse: Parser<T>): Parser<T[]> {
  return (values, context) => every(splitAt(values).map((part) => parse(part, context)));
}

/** One or two values; the second is `fallback`, or else the first again. */
export function pair<T>(parse: Parser<T>, fallback?: T): Parser<Pair<T>> {
  return (values, context) => {
    const parts = values.length <= 2 ? every(values.map((value) => parse([value], context))) : undefined;
    return parts?.length ? [parts[0], parts[1] ?? fallback ?? parts[0]] : undefined;
  };
}

export const color: Parser<Rgba> = single((value, context) => parseColor(value, context.color));
export const number: Parser<number> = single((value) => parseNumber(value));
export const fraction: Parser<number> = single((value) => {
  const amount = parseNumber(value, 1);
  return amount === undefined ? undefined : Math.min(1, Math.max(0, amount));
});
export const factor: Parser<number> = (values, context) => {
  const amount = number(values, context);
  return amount !== undefined && amount >= 0 ? amount : undefined;
};
export const count: Parser<number> = (values, context) => Math.round(factor(values, context) ?? 0) || undefined;
export const identifier: Parser<string> = single((value) => (value.type === 'ident' ? value.value : undefined));
export const text: Parser<string> = single((value) => (value.type === 'string' ? value.value : undefined));
export const keywords: Parser<string[]> = (values) => every(values.map(keywordOf));

export const offset: Parser<LengthPercentage> = single((value, context) =>
  parseLengthPercentage(value, context, context.quirks),
);

/** A length or percentage that is not negative. */
export const extent: Parser<LengthPercentage> = (values, context) => {
  if (values[0]?.type === 'number' && values[0].value < 0) return undefined;
  const amount = offset(values, context);
  return typeof amount === 'number' ? Math.max(0, amount) : amount;
};

export const length: Parser<number> = (values, context) => {
  const amount = offset(values, context);
  return typeof amount === 'number' ? amount : undefined;
};

export const autoOffset: Parser<LengthPercentage | 'auto'> = either(keyword('auto'), offset);

export const size: Parser<Size> = either(
  either(keyword('auto', 'min-content', 'max-content', 'fit-content', 'stretch'), extent),
  mapped({ none: 'auto', '-webkit-fill-available': 'stretch', '-webkit-fit-content': 'fit-content' }),
);

export const lineWidth: Parser<number> = either(mapped({ thin: 1, medium: 3, thick: 5 }), (values, context) => {
  const width = extent(values, context);
  // CSS Values 4, 6: borders are snapped to whole pixels, which decides the height of every table row.
  return typeof width === 'number' ? width && Math.max(1, Math.floor(width + 1e-3)) : undefined;
});

// biome-ignore format: a table
export const lineStyle = keyword('none', 'hidden', 'solid', 'dashed', 'dotted', 'double', 'groove', 'ridge', 'inset', 'outset');
export type LineStyle = NonNullable<ReturnType<typeof lineStyle>>;

/** CSS Backgrounds 3, 2.6: also with offsets from the right and the bottom. */
export const position: Parser<Pair<LengthPercentage>> = (values, context) => {
  if (values.length <= 2) return parseOrigin(values, context);
  const half = (whole: number): number => whole / 2;
  const point: [LengthPercentage, LengthPercentage] = [half, half];
  for (let i = 0; i < values.length; i++) {
    const side = keywordOf(values[i]) ?? '';
    if (side === 'center') continue;
    if (!/^(left|right|top|bottom)$/.test(side)) return undefined;
    const distance = offset(values.slice(i + 1, i + 2), context);
    if (distance !== undefined) i++;
    const near = (whole: number): number => (typeof distance === 'function' ? distance(whole) : (distance ?? 0));
    point[/top|bottom/.test(side) ? 1 : 0] = /left|top/.test(side) ? near : (whole) => whole - near(whole);
  }
  return point;
};

export interface Shadow {
  x: number;
  y: number;
  blur: number;
  spread: number;
  color: Rgba;
  inset: boolean;
}

export const shadow: Parser<Shadow> = (values, context) => {
  const lengths: number[] = [];
  const result = { color: context.color, inset: false };
  for (const value of values) {
    const [amount, paint] = [length([value], context), color([value], context)];
    if (amount !== undefined) lengths.push(amount);
    else if (paint) result.color = paint;
    else if (keywordOf(value) === 'inset') result.inset = true;
    else return undefined;
  }
  const [x, y, blur = 0, spread = 0] = lengths;
  return y === undefined ? undefined : { x, y, blur, spread, ...result };
};

type CounterChanges = readonly (readonly [name: string, amount: number])[];

export function counterChanges(defaultAmount: number): Parser<CounterChanges> {
  return (values) => {
    const changes: [string, number][] = [];
    for (const value of values) {
      const amount = parseNumber(value);
      if (value.type === 'ident') changes.push([value.value, defaultAmount]);
      else if (amount !== undefined && changes.length > 0) changes[changes.length - 1][1] = Math.round(amount);
      else return undefined;
    }
    return changes.filter(([name]) => name !== 'none');
  };
}
