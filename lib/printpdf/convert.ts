import { parseDate } from '../base/date.js';
import { PdfError, type PdfWarning, type Warn } from '../base/error.js';
import { checkOptions } from '../base/options.js';
import { parseCarefully } from '../json/diagnose.js';
import { type DocumentJson, documentSchema } from '../json/schema.js';
import { isObject, validate } from '../ops/schema/schema.js';
import { dashOf } from './graphics.js';
import { type Loose, listOf, mapValues, objectOf, withKnownKeys } from './loose.js';
import { withoutNeeds } from './needs.js';
import { convertOps } from './ops.js';
import { pixelImage } from './pixels.js';

export interface PrintpdfOptions {
  /** Hears of what is left out. */
  onWarning?: (warning: PdfWarning) => void;
}

const DATE_KEYS = ['creationDate', 'modificationDate', 'metadataDate'];

/** Only a string names a standard. printpdf writes null or an object of flags, and checks neither. */
function convertInfo({ conformance, ...info }: Loose, warn: Warn): Loose {
  for (const key of DATE_KEYS.filter((name) => typeof info[name] === 'string')) {
    try {
      info[key] = parseDate(String(info[key]).replace(/ (\d):/, ' 0$1:')).toISOString();
    } catch (error) {
      if (!(error instanceof PdfError)) throw error;
      warn({ code: 'date-dropped', message: error.reason, path: `metadata.info.${key}` });
      info[key] = undefined;
    }
  }
  return typeof conformance === 'string' || Array.isArray(conformance) ? { ...info, conformance } : info;
}

/** printpdf spells out every field, and lists those that count. */
function convertState({ changedFields, ...state }: Loose): Loose {
  const fields: Loose = { ...state, lineDashPattern: dashOf(state.lineDashPattern) };
  if (!changedFields) return fields;
  const keys = listOf(changedFields, 'changedFields').map((field) =>
    field === 'TransferFunctionExtra' ? 'transferExtraFunction' : String(field).replace(/^./, (c) => c.toLowerCase()),
  );
  return Object.fromEntries(keys.map((key) => [key, fields[key]]));
}

function convertResources({ shadings: _, ...resources }: Loose): Loose {
  return {
    ...resources,
    fonts: mapValues(resources.fonts, 'resources.fonts', (font) => (isObject(font) && font.parsed_font) || font),
    extgstates: mapValues(resources.extgstates, 'resources.extgstates', (state) => convertState(objectOf(state))),
    xobjects: mapValues(resources.xobjects, 'resources.xobjects', (xobject) => {
      const { data } = objectOf(xobject);
      return isObject(data) && 'pixels' in data ? pixelImage(data) : xobject;
    }),
  };
}

function convertBookmarks(bookmarks: unknown, pageCount: number, warn: Warn): unknown {
  if (!isObject(bookmarks)) return bookmarks;
  const kept = Object.entries(bookmarks).filter(([id, bookmark]) => {
    if (!(isObject(bookmark) && Number(bookmark.page) > pageCount)) return true;
    warn({ code: 'bookmark-dropped', message: 'the document has no such page', path: `bookmarks.${id}` });
    return false;
  });
  return Object.fromEntries(kept);
}

export function convertDocument(input: unknown, warn: Warn, dropUnknown = false): DocumentJson {
  const source = objectOf(input);
  const given = listOf(source.pages, 'pages').map((page, i) => objectOf(page, `pages[${i}]`));
  const { pages: unpacked, resources } = withoutNeeds(given, objectOf(source.resources ?? {}, 'resources'));
  const metadata = objectOf(source.metadata ?? {}, 'metadata');
  const context = { resources, isOpJson: 'formatVersion' in source, dropUnknown, warn };
  const pages = unpacked.map((page, i) => ({ ...page, ops: convertOps(page.ops, context, `pages[${i}].ops`) }));
  const converted = {
    formatVersion: 1,
    ...source,
    metadata: { ...metadata, info: convertInfo(objectOf(metadata.info ?? {}, 'metadata.info'), warn) },
    resources: convertResources(resources),
    bookmarks: convertBookmarks(source.bookmarks, pages.length, warn),
    pages,
  };
  return validate(documentSchema, withKnownKeys(documentSchema, converted, warn));
}

/** Turns a document of printpdf 0.8 or 0.12, as an object or as text, into op JSON. The input is not changed. */
export function fromPrintpdf(document: object | string, options: PrintpdfOptions = {}): DocumentJson {
  checkOptions(options, ['onWarning']);
  const input = typeof document === 'string' ? parseCarefully(document) : document;
  return convertDocument(input, (warning) => options.onWarning?.(warning));
}
