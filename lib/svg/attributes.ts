import { IDENTITY, type Matrix, multiply, type Rect, rotation, scaling, translation } from '../base/geometry.js';
import { aboutPoint, skew } from '../css/transform.js';

export interface Size {
  width: number;
  height: number;
}

/** Browsers and PDF readers hold numbers in single precision. */
export const MAX_NUMBER = 3.4e38;

/** The numbers of a list up to its first fault. */
export function parseNumberList(text = ''): number[] {
  const numbers = Array.from(
    text.matchAll(/\s*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*,?/giy),
    (match) => +match[1],
  );
  const overflow = numbers.findIndex((number) => Math.abs(number) > MAX_NUMBER);
  return overflow < 0 ? numbers : numbers.slice(0, overflow);
}

function transformStep(name: string, numbers: number[]): Matrix | undefined {
  const [a, b, c] = numbers;
  switch (`${name} ${numbers.length}`) {
    case 'matrix 6':
      return numbers as unknown as Matrix;
    case 'translate 1':
    case 'translate 2':
      return translation(a, b ?? 0);
    case 'scale 1':
    case 'scale 2':
      return scaling(a, b);
    case 'rotate 1':
    case 'rotate 3':
      return aboutPoint(rotation(a), b ?? 0, c ?? 0);
    case 'skewX 1':
      return skew(a, 0);
    case 'skewY 1':
      return skew(0, a);
    default:
      return undefined;
  }
}

/** The `transform` attribute, whose grammar is not the property's (CSS Transforms 1, 7.2). A fault voids all of it. */
export function parseTransformList(text: string): Matrix | undefined {
  let [matrix, end] = [IDENTITY, 0];
  for (const [whole, name, list] of text.matchAll(/[\s,]*(\w+)\s*\(([-+\d\s.,eE]*)\)/gy)) {
    const step = transformStep(name, parseNumberList(list));
    if (!step) return undefined;
    matrix = multiply(step, matrix);
    end += whole.length;
  }
  return text.slice(end).trim() ? undefined : matrix;
}

/** A negative size makes the attribute invalid. */
export function parseViewBox(text: string | undefined): Rect | undefined {
  const [x, y, width, height, extra] = parseNumberList(text);
  return width >= 0 && height >= 0 && extra === undefined ? { x, y, width, height } : undefined;
}

/** Maps a view box into a viewport by `preserveAspectRatio` (SVG 2, 8.2). An empty box gives a matrix without an inverse. */
export function fitViewBox(viewBox: Rect | undefined, viewport: Rect, aspect = ''): Matrix {
  if (!viewBox) return translation(viewport.x, viewport.y);
  if (!viewBox.width || !viewBox.height) return scaling(0);
  const [, none, alignX = 'Mid', alignY = 'Mid', fit] =
    /^(?:defer\s+)?(?:(none)|x(Min|Mid|Max)Y(Min|Mid|Max))(?:\s+(meet|slice))?$/.exec(aspect.trim()) ?? [];
  const scales = [viewport.width / viewBox.width, viewport.height / viewBox.height];
  const uniform = fit === 'slice' ? Math.max(...scales) : Math.min(...scales);
  const [scaleX, scaleY] = none ? scales : [uniform, uniform];
  const share = (align: string): number => ['Min', 'Mid', 'Max'].indexOf(align) / 2;
  const x = viewport.x - viewBox.x * scaleX + (viewport.width - viewBox.width * scaleX) * share(alignX);
  const y = viewport.y - viewBox.y * scaleY + (viewport.height - viewBox.height * scaleY) * share(alignY);
  return [scaleX, 0, 0, scaleY, x, y];
}
