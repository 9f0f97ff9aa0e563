import { asDict, PdfDict } from '../object/dict.js';
import { PdfString } from '../object/string.js';
import { treeEntries } from '../object/tree.js';
import { array, validate } from '../ops/schema/schema.js';
import { checkDocument } from './arguments.js';
import type { PdfDocument } from './document.js';
import { LABEL_STYLES, type PageLabel, pageLabel } from './schema/features.js';

/** Says how viewers number the pages (ISO 32000 12.4.2). An empty list gives plain numbers again. */
export function setPageLabels(document: PdfDocument, labels: readonly PageLabel[]): void {
  checkDocument(document);
  const { catalog } = document;
  validate(array(pageLabel), labels);
  document.onInserted = shiftPageLabels;
  // The first page must start a range.
  const byPage = new Map<number, PageLabel>([{ page: 1 }, ...labels].map((label) => [label.page, label]));
  const Nums = [...byPage.values()]
    .sort((a, b) => a.page - b.page)
    .flatMap(({ page, style, prefix, start }) => {
      const P = prefix ? PdfString.fromText(prefix) : undefined;
      return [page - 1, new PdfDict({ S: LABEL_STYLES[style ?? 'decimal'], P, St: start ?? undefined })];
    });
  catalog.set('PageLabels', labels.length > 0 ? new PdfDict({ Nums }) : undefined);
}

/** The ranges of page labels, in the form that `setPageLabels` takes. */
export function getPageLabels(document: PdfDocument): PageLabel[] {
  checkDocument(document);
  const { catalog } = document;
  const styles = Object.keys(LABEL_STYLES) as (keyof typeof LABEL_STYLES)[];
  return treeEntries(catalog.dict('PageLabels'), 'Nums').flatMap(([index, value]) => {
    const dict = asDict(value);
    if (typeof index !== 'number' || index < 0 || !dict) return [];
    const style = styles.find((name) => LABEL_STYLES[name] === dict.name('S')) ?? 'none';
    const start = Math.max(1, Math.trunc(dict.number('St') ?? 1));
    return [{ page: Math.trunc(index) + 1, style, prefix: dict.text('P') ?? '', start }];
  });
}

/** A page that is inserted at `index` joins the range before it, and later ranges keep their first pages. */
export function shiftPageLabels(document: PdfDocument, index: number): void {
  const labels = getPageLabels(document);
  const isLater = ({ page }: PageLabel): boolean => page > Math.max(index, 1);
  if (labels.some(isLater))
    setPageLabels(
      document,
      labels.map((label) => (isLater(label) ? { ...label, page: label.page + 1 } : label)),
    );
}
