import { ByteBuffer } from '../base/byte-buffer.js';
import { at, PdfError } from '../base/error.js';
import { checkPage } from '../document/arguments.js';
import type { PdfPage } from '../document/page.js';
import { pageContent, readOptionsOf } from '../extract/content/page-content.js';
import { PdfStream } from '../object/dict.js';
import { type Operation, parseContent } from '../reader/content.js';
import { writeOperation } from '../writer/operations.js';
import { bytesOf, type StreamData } from '../writer/stream-data.js';

/** Any one token, so that what a damaged stream holds can be written back. */
const TOKEN = /^[^\0\t\n\f\r ()<>[\]/%\u0100-\uffff]+$/;

/** The operations of a content stream, from its bytes after `decodeStream`. */
export function decodeContent(content: StreamData): Operation[] {
  return parseContent(bytesOf(content));
}

/** The bytes of a content stream. */
export function encodeContent(operations: readonly Operation[]): Uint8Array<ArrayBuffer> {
  if (!Array.isArray(operations)) throw new PdfError('invalid-argument', 'give the operations as an array');
  const out = new ByteBuffer();
  for (const [index, operation] of operations.entries()) {
    at(`[${index}]`, () => {
      const { operator, operands } = operation ?? {};
      if (typeof operator !== 'string' || !TOKEN.test(operator) || !Array.isArray(operands)) {
        throw new PdfError('invalid-argument', "expected an operation such as { operator: 'w', operands: [2] }");
      }
      writeOperation(out, operator, operands);
    });
  }
  return out.copy();
}

/** The operations of all the page's content streams, with what was drawn on it so far. */
export async function getPageContent(page: PdfPage): Promise<Operation[]> {
  checkPage(page);
  const { document, dict } = page;
  await document.settlePages();
  return parseContent(pageContent(dict, readOptionsOf(document)), document.objects.limits);
}

/** Replaces the page's content. Other pages that shared its streams keep theirs. */
export async function setPageContent(page: PdfPage, operations: readonly Operation[]): Promise<void> {
  checkPage(page);
  const stream = new PdfStream({}, encodeContent(operations));
  await page.document.settlePages();
  page.dict.set('Contents', page.document.objects.add(stream));
}
