import { ByteBuffer } from '../../base/byte-buffer.js';
import type { Warn } from '../../base/error.js';
import { IDENTITY, invert, type Matrix } from '../../base/geometry.js';
import { checkLimit, type Limits } from '../../base/limits.js';
import type { PdfDocument } from '../../document/document.js';
import { contentsOf } from '../../document/page-content.js';
import { viewportOf } from '../../document/page-geometry.js';
import { decodeStream } from '../../filter/decode.js';
import { asStream, type PdfDict, type PdfStream } from '../../object/dict.js';

/** What reading content and fonts needs from a document. */
export interface ReadOptions {
  limits: Limits;
  warn: Warn;
}

export function readOptionsOf(document: PdfDocument): ReadOptions {
  return { limits: document.objects.limits, warn: document.library.warn };
}

/** All the page's content streams, decoded and joined (ISO 32000 7.8.2). */
export function pageContent(page: PdfDict, options: ReadOptions): Uint8Array {
  const parts = contentsOf(page).map(asStream) as PdfStream[];
  if (parts.length === 1) return decodeStream(parts[0], options);
  const joined = new ByteBuffer();
  for (const part of parts) {
    joined.append(decodeStream(part, options));
    joined.byte(0x0a);
    checkLimit(options.limits, 'streamBytes', joined.length, "the size of a page's content");
  }
  return joined.view();
}

/** From the page's own coordinates to the page as a viewer shows it, with the origin at the lower left. */
export function viewMatrixOf(page: PdfDict): Matrix {
  return invert(viewportOf(page).matrix) ?? IDENTITY;
}
