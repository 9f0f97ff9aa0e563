// Type guards for the object model. They do not follow references: call `resolve` first where one may stand.
import { PdfDict, PdfStream } from '../object/dict.js';
import { PdfString } from '../object/string.js';
import { PdfRef, type PdfValue } from '../object/value.js';

type Candidate = PdfValue | undefined;

/** An absent entry is null too (ISO 32000 7.3.9). */
export function isNull(value: Candidate): value is null | undefined {
  return value === null || value === undefined;
}

export function isBoolean(value: Candidate): value is boolean {
  return typeof value === 'boolean';
}

export function isNumber(value: Candidate): value is number {
  return typeof value === 'number';
}

export function isName(value: Candidate): value is string {
  return typeof value === 'string';
}

export function isString(value: Candidate): value is PdfString {
  return value instanceof PdfString;
}

export function isDict(value: Candidate): value is PdfDict {
  return value instanceof PdfDict;
}

export function isStream(value: Candidate): value is PdfStream {
  return value instanceof PdfStream;
}

export function isRef(value: Candidate): value is PdfRef {
  return value instanceof PdfRef;
}
