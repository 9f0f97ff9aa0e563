import { latin1Text } from '../base/bytes.js';
import { annotationsOf } from '../document/annotations.js';
import { destinationEntries, explicitOf } from '../document/destinations.js';
import type { PdfDocument } from '../document/document.js';
import { byKey, type NamedEntry } from '../document/name-tree.js';
import type { PdfPage } from '../document/page.js';
import { asDict, type PdfDict } from '../object/dict.js';
import { nameBytes } from '../object/name.js';
import { PdfString } from '../object/string.js';
import { type PdfArray, type PdfValue, resolve } from '../object/value.js';
import type { Fate } from './branches.js';
import { plainNameTree } from './graft/name-tree.js';
import type { Survey } from './graft/survey.js';
import { PageMap } from './page-map.js';

/** The catalog and the pages. A tangled file may list one as a bookmark, a tag or an annotation. */
export function frameOf({ catalog, pages }: PdfDocument): Set<PdfDict> {
  return new Set([catalog, ...pages.map(({ dict }) => dict)]);
}

/** The destination of a link or an outline item, whether it has one itself or through an action. */
export function destinationIn(holder: PdfDict): PdfValue | undefined {
  const action = holder.dict('A');
  return action?.name('S') === 'GoTo' ? action.raw('D') : holder.raw('Dest');
}

/** The name of a named destination, with one character per byte. */
export function destinationKey(destination: PdfValue | undefined): string | undefined {
  const name = resolve(destination);
  if (name instanceof PdfString) return latin1Text(name.bytes);
  return typeof name === 'string' ? latin1Text(nameBytes(name)) : undefined;
}

/** The pages of a document that stay, in a copy or after a removal, and what follows from that. */
export class Selection {
  readonly document: PdfDocument;
  /** Each at most once. */
  readonly pages: readonly PdfPage[];
  readonly isWhole: boolean;
  readonly destinations: ReadonlyMap<string, NamedEntry>;
  readonly #fates: PageMap<Fate> = new PageMap();
  #annotations: Set<PdfDict | undefined> | undefined;

  constructor(document: PdfDocument, pages: readonly PdfPage[], survey?: Survey) {
    this.document = document;
    this.pages = pages;
    this.isWhole = pages.length === document.pages.length;
    const { catalog } = document;
    const plain = survey && !catalog.has('Dests') && plainNameTree(survey, catalog.dict('Names')?.raw('Dests'));
    this.destinations = plain || byKey(destinationEntries(catalog));
    for (const page of this.isWhole ? [] : document.pages) this.#fates.set(page, 'goes');
    for (const page of pages) this.#fates.set(page, 'stays');
  }

  fateOf(page: PdfDict | undefined): Fate {
    return this.#fates.get(page);
  }

  hasAnnotation(annotation: PdfDict | undefined): boolean {
    this.#annotations ??= new Set(this.pages.flatMap(({ dict }) => annotationsOf(dict)));
    return this.#annotations.has(annotation);
  }

  explicit(destination: PdfValue | undefined): PdfArray | undefined {
    const key = destinationKey(destination);
    return explicitOf(key === undefined ? destination : this.destinations.get(key)?.[1]);
  }

  pageOf(destination: PdfValue | undefined): PdfDict | undefined {
    const page = this.explicit(destination)?.[0];
    // Some producers give the page's index, as a link to another file would, or null for the first page.
    return typeof page === 'number' || page === null ? this.document.pages[page ?? 0]?.dict : asDict(page);
  }

  fateOfTarget(destination: PdfValue | undefined): Fate {
    return this.fateOf(this.pageOf(destination));
  }
}
