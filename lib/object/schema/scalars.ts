import { PdfError } from '../../base/error.js';
import { quote, unknownName } from '../../base/spelling.js';
import { PdfDict, PdfStream } from '../dict.js';
import { dateString, PdfString, parseDateString } from '../string.js';
import { PdfRef, type PdfValue } from '../value.js';
import { Schema } from './core.js';

/** A schema for values that are the same in PDF and in JavaScript. */
function same<T extends PdfValue>(expected: string, is: (value: unknown) => boolean, keepsRef?: boolean): Schema<T> {
  return new Schema({ expected, keepsRef, is, takes: is, decode: (value) => value as T, encode: (input) => input });
}

function isString(value: unknown): value is PdfString {
  return value instanceof PdfString;
}

function isValue(value: unknown): boolean {
  if (typeof value !== 'object') return /^(string|number|boolean)$/.test(typeof value);
  return value === null || [Array, PdfRef, PdfString, PdfDict, PdfStream].some((kind) => value instanceof kind);
}

export const boolean: Schema<boolean> = /* @__PURE__ */ same('true or false', (value) => typeof value === 'boolean');
export const number: Schema<number> = /* @__PURE__ */ same('a finite number', (value) => Number.isFinite(value));
export const integer: Schema<number> = /* @__PURE__ */ same('an integer', (value) => Number.isSafeInteger(value));
export const name: Schema<string> = /* @__PURE__ */ same('a name', (value) => typeof value === 'string');

/** The null object, as an item of an array. */
export const none: Schema<null> = /* @__PURE__ */ same('null', (value) => value === null);

/** An indirect reference, which is not followed. */
export const ref: Schema<PdfRef> = /* @__PURE__ */ same('a reference', (value) => value instanceof PdfRef, true);

/** Any PDF value, as it is stored. */
export const raw: Schema<PdfValue> = /* @__PURE__ */ same('a PDF value', isValue, true);

/** A text string (7.9.2.2). */
export const text: Schema<string | PdfString, string> = /* @__PURE__ */ new Schema({
  expected: 'a text string',
  is: isString,
  takes: (input) => typeof input === 'string' || isString(input),
  decode: (value) => (value as PdfString).text,
  encode: (input: string | PdfString) => (isString(input) ? input : PdfString.fromText(input)),
});

/** A byte string. Text is written as `text` writes it. */
export const bytes: Schema<Uint8Array | string | PdfString, Uint8Array> = /* @__PURE__ */ new Schema({
  expected: 'a byte string',
  is: isString,
  takes: (input) => input instanceof Uint8Array || text.codec.takes(input),
  decode: (value) => (value as PdfString).bytes,
  encode: (input: Uint8Array | string | PdfString) =>
    input instanceof Uint8Array ? new PdfString(input) : text.write(input),
});

/** A date (7.9.4), written in UTC. */
export const date: Schema<Date> = /* @__PURE__ */ new Schema({
  expected: 'a date',
  is: (value) => isString(value) && parseDateString(value.text) !== undefined,
  takes: (input) => input instanceof Date && input.getUTCFullYear() >= 0 && input.getUTCFullYear() <= 9999,
  decode: (value) => parseDateString((value as PdfString).text) as Date,
  encode: dateString,
});

/** A number from `min` to `max`. */
export function between(min: number, max: number): Schema<number> {
  const expected = max === Infinity ? `a number of at least ${min}` : `a number from ${min} to ${max}`;
  return same(expected, (value) => Number.isFinite(value) && Number(value) >= min && Number(value) <= max);
}

/** One of the given names or numbers. */
export function oneOf<const T extends readonly (string | number)[]>(...values: T): Schema<T[number]> {
  const listed = values.map((value) => (typeof value === 'string' ? quote(value) : value));
  return same(`one of ${listed.join(', ')}`, (value) => values.includes(value as T[number]));
}

/** Words of your own for the names or numbers in the file: `enumeration({ butt: 0, round: 1 })`. */
export function enumeration<K extends string>(values: Record<K, string | number>): Schema<K> {
  const words = Object.keys(values) as K[];
  const wordOf = (value: PdfValue): K | undefined => words.find((word) => values[word] === value);
  return new Schema({
    expected: `one of ${words.map((word) => `"${word}" (${values[word]})`).join(', ')}`,
    is: (value) => wordOf(value) !== undefined,
    takes: (input) => words.includes(input as K),
    decode: (value) => wordOf(value) as K,
    encode: (word: K) => values[word],
  });
}

/** Words for the bits of an integer, counted from 1 as the spec does. A number is written as it is. */
export function flags<K extends string>(bits: Record<K, number>): Schema<readonly K[] | number, K[]> {
  const words = Object.keys(bits) as K[];
  const maskOf = (word: K): number => {
    if (words.includes(word)) return 1 << (bits[word] - 1);
    throw new PdfError('invalid-argument', unknownName('flag', String(word), words));
  };
  return new Schema({
    expected: 'a list of flags or an integer',
    is: Number.isSafeInteger,
    takes: (input) => Array.isArray(input) || Number.isSafeInteger(input),
    decode: (value) => words.filter((word) => Number(value) & maskOf(word)),
    encode: (input: readonly K[] | number) =>
      typeof input === 'number' ? input : input.reduce((mask, word) => mask | maskOf(word), 0),
  });
}
