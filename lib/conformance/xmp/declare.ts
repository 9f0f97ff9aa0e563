// Makes a packet's properties acceptable to PDF/A, by describing those that no predefined schema has.
import { schemaFaults } from './extensions.js';
import { nameOf } from './info.js';
import { arrayNode, textNode, type XmpNode } from './packet.js';
import { NAMESPACES } from './predefined.js';
import { field, isExtension, textIn, Vocabulary } from './vocabulary.js';

function fields(prefix: string, values: Record<string, string>): XmpNode[] {
  return Object.entries(values).map(([name, text]) => textNode(nameOf(`${prefix}:${name}`), text));
}

/** The value type of a property that holds text, or a list of it. */
function typeOf({ kind, children, namespace, name }: XmpNode): string | undefined {
  if (kind === 'text') return namespace === NAMESPACES.pdfuaid && name === 'part' ? 'Integer' : 'Text';
  if (kind === 'structure' || children.some((item) => item.kind !== 'text')) return undefined;
  return kind === 'Alt' && children.every((item) => item.language) ? 'Lang Alt' : `${kind} Text`;
}

function describe(schemas: XmpNode[], node: XmpNode, valueType: string, title: string): void {
  const { namespace, prefix, name } = node;
  let schema = schemas.find((one) => textIn(one, 'namespaceURI') === namespace);
  if (!schema) {
    [schema] = arrayNode(node, 'Bag', [
      fields('pdfaSchema', { schema: title, namespaceURI: namespace, prefix }),
    ]).children;
    schemas.push(schema);
  }
  const category = /^pdf(ua|x)?(id)?$/.test(prefix) ? 'internal' : 'external';
  const list = arrayNode(nameOf('pdfaSchema:property'), 'Seq', [
    fields('pdfaProperty', { name, valueType, category, description: name }),
  ]);
  const existing = field(schema, 'property');
  if (existing) existing.children.push(...list.children);
  else schema.children.push(list);
}

/** `titles` name schemas by namespace. `onDropped` hears of each property that cannot be kept. */
export function declared(
  properties: readonly XmpNode[],
  part: number,
  titles: ReadonlyMap<string, string>,
  onDropped: (node: XmpNode) => void,
): XmpNode[] {
  const asStated = new Vocabulary(part, properties);
  const schemas =
    properties.find(isExtension)?.children.filter((one) => schemaFaults(one, asStated).length === 0) ?? [];
  const extensions = { ...arrayNode(nameOf('pdfaExtension:schemas'), 'Bag', []), children: schemas };
  const vocabulary = new Vocabulary(part, [extensions]);
  const kept = properties.filter((node) => {
    if (isExtension(node)) return false;
    const known = vocabulary.typeOf(node);
    const type = known ? undefined : typeOf(node);
    if (type) describe(schemas, node, type, titles.get(node.namespace) ?? node.prefix);
    else if (!vocabulary.fits(node, known)) onDropped(node);
    return type || vocabulary.fits(node, known);
  });
  return schemas.length > 0 ? [...kept, extensions] : kept;
}
