import type { Warn } from '../base/error.js';
import type { PdfDocument } from '../document/document.js';
import type { Copier } from './copier.js';
import type { Selection } from './selection.js';

/** Some pages of one document, on their way into another. */
export interface Part {
  selection: Selection;
  copier: Copier;
  /** Whether the target has the source's bookmarks, names and attachments already, as these pages are repeats. */
  isRepeat: boolean;
  /** The name of a bookmark to put over the source's own. */
  title?: string;
  /** Set when a page has a widget. */
  hasWidgets?: boolean;
  /** Set when a signed field was copied. */
  breaksSignature?: boolean;
  warn: Warn;
}

/** Something that a document has besides pages. It changes the target only in `commit`, which cannot fail. */
export interface Feature {
  /** Reserves objects and sets rewrites, before anything is copied. */
  prepare?(part: Part): void;
  /** Runs once the pages are copied. */
  add?(part: Part): void;
  /** Runs once, when the pages are in place. */
  commit(): void;
}

export interface Target {
  document: PdfDocument;
  /** The index of the first new page. */
  at: number;
  /** Whether it had no pages, and so becomes a copy of its sources. */
  isNew: boolean;
  warn: Warn;
}
