// CSS Multi-column Layout 1.
import type { Box } from '../boxes/box.js';
import { gapOf } from './alignment.js';
import { type Fragment, type Resume, TOLERANCE, wholeSpace } from './fragment.js';
import type { Frame } from './frame.js';
import { contentWidths, type Widths } from './intrinsic.js';
import { layoutBox, layoutWhole } from './layout.js';

const MAX_COLUMNS = 100;

interface Filled {
  columns: Fragment[];
  resume: Resume | undefined;
}

function columnGapOf({ style }: Box, width: number): number {
  return style.columnGap === 'normal' ? style.fontSize : gapOf(style.columnGap, width);
}

export function columnWidths(box: Box): Widths {
  const { min, max } = contentWidths(box.children[0]);
  const count = box.style.columnCount === 'auto' ? 1 : box.style.columnCount;
  const gaps = columnGapOf(box, 0) * (count - 1);
  return { min: min * count + gaps, max: max * count + gaps };
}

export function layoutColumns(frame: Frame): Fragment | undefined {
  const { box, from, space, containerWidth, limit } = frame;
  const { columnCount, columnWidth, columnFill, direction } = box.style;
  const [content] = box.children;
  const gap = columnGapOf(box, containerWidth);
  const fitting =
    columnWidth === 'auto' ? Infinity : Math.floor((containerWidth + gap) / Math.max(1, columnWidth + gap));
  const count = Math.max(1, Math.min(MAX_COLUMNS, columnCount === 'auto' ? Infinity : columnCount, fitting));
  const width = Math.max(0, (containerWidth + gap) / count - gap);
  const container = { containerWidth: width, containerHeight: undefined };

  /** Fills columns of one height. Unless it `insists`, it gives up where a rule of breaking would be broken. */
  const fill = (height: number, insists: boolean): Filled | undefined => {
    const columns: Fragment[] = [];
    let resume = from?.child;
    do {
      const column = layoutBox(content, { ...wholeSpace(container, width), limit: height, atTop: insists }, resume);
      if (!column) return undefined;
      const offset = columns.length * (width + gap);
      columns.push(column.at(direction === 'rtl' ? containerWidth - width - offset : offset, 0));
      resume = column.resume;
    } while (resume && columns.length < count && (!resume.forced || resume.forced.type === 'column'));
    return { columns, resume };
  };

  // Without a page end, the content's own height is enough for one column.
  const most = limit < Infinity ? limit : layoutWhole(content, container, width).height + 1;
  let best = fill(most, space.atTop);
  if (best?.resume && limit === Infinity)
    best = { columns: [layoutWhole(content, container, width)], resume: undefined };
  if (!best) return undefined;
  if (!best.resume && count > 1 && (columnFill !== 'auto' || limit === Infinity)) {
    let [low, high] = [0, best.columns.length === 1 ? best.columns[0].height : most];
    while (high - low > 1) {
      const middle = (low + high) / 2;
      const attempt = fill(middle, false);
      if (attempt && !attempt.resume && attempt.columns.every(({ height }) => height <= middle + TOLERANCE))
        [best, high] = [attempt, middle];
      else low = middle;
    }
  }
  const { columns, resume } = best;
  const bottom = columns.reduce((tallest, { height }) => Math.max(tallest, height), 0);
  return frame.finish(columns, bottom, resume && { index: 0, child: resume, forced: resume.forced });
}
