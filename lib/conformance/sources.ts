// Leads from a violation in the saved file back to the op that caused it.
import { latin1Text } from '../base/bytes.js';
import { joinPath } from '../base/error.js';
import type { PdfDocument } from '../document/document.js';
import type { PdfPage } from '../document/page.js';
import { pageContent, readOptionsOf } from '../extract/content/page-content.js';
import { PdfDict } from '../object/dict.js';
import { isArray, PdfRef, type PdfValue, resolve } from '../object/value.js';

/** The paths of the ops that made annotations and structure elements, by their object numbers in `saved`. */
export function objectSources(original: PdfDocument, saved: PdfDocument): Map<number | undefined, string> {
  const paths = new Map<number | undefined, string>();
  const seen = new Set<unknown>();
  const pairs: [PdfValue | undefined, PdfValue | undefined][] = [[original.catalog, saved.catalog]];
  for (const [before, after] of pairs) {
    const [a, b] = [resolve(before), resolve(after)];
    if (typeof a !== 'object' || seen.has(a)) continue;
    seen.add(a);
    if (isArray(a) && isArray(b)) for (const [i, item] of a.entries()) pairs.push([item, b[i]]);
    if (!(a instanceof PdfDict && b instanceof PdfDict)) continue;
    const path = original.library.sources.get(a);
    if (path && after instanceof PdfRef) paths.set(after.id, path);
    for (const [key, value] of a) pairs.push([value, b.raw(key)]);
  }
  return paths;
}

/** Gives the path of the op that wrote the byte at an offset of the page's content. */
export function contentSources(original: PdfPage, saved: PdfPage): (offset: number) => string | undefined {
  const content = latin1Text(pageContent(saved.dict, readOptionsOf(saved.document)));
  let next = 0;
  const placed = original.drawings.map((drawing) => {
    const start = content.indexOf(latin1Text(drawing.bytes), next);
    if (start >= 0) next = start + drawing.bytes.length;
    return { ...drawing, start };
  });
  return (offset) => {
    const drawing = placed.find(({ start, bytes }) => start >= 0 && offset >= start && offset < start + bytes.length);
    const index = drawing?.opStarts?.findLastIndex((start) => start <= offset - drawing.start) ?? 0;
    return drawing && joinPath(drawing.path, `ops[${Math.max(index, 0)}]`);
  };
}
