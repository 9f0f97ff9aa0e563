// The data model of XMP (ISO 16684-1), from and to its RDF syntax.
import { escapeXml } from '../../base/xml.js';
import { updateXmp } from '../../document/xmp.js';
import { Malformed, parseXml, XML, type XmlElement, type XmlName } from './xml.js';

/** A property, a field of a structure or an item of an array. */
export interface XmpNode extends XmlName {
  kind: 'text' | 'structure' | 'Bag' | 'Seq' | 'Alt';
  text: string;
  children: XmpNode[];
  language?: string;
}

const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';

function isRdf(name: XmlName, ...locals: string[]): boolean {
  return name.namespace === RDF && locals.includes(name.name);
}

function attribute(element: XmlElement, namespace: string, name: string): string | undefined {
  return element.attributes.find((one) => one.namespace === namespace && one.name === name)?.value;
}

export function textNode({ namespace, prefix, name }: XmlName, text: string): XmpNode {
  return { namespace, prefix, name, kind: 'text', text, children: [] };
}

export function find(nodes: readonly XmpNode[], namespace: string, name: string): XmpNode | undefined {
  return nodes.find((node) => node.namespace === namespace && node.name === name);
}

function unique(nodes: XmpNode[]): XmpNode[] {
  const seen = new Set<string>();
  for (const { namespace, prefix, name } of nodes) {
    if (!namespace) throw new Malformed(`${name} is in no namespace`);
    if (seen.has(namespace + name)) throw new Malformed(`${prefix}:${name} is given twice`);
    seen.add(namespace + name);
  }
  return nodes;
}

/** Fields are written as attributes or as elements. */
function fieldsOf(element: XmlElement): XmpNode[] {
  if (element.text.trim()) throw new Malformed(`<${element.name}> mixes text and properties`);
  const short = element.attributes.filter(
    (one) => one.prefix && one.namespace !== XML && (one.namespace !== RDF || one.name === 'value'),
  );
  return [...short.map((one) => textNode(one, one.value)), ...element.children.map(nodeOf)];
}

function nodeOf(element: XmlElement): XmpNode {
  const node = { ...textNode(element, element.text), language: attribute(element, XML, 'lang') };
  const parseType = attribute(element, RDF, 'parseType');
  if (parseType && parseType !== 'Resource') throw new Malformed(`XMP has no parseType ${parseType}`);
  const [inner, second] = parseType ? [] : element.children;
  if (inner && (second || element.text.trim())) throw new Malformed(`<${element.name}> has more than one value`);
  if (inner && isRdf(inner, 'Bag', 'Seq', 'Alt')) {
    if (!inner.children.every((item) => isRdf(item, 'li')))
      throw new Malformed(`<${element.name}> has an item that is no rdf:li`);
    return { ...node, kind: inner.name as XmpNode['kind'], text: '', children: inner.children.map(nodeOf) };
  }
  if (!parseType && !inner && element.text) return node;
  const children = unique(fieldsOf(inner ?? element));
  // A value with qualifiers looks like a structure.
  const value = find(children, RDF, 'value');
  if (value) return { ...node, kind: value.kind, text: value.text, children: value.children };
  if (parseType || inner || children.length > 0) return { ...node, kind: 'structure', text: '', children };
  return { ...node, text: attribute(element, RDF, 'resource') ?? '' };
}

function rdfIn(element: XmlElement): XmlElement | undefined {
  return isRdf(element, 'RDF') ? element : element.children.map(rdfIn).find(Boolean);
}

/** The properties of a packet, or what is wrong with it. */
export function parsePacket(xml: string): XmpNode[] | string {
  try {
    const descriptions = rdfIn(parseXml(xml))?.children;
    if (!descriptions?.every((one) => isRdf(one, 'Description'))) return 'it is not an rdf:RDF of descriptions';
    if (new Set(descriptions.map((one) => attribute(one, RDF, 'about')).filter(Boolean)).size > 1) {
      return 'its descriptions are about different things';
    }
    return unique(descriptions.flatMap(fieldsOf));
  } catch (error) {
    if (error instanceof Malformed) return error.message;
    throw error;
  }
}

function xmlOf(node: XmpNode, declared: Readonly<Record<string, string>>): string {
  const { namespace, prefix, kind, language } = node;
  const tag = prefix ? `${prefix}:${node.name}` : node.name;
  const declaration = declared[prefix] === namespace ? '' : ` xmlns${prefix && `:${prefix}`}="${escapeXml(namespace)}"`;
  const open = `${tag}${declaration}${language ? ` xml:lang="${escapeXml(language)}"` : ''}`;
  const inner = node.children.map((child) => xmlOf(child, { ...declared, [prefix]: namespace })).join('');
  if (kind === 'structure') return `<${open} rdf:parseType="Resource">${inner}</${tag}>`;
  return `<${open}>${kind === 'text' ? escapeXml(node.text) : `<rdf:${kind}>${inner}</rdf:${kind}>`}</${tag}>`;
}

/** Each namespace gets a description of its own, which old readers expect. */
export function writePacket(properties: readonly XmpNode[]): string {
  const groups = new Map<string, XmpNode[]>();
  for (const node of properties) groups.set(node.namespace, [...(groups.get(node.namespace) ?? []), node]);
  const descriptions = Array.from(groups.values(), (nodes) => {
    const declared: Record<string, string> = {};
    const declare = (node: XmpNode): void => {
      if (node.prefix && node.prefix !== 'rdf') declared[node.prefix] ??= node.namespace;
      node.children.forEach(declare);
    };
    nodes.forEach(declare);
    const declarations = Object.entries(declared).map(([prefix, uri]) => ` xmlns:${prefix}="${escapeXml(uri)}"`);
    const body = nodes.map((node) => `${xmlOf(node, { ...declared, rdf: RDF })}\n`).join('');
    return `<rdf:Description rdf:about=""${declarations.join('')}>\n${body}</rdf:Description>\n`;
  });
  return updateXmp(undefined, {}).replace('</rdf:RDF', (end) => descriptions.join('') + end);
}

export function arrayNode(name: XmlName, kind: 'Bag' | 'Seq' | 'Alt', items: readonly (string | XmpNode[])[]): XmpNode {
  const item = textNode({ namespace: RDF, prefix: 'rdf', name: 'li' }, '');
  const children = items.map(
    (value): XmpNode =>
      typeof value === 'string'
        ? { ...item, text: value, language: kind === 'Alt' ? 'x-default' : undefined }
        : { ...item, kind: 'structure', children: value },
  );
  return { ...textNode(name, ''), kind, children };
}
