import { ByteBuffer } from '../base/byte-buffer.js';
import { at, PdfError } from '../base/error.js';
import { checkLimit, DEFAULT_LIMITS, type Limits } from '../base/limits.js';
import { checkPage } from '../document/arguments.js';
import type { PdfPage } from '../document/page.js';
import { decodeStream } from '../filter/decode.js';
import { asStream, PdfStream } from '../object/dict.js';
import type { PdfValue } from '../object/value.js';
import { parseContent } from '../reader/content.js';
import { writeOperation } from '../writer/operations.js';
import { bytesOf, type StreamData } from '../writer/stream-data.js';

/** One operator with its operands. An inline image is the operator `BI` with one stream. */
export interface Operation {
  operator: string;
  operands: PdfValue[];
}

/** Any one token, so that what a damaged stream holds can be written back. */
const TOKEN = /^[^\0\t\n\f\r ()<>[\]/%\u0100-\uffff]+$/;

function operationsOf(content: Uint8Array, limits: Limits): Operation[] {
  return parseContent(content, limits).map(({ operator, operands }) => ({ operator, operands }));
}

/** The operations of a content stream, from its bytes after `decodeStream`. */
export function decodeContent(content: StreamData): Operation[] {
  return operationsOf(bytesOf(content), DEFAULT_LIMITS);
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
  const { limits } = document.objects;
  const joined = new ByteBuffer();
  for (const part of dict.array('Contents') ?? [dict.get('Contents')]) {
    const stream = asStream(part);
    if (!stream) continue;
    joined.append(decodeStream(stream, { limits, warn: document.library.warn }));
    joined.byte(0x0a);
    checkLimit(limits, 'streamBytes', joined.length, "the size of a page's content");
  }
  return operationsOf(joined.view(), limits);
}

/** Replaces the page's content. Other pages that shared its streams keep theirs. */
export async function setPageContent(page: PdfPage, operations: readonly Operation[]): Promise<void> {
  checkPage(page);
  const stream = new PdfStream({}, encodeContent(operations));
  await page.document.settlePages();
  page.dict.set('Contents', page.document.objects.add(stream));
}
