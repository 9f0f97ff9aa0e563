import {
  array,
  boolean,
  either,
  type Infer,
  number,
  object,
  optional,
  type Schema,
  string,
} from '../../ops/schema/schema.js';

const dateObject: Schema<Date> = { shape: { kind: 'any' }, expected: 'a Date', fits: (value) => value instanceof Date };

export const date = either(string, dateObject);

const ISO = 'An ISO 8601 date, or "now".';

export const metadataFields = {
  title: optional(string),
  author: optional(string),
  subject: optional(string),
  keywords: optional(either(array(string), string)),
  creator: optional(string, 'The application that made the content.'),
  producer: optional(string, 'Platen by default.'),
  creationDate: optional(date, ISO),
  modificationDate: optional(date, ISO),
  metadataDate: optional(date, ISO),
  language: optional(string, 'A BCP 47 tag such as en-GB.'),
  trapped: optional(boolean),
  identifier: optional(string, 'Identifies the document in XMP.'),
  version: optional(number, "The document's own version in XMP, not that of PDF."),
  renditionClass: optional(string),
};

export const metadata = object(metadataFields);

/** Null or an empty string removes an entry. */
export type MetadataInit = Infer<typeof metadata>;
