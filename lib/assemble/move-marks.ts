// What lies on a page without being its content, and must move when the content does.

import type { Matrix } from '../base/geometry.js';
import { annotationsOf } from '../document/annotations.js';
import type { PdfDocument } from '../document/document.js';
import { namedEntries, setNamedEntries } from '../document/name-tree.js';
import { asDict, type PdfDict } from '../object/dict.js';
import { isArray, type PdfArray, type PdfValue, resolve } from '../object/value.js';
import { type DictBranch, forEachBranch } from './branches.js';
import { frameOf } from './selection.js';

/** By page. Each matrix only scales and shifts. */
type Moves = ReadonlyMap<PdfDict | undefined, Matrix>;

const POINT_KEYS = ['Rect', 'QuadPoints', 'Vertices', 'L', 'CL'];
const PATH_KEYS = ['InkList', 'Path'];
/** The axis of each operand of a destination (ISO 32000 12.3.2.2): 0 for x and 1 for y. */
const AXES: ReadonlyMap<unknown, readonly number[]> = /* @__PURE__ */ new Map(
  Object.entries({ XYZ: [0, 1], FitH: [1], FitBH: [1], FitV: [0], FitBV: [0], FitR: [0, 1, 0, 1] }),
);

function moved(value: PdfValue, axis: number | undefined, matrix: Matrix): PdfValue {
  const coordinate = resolve(value);
  return typeof coordinate === 'number' && axis !== undefined
    ? coordinate * matrix[axis * 3] + matrix[4 + axis]
    : value;
}

function movePoints(value: PdfValue, matrix: Matrix): PdfValue {
  const points = resolve(value);
  return isArray(points) ? points.map((coordinate, i) => moved(coordinate, i % 2, matrix)) : value;
}

/** Viewers stretch an appearance to its rectangle, so appearances stay as they are. */
export function moveAnnotations(moves: ReadonlyMap<PdfDict, Matrix>): void {
  const seen = new Set<PdfDict>();
  for (const [page, matrix] of moves) {
    for (const annotation of annotationsOf(page)) {
      if (seen.has(annotation)) continue;
      seen.add(annotation);
      for (const key of POINT_KEYS)
        if (annotation.has(key)) annotation.set(key, movePoints(annotation.get(key), matrix));
      for (const key of PATH_KEYS)
        annotation.set(
          key,
          annotation.array(key)?.map((path) => movePoints(path, matrix)),
        );
      annotation.set(
        'RD',
        annotation.numbers('RD')?.map((inset, i) => inset * matrix[(i % 2) * 3]),
      );
    }
    for (const bead of new Set(page.array('B')?.map(asDict))) bead?.set('R', movePoints(bead.get('R'), matrix));
  }
}

export function moveDestinations(document: PdfDocument, outline: readonly DictBranch[], moves: Moves): void {
  const { catalog, objects, pages } = document;
  const moveExplicit = (value: PdfValue | undefined): PdfArray | undefined => {
    const explicit = resolve(value);
    if (!isArray(explicit)) return undefined;
    const matrix = moves.get(typeof explicit[0] === 'number' ? pages[explicit[0]]?.dict : asDict(explicit[0]));
    const axes = AXES.get(resolve(explicit[1]));
    return matrix && axes && explicit.map((operand, i) => moved(operand, axes[i - 2], matrix));
  };
  /** Actions, and the dictionaries that wrap named destinations. It grows while it is gone through. */
  const inners = new Set<PdfDict | undefined>();
  /** The entry may be a destination, or a dictionary or an action with one. */
  const moveEntry = (holder: PdfDict, key: string): void => {
    const explicit = moveExplicit(holder.raw(key));
    if (explicit) holder.set(key, explicit);
    else inners.add(holder.dict(key));
  };
  const holders = new Set(pages.flatMap(({ dict }) => annotationsOf(dict)));
  forEachBranch(outline, ({ dict }) => holders.add(dict));
  for (const holder of holders) for (const key of ['Dest', 'A']) moveEntry(holder, key);
  for (const holder of [...holders, ...frameOf(document)]) {
    for (const [, action] of holder.dict('AA') ?? []) inners.add(asDict(action));
  }
  moveEntry(catalog, 'OpenAction');
  const old = catalog.dict('Dests');
  if (old) for (const name of old.keys()) moveEntry(old, name);
  const entries = namedEntries(catalog, 'Dests');
  let hasChanged = false;
  for (const entry of entries) {
    const explicit = moveExplicit(entry[1]);
    if (explicit) [entry[1], hasChanged] = [explicit, true];
    else inners.add(asDict(entry[1]));
  }
  for (const inner of inners) {
    if (!inner) continue;
    const explicit = (inner.name('S') ?? 'GoTo') === 'GoTo' && moveExplicit(inner.raw('D'));
    if (explicit) inner.set('D', explicit);
    for (const next of inner.array('Next') ?? [inner.raw('Next')]) inners.add(asDict(next));
  }
  if (hasChanged) setNamedEntries(objects, 'Dests', entries);
}
