import { IDENTITY, type Matrix, multiply, rotation, scaling, translation } from '../base/geometry.js';
import {
  type LengthContext,
  type LengthPercentage,
  parseAngle,
  parseLengthPercentage,
  parseNumber,
  resolveLength,
} from './length.js';
import { isDelim, keywordOf, type Value } from './value.js';

/** Gives the matrix, in CSS pixels with y down, for a reference box of this size. */
export type Transform = (width: number, height: number) => Matrix;

export function skew(xDegrees: number, yDegrees: number): Matrix {
  return [1, Math.tan((yDegrees * Math.PI) / 180), Math.tan((xDegrees * Math.PI) / 180), 1, 0, 0];
}

export function aboutPoint(matrix: Matrix, x: number, y: number): Matrix {
  return multiply(multiply(translation(-x, -y), matrix), translation(x, y));
}

function all<T>(args: Value[], parse: (value: Value) => T | undefined): T[] {
  const parsed = args.map(parse);
  return parsed.includes(undefined) ? [] : (parsed as T[]);
}

function fixedMatrix(name: string, args: Value[]): Matrix | undefined {
  const numbers = all(args, (value) => parseNumber(value, 1));
  const angles = all(args, (value) => parseAngle(value));
  const [a, b] = numbers;
  switch (`${name} ${/^(rotate|skew)/.test(name) ? angles.length : numbers.length}`) {
    case 'matrix 6':
      return numbers as unknown as Matrix;
    case 'matrix3d 16':
      return [a, b, numbers[4], numbers[5], numbers[12], numbers[13]];
    case 'scale 1':
    case 'scale 2':
    case 'scale3d 3':
      return scaling(a, b);
    case 'scalex 1':
      return scaling(a, 1);
    case 'scaley 1':
      return scaling(1, a);
    case 'scalez 1':
      return IDENTITY;
    case 'rotate 1':
    case 'rotatez 1':
      return rotation(angles[0]);
    case 'rotatex 1':
      return scaling(1, rotation(angles[0])[0]);
    case 'rotatey 1':
      return scaling(rotation(angles[0])[0], 1);
    case 'skew 1':
    case 'skew 2':
    case 'skewx 1':
      return skew(angles[0], angles[1] ?? 0);
    case 'skewy 1':
      return skew(0, angles[0]);
    default:
      return undefined;
  }
}

function parseFunction(value: Value, context: LengthContext): Transform | undefined {
  if (value.type !== 'function') return undefined;
  const args = value.args.filter((arg) => !isDelim(arg, ','));
  if (!/^translate([xyz]|3d)?$/.test(value.name)) {
    const matrix = fixedMatrix(value.name, args);
    return matrix && (() => matrix);
  }
  const lengths = all(args, (arg) => parseLengthPercentage(arg, context));
  if (lengths.length === 0) return undefined;
  const [x, y = 0] = value.name === 'translatey' ? [0, lengths[0]] : value.name === 'translatez' ? [0] : lengths;
  return (width, height) => translation(resolveLength(x, width), resolveLength(y, height));
}

/** The `transform` property (CSS Transforms 1). Functions of three dimensions are flattened. */
export function parseTransform(values: Value[], context: LengthContext): Transform | undefined {
  if (values.length === 1 && keywordOf(values[0]) === 'none') return () => IDENTITY;
  const steps = all(values, (value) => parseFunction(value, context));
  if (steps.length === 0) return undefined;
  return (width, height) => steps.reduce((matrix, step) => multiply(step(width, height), matrix), IDENTITY);
}

const SIDES: Record<string, number> = { left: 0, top: 0, center: 0.5, right: 1, bottom: 1 };

/** `transform-origin`, or any other position of one or two values. */
export function parseOrigin(
  values: Value[],
  context: LengthContext,
  unitless = false,
): [x: LengthPercentage, y: LengthPercentage] | undefined {
  const [first, second] = values.map((value) => keywordOf(value) ?? '');
  const swapped = /^(top|bottom)$/.test(first) || /^(left|right)$/.test(second);
  const [x, y] = (swapped ? [values[1], values[0]] : [values[0], values[1]]).map((value) => {
    const side = value ? (keywordOf(value) ?? '') : 'center';
    if (Object.hasOwn(SIDES, side)) return (whole: number) => whole * SIDES[side];
    return parseLengthPercentage(value, context, unitless);
  });
  return x === undefined || y === undefined || values.length > 3 || values.length === 0 ? undefined : [x, y];
}
