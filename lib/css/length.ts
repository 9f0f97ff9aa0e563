import { isDelim, isNested, keywordOf, splitAt, type Value } from './value.js';

/** What relative units refer to, in CSS pixels. */
export interface LengthContext {
  fontSize: number;
  rootFontSize: number;
  viewportWidth: number;
  viewportHeight: number;
  /** Half the font size if absent. */
  xHeight?: number;
  /** The advance of "0"; half the font size if absent. */
  zeroWidth?: number;
  lineHeight?: number;
}

/** CSS pixels, or, where a percentage is involved, a function from what 100% means to pixels. */
export type LengthPercentage = number | ((whole: number) => number);

type Kind = 'number' | 'length' | 'angle';
type Quantity = [amount: number, kind: Kind];
type Leaf = (amount: number, unit: string) => Quantity | undefined;

const PIXELS: Record<string, number> = {
  px: 1,
  in: 96,
  pt: 4 / 3,
  pc: 16,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  q: 96 / 101.6,
};
const DEGREES: Record<string, number> = { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };
const CONSTANTS: Record<string, number> = { pi: Math.PI, e: Math.E, infinity: Infinity, '-infinity': -Infinity };
/** Browsers clamp too. It keeps sums of lengths finite and writable. */
const LARGEST = 2 ** 25;

function pixelsPer(unit: string, context: LengthContext): number | undefined {
  if (Object.hasOwn(PIXELS, unit)) return PIXELS[unit];
  const { fontSize, rootFontSize, viewportWidth: width, viewportHeight: height } = context;
  switch (unit.replace(/^(?:[sld]v|cq)/, 'v')) {
    case 'em':
    case 'ic':
      return fontSize;
    case 'ex':
      return context.xHeight ?? fontSize / 2;
    case 'ch':
      return context.zeroWidth ?? fontSize / 2;
    case 'cap':
      return fontSize * 0.7;
    case 'lh':
      return context.lineHeight ?? fontSize * 1.2;
    case 'rem':
    case 'ric':
      return rootFontSize;
    case 'rex':
    case 'rch':
      return rootFontSize / 2;
    case 'rlh':
      return rootFontSize * 1.2;
    case 'vw':
    case 'vi':
      return width / 100;
    case 'vh':
    case 'vb':
      return height / 100;
    case 'vmin':
      return Math.min(width, height) / 100;
    case 'vmax':
      return Math.max(width, height) / 100;
    default:
      return undefined;
  }
}

function mathFunction(name: string, amounts: number[]): number | undefined {
  const [first, second, third] = amounts;
  if (name === 'min' || name === 'max') return amounts.reduce((a, b) => Math[name](a, b));
  if (amounts.length === 3 && name === 'clamp') return Math.max(first, Math.min(second, third));
  if (amounts.length <= 2 && name === 'round') return Math.round(first / (second ?? 1)) * (second ?? 1);
  if (amounts.length === 2 && name === 'mod') return first - second * Math.floor(first / second);
  if (amounts.length === 2 && name === 'rem') return first % second;
  if (amounts.length === 2 && name === 'pow') return first ** second;
  if (amounts.length > 1) return undefined;
  if (name === 'abs' || name === 'sqrt') return Math[name](first);
  return name === 'calc' || name === '-webkit-calc' || name === '(' ? first : undefined;
}

function evaluate(value: Value | undefined, leaf: Leaf): Quantity | undefined {
  if (value?.type === 'number') return value.unit ? leaf(value.value, value.unit) : [value.value, 'number'];
  if (!isNested(value)) return undefined;
  const parts = splitAt(value.args).map((part) => evaluateSum(part, leaf));
  const kind = parts[0]?.[1];
  if (!kind || parts.some((part) => part?.[1] !== kind)) return undefined;
  const amount = mathFunction(
    value.name,
    parts.map((part) => part?.[0] ?? 0),
  );
  return amount === undefined ? undefined : [amount, kind];
}

/** CSS Values 4, 10.8 and 10.9. */
function evaluateSum(values: Value[], leaf: Leaf): Quantity | undefined {
  const operand = (value: Value | undefined): Quantity | undefined => {
    const name = keywordOf(value) ?? '';
    return Object.hasOwn(CONSTANTS, name) ? [CONSTANTS[name], 'number'] : evaluate(value, leaf);
  };
  const terms = [operand(values[0])];
  for (let i = 1; i < values.length; i += 2) {
    const [left, right] = [terms.pop(), operand(values[i + 1])];
    if (!left || !right) return undefined;
    const [leftPlain, rightPlain] = [left[1] === 'number', right[1] === 'number'];
    if (isDelim(values[i], '+')) terms.push(left, right);
    else if (isDelim(values[i], '-')) terms.push(left, [-right[0], right[1]]);
    else if (isDelim(values[i], '*') && (leftPlain || rightPlain)) {
      terms.push([left[0] * right[0], leftPlain ? right[1] : left[1]]);
    } else if (isDelim(values[i], '/') && (rightPlain || left[1] === right[1])) {
      terms.push([left[0] / right[0], rightPlain ? left[1] : 'number']);
    } else return undefined;
  }
  return terms.reduce((sum, term) => (sum && term?.[1] === sum[1] ? [sum[0] + term[0], sum[1]] : undefined));
}

function bounded(amount = 0): number {
  return Math.max(-LARGEST, Math.min(LARGEST, amount || 0));
}

/** A plain number, or `calc()` that gives one. With `whole`, a percentage counts as a share of it. */
export function parseNumber(value: Value | undefined, whole?: number): number | undefined {
  const leaf: Leaf = (amount, unit) =>
    unit === '%' && whole !== undefined ? [(amount * whole) / 100, 'number'] : undefined;
  const result = evaluate(value, leaf);
  return result && bounded(result[0]);
}

/** In degrees. A plain number is taken if it is 0, or if `unitless` allows it. */
export function parseAngle(value: Value | undefined, unitless = false): number | undefined {
  const leaf: Leaf = (amount, unit) => (Object.hasOwn(DEGREES, unit) ? [amount * DEGREES[unit], 'angle'] : undefined);
  const result = evaluate(value, leaf);
  return result && (result[1] === 'angle' || unitless || result[0] === 0) ? bounded(result[0]) : undefined;
}

/** A length, a percentage, or maths of them. A plain number is taken if it is 0, or if `unitless` allows it. */
export function parseLengthPercentage(
  value: Value | undefined,
  context: LengthContext,
  unitless = false,
): LengthPercentage | undefined {
  let hasPercentage = false;
  const measure = (whole: number, units: LengthContext): Quantity | undefined =>
    evaluate(value, (amount, unit) => {
      hasPercentage ||= unit === '%';
      const pixels = unit === '%' ? whole / 100 : pixelsPer(unit, units);
      return pixels === undefined ? undefined : [amount * pixels, 'length'];
    });
  const result = measure(100, context);
  if (!result || !(result[1] === 'length' || unitless || result[0] === 0)) return undefined;
  if (!hasPercentage) return bounded(result[0]);
  if (value?.type === 'number') return (whole) => bounded((value.value * whole) / 100);
  const snapshot = { ...context };
  return (whole) => bounded(measure(whole, snapshot)?.[0]);
}

/** In CSS pixels; percentages are refused. */
export function parseLength(value: Value | undefined, context: LengthContext, unitless = false): number | undefined {
  const length = parseLengthPercentage(value, context, unitless);
  return typeof length === 'number' ? length : undefined;
}

export function resolveLength(length: LengthPercentage, whole: number): number {
  return typeof length === 'number' ? length : length(whole);
}
