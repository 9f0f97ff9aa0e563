import { PdfDict } from '../object/dict.js';
import { actionDict } from '../ops/link.js';
import { pdfName } from '../ops/pdf-name.js';
import { record, string, validate } from '../ops/schema/schema.js';
import { checkDocument } from './arguments.js';
import type { PdfDocument } from './document.js';
import { addNamedEntries } from './name-tree.js';
import { PAGE_MODES, type ViewerPreferences, viewerPreferences } from './schema/features.js';

/** Changes how viewers open and print the document (ISO 32000 12.2). Null removes an entry. */
export function setViewerPreferences(document: PdfDocument, preferences: ViewerPreferences): void {
  checkDocument(document);
  const { catalog, library } = document;
  const { pageMode, pageLayout, openAction, direction, ...plain } = validate(viewerPreferences, preferences);
  if (pageMode !== undefined) catalog.set('PageMode', pageMode ? PAGE_MODES[pageMode] : undefined);
  if (pageLayout !== undefined) catalog.set('PageLayout', pageLayout ? pdfName(pageLayout) : undefined);
  if (openAction !== undefined) catalog.set('OpenAction', openAction ? actionDict(library, openAction) : undefined);
  const dict = catalog.dict('ViewerPreferences')?.clone() ?? new PdfDict();
  if (direction !== undefined) dict.set('Direction', direction === 'rtl' ? 'R2L' : undefined);
  for (const [key, value] of Object.entries(plain)) {
    if (value !== undefined) dict.set(pdfName(key), typeof value === 'string' ? pdfName(value) : (value ?? undefined));
  }
  catalog.set('ViewerPreferences', dict.size > 0 ? dict : undefined);
}

/** Adds JavaScript, by name, that viewers run when the document opens (12.6.4.16). Platen never runs it. */
export function addScripts(document: PdfDocument, scripts: Readonly<Record<string, string>>): void {
  checkDocument(document);
  const { objects, library } = document;
  const entries = Object.entries(validate(record(string), scripts));
  addNamedEntries(
    objects,
    'JavaScript',
    entries.map(([name, data]) => [name, objects.add(actionDict(library, { type: 'javascript', data }))]),
  );
}
