// Nodes of name trees and number trees (ISO 32000 7.9.6 and 7.9.7).
import { latin1Text } from '../base/bytes.js';
import { PdfError } from '../base/error.js';
import { isLiteral, Schema } from '../object/schema/core.js';
import {
  arrayOf,
  bytes,
  type DictionarySchema,
  dictionary,
  type Entry,
  integer,
  optional,
  raw,
  ref,
  text,
  tuple,
} from '../object/schema.js';
import { PdfString } from '../object/string.js';
import type { PdfArray, PdfRef, PdfValue } from '../object/value.js';

/** Keys and values in any order: as pairs, or as an object whose keys are text or numbers. */
type Leaves<Key, In> = readonly (readonly [Key, In | PdfRef])[] | Readonly<Record<string, In | PdfRef>>;
type NameKey = string | Uint8Array | PdfString;

type TreeEntries<Field extends string, KeyIn, KeyOut, In, Out> = {
  kids: Entry<Schema<readonly PdfRef[], PdfRef[]>, 'optional'>;
  limits: Entry<Schema<readonly [KeyIn, KeyIn], [KeyOut, KeyOut]>, 'optional'>;
} & Record<Field, Entry<Schema<Leaves<KeyIn, In>, [KeyOut, Out][]>, 'optional'>>;

function rankOf(key: PdfValue): string | number {
  return key instanceof PdfString ? latin1Text(key.bytes) : Number(key);
}

/** Readers search a tree by halving, so the keys are written in order and once each. */
function sorted(pairs: PdfArray[]): PdfValue[] {
  const ranked = pairs.map((pair) => ({ pair, rank: rankOf(pair[0]) }));
  ranked.sort((a, b) => Number(a.rank > b.rank) - Number(a.rank < b.rank));
  const repeated = ranked.find(({ rank }, i) => rank === ranked[i - 1]?.rank)?.pair[0];
  if (repeated === undefined) return ranked.flatMap(({ pair }) => pair);
  const key = repeated instanceof PdfString ? repeated.text : repeated;
  throw new PdfError('invalid-argument', `the key ${JSON.stringify(key)} is given twice; a tree holds each key once`);
}

function leaves<KeyIn, KeyOut, In, Out>(
  key: Schema<KeyIn, KeyOut>,
  value: Schema<In, Out>,
  keyOf: (property: string) => KeyIn,
): Schema<Leaves<KeyIn, In>, [KeyOut, Out][]> {
  const pairs = arrayOf(tuple(key, value));
  return new Schema({
    expected: 'pairs of keys and values',
    is: (flat) => Array.isArray(flat) && flat.length % 2 === 0,
    takes: (input) => Array.isArray(input) || isLiteral(input),
    decode: (flat, reading) => {
      const items = flat as PdfArray;
      const paired = Array.from({ length: items.length / 2 }, (_, i) => items.slice(i * 2, i * 2 + 2));
      return pairs.decode(paired, reading) as [KeyOut, Out][];
    },
    encode: (input: Leaves<KeyIn, In>, depth) => {
      const given = Array.isArray(input) ? input : Object.entries(input).map(([name, item]) => [keyOf(name), item]);
      return sorted(pairs.encode(given, depth) as PdfArray[]);
    },
  });
}

/** Keys are written as bytes or text, and read as text. */
function nameKey(): Schema<NameKey, string> {
  return new Schema({ ...bytes.codec, decode: text.codec.decode });
}

export function nameTreeOf<In, Out>(
  value: Schema<In, Out>,
): DictionarySchema<TreeEntries<'names', NameKey, string, In, Out>> {
  return dictionary({}, () => ({
    kids: optional('Kids', arrayOf(ref)),
    limits: optional('Limits', tuple(nameKey(), nameKey())),
    names: optional('Names', leaves(nameKey(), value, String)),
  }));
}

export function numberTreeOf<In, Out>(
  value: Schema<In, Out>,
): DictionarySchema<TreeEntries<'nums', number, number, In, Out>> {
  return dictionary({}, () => ({
    kids: optional('Kids', arrayOf(ref)),
    limits: optional('Limits', tuple(integer, integer)),
    nums: optional('Nums', leaves(integer, value, Number)),
  }));
}

export const NameTree = /* @__PURE__ */ nameTreeOf(raw);
export const NumberTree = /* @__PURE__ */ numberTreeOf(raw);
