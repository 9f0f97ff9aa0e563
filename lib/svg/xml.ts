import { type ChildNode, DomHandler, type Element, isTag } from 'domhandler';
import { Parser } from 'htmlparser2';
import { PdfError, type Warn } from '../base/error.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { utf16Encoding } from '../base/utf16.js';
import { windows1252Text } from '../base/windows-1252.js';
import { SVG_NAMESPACE } from './namespace.js';

const XLINK_NAMESPACE = 'http://www.w3.org/1999/xlink';
/** Entities may add this many characters to a document, which stops those that multiply at each level. */
const MAX_ENTITY_GROWTH = 10_000_000;

/** By the byte order mark, else the XML declaration, else as UTF-8 (XML 1.0, F). */
export function decodeXml(bytes: Uint8Array, warn: Warn): string {
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  const declared = /^<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(head)?.[1];
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(utf16Encoding(bytes) ?? declared);
  } catch (cause) {
    throw new PdfError('invalid-svg', `the encoding ${declared} is unknown; save the SVG as UTF-8`, { cause });
  }
  const text = decoder.encoding === 'windows-1252' ? windows1252Text(bytes) : decoder.decode(bytes);
  if (text.includes('\ufffd')) {
    warn({ code: 'unknown-encoding', message: `some of the SVG is not in ${decoder.encoding}; save it as UTF-8` });
  }
  return text;
}

/** Drops the document type and replaces the entities it declares. External entities are never fetched. */
function expandEntities(xml: string, limits: Limits, warn: Warn): string {
  const doctype = /<!DOCTYPE[^[><]*\[/.exec(xml);
  if (!doctype) return xml;
  const entities = new Map<string, string>();
  const declaration = /\s*(?:<!--.*?-->|<\?.*?\?>|%[^;\s]+;|<!(?:[^>"']|"[^"]*"|'[^']*')*>)/sy;
  let end = doctype.index + doctype[0].length;
  declaration.lastIndex = end;
  for (let match = declaration.exec(xml); match; match = declaration.exec(xml)) {
    end = declaration.lastIndex;
    const [, name, quote, value] = /^<!ENTITY\s+([^\s%]+)\s+(?:(["'])(.*)\2)?/s.exec(match[0].trimStart()) ?? [];
    if (name && !quote) warn({ code: 'unsupported-svg', message: `the external entity ${name} is left empty` });
    if (name && !entities.has(name)) entities.set(name, value ?? '');
  }
  let growth = 0;
  const expand = (text: string, depth: number): string =>
    text.replace(/&([^\s&;#]+);/g, (reference, name: string) => {
      const value = entities.get(name);
      if (value === undefined) return reference;
      checkLimit(limits, 'depth', depth, `the nesting of the entity ${name}`);
      growth += value.length;
      if (growth > MAX_ENTITY_GROWTH) {
        throw new PdfError('limit-exceeded', `entities add more than ${MAX_ENTITY_GROWTH} characters; write them out`);
      }
      return expand(value, depth + 1);
    });
  return xml.slice(0, doctype.index) + expand(xml.slice(xml.indexOf('>', end) + 1), 1);
}

/** Gives each element its namespace and local name, and folds XLink's `href` into SVG 2's. */
function resolveNamespaces(element: Element, inherited: ReadonlyMap<string, string>): void {
  const { attribs } = element;
  const declared = Object.keys(attribs).filter((name) => /^xmlns(:|$)/.test(name));
  const prefixes = declared.length
    ? new Map([...inherited, ...declared.map((name): [string, string] => [name.slice(6), attribs[name]])])
    : inherited;
  const split = (name: string): string[] => (name.includes(':') ? name.split(':') : ['', name]);
  const [prefix, local] = split(element.name);
  element.namespace = prefixes.get(prefix) ?? '';
  element.name = local;
  for (const name of Object.keys(attribs)) {
    if (name.endsWith(':href') && prefixes.get(split(name)[0]) === XLINK_NAMESPACE) attribs.href ??= attribs[name];
  }
  for (const child of element.children) if (isTag(child)) resolveNamespaces(child, prefixes);
}

class DepthLimitedHandler extends DomHandler {
  readonly #limits: Limits;

  constructor(limits: Limits) {
    super(undefined, { xmlMode: true });
    this.#limits = limits;
  }

  override onopentag(name: string, attribs: Record<string, string>): void {
    checkLimit(this.#limits, 'depth', this.tagStack.length, 'the nesting of SVG elements');
    super.onopentag(name, attribs);
  }
}

/** The root `svg` element. As in HTML, namespaces may go undeclared and end tags may be missing. */
export function parseSvgXml(xml: string, limits: Limits, warn: Warn): Element {
  const handler = new DepthLimitedHandler(limits);
  new Parser(handler, { xmlMode: true }).end(expandEntities(xml, limits, warn));
  const root = handler.root.children.find(isTag);
  const usualPrefixes = new Map(Object.entries({ '': SVG_NAMESPACE, xlink: XLINK_NAMESPACE }));
  if (root) resolveNamespaces(root, usualPrefixes);
  if (root?.name === 'svg' && isSvgElement(root)) return root;
  const found = root ? `its root element is <${root.name}> in the namespace "${root.namespace}"` : 'it has no elements';
  throw new PdfError('invalid-svg', `this is not SVG: ${found}; give a document whose root is <svg>`);
}

export function isSvgElement(node: ChildNode): node is Element {
  return isTag(node) && node.namespace === SVG_NAMESPACE;
}

export function childElements(element: Element): Element[] {
  return element.children.filter((child) => isSvgElement(child));
}

export function textContent(node: ChildNode, separator = ''): string {
  if ('children' in node) return node.children.map((child) => textContent(child, separator)).join(separator);
  return node.nodeType === 3 ? node.data : '';
}
