import type { PdfValue } from '../object/value.js';
import type { Library } from '../ops/library.js';

/** The syntax to put before and after a page's content streams, so that what follows starts from the initial state. */
export function isolate(_library: Library, _contents: readonly PdfValue[]): [string, string] {
  return ['q\n', '\nQ\n'];
}
