// The four kinds of function (ISO 32000 7.10).
import {
  arrayOf,
  deferred,
  dictionary,
  either,
  enumeration,
  integer,
  number,
  numbers,
  oneOf,
  optional,
  ref,
  required,
  stream,
} from '../object/schema.js';
import { streamEntries } from './stream.js';

/** Clause 7.10.2. */
export const SampledFunction = /* @__PURE__ */ stream({ FunctionType: 0 }, () => ({
  ...streamEntries(),
  domain: required('Domain', numbers),
  range: required('Range', numbers),
  size: required('Size', arrayOf(integer)),
  bitsPerSample: required('BitsPerSample', oneOf(1, 2, 4, 8, 12, 16, 24, 32)),
  order: optional('Order', enumeration({ linear: 1, cubic: 3 })),
  encode: optional('Encode', numbers),
  decode: optional('Decode', numbers),
}));

/** Clause 7.10.3. */
export const ExponentialFunction = /* @__PURE__ */ dictionary({ FunctionType: 2 }, () => ({
  domain: required('Domain', numbers),
  range: optional('Range', numbers),
  c0: optional('C0', numbers),
  c1: optional('C1', numbers),
  n: required('N', number),
}));

/** Clause 7.10.4. */
export const StitchingFunction = /* @__PURE__ */ dictionary({ FunctionType: 3 }, () => ({
  domain: required('Domain', numbers),
  range: optional('Range', numbers),
  functions: required('Functions', arrayOf(either(ExponentialFunction, ref))),
  bounds: required('Bounds', numbers),
  encode: required('Encode', numbers),
}));

/** Clause 7.10.5. */
export const PostScriptFunction = /* @__PURE__ */ stream({ FunctionType: 4 }, () => ({
  ...streamEntries(),
  domain: required('Domain', numbers),
  range: required('Range', numbers),
}));

/** A function in place, or any function by reference. */
export const AnyFunction = /* @__PURE__ */ deferred(() => either(ExponentialFunction, StitchingFunction, ref));
