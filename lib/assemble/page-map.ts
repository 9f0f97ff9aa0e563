import type { PdfPage } from '../document/page.js';
import type { PdfDict } from '../object/dict.js';

/** A value for each page, found by the page's dictionary. Unparsed pages stay so until one of them is looked for. */
export class PageMap<T> {
  readonly #values: Map<PdfDict | undefined, T> = new Map();
  #unparsed: Map<PdfPage, T> = new Map();

  set(page: PdfPage, value: T): void {
    if (page.isParsed && !this.#unparsed.has(page)) this.#values.set(page.dict, value);
    else this.#unparsed.set(page, value);
  }

  get(dict: PdfDict | undefined): T | undefined {
    if (this.#unparsed.size > 0 && dict?.name('Type') === 'Page') {
      for (const [page, value] of this.#unparsed) this.#values.set(page.dict, value);
      this.#unparsed = new Map();
    }
    return this.#values.get(dict);
  }
}
