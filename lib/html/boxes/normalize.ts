// Gives each kind of box the kinds of children it expects, by adding anonymous boxes (CSS 2.2, 9.2 and 17.2.1).
import { restyled } from '../style/style.js';
import type { Styler } from '../style/styler.js';
import { Box, type BoxKind, isBlank } from './box.js';

const TABLE_PARTS: ReadonlySet<BoxKind> = new Set(['caption', 'row-group', 'row', 'cell', 'column-group', 'column']);
const ANONYMOUS: Partial<Record<BoxKind, string>> = {
  table: 'display:table',
  'row-group': 'display:table-row-group',
  row: 'display:table-row',
  cell: 'display:table-cell',
};

function isSpace(box: Box): boolean {
  return box.kind === 'text' && !/[^ \t\n\r\f]/.test(box.text);
}

function makesLine(box: Box): boolean {
  return box.level === 'inline' && !isBlank(box);
}

function anonymousBox(kind: BoxKind, parent: Box, children: Box[], styler: Styler): Box {
  return adopt(new Box(kind, 'block', styler.anonymous(parent.style, ANONYMOUS[kind])), children, styler);
}

/** Replaces each run of boxes that `belongs` picks by what `wrap` makes of it. */
function wrapRuns(boxes: Box[], belongs: (box: Box) => boolean, wrap: (run: Box[]) => Box[]): Box[] {
  const result: Box[] = [];
  for (let i = 0; i < boxes.length; ) {
    const start = i;
    while (i < boxes.length && belongs(boxes[i])) i++;
    if (i === start) result.push(boxes[i++]);
    else for (const box of wrap(boxes.slice(start, i))) result.push(box);
  }
  return result;
}

function wrapTableParts(parent: Box, children: Box[], styler: Styler): Box[] {
  if (!children.some(({ kind }) => TABLE_PARTS.has(kind))) return children;
  const belongs = (box: Box): boolean => TABLE_PARTS.has(box.kind) || isSpace(box);
  return wrapRuns(children, belongs, (run) => {
    if (run.every(isSpace)) return run;
    const table = anonymousBox('table', parent, run, styler);
    if (parent.kind === 'inline') table.level = 'inline';
    return [table];
  });
}

function wrapInlines(parent: Box, children: Box[], styler: Styler): Box[] {
  return wrapRuns(
    children,
    ({ level }) => level !== 'block',
    (run) => (run.some(makesLine) ? [anonymousBox('block', parent, run, styler)] : run.filter((box) => !box.isInFlow)),
  );
}

/** CSS Multi-column 1, 6: spanning boxes divide the content into sets of columns. */
function wrapColumns(parent: Box, children: Box[], styler: Styler): Box[] {
  return wrapRuns(
    children,
    ({ level, style }) => level !== 'block' || style.columnSpan === 'none',
    (run) => {
      if (run.every(isBlank)) return [];
      const columns = anonymousBox('columns', parent, [anonymousBox('block', parent, run, styler)], styler);
      const { columnCount, columnWidth, columnGap, columnFill, columnRuleWidth, columnRuleStyle, columnRuleColor } =
        parent.style;
      columns.style = restyled(columns.style, {
        columnCount,
        columnWidth,
        columnGap,
        columnFill,
        columnRuleWidth,
        columnRuleStyle,
        columnRuleColor,
      });
      return [columns];
    },
  );
}

function childrenFor(box: Box, children: Box[], styler: Styler): Box[] {
  const wrapIn = (kind: BoxKind, belongs: (child: Box) => boolean): Box[] =>
    wrapRuns(children, belongs, (run) => (run.every(isSpace) ? [] : [anonymousBox(kind, box, run, styler)]));
  switch (box.kind) {
    case 'table':
      return wrapIn('row-group', ({ kind }) => !TABLE_PARTS.has(kind) || kind === 'row' || kind === 'cell');
    case 'row-group':
      return wrapIn('row', ({ kind }) => kind !== 'row');
    case 'row':
      return wrapIn('cell', ({ kind }) => kind !== 'cell');
    case 'column-group':
      return children.filter(({ kind }) => kind === 'column');
    case 'flex':
    case 'grid':
      return wrapIn('block', ({ level }) => level === 'inline').sort((a, b) => a.style.order - b.style.order);
    case 'columns':
      return children;
    case 'inline':
      return wrapTableParts(box, children, styler);
    default: {
      const flow = wrapTableParts(box, children, styler);
      if (box.style.columnCount !== 'auto' || box.style.columnWidth !== 'auto') return wrapColumns(box, flow, styler);
      box.hasLines = flow.some(makesLine) && flow.every(({ level }) => level !== 'block');
      return box.hasLines ? flow : wrapInlines(box, flow, styler);
    }
  }
}

/** Makes `children` the children of `box`. */
export function adopt(box: Box, children: Box[], styler: Styler): Box {
  const isText = children.length === 1 && children[0].kind === 'text' && (box.kind === 'cell' || box.kind === 'block');
  if (isText && box.style.columnCount === 'auto' && box.style.columnWidth === 'auto') {
    // The usual case, in an array with no room to spare.
    box.children = [children[0]];
    box.hasLines = true;
    return box;
  }
  box.children = childrenFor(box, children, styler);
  if (box.kind === 'flex' || box.kind === 'grid') for (const child of box.children) child.isItem = true;
  for (const { style, forcesBreak, level } of box.children) {
    if (level !== 'block' && level !== 'float') continue;
    const { breakBefore, breakAfter, page } = style;
    const isForced =
      (breakBefore !== 'auto' && breakBefore !== 'avoid') || (breakAfter !== 'auto' && breakAfter !== 'avoid');
    box.forcesBreak ||= forcesBreak || isForced || page !== box.style.page;
  }
  return box;
}

/** Puts the content of a box with a vertical writing mode into one that turns it. */
export function turnSideways(box: Box, children: Box[], styler: Styler): Box[] {
  const { style } = box;
  const turn =
    style.writingMode === 'sideways-lr' ? 'rotate(-90deg) translateX(-100%)' : 'rotate(90deg) translateY(-100%)';
  const length = typeof style.height === 'number' ? `width:${style.height}px` : '';
  const lines = new Box(
    'block',
    'block',
    styler.anonymous(style, `display:flow-root;transform-origin:0 0;transform:${turn};${length}`),
  );
  const holder = new Box(
    'sideways',
    'block',
    styler.anonymous(style, 'display:block;width:fit-content;margin-inline:auto'),
  );
  holder.children = [adopt(lines, children, styler)];
  if (box.kind !== 'cell') box.kind = 'block';
  if (box.kind !== 'cell' && style.width === 'auto') box.style = restyled(style, { width: 'fit-content' });
  return [holder];
}

/** An inline box that holds blocks becomes a part before each, the block, and a part after it. */
export function splitInline(box: Box): Box[] {
  if (box.children.every(({ level }) => level !== 'block')) return [box];
  const part = (children: Box[]): Box[] => {
    const { link } = box;
    return [
      Object.assign(new Box('inline', 'inline', box.style, box.element), {
        children,
        link,
        opens: false,
        closes: false,
      }),
    ];
  };
  const parts = wrapRuns(box.children, ({ level }) => level !== 'block', part);
  if (parts[0].level === 'block') parts.unshift(...part([]));
  if (parts[parts.length - 1].level === 'block') parts.push(...part([]));
  for (const child of parts) child.link ??= box.link;
  Object.assign(parts[0], { opens: true, marks: box.marks });
  parts[parts.length - 1].closes = true;
  return parts;
}
