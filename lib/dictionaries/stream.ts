// Entries that every stream has (ISO 32000 7.3.8 and 7.4).
import {
  boolean,
  deferred,
  dictionary,
  either,
  integer,
  name,
  none,
  oneOf,
  oneOrMany,
  optional,
  ref,
  stream,
} from '../object/schema.js';

export const Filter = /* @__PURE__ */ deferred(() =>
  oneOf(
    'ASCIIHexDecode',
    'ASCII85Decode',
    'LZWDecode',
    'FlateDecode',
    'RunLengthDecode',
    'CCITTFaxDecode',
    'JBIG2Decode',
    'DCTDecode',
    'JPXDecode',
    'Crypt',
  ),
);

/** The parameters of one filter (7.4.4 to 7.4.10). */
export const DecodeParms = /* @__PURE__ */ dictionary({}, () => ({
  predictor: optional('Predictor', integer),
  colors: optional('Colors', integer),
  bitsPerComponent: optional('BitsPerComponent', oneOf(1, 2, 4, 8, 16)),
  columns: optional('Columns', integer),
  earlyChange: optional('EarlyChange', oneOf(0, 1)),
  k: optional('K', integer),
  endOfLine: optional('EndOfLine', boolean),
  encodedByteAlign: optional('EncodedByteAlign', boolean),
  rows: optional('Rows', integer),
  endOfBlock: optional('EndOfBlock', boolean),
  blackIs1: optional('BlackIs1', boolean),
  damagedRowsBeforeError: optional('DamagedRowsBeforeError', integer),
  jbig2Globals: optional('JBIG2Globals', ref),
  colorTransform: optional('ColorTransform', oneOf(0, 1)),
  name: optional('Name', name),
}));

export const streamEntries = () => ({
  filter: optional('Filter', oneOrMany(Filter)),
  decodeParms: optional('DecodeParms', oneOrMany(either(DecodeParms, none))),
});

/** Any stream. */
export const Stream = /* @__PURE__ */ stream({}, () => ({
  ...streamEntries(),
}));

/** XMP metadata (14.3.2). */
export const Metadata = /* @__PURE__ */ stream({ Type: 'Metadata?', Subtype: 'XML?' }, () => ({
  ...streamEntries(),
}));
