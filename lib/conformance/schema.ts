import { file } from '../ops/schema/raw.js';
import { array, type Infer, object, optional, record, required, string } from '../ops/schema/schema.js';

export const outputIntent = object({
  profile: required(file, 'An ICC profile: for PDF/X, that of the press.'),
  identifier: optional(string, 'The name of the printing condition, such as FOGRA39.'),
  description: optional(string, 'The condition in words.'),
  registry: optional(string, 'The URL of the registry that knows the identifier.'),
});

export const xmpSchemas = array(
  object({
    name: required(string, 'What the schema is called.'),
    namespace: required(string, 'Its URI.'),
    prefix: required(string),
    properties: required(record(string), 'Values by name.'),
  }),
);

export type XmpSchemas = Infer<typeof xmpSchemas>;
