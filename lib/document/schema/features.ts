// What a document can have besides pages. Op JSON, `streamPdf` and the functions of the same names share these.
import { count } from '../../ops/schema/geometry.js';
import { type Action, action, type Destination, destination, pageView } from '../../ops/schema/link.js';
import { file, pageNumber } from '../../ops/schema/raw.js';
import {
  array,
  boolean,
  choice,
  either,
  forward,
  type Infer,
  keyOf,
  named,
  object,
  optional,
  record,
  required,
  string,
} from '../../ops/schema/schema.js';
import { date } from './metadata.js';

export interface Bookmark {
  name?: string | null;
  /** Counted from 1. */
  page?: number | null;
  /** A view of a page or a named destination, in place of `page`. */
  destination?: Destination | null;
  action?: Action | null;
  children?: readonly Bookmark[] | null;
  /** Whether the children show at first; true by default. */
  open?: boolean | null;
  bold?: boolean | null;
  italic?: boolean | null;
  /** A CSS colour. */
  color?: string | null;
}

const bookmark = forward<Bookmark>('Bookmark', 'a bookmark');

export const bookmarks = array(
  bookmark.define(
    object({
      name: optional(string, 'The title.'),
      page: optional(count, 'Counted from 1.'),
      destination: optional(destination, 'A view of a page or a named destination, in place of page.'),
      action: optional(action, 'In place of page.'),
      children: optional(array(bookmark)),
      open: optional(boolean, 'Whether the children show at first; true by default.'),
      bold: optional(boolean),
      italic: optional(boolean),
      color: optional(string, 'A CSS colour.'),
    }),
  ),
);

export const LABEL_STYLES = {
  decimal: 'D',
  'upper-roman': 'R',
  'lower-roman': 'r',
  'upper-alpha': 'A',
  'lower-alpha': 'a',
  none: undefined,
} as const;

export const pageLabel = named(
  'PageLabel',
  object({
    page: required(pageNumber, 'The first page of the range, counted from 1.'),
    style: optional(keyOf('label style', LABEL_STYLES), 'decimal by default.'),
    prefix: optional(string),
    start: optional(pageNumber, 'The number of the first page; 1 by default.'),
  }),
);

export const PAGE_MODES = {
  none: 'UseNone',
  bookmarks: 'UseOutlines',
  thumbnails: 'UseThumbs',
  'full-screen': 'FullScreen',
  layers: 'UseOC',
  attachments: 'UseAttachments',
} as const;

// biome-ignore format: a table
const pageLayout = choice('page layout', [
  'single-page', 'one-column', 'two-column-left', 'two-column-right', 'two-page-left', 'two-page-right',
]);

export const viewerPreferences = named(
  'ViewerPreferences',
  object({
    pageMode: optional(keyOf('page mode', PAGE_MODES), 'The panel that shows at first.'),
    pageLayout: optional(pageLayout),
    openAction: optional(action, 'What happens when the document opens.'),
    hideToolbar: optional(boolean),
    hideMenubar: optional(boolean),
    hideWindowUI: optional(boolean),
    fitWindow: optional(boolean),
    centerWindow: optional(boolean),
    displayDocTitle: optional(boolean, 'Shows the title in place of the file name.'),
    direction: optional(choice('direction', ['ltr', 'rtl']), 'The order of pages side by side.'),
    printScaling: optional(choice('print scaling', ['none', 'app-default'])),
    duplex: optional(choice('duplex mode', ['simplex', 'duplex-flip-short-edge', 'duplex-flip-long-edge'])),
    pickTrayByPDFSize: optional(boolean),
    numCopies: optional(pageNumber),
  }),
);

export const attachmentFields = {
  name: required(string, 'The file name.'),
  description: optional(string),
  mimeType: optional(string),
  relationship: optional(
    choice('relationship', ['source', 'data', 'alternative', 'supplement', 'unspecified']),
    'Makes it an associated file, as in PDF/A-3.',
  ),
  creationDate: optional(date),
  modificationDate: optional(date),
};

export const featureFields = {
  bookmarks: optional(either(bookmarks, record(bookmark)), 'A list keeps its order. A map is sorted by page and name.'),
  destinations: optional(record(pageView), 'Places that links, bookmarks and URL fragments can name.'),
  pageLabels: optional(array(pageLabel), 'How viewers number the pages.'),
  viewerPreferences: optional(viewerPreferences),
  attachments: optional(array(named('Attachment', object({ file: required(file), ...attachmentFields })))),
  scripts: optional(record(string), 'JavaScript by name, which viewers run on opening. Platen never runs it.'),
};

export const features = object(featureFields);

export type Features = Infer<typeof features>;
export type PageLabel = Infer<typeof pageLabel>;
export type ViewerPreferences = Infer<typeof viewerPreferences>;
