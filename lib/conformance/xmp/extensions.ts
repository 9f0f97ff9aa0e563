// The descriptions of extension schemas (ISO 19005-2 6.6.2.3.3).
import type { XmpNode } from './packet.js';
import { NAMESPACES } from './predefined.js';
import { field, type Vocabulary } from './vocabulary.js';

interface Description {
  prefix: string;
  /** Required. */
  texts: string[];
  /** Optional sequences of further descriptions. */
  lists: Record<string, Description>;
}

const FIELD: Description = { prefix: 'pdfaField', texts: ['name', 'valueType', 'description'], lists: {} };
const PROPERTY: Description = { prefix: 'pdfaProperty', texts: [...FIELD.texts, 'category'], lists: {} };
const TYPE: Description = {
  prefix: 'pdfaType',
  texts: ['type', 'namespaceURI', 'prefix', 'description'],
  lists: { field: FIELD },
};
const SCHEMA: Description = {
  prefix: 'pdfaSchema',
  texts: ['schema', 'namespaceURI', 'prefix'],
  lists: { property: PROPERTY, valueType: TYPE },
};

function* faultsOf(node: XmpNode, { prefix, texts, lists }: Description, vocabulary: Vocabulary): Iterable<string> {
  for (const name of texts) if (field(node, name)?.kind !== 'text') yield `has no text for ${prefix}:${name}`;
  for (const child of node.children) {
    const { name, text } = child;
    const written = `${child.prefix}:${name}`;
    if (child.namespace !== NAMESPACES[prefix] || !(texts.includes(name) || Object.hasOwn(lists, name))) {
      yield `has the unknown field ${written}`;
    } else if (child.prefix !== prefix) yield `has ${written} for ${prefix}:${name}`;
    else if (Object.hasOwn(lists, name)) {
      if (child.kind !== 'Seq') yield `has no rdf:Seq in ${written}`;
      else for (const item of child.children) yield* faultsOf(item, lists[name], vocabulary);
    } else if (name === 'valueType' && !vocabulary.hasType(text)) yield `uses the unknown type ${text}`;
    else if (name === 'category' && !/^(in|ex)ternal$/.test(text))
      yield 'has a category other than internal or external';
  }
}

/** What is wrong with one item of `pdfaExtension:schemas`. */
export function schemaFaults(schema: XmpNode, vocabulary: Vocabulary): string[] {
  return [...faultsOf(schema, SCHEMA, vocabulary)];
}
