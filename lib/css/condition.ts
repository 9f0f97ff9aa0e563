import { parseLength, parseNumber } from './length.js';
import { parseSelectors } from './selector.js';
import type { Declaration } from './sheet.js';
import { isDelim, isNested, keywordOf, serialize, splitAt, type Value } from './value.js';

/** The medium that queries ask about; sizes are in CSS pixels. */
export interface Media {
  type: 'print' | 'screen';
  width: number;
  height: number;
}

const DISCRETE_FEATURES: Record<string, string> = {
  'prefers-color-scheme': 'light',
  'prefers-reduced-motion': 'no-preference',
  'prefers-contrast': 'no-preference',
  'forced-colors': 'none',
  'color-gamut': 'srgb',
  hover: 'none',
  'any-hover': 'none',
  pointer: 'none',
  'any-pointer': 'none',
  scripting: 'none',
  update: 'none',
};

/** `not`, `and` and `or` over tests in brackets, as `@media` and `@supports` share them. */
function holds(values: Value[], test: (name: string, args: Value[]) => boolean): boolean {
  if (keywordOf(values[0]) === 'not') return !holds(values.slice(1, 2), test);
  const operands = values.filter((_, i) => i % 2 === 0);
  const operandHolds = (value: Value): boolean => {
    if (!isNested(value)) return false;
    const compound = value.name === '(' && (isNested(value.args[0]) || keywordOf(value.args[0]) === 'not');
    return compound ? holds(value.args, test) : test(value.name, value.args);
  };
  return keywordOf(values[1]) === 'or' ? operands.some(operandHolds) : operands.every(operandHolds);
}

/** A feature's value, or a length, ratio or resolution to compare it with. NaN when unknown. */
function amountOf(values: Value[], { width, height }: Media): number {
  const [first, slash, divisor] = values;
  const name = keywordOf(first)?.replace(/^(-webkit-)?(min-|max-)?(device-)?/, '');
  const features = {
    width,
    height,
    'aspect-ratio': width / height,
    resolution: 1,
    'pixel-ratio': 1,
    color: 8,
    monochrome: 0,
  };
  if (name) return Object.hasOwn(features, name) ? features[name as keyof typeof features] : NaN;
  if (isDelim(slash, '/')) return (parseNumber(first) ?? NaN) / (parseNumber(divisor) ?? NaN);
  if (first?.type === 'number' && /^(dpi|dppx|x)$/.test(first.unit))
    return first.value / (first.unit === 'dpi' ? 96 : 1);
  return (
    parseLength(first, { fontSize: 16, rootFontSize: 16, viewportWidth: width, viewportHeight: height }, true) ?? NaN
  );
}

/** Media Queries 4, 2.4.3: `(400px <= width < 700px)`. */
function rangeHolds(args: Value[], media: Media): boolean {
  const operands: Value[][] = [[]];
  const operators: string[] = [];
  for (const value of args) {
    if (value.type !== 'delim' || value.value === '/') operands[operands.length - 1].push(value);
    else if (operands[operands.length - 1].length === 0) operators.push((operators.pop() ?? '') + value.value);
    else {
      operators.push(value.value);
      operands.push([]);
    }
  }
  const amounts = operands.map((operand) => amountOf(operand, media));
  if (operators.length === 0) return amounts[0] > 0;
  return operators.every((operator, i) => operator.includes('<=>'[Math.sign(amounts[i] - amounts[i + 1]) + 1]));
}

function featureHolds(args: Value[], media: Media): boolean {
  const name = keywordOf(args[0]) ?? '';
  if (!isDelim(args[1], ':')) return rangeHolds(args, media);
  if (name === 'orientation') return keywordOf(args[2]) === (media.width > media.height ? 'landscape' : 'portrait');
  if (Object.hasOwn(DISCRETE_FEATURES, name)) return keywordOf(args[2]) === DISCRETE_FEATURES[name];
  const excess = amountOf(args.slice(0, 1), media) - amountOf(args.slice(2), media);
  return name.includes('min-') ? excess >= 0 : name.includes('max-') ? excess <= 0 : excess === 0;
}

/** A media query list, from `@media`, `@import` or a `media` attribute. An empty one matches. */
export function matchesMedia(queries: Value[], media: Media): boolean {
  const test = (_: string, args: Value[]): boolean => featureHolds(args, media);
  return splitAt(queries).some((query) => {
    const prefix = keywordOf(query[0]);
    const [first, ...rest] = prefix === 'not' || prefix === 'only' ? query.slice(1) : query;
    const type = keywordOf(first);
    if (!type) return holds(query, test);
    return ((type === 'all' || type === media.type) && holds(rest.slice(1), test)) !== (prefix === 'not');
  });
}

/** The condition of `@supports`. */
export function matchesSupports(condition: Value[], supports: (declaration: Declaration) => boolean): boolean {
  return holds(condition, (name, args) => {
    if (name === 'selector') return parseSelectors(serialize(args), false) !== undefined;
    const property = keywordOf(args[0]);
    if (name === 'supports' && !isDelim(args[1], ':')) return matchesSupports(args, supports);
    return !!property && isDelim(args[1], ':') && supports({ name: property, values: args.slice(2), important: false });
  });
}
