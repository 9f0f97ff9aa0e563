// File specifications and embedded files (ISO 32000 7.11).
import { boolean, bytes, date, dictionary, integer, name, optional, ref, stream, text } from '../object/schema.js';
import { streamEntries } from './stream.js';

/** Clause 7.11.4. */
export const EmbeddingParams = /* @__PURE__ */ dictionary({}, () => ({
  size: optional('Size', integer),
  creationDate: optional('CreationDate', date),
  modificationDate: optional('ModDate', date),
  checksum: optional('CheckSum', bytes),
}));

/** Clause 7.11.4. `subtype` is a media type such as `text/csv`. */
export const EmbeddedFile = /* @__PURE__ */ stream({ Type: 'EmbeddedFile?' }, () => ({
  ...streamEntries(),
  subtype: optional('Subtype', name),
  params: optional('Params', EmbeddingParams),
}));

/** The streams of a file specification, under the same words as its names. */
const EmbeddedFiles = /* @__PURE__ */ dictionary({}, () => ({
  file: optional('F', ref),
  unicFile: optional('UF', ref),
}));

/** Clause 7.11.3. */
export const FileSpec = /* @__PURE__ */ dictionary({ Type: 'Filespec?' }, () => ({
  fileSystem: optional('FS', name),
  path: optional('F', bytes),
  unicFile: optional('UF', text),
  volatile: optional('V', boolean),
  description: optional('Desc', text),
  embeddedFile: optional('EF', EmbeddedFiles),
  associationKind: optional('AFRelationship', name),
}));
