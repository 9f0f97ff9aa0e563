import { type BytesInput, isBytesInput } from '../../base/bytes.js';
import { count } from './geometry.js';
import {
  array,
  bare,
  boolean,
  either,
  forward,
  named,
  number,
  object,
  optional,
  range,
  record,
  required,
  type Schema,
  string,
  tagged,
} from './schema.js';

/** Numbers from 0 to 255, a `Uint8Array`, or base64. */
export type Bytes = readonly number[] | Uint8Array | string;

export type DictItems = Readonly<Record<string, DictItem>>;

export interface RawStream {
  dict?: DictItems | null;
  content: Bytes;
  compress?: boolean | null;
}

/** A raw PDF value. In `name` and `string`, a JSON string is text; in `bytes`, it is base64. */
export type DictItem =
  | { type: 'array'; data: readonly DictItem[] }
  | { type: 'string'; data: string | { data: Bytes; literal?: boolean | null } }
  | { type: 'bytes' | 'name'; data: Bytes }
  | { type: 'bool'; data: boolean }
  | { type: 'int' | 'float' | 'real'; data: number }
  | { type: 'ref'; data: { obj: number; gen?: number | null } }
  | { type: 'page'; data: number }
  | { type: 'dict'; data: { map: DictItems } }
  | { type: 'stream'; data: { stream: RawStream } }
  | { type: 'null'; data?: Record<string, never> | null };

const typedBytes: Schema<Uint8Array> = { shape: { kind: 'any' }, expected: 'bytes', fits: ArrayBuffer.isView };
const anyBytes: Schema<BytesInput> = { ...typedBytes, fits: isBytesInput };
const byteList = array(range(0, 255, true));

export const bytes: Schema<Bytes> = named('Bytes', either(string, byteList, typedBytes));

/** A data URL, base64, a name for `options.resolve`, or bytes. */
export const file = named('File', either(string, byteList, anyBytes));

export const pageNumber: Schema<number> = range(1, undefined, true);

const item = forward<DictItem>('DictItem', 'a raw value such as { "type": "int", "data": 1 }');

export const dictItems: Schema<DictItems> = record(item);

export const rawStream: Schema<RawStream> = named(
  'Stream',
  object({
    dict: optional(dictItems, "The stream's dictionary."),
    content: required(bytes, 'The data, encoded as the dictionary says.'),
    compress: optional(boolean, 'False keeps it uncompressed.'),
  }),
);

export const dictItem: Schema<DictItem> = item.define(
  tagged('raw value', {
    array: required(array(item), 'An array.'),
    string: required(either(string, object({ data: required(bytes), literal: optional(boolean) })), 'Text, or bytes.'),
    bytes: required(bytes, 'A hexadecimal string.'),
    bool: required(boolean, 'A boolean.'),
    int: required(number, 'An integer.'),
    float: required(number, 'A real number.'),
    real: required(number, 'A real number.'),
    name: required(bytes, 'A name without its slash, as text or bytes.'),
    ref: required(object({ obj: required(count), gen: optional(count) }), 'Refers to an entry of resources.objects.'),
    page: required(pageNumber, 'Refers to a page, counted from 1.'),
    dict: required(object({ map: required(dictItems) }), 'A dictionary.'),
    stream: required(object({ stream: required(rawStream) }), 'A stream.'),
    null: bare('The null object.'),
  }),
);
