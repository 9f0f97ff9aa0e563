// CSS Box Alignment 3.
import { type LengthPercentage, resolveLength } from '../../css/length.js';
import type { Alignment } from '../style/properties.js';
import type { Style } from '../style/style.js';

export function gapOf(gap: LengthPercentage | 'normal', whole: number | undefined): number {
  return gap === 'normal' ? 0 : Math.max(0, resolveLength(gap, whole ?? 0));
}

export function sum(amounts: readonly number[]): number {
  return amounts.reduce((total, amount) => total + amount, 0);
}

/** The share of the spare room that goes before a box. */
export function leadingShare(alignment: Alignment): number {
  return alignment === 'center' ? 0.5 : Number(alignment === 'end' || alignment === 'flex-end');
}

/** The room before the first of `count` boxes, and between each two. */
export function distribute(alignment: Alignment, spare: number, count: number): [before: number, between: number] {
  if (spare > 0 && alignment === 'space-between') return [0, count > 1 ? spare / (count - 1) : 0];
  if (spare > 0 && alignment === 'space-around') return [spare / count / 2, spare / count];
  if (spare > 0 && alignment === 'space-evenly') return [spare / (count + 1), spare / (count + 1)];
  return [spare * leadingShare(alignment), 0];
}

/** How an item is aligned across its container's lines. */
export function alignmentOf({ alignSelf }: Style, container: Style): Alignment {
  return alignSelf === 'auto' ? container.alignItems : alignSelf;
}

export function stretches(alignment: Alignment): boolean {
  return alignment === 'normal' || alignment === 'stretch' || alignment === 'auto';
}

/** The room before a box within `spare`, where `auto` margins overrule the alignment. */
export function offsetIn(spare: number, alignment: Alignment, autoBefore: boolean, autoAfter: boolean): number {
  if (!autoBefore && !autoAfter) return spare * leadingShare(alignment);
  return autoBefore ? Math.max(0, spare) / (autoAfter ? 2 : 1) : 0;
}
