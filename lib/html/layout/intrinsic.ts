// The narrowest and the widest that content can be laid out (CSS Sizing 3, 5).
import type { Box } from '../boxes/box.js';
import { columnWidths } from './columns.js';
import { edgesOf } from './edges.js';
import { flexWidths } from './flex.js';
import { gridWidths } from './grid/layout.js';
import { labelOf } from './inline/label.js';
import { inlineWidths } from './inline/widths.js';
import { layoutSideways } from './sideways.js';
import { clampWidth, naturalWidth, proportionalWidth, resolveWidth } from './sizes.js';
import { tableWidths } from './table/columns.js';

export interface Widths {
  min: number;
  max: number;
}

function blockWidths({ children }: Box): Widths {
  const widths = { min: 0, max: 0 };
  let floated = 0;
  for (const child of children) {
    if (child.level === 'absolute') continue;
    const { min, max } = outerWidths(child);
    if (child.style.clear !== 'none') floated = 0;
    widths.min = Math.max(widths.min, min);
    widths.max = Math.max(widths.max, floated + max);
    floated = child.level === 'float' ? floated + max : 0;
  }
  return widths;
}

function measure(box: Box): Widths {
  if (box.picture) {
    const edges = edgesOf(box, 0);
    const width = naturalWidth(box, edges, undefined, 0) - edges.across;
    return { min: width, max: width };
  }
  if (box.naturalWidth !== undefined) return { min: box.naturalWidth, max: box.naturalWidth };
  if (box.kind === 'sideways') {
    const { width } = layoutSideways(box);
    return { min: width, max: width };
  }
  if (box.kind === 'table') return tableWidths(box);
  if (box.kind === 'flex') return flexWidths(box);
  if (box.kind === 'grid') return gridWidths(box);
  if (box.kind === 'columns') return columnWidths(box);
  return box.hasLines ? (labelOf(box) ?? inlineWidths(box)) : blockWidths(box);
}

/** Of the content box, whatever the box's own `width` says. */
export function contentWidths(box: Box): Widths {
  box.widths ??= measure(box);
  return box.widths;
}

/** What a box adds to its parent's widths, margins included. */
export function outerWidths(box: Box): Widths {
  const { style } = box;
  const least = box.kind === 'table' ? contentWidths(box).min : 0;
  const edges = edgesOf(box, 0);
  const outer = (available: number): number => {
    // 5.2.2: a picture or control with a percentage for its width can be squeezed to nothing.
    const isReplaced = box.picture || box.naturalWidth !== undefined;
    const squeezes =
      available === 0 &&
      isReplaced &&
      (typeof style.width === 'function' || (box.picture && typeof style.maxWidth === 'function'));
    const width = squeezes
      ? 0
      : (resolveWidth(box, style.width, edges, undefined, available) ??
        proportionalWidth(box, edges, undefined, 0) ??
        (resolveWidth(box, 'fit-content', edges, undefined, available) as number));
    return (
      Math.max(clampWidth(box, width, edges, undefined, available), least + edges.across) +
      edges.marginLeft +
      edges.marginRight
    );
  };
  return { min: outer(0), max: outer(Infinity) };
}
