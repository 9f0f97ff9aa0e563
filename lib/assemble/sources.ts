import { type BytesInput, isBytesInput } from '../base/bytes.js';
import { PdfError, within } from '../base/error.js';
import { describeValue, unknownName } from '../base/spelling.js';
import { PdfDocument } from '../document/document.js';
import { readPages } from '../document/load-pages.js';
import type { PdfPage } from '../document/page.js';
import { pagesAt } from './arguments.js';
import { isPlainPage } from './graft/pages.js';
import { Survey } from './graft/survey.js';

/** A PDF to take pages from, alone or with what to take. */
export type PdfSource =
  | BytesInput
  | PdfDocument
  | {
      pdf: BytesInput | PdfDocument;
      /** Indexes from 0, in the order wanted; all pages by default. */
      pages?: readonly number[];
      /** Adds a bookmark of this name, with the source's own below it. */
      title?: string;
      password?: string;
    };

export interface OpenSource {
  document: PdfDocument;
  pages: readonly PdfPage[];
  title?: string;
  survey?: Survey;
  /** Where the caller gave it, for errors and warnings. */
  path: string;
}

export type Load = (bytes: BytesInput, password: string | undefined) => Promise<PdfDocument>;

const KEYS = ['pdf', 'pages', 'title', 'password'];

/** Surveys a file whose pages are all to be copied, before they are read, so that most need not be parsed. */
function surveyFirst(document: PdfDocument): Survey | undefined {
  // Tags have every page parsed.
  const survey = document.tree.source && !document.catalog.has('StructTreeRoot') ? Survey.of(document) : undefined;
  if (survey) document.tree.source = () => readPages(document, (id, parent) => isPlainPage(survey, id, parent));
  return survey;
}

/** `chooses` says that the caller will take only some of the pages. */
export function openSource(source: PdfSource, load: Load, path = '', chooses = false): Promise<OpenSource> {
  return within(path, async () => {
    const init = isBytesInput(source) || source instanceof PdfDocument ? { pdf: source } : source;
    if (!isBytesInput(init?.pdf) && !(init?.pdf instanceof PdfDocument)) {
      const found = describeValue(init?.pdf ?? init);
      throw new PdfError(
        'invalid-argument',
        `give the bytes of a PDF, a document, or { pdf } with either, not ${found}`,
      );
    }
    const { pdf, pages, title, password } = init;
    const unknown = Object.keys(init).find((key) => !KEYS.includes(key));
    if (unknown) throw new PdfError('invalid-argument', unknownName('key', unknown, KEYS), { path: unknown });
    if (title !== undefined && typeof title !== 'string') {
      throw new PdfError('invalid-argument', 'give the title as a string', { path: 'title' });
    }
    const document = pdf instanceof PdfDocument ? pdf : await load(pdf, password);
    if (pdf === document) {
      await document.turn;
      await document.settle();
    }
    const survey = pdf === document || pages || chooses ? undefined : surveyFirst(document);
    const taken = pages === undefined ? document.pages : pagesAt(document, pages, 'pages');
    return { document, pages: taken, title, survey, path };
  });
}
