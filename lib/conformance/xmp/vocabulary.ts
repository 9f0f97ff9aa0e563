import type { XmpNode } from './packet.js';
import { memberTypes, NAMESPACES, SCHEMAS, SCHEMAS_OF_2005, STRUCTURES, STRUCTURES_OF_2005 } from './predefined.js';

const ANY_TEXT = /^/;
const SIMPLE_TYPES: ReadonlyMap<string, RegExp> = new Map([
  ...['text', 'propername', 'agentname', 'rational', 'renditionclass', 'uri', 'url', 'xpath'].map(
    (type) => [type, ANY_TEXT] as const,
  ),
  ['boolean', /^(True|False)$/],
  ['integer', /^[+-]?\d+$/],
  ['real', /^[+-]?(\d+(\.\d*)?|\.\d+)$/],
  ['mimetype', /^[-\w+.]+\/[-\w+.]+$/],
  ['locale', /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i],
  ['gpscoordinate', /^\d{1,3},\d\d?(,\d\d?|\.\d+)[NSEW]$/],
  ['date', /^(-?\d+(-\d\d?(-\d\d?(T\d\d?(:\d\d?(:\d\d?(\.\d+)?)?)?(Z|[+-]\d\d?(:\d\d?)?)?)?)?)?)?$/],
]);
const ARRAY_TYPE = /^(bag|seq|alt)(?: (.*))?$/;

/** A field of an extension schema's description. */
export function field(node: XmpNode, name: string): XmpNode | undefined {
  return node.children.find((child) => child.name === name);
}

export function textIn(node: XmpNode, name: string): string {
  return field(node, name)?.text ?? '';
}

function itemsIn(node: XmpNode, name: string): XmpNode[] {
  return field(node, name)?.children ?? [];
}

export function isExtension({ namespace, name }: XmpNode): boolean {
  return namespace === NAMESPACES.pdfaExtension && name === 'schemas';
}

/** A choice is judged by the type of its values. */
function plain(type: string): string {
  return (
    type
      .toLowerCase()
      .replace(/((open|closed) )?choice( of)?/g, '')
      .trim()
      .replace(/\s+/g, ' ') || 'text'
  );
}

/** The properties and value types that a packet may use: the predefined ones, and those of extension schemas. */
export class Vocabulary {
  /** Keys are a namespace and a name, joined. */
  readonly #properties: Map<string, string>;
  readonly #structures: Map<string, Map<string, string>> = new Map();

  /** `packets` hold the extension schemas that count. */
  constructor(part: number, ...packets: (readonly XmpNode[])[]) {
    const is2005 = part > 1;
    const schemas = Object.entries({ ...SCHEMAS, ...(is2005 && SCHEMAS_OF_2005) });
    this.#properties = new Map(schemas.flatMap(([prefix, members]) => memberTypes(prefix, members, is2005)));
    for (const [type, [prefix, members]] of Object.entries({ ...STRUCTURES, ...(is2005 && STRUCTURES_OF_2005) })) {
      this.#structures.set(type, new Map(memberTypes(prefix, members, is2005)));
    }
    const members = (owner: XmpNode, list: string): [string, string][] =>
      itemsIn(owner, list).map((one) => [
        textIn(owner, 'namespaceURI') + textIn(one, 'name'),
        textIn(one, 'valueType'),
      ]);
    for (const schema of packets.flatMap((packet) => packet.find(isExtension)?.children ?? [])) {
      for (const [key, type] of members(schema, 'property')) this.#properties.set(key, type);
      for (const type of itemsIn(schema, 'valueType')) {
        this.#structures.set(plain(textIn(type, 'type')), new Map(members(type, 'field')));
      }
    }
  }

  typeOf({ namespace, name }: XmpNode): string | undefined {
    return this.#properties.get(namespace + name);
  }

  hasType(written: string): boolean {
    const type = plain(plain(written).replace(/^((bag|seq|alt)( |$))+/, ''));
    return SIMPLE_TYPES.has(type) || this.#structures.has(type) || type === 'lang alt' || type === 'any';
  }

  /** Whether a value is of a type. */
  fits(node: XmpNode, written: string | undefined): boolean {
    if (written === undefined) return false;
    const { kind, children } = node;
    const type = plain(written);
    const [, array, item = ''] = ARRAY_TYPE.exec(type) ?? [];
    if (array) return kind.toLowerCase() === array && children.every((child) => this.fits(child, item));
    if (type === 'lang alt')
      return kind === 'Alt' && (children.length === 0 || children.some((child) => child.language));
    const fields = this.#structures.get(type);
    // An extension's type without fields is a kind of text.
    if (!fields?.size)
      return (
        type === 'any' || (kind === 'text' && (fields ? ANY_TEXT : SIMPLE_TYPES.get(type))?.test(node.text) === true)
      );
    return (
      kind === 'structure' && children.every((child) => this.fits(child, fields.get(child.namespace + child.name)))
    );
  }
}
