import { annotation } from '../forms/schema/annotations.js';
import { field } from '../forms/schema/fields.js';
import type { Field, Fields, Schema } from '../ops/schema/schema.js';
import { documentSchema } from './schema.js';

type JsonSchema = Record<string, unknown>;

/** What `documentSchema` only names. */
const DEFERRED: Record<string, Schema<unknown> | undefined> = { Field: field, Annotation: annotation };

/** The type of JSON value that a schema takes, if it takes only one. */
function jsonType(schema: JsonSchema): string | undefined {
  return typeof schema.type === 'string' ? schema.type : undefined;
}

class Converter {
  readonly definitions: Record<string, JsonSchema> = {};

  convert({ shape }: Schema<unknown>): JsonSchema {
    switch (shape.kind) {
      case 'any':
        return { not: {} };
      case 'number':
        return { type: shape.integer ? 'integer' : 'number', minimum: shape.min, maximum: shape.max };
      case 'choice':
        return { enum: shape.values };
      case 'array':
        return { type: 'array', items: this.convert(shape.item) };
      case 'record':
        return { type: 'object', additionalProperties: this.convert(shape.item) };
      case 'tuple': {
        const { length } = shape.items;
        return {
          type: 'array',
          items: shape.items.map((item) => this.convert(item)),
          minItems: length,
          maxItems: length,
        };
      }
      case 'either': {
        // Bytes and dates from JavaScript have no JSON form.
        const anyOf = shape.items.filter((item) => item.shape.kind !== 'any').map((item) => this.convert(item));
        return anyOf.length === 1 ? anyOf[0] : { anyOf };
      }
      case 'object':
        return this.#object(shape.fields);
      case 'tagged':
        return this.#tagged(shape.variants);
      case 'named':
        if (!this.definitions[shape.name]) {
          this.definitions[shape.name] = {};
          Object.assign(this.definitions[shape.name], this.convert(DEFERRED[shape.name] ?? shape.target()));
        }
        return { $ref: `#/definitions/${shape.name}` };
      default:
        return { type: shape.kind };
    }
  }

  #field({ schema, required, description }: Field<unknown>): JsonSchema {
    const value = this.convert(schema);
    const described = description ? { description } : {};
    if (required) return value.$ref && description ? { ...described, allOf: [value] } : { ...described, ...value };
    if (jsonType(value)) return { ...described, ...value, type: [value.type, 'null'] };
    return { ...described, anyOf: [value, { type: 'null' }] };
  }

  #object(fields: Fields): JsonSchema {
    const entries = Object.entries(fields);
    return {
      type: 'object',
      properties: Object.fromEntries(entries.map(([key, field]) => [key, this.#field(field)])),
      required: entries.filter(([, field]) => field.required).map(([key]) => key),
      additionalProperties: false,
    };
  }

  /** Conditions, rather than `oneOf`, let an editor complete and fault the one variant that `type` names. */
  #tagged(variants: Fields): JsonSchema {
    const entries = Object.entries(variants);
    const type = { enum: Object.keys(variants), enumDescriptions: entries.map(([, field]) => field.description) };
    return {
      type: 'object',
      properties: { type, data: {} },
      required: ['type'],
      additionalProperties: false,
      allOf: entries.map(([name, field]) => ({
        if: { properties: { type: { const: name } }, required: ['type'] },
        // biome-ignore lint/suspicious/noThenProperty: it is JSON Schema's keyword
        then: { properties: { data: this.#field(field) }, required: field.required ? ['data'] : [] },
      })),
    };
  }
}

/** Op JSON's schema as JSON Schema (draft 7): the package's schema.json. */
export function jsonSchema(): JsonSchema {
  const converter = new Converter();
  const root = converter.convert(documentSchema);
  const $schema = 'http://json-schema.org/draft-07/schema#';
  return { $schema, title: 'Platen op JSON', ...root, definitions: converter.definitions };
}
