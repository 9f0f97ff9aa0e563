// A strict XML reader. The standards demand well-formed XMP, which a forgiving parser cannot tell.

export interface XmlName {
  namespace: string;
  prefix: string;
  name: string;
}

export interface XmlElement extends XmlName {
  attributes: (XmlName & { value: string })[];
  children: XmlElement[];
  text: string;
}

/** Thrown for XML or RDF that is not well formed. */
export class Malformed extends Error {}

export const XML = 'http://www.w3.org/XML/1998/namespace';

const MAX_DEPTH = 128;
const NAME = '[\\p{L}_][\\p{L}\\p{M}\\p{N}_.:·-]*';
const ATTRIBUTE = `\\s+(${NAME})\\s*=\\s*("[^"<]*"|'[^'<]*')`;
const MARKUP = `([^<]+)|<!--[^]*?-->|<\\?[^]*?\\?>|<!\\[CDATA\\[([^]*?)\\]\\]>|</(${NAME})\\s*>|<(${NAME})((?:${ATTRIBUTE})*)\\s*(?<empty>/?)>`;
const ENTITIES: ReadonlyMap<string, string> = new Map(
  Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }),
);

/** What XML 1.0 cannot hold, even as a reference (2.2). */
const FORBIDDEN = /[^\t\n\r -\ufffd]/;

function unescaped(text: string): string {
  const plain = text
    .replace(/\r\n?/g, '\n')
    .replace(/&(?:#(x[\da-fA-F]+|\d+);|(\w+);)?/g, (reference, code?: string, name = '') => {
      const codePoint = Number(`0${code}`);
      const character = codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : ENTITIES.get(name);
      if (character === undefined) throw new Malformed(`${reference} is not a known reference`);
      return character;
    });
  if (FORBIDDEN.test(plain)) throw new Malformed('it holds a control character');
  return plain;
}

function qualified(written: string, scopes: readonly Map<string, string>[]): XmlName {
  const [prefix, name] = written.includes(':') ? written.split(':') : ['', written];
  const namespace = scopes.findLast((scope) => scope.has(prefix))?.get(prefix);
  if (namespace === undefined) throw new Malformed(`the prefix ${prefix} is not declared`);
  return { namespace, prefix, name };
}

/** Adds the element's declarations to `scopes`. */
function openElement(tag: string, written: string, scopes: Map<string, string>[]): XmlElement {
  const pairs = Array.from(written.matchAll(new RegExp(ATTRIBUTE, 'gu')), ([, key, value]) => [
    key,
    unescaped(value.slice(1, -1)),
  ]);
  if (new Set(pairs.map(([key]) => key)).size < pairs.length) throw new Malformed(`<${tag}> repeats an attribute`);
  const declares = ([key]: string[]): boolean => /^xmlns(:|$)/.test(key);
  scopes.push(new Map(pairs.filter(declares).map(([key, value]) => [key.slice(6), value])));
  const attributes = pairs
    .filter((pair) => !declares(pair))
    .map(([key, value]) => ({ ...qualified(key, scopes), value }));
  return { ...qualified(tag, scopes), attributes, children: [], text: '' };
}

/** The root element. What follows it is padding, and is not read. */
export function parseXml(xml: string): XmlElement {
  const markup = new RegExp(MARKUP, 'uy');
  const scopes = [
    new Map([
      ['', ''],
      ['xml', XML],
    ]),
  ];
  const open: { element: XmlElement; tag: string }[] = [];
  for (let match = markup.exec(xml); match; match = markup.exec(xml)) {
    const [, text, literal, endTag, tag, attributes] = match;
    const parent = open.at(-1)?.element;
    if (parent) parent.text += text ? unescaped(text) : (literal ?? '');
    else if (text?.trim()) throw new Malformed('there is text before the first element');
    if (tag) {
      if (open.length > MAX_DEPTH) throw new Malformed(`elements nest over ${MAX_DEPTH} deep`);
      const element = openElement(tag, attributes, scopes);
      parent?.children.push(element);
      open.push({ element, tag });
    }
    if (!endTag && !match.groups?.empty) continue;
    const closed = open.pop();
    scopes.pop();
    if (closed?.tag !== (endTag ?? tag)) throw new Malformed(`</${endTag}> closes nothing`);
    if (closed && open.length === 0) return closed.element;
  }
  throw new Malformed(`the XML breaks off ${open.length > 0 ? `in <${open.at(-1)?.tag}>` : 'before any element'}`);
}
