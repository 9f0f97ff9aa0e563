// printpdf ignores keys that it does not know, and spells some of its own in snake_case.
import { at, joinPath, PdfError, type Warn } from '../base/error.js';
import { checkLimit, DEFAULT_LIMITS } from '../base/limits.js';
import { isObject, keyPath, type Schema } from '../ops/schema/schema.js';

/** An object of either dialect, not validated yet. */
export type Loose = Record<string, unknown>;

/** printpdf writes these on every rectangle, also where they mean nothing. */
const MEANINGLESS_KEYS = /^(mode|windingOrder)$/;

export function objectOf(value: unknown, path = ''): Loose {
  if (isObject(value)) return value;
  throw new PdfError('invalid-json', 'expected an object', { path });
}

export function listOf(value: unknown, path: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw new PdfError('invalid-json', 'expected a list', { path });
}

export function mapValues(map: unknown, path: string, convert: (value: unknown, key: string) => unknown): Loose {
  const entries = Object.entries(objectOf(map ?? {}, path));
  return Object.fromEntries(
    entries.map(([key, value]) => [key, at(joinPath(path, keyPath(key)), () => convert(value, key))]),
  );
}

/** A copy of `value` with its keys in camelCase, and without those that `schema` lacks. Other faults are kept. */
export function withKnownKeys(schema: Schema<unknown>, value: unknown, warn: Warn, path = '', depth = 0): unknown {
  // Each level of nesting that `validate` counts is a few levels of JSON.
  checkLimit(DEFAULT_LIMITS, 'depth', depth / 4, 'the nesting');
  const { shape } = schema;
  const child = (item: Schema<unknown>, entry: unknown, key: string | number): unknown =>
    typeof entry === 'object' ? withKnownKeys(item, entry, warn, joinPath(path, keyPath(key)), depth + 1) : entry;
  if (!schema.fits(value)) return value;
  switch (shape.kind) {
    case 'named':
      return withKnownKeys(shape.target(), value, warn, path, depth);
    case 'either':
      return withKnownKeys(shape.items.find((item) => item.fits(value)) as Schema<unknown>, value, warn, path, depth);
    case 'array':
      return (value as unknown[]).map((entry, i) => child(shape.item, entry, i));
    case 'tuple':
      return (value as unknown[]).map((entry, i) => child(shape.items[i], entry, i));
    case 'record':
      return mapValues(value, '', (entry, key) => child(shape.item, entry, key));
    case 'tagged': {
      const { type, data } = value as Loose;
      if (!Object.hasOwn(shape.variants, String(type))) return value;
      return data === undefined ? { type } : { type, data: child(shape.variants[String(type)].schema, data, 'data') };
    }
    case 'object': {
      const known: Loose = {};
      for (const [key, entry] of Object.entries(value as Loose)) {
        if (entry === undefined || entry === null) continue;
        const name = key.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
        if (Object.hasOwn(shape.fields, name)) known[name] = child(shape.fields[name].schema, entry, name);
        else if (!MEANINGLESS_KEYS.test(key)) {
          warn({ code: 'unknown-key', message: 'the key is unknown and left out', path: joinPath(path, keyPath(key)) });
        }
      }
      return known;
    }
    default:
      return value;
  }
}
