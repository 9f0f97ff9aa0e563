// The public vocabulary of schemas, used as a namespace: `import * as s from './schema.js'`.
export {
  arrayOf,
  deferred,
  either,
  matrix,
  numbers,
  oneOrMany,
  recordOf,
  rectangle,
  tuple,
} from './schema/collections.js';
export type { Input, Output, ReadOptions, Schema } from './schema/core.js';
export {
  type DictionarySchema,
  dictionary,
  type Entry,
  optional,
  required,
  type StreamSchema,
  stream,
} from './schema/dictionary.js';
export {
  between,
  boolean,
  bytes,
  date,
  enumeration,
  flags,
  integer,
  name,
  none,
  number,
  oneOf,
  raw,
  ref,
  text,
} from './schema/scalars.js';
