import { equalBytes } from '../base/bytes.js';
import { PdfDict, PdfStream } from './dict.js';
import { PdfString } from './string.js';
import { isArray, type PdfValue } from './value.js';

function sameData(a: Uint8Array, b: Uint8Array): boolean {
  return (a.buffer === b.buffer && a.byteOffset === b.byteOffset && a.length === b.length) || equalBytes(a, b);
}

/** Whether two values would be written alike. References are compared, not followed. `b` must not hold itself. */
export function equalValues(a: PdfValue | undefined, b: PdfValue | undefined): boolean {
  if (a === b) return true;
  if (a instanceof PdfString) return b instanceof PdfString && equalBytes(a.bytes, b.bytes);
  if (isArray(a)) return isArray(b) && a.length === b.length && a.every((item, i) => equalValues(item, b[i]));
  if (a instanceof PdfStream) return b instanceof PdfStream && equalValues(a.dict, b.dict) && sameData(a.data, b.data);
  if (!(a instanceof PdfDict && b instanceof PdfDict) || a.size !== b.size) return false;
  const { pairs } = a;
  for (let i = 0; i < pairs.length; i += 2) if (!equalValues(pairs[i + 1], b.raw(pairs[i] as string))) return false;
  return true;
}
