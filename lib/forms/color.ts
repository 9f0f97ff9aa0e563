// Annotations and fields hold colours as arrays of one, three or four numbers (ISO 32000 12.5.2).
import { at } from '../base/error.js';
import { cssColor, processValues } from '../ops/graphics/color.js';
import type { Color } from '../ops/schema/paint.js';

/** Gives `undefined` for no colour or a transparent one. `key` is its place in the input. */
export function colorArray(color: Color | null | undefined, key: string): readonly number[] | undefined {
  if (color === undefined || color === null) return undefined;
  if (typeof color !== 'string') {
    const tint = color.type === 'spot-color' ? (color.data.tint ?? 1) : 1;
    return processValues(color).map((value) => value * tint);
  }
  const { values, alpha } = at(key, () => cssColor(color));
  return alpha > 0 ? values : undefined;
}

export function colorOf(values: readonly number[] | undefined): Color | undefined {
  const [a, b, c, d] = values?.map((value) => Math.max(0, Math.min(1, value))) ?? [];
  if (values?.length === 1) return { type: 'greyscale', data: { percent: a } };
  if (values?.length === 3) return { type: 'rgb', data: { r: a, g: b, b: c } };
  return values?.length === 4 ? { type: 'cmyk', data: { c: a, m: b, y: c, k: d } } : undefined;
}
