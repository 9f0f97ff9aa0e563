import type { Box, Rect } from '../../base/geometry.js';

/** Removes what binary arithmetic adds to a sum or a difference of decimals. */
export function tidy(value: number): number {
  return Number(value.toFixed(9));
}

export function tidyRect([left, bottom, right, top]: Box): Rect {
  return { x: left, y: bottom, width: tidy(right - left), height: tidy(top - bottom) };
}

/** A copy without the keys that are `undefined`, so that the result equals its own JSON. */
export function defined<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;
}

/** The first key of `table` that has this value. */
export function keyFor<K extends string>(table: Readonly<Record<K, unknown>>, value: unknown): K | undefined {
  return (Object.keys(table) as K[]).find((key) => table[key] === value);
}
