// CSS Images 3: `url()` and gradients.
import type { Rgba } from '../../css/color.js';
import { type LengthPercentage, parseAngle } from '../../css/length.js';
import { keywordOf, splitAt, type Value } from '../../css/value.js';
import { color, every, offset, type Pair, type Parser, position, single, type ValueContext } from './values.js';

export interface ColorStop {
  color: Rgba;
  at?: LengthPercentage;
}

interface Stops {
  stops: ColorStop[];
  repeating: boolean;
}

export interface LinearGradient extends Stops {
  type: 'linear';
  /** Degrees clockwise from the top, or the signs of the corner it runs to. */
  direction: number | Pair<number>;
}

export interface RadialGradient extends Stops {
  type: 'radial';
  circle: boolean;
  size: string | LengthPercentage[];
  centre: Pair<LengthPercentage>;
}

/** The places of its stops are degrees. */
export interface ConicGradient extends Stops {
  type: 'conic';
  from: number;
  centre: Pair<LengthPercentage>;
}

export type Gradient = LinearGradient | RadialGradient | ConicGradient;
type CssImage = { type: 'url'; url: string } | Gradient;

const angle: Parser<LengthPercentage> = single((value) =>
  value.type === 'number' && value.unit === '%' ? value.value * 3.6 : parseAngle(value),
);

function parseStops(parts: Value[][], place: Parser<LengthPercentage>, context: ValueContext): ColorStop[] | undefined {
  const stops: ColorStop[] = [];
  for (const [first, ...places] of parts) {
    const paint = first && color([first], context);
    // A hint between two stops only bends the blend.
    if (!paint && places.length === 0 && first && place([first], context) !== undefined) continue;
    const offsets = every(places.map((value) => place([value], context)));
    if (!paint || !offsets) return undefined;
    if (offsets.length === 0) stops.push({ color: paint });
    for (const at of offsets) stops.push({ color: paint, at });
  }
  return stops.length > 0 ? stops : undefined;
}

function parseDirection(head: Value[], legacy: boolean): LinearGradient['direction'] | undefined {
  if (head.length === 0) return 180;
  const degrees = parseAngle(head[0]);
  if (degrees !== undefined) return legacy ? 90 - degrees : degrees;
  const names = head.map(keywordOf);
  const sign = (low: string, high: string): number =>
    (Number(names.includes(high)) - Number(names.includes(low))) * (legacy ? -1 : 1);
  const [x, y] = [sign('left', 'right'), sign('top', 'bottom')];
  return x && y ? [x, y] : x ? x * 90 : y ? 90 + y * 90 : undefined;
}

function centreOf(head: Value[], context: ValueContext): Pair<LengthPercentage> | undefined {
  const at = head.findIndex((value) => keywordOf(value) === 'at');
  return at < 0 ? CENTRE : position(head.slice(at + 1), context);
}

function parseRadial(head: Value[], stops: Stops, context: ValueContext): RadialGradient | undefined {
  const at = head.findIndex((value) => keywordOf(value) === 'at');
  const shape = at < 0 ? head : head.slice(0, at);
  const centre = centreOf(head, context);
  const radii = shape.flatMap((value) => offset([value], context) ?? []);
  const names = shape.map(keywordOf);
  const size = radii.length > 0 ? radii : (names.find((name) => name?.includes('est-')) ?? 'farthest-corner');
  return centre && { type: 'radial', circle: names.includes('circle') || radii.length === 1, size, centre, ...stops };
}

export const CENTRE: Pair<LengthPercentage> = [(whole) => whole / 2, (whole) => whole / 2];

export const image: Parser<CssImage | 'none'> = single((value, context): CssImage | 'none' | undefined => {
  if (keywordOf(value) === 'none') return 'none';
  if (value.type === 'url') return { type: 'url', url: value.value };
  if (value.type !== 'function') return undefined;
  const [first] = value.args;
  if (value.name.endsWith('image-set') && (first?.type === 'url' || first?.type === 'string')) {
    return { type: 'url', url: first.value };
  }
  const [, legacy, repeating, type] = /^(-webkit-)?(repeating-)?(linear|radial|conic)-gradient$/.exec(value.name) ?? [];
  if (!type) return undefined;
  const parts = splitAt(value.args);
  const head = color(parts[0].slice(0, 1), context) ? [] : (parts.shift() as Value[]);
  const space = head.findIndex((part) => keywordOf(part) === 'in');
  if (space >= 0) head.splice(space, keywordOf(head[space + 3]) === 'hue' ? 4 : 2);
  const stops = parseStops(parts, type === 'conic' ? angle : offset, context);
  if (!stops) return undefined;
  if (type === 'conic') {
    const centre = centreOf(head, context);
    return centre && { type, from: parseAngle(head[1]) ?? 0, centre, stops, repeating: !!repeating };
  }
  if (type === 'radial') return parseRadial(head, { stops, repeating: !!repeating }, context);
  const direction = parseDirection(head, !!legacy);
  return direction === undefined ? undefined : { type: 'linear', direction, stops, repeating: !!repeating };
});
