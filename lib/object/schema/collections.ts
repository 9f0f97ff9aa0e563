import { PdfError, under } from '../../base/error.js';
import type { Box, Matrix } from '../../base/geometry.js';
import { PdfDict } from '../dict.js';
import { isArray, type PdfArray, type PdfRef, type PdfValue, resolve } from '../value.js';
import { type AnySchema, type Input, isLiteral, type Output, Schema } from './core.js';
import { number } from './scalars.js';

/** Maps every item, holes too, and puts the index in an error's path. */
function each<T, R>(items: readonly T[], convert: (item: T, index: number) => R): R[] {
  const results: R[] = [];
  try {
    for (let i = 0; i < items.length; i++) results.push(convert(items[i], i));
  } catch (error) {
    throw under(`[${results.length}]`, error);
  }
  return results;
}

function list<In, Out>(expected: string, is: (value: unknown) => boolean, itemAt: (index: number) => AnySchema) {
  return new Schema<In, Out>({
    expected,
    is,
    takes: is,
    decode: (value, reading) => each(value as PdfArray, (item, i) => itemAt(i).decode(item, reading)) as Out,
    encode: (input, depth) => each(input as unknown[], (item, i) => itemAt(i).encode(item, depth)),
  });
}

export function arrayOf<In, Out>(item: Schema<In, Out>): Schema<readonly (In | PdfRef)[], Out[]> {
  return list('an array', Array.isArray, () => item);
}

/** An array with one schema for each place. */
export function tuple<const S extends readonly AnySchema[]>(
  ...items: S
): Schema<{ readonly [I in keyof S]: Input<S[I]> | PdfRef }, { -readonly [I in keyof S]: Output<S[I]> }> {
  const is = (value: unknown): boolean => Array.isArray(value) && value.length === items.length;
  return list(`an array of ${items.length}`, is, (index) => items[index]);
}

function numbersOf<T>(length: number): Schema<T> {
  const is = (value: unknown): boolean => Array.isArray(value) && value.length === length;
  return list(`an array of ${length} numbers`, is, () => number);
}

export const numbers: Schema<readonly number[], number[]> = /* @__PURE__ */ arrayOf(number);
export const rectangle: Schema<Box> = /* @__PURE__ */ numbersOf(4);
export const matrix: Schema<Matrix> = /* @__PURE__ */ numbersOf(6);

/** One item or an array of them; always read as an array. */
export function oneOrMany<In, Out>(item: Schema<In, Out>): Schema<In | readonly (In | PdfRef)[], Out[]> {
  const many = arrayOf(item);
  return new Schema({
    get expected(): string {
      return `${item.codec.expected}, or an array of them`;
    },
    keepsRef: true,
    is: (value) => isArray(resolve(value)) || item.is(value),
    takes: (input) => Array.isArray(input) || item.codec.takes(input),
    decode: (value, reading) => (isArray(resolve(value)) ? many.decode(value, reading) : [item.decode(value, reading)]),
    encode: (input: unknown, depth) => (Array.isArray(input) ? many : item).encode(input, depth),
  });
}

/** A dictionary with keys of any name and values of one kind. */
export function recordOf<In, Out>(
  item: Schema<In, Out>,
): Schema<Readonly<Record<string, In | PdfRef | undefined>> | PdfDict, Record<string, Out>> {
  const convert = <T, R>(entries: [string, T][], one: (value: T) => R): Record<string, R> => {
    const converted = entries.map(([key, value]): [string, R] => {
      try {
        return [key, one(value)];
      } catch (error) {
        throw under(key, error);
      }
    });
    return Object.fromEntries(converted);
  };
  return new Schema({
    expected: 'a dictionary',
    is: (value) => value instanceof PdfDict,
    takes: (input) => isLiteral(input) || input instanceof PdfDict,
    decode: (value, reading) => {
      const present = [...(value as PdfDict)].filter(([, entry]) => item.is(entry) || resolve(entry) !== null);
      return convert(present, (entry) => item.decode(entry, reading));
    },
    encode: (input: object, depth) =>
      input instanceof PdfDict
        ? input
        : new PdfDict(
            convert(Object.entries(input), (entry) => (entry === undefined ? entry : item.encode(entry, depth))),
          ),
  });
}

/** The first result, or else the error of the attempt that got furthest. */
function firstOf<R>(choices: AnySchema[], attempt: (choice: AnySchema) => R): R {
  let furthest: PdfError | undefined;
  for (const choice of choices) {
    try {
      return attempt(choice);
    } catch (error) {
      if (!(error instanceof PdfError) || error.code === 'limit-exceeded') throw error;
      if (!furthest || (error.path ?? '').length > (furthest.path ?? '').length) furthest = error;
    }
  }
  throw furthest;
}

/** The first of several schemas that fits. */
export function either<const S extends readonly AnySchema[]>(
  ...choices: S
): Schema<Input<S[number]>, Output<S[number]>> {
  return new Schema({
    get expected(): string {
      return [...new Set(choices.map((choice) => choice.codec.expected))].join(' or ');
    },
    keepsRef: true,
    is: (value) => choices.some((choice) => choice.is(value)),
    takes: (input) => choices.some((choice) => choice.codec.takes(input)),
    decode: (value, reading) => {
      const fitting = choices.filter((choice) => choice.is(value));
      return firstOf(fitting, (choice) => choice.decode(value, reading)) as Output<S[number]>;
    },
    encode: (input: unknown, depth): PdfValue => {
      const fitting = choices.filter((choice) => choice.codec.takes(input));
      return firstOf(fitting, (choice) => choice.encode(input, depth));
    },
  });
}

/** A schema that is made when first used, so that it may name itself or one declared later. */
export function deferred<In, Out>(make: () => Schema<In, Out>): Schema<In, Out> {
  let made: Schema<In, Out> | undefined;
  const target = (): Schema<In, Out> => {
    made ??= make();
    return made;
  };
  return new Schema({
    get expected(): string {
      return target().codec.expected;
    },
    get keepsRef(): boolean | undefined {
      return target().codec.keepsRef;
    },
    is: (value) => target().codec.is(value),
    takes: (input) => target().codec.takes(input),
    decode: (value, reading) => target().codec.decode(value, reading),
    encode: (input: In, depth) => target().codec.encode(input, depth),
  });
}
