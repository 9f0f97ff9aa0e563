import type { PdfDocument } from '../document/document.js';
import type { PdfPage } from '../document/page.js';
import { getPageLabels, setPageLabels } from '../document/page-labels.js';
import type { PageLabel } from '../document/schema/features.js';

/** One page's label, as the range that would start there. A page without one shows its place in the document. */
export type Label = Omit<PageLabel, 'page'> | undefined;

/** The label of each page, so that it can go where the page goes. It is empty if the document has no labels. */
export function labelsOf(document: PdfDocument): Map<PdfPage, Label> {
  const labels = new Map<PdfPage, Label>();
  const ranges = getPageLabels(document).sort((a, b) => a.page - b.page);
  ranges.forEach(({ page: first, style, prefix, start }, i) => {
    document.pages.slice(first - 1, (ranges[i + 1]?.page ?? Infinity) - 1).forEach((page, offset) => {
      labels.set(page, { style, prefix, start: style === 'none' ? 1 : (start ?? 1) + offset });
    });
  });
  // Labels that only repeat the page numbers should go on doing so.
  const isPlain = document.pages.every((page, i) => {
    const label = labels.get(page);
    return !label || (label.style === 'decimal' && !label.prefix && label.start === i + 1);
  });
  return isPlain ? new Map() : labels;
}

/** Writes the fewest ranges that give the document's pages these labels. */
export function writeLabels(document: PdfDocument, labels: ReadonlyMap<PdfPage, Label>): void {
  if (labels.size === 0) return;
  const ranges: PageLabel[] = [];
  document.pages.forEach((page, i) => {
    const { style, prefix, start } = labels.get(page) ?? { style: 'decimal', prefix: '', start: i + 1 };
    const last = ranges.at(-1);
    const follows = last && (style === 'none' || start === (last.start ?? 1) + i + 1 - last.page);
    if (follows && last.style === style && last.prefix === prefix) return;
    ranges.push({ page: i + 1, style, prefix, start: start === 1 ? undefined : start });
  });
  setPageLabels(document, ranges);
}
