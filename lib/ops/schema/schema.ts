// The vocabulary of op JSON. One declaration gives the type, the validation, schema.json and the reference page.
import { PdfError, under } from '../../base/error.js';
import { checkLimit, DEFAULT_LIMITS, type Limits } from '../../base/limits.js';
import { describeValue, quote, unknownName } from '../../base/spelling.js';

/** A schema as data, from which schema.json and the reference page are made. */
export type Shape =
  | { kind: 'string' | 'boolean' | 'any' }
  | { kind: 'number'; min?: number; max?: number; integer?: boolean }
  | { kind: 'choice'; values: readonly (string | number)[] }
  | { kind: 'array'; item: Schema<unknown> }
  | { kind: 'record'; item: Schema<unknown> }
  | { kind: 'tuple' | 'either'; items: readonly Schema<unknown>[] }
  | { kind: 'object'; fields: Fields }
  | { kind: 'tagged'; variants: Fields }
  | { kind: 'named'; name: string; target: () => Schema<unknown> };

export interface Schema<T> {
  readonly shape: Shape;
  /** Completes "expected ...". */
  readonly expected: string;
  /** Whether `value` is of the right JSON kind, which picks a branch of `either`. */
  fits(value: unknown): boolean;
  /** Throws for a value that fits but is wrong inside. */
  check?(value: unknown): void;
  /** Only carries the type. */
  readonly type?: T;
}

export interface Field<T, Required extends boolean = boolean> {
  readonly schema: Schema<T>;
  readonly required: Required;
  readonly description: string;
}

export type Fields = Readonly<Record<string, Field<unknown>>>;
export type Infer<S> = S extends Schema<infer T> ? T : never;
type Flat<T> = { [K in keyof T]: T[K] } & {};
export type ObjectOf<F extends Fields> = Flat<
  { [K in keyof F as F[K]['required'] extends true ? K : never]: Infer<F[K]['schema']> } & {
    [K in keyof F as F[K]['required'] extends true ? never : K]?: Infer<F[K]['schema']> | null;
  }
>;
export type TaggedOf<V extends Fields> = {
  [K in keyof V]: V[K]['required'] extends true
    ? { type: K; data: Infer<V[K]['schema']> }
    : { type: K; data?: Infer<V[K]['schema']> | null };
}[keyof V];

let limits: Limits = DEFAULT_LIMITS;
let depth = 0;

function fault(reason: string, path?: string): PdfError {
  return new PdfError('invalid-json', reason, { path });
}

function mismatch(schema: Schema<unknown>, value: unknown): PdfError {
  return fault(`expected ${schema.expected}, but found ${describeValue(value)}`);
}

function check(schema: Schema<unknown>, value: unknown): void {
  if (!schema.fits(value)) throw mismatch(schema, value);
  schema.check?.(value);
}

function checkAt(schema: Schema<unknown>, value: unknown, key: string | number): void {
  try {
    check(schema, value);
  } catch (error) {
    throw under(keyPath(key), error);
  }
}

export function keyPath(key: string | number): string {
  return typeof key === 'string' && /^[\w$-]+$/.test(key) ? key : `[${JSON.stringify(key)}]`;
}

/** Throws a `PdfError` that gives the path of the first fault. It changes and copies nothing. */
export function validate<T>(schema: Schema<T>, value: unknown, bounds: Limits = DEFAULT_LIMITS): T {
  // It has no keys, so it would pass for an empty object.
  if (value instanceof Promise) throw mismatch(schema, value);
  limits = bounds;
  depth = 0;
  check(schema, value);
  return value as T;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function required<T>(schema: Schema<T>, description = ''): Field<T, true> {
  return { schema, required: true, description };
}

/** May be absent or null. */
export function optional<T>(schema: Schema<T>, description = ''): Field<T, false> {
  return { schema, required: false, description };
}

export const string: Schema<string> = {
  shape: { kind: 'string' },
  expected: 'a string',
  fits: (value) => typeof value === 'string',
};

export const boolean: Schema<boolean> = {
  shape: { kind: 'boolean' },
  expected: 'true or false',
  fits: (value) => typeof value === 'boolean',
};

export const number: Schema<number> = { shape: { kind: 'number' }, expected: 'a finite number', fits: Number.isFinite };

export function range(min: number, max?: number, integer?: boolean): Schema<number> {
  const isNumber = integer ? Number.isInteger : Number.isFinite;
  const top = max ?? Number.POSITIVE_INFINITY;
  return {
    shape: { kind: 'number', min, max, integer },
    expected: `a ${integer ? 'whole ' : ''}number from ${min}${max === undefined ? ' up' : ` to ${max}`}`,
    fits: (value) => isNumber(value) && (value as number) >= min && (value as number) <= top,
  };
}

export function choice<const T extends string | number>(subject: string, values: readonly T[]): Schema<T> {
  const names = values.map(String);
  return {
    shape: { kind: 'choice', values },
    expected: `one of ${values.map((value) => JSON.stringify(value)).join(', ')}`,
    fits: (value) => typeof value === typeof values[0],
    check(value) {
      if (!values.includes(value as T)) throw fault(unknownName(subject, String(value), names));
    },
  };
}

export function keyOf<T extends object>(subject: string, table: T): Schema<keyof T & string> {
  return choice(subject, Object.keys(table) as (keyof T & string)[]);
}

export function array<T>(item: Schema<T>): Schema<readonly T[]> {
  return {
    shape: { kind: 'array', item },
    expected: 'a list',
    fits: Array.isArray,
    check(list: unknown[]) {
      for (let i = 0; i < list.length; i++) checkAt(item, list[i], i);
    },
  };
}

export function tuple<const S extends readonly Schema<unknown>[]>(
  ...items: S
): Schema<{ readonly [K in keyof S]: Infer<S[K]> }> {
  return {
    shape: { kind: 'tuple', items },
    expected: `a list of ${items.length}`,
    fits: (value) => Array.isArray(value) && value.length === items.length,
    check(list: unknown[]) {
      for (let i = 0; i < items.length; i++) checkAt(items[i], list[i], i);
    },
  };
}

export function record<T>(item: Schema<T>): Schema<Readonly<Record<string, T>>> {
  return {
    shape: { kind: 'record', item },
    expected: 'an object',
    fits: isObject,
    check(value: Record<string, unknown>) {
      for (const [key, entry] of Object.entries(value)) checkAt(item, entry, key);
    },
  };
}

export function object<F extends Fields>(fields: F): Schema<ObjectOf<F>> {
  const byKey = new Map(Object.entries(fields));
  const needed = Object.keys(fields).filter((key) => fields[key].required);
  return {
    shape: { kind: 'object', fields },
    expected: 'an object',
    fits: isObject,
    check(value: Record<string, unknown>) {
      let found = 0;
      for (const key in value) {
        const field = byKey.get(key);
        const entry = value[key];
        if (entry === undefined) continue;
        if (!field) throw fault(unknownName('key', key, byKey.keys()), keyPath(key));
        if (field.required) found++;
        else if (entry === null) continue;
        checkAt(field.schema, entry, key);
      }
      if (found === needed.length) return;
      // What the loop did not meet is missing, or is a getter of a class such as DOMRect.
      for (const key of needed) {
        if (value[key] === undefined) throw fault(`the key is missing; give ${fields[key].schema.expected}`, key);
        checkAt(fields[key].schema, value[key], key);
      }
    },
  };
}

const nothing: Schema<Record<string, never>> = /* @__PURE__ */ object({});

/** A variant of `tagged` that has no data. */
export function bare(description: string): Field<Record<string, never>, false> {
  return optional(nothing, description);
}

/** `{ type, data }`, where `type` picks the schema of `data`. */
export function tagged<V extends Fields>(subject: string, variants: V): Schema<TaggedOf<V>> {
  const byType = new Map<unknown, Field<unknown>>(Object.entries(variants));
  return {
    shape: { kind: 'tagged', variants },
    expected: 'an object with "type" and "data"',
    fits: isObject,
    check(value: Record<string, unknown>) {
      const { type, data } = value;
      const variant = byType.get(type);
      if (type === undefined) throw fault(`the key is missing; name the ${subject}`, 'type');
      if (!variant) throw fault(unknownName(subject, String(type), Object.keys(variants)), 'type');
      for (const key in value) {
        if (key === 'type' || key === 'data' || value[key] === undefined) continue;
        throw fault(`unknown key ${quote(key)}; beside "type", everything goes inside "data"`, keyPath(key));
      }
      if (variant.required || (data !== undefined && data !== null)) checkAt(variant.schema, data, 'data');
    },
  };
}

function fitting(schemas: readonly Schema<unknown>[], value: unknown): Schema<unknown> | undefined {
  for (const schema of schemas) if (schema.fits(value)) return schema;
  return undefined;
}

/** The first schema that fits the value's JSON kind decides. */
export function either<const S extends readonly Schema<unknown>[]>(...items: S): Schema<Infer<S[number]>> {
  return {
    shape: { kind: 'either', items },
    expected: items.map((item) => item.expected).join(' or '),
    fits: (value) => fitting(items, value) !== undefined,
    check: (value) => fitting(items, value)?.check?.(value),
  };
}

/** Narrows an object schema to values that have `key`, so that `either` can tell objects apart. */
export function having<T>(key: string, schema: Schema<T>): Schema<T> {
  return { ...schema, fits: (value) => isObject(value) && key in value };
}

/** Gives a schema its own entry in schema.json and on the reference page. */
export function named<T>(name: string, schema: Schema<T>): Schema<T> {
  return { ...schema, shape: { kind: 'named', name, target: () => schema } };
}

/** A named schema that holds itself. It stands for the one given to `define`, and counts against `limits.depth`. */
export function forward<T>(name: string, expected: string): Schema<T> & { define(schema: Schema<T>): Schema<T> } {
  let target: Schema<T>;
  return {
    shape: { kind: 'named', name, target: () => target },
    expected,
    fits: (value) => target.fits(value),
    check(value) {
      checkLimit(limits, 'depth', ++depth, 'the nesting');
      target.check?.(value);
      depth--;
    },
    define(schema) {
      target = schema;
      return this;
    },
  };
}
