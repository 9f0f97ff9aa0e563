import { Element, isTag, type ParentNode } from 'domhandler';
import { parse, type Token } from 'parse5';
import { adapter, type Htmlparser2TreeAdapterMap } from 'parse5-htmlparser2-tree-adapter';
import { checkLimit, type Limits } from '../../base/limits.js';

/** An HTML document, and the elements in it that matter whether or not they are shown. */
export interface Source {
  root: Element;
  /** By `id`, and by the `name` of anchors. */
  ids: Map<string, Element>;
  /** `style`, `link`, `meta`, `base` and `title`, in order. */
  metadata: Element[];
  /** The fragments that links lead to. */
  targets: Set<string>;
  mode: 'no-quirks' | 'limited-quirks' | 'quirks';
  /** printpdf's page templates: the `header` and `footer` elements of the head. */
  templates: Element[];
}

const METADATA = new Set(['style', 'link', 'meta', 'base', 'title']);
export const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';

/** Like an object without a prototype, so that any name is safe, but as quick as one with. */
class Attributes {
  [name: string]: string;
}
Object.setPrototypeOf(Attributes.prototype, null);
Reflect.deleteProperty(Attributes.prototype, 'constructor');

export function fragmentOf(href: string): string {
  try {
    return decodeURIComponent(href.slice(1));
  } catch {
    return href.slice(1);
  }
}

/** The adapter's own makes three dictionaries for each element, which is most of the cost of a long table. */
function createElement(name: string, namespace: string, attributes: Token.Attribute[]): Element {
  const element = new Element(name, new Attributes(), []);
  for (const attribute of attributes) element.attribs[attribute.name] = attribute.value;
  element.namespace = namespace;
  return element;
}

function parseRoot(html: string, limits: Limits): Element {
  let depth = 0;
  const treeAdapter: typeof adapter = {
    ...adapter,
    createElement,
    adoptAttributes(element, attributes) {
      element.attribs = Object.assign(createElement('', '', attributes).attribs, element.attribs);
    },
    onItemPush: () => checkLimit(limits, 'depth', ++depth, 'the nesting of HTML elements'),
    onItemPop: () => depth--,
  };
  return parse<Htmlparser2TreeAdapterMap>(html, { treeAdapter, scriptingEnabled: false }).children.find(
    isTag,
  ) as Element;
}

/** An HTML parser would move these into the body, so they are cut out of the text first. */
function cutTemplates(html: string): [rest: string, templates: string[]] {
  const start = html.search(/<head[\s>]/i);
  const end = start + html.slice(start).search(/<\/head\s*>/i);
  if (start < 0 || end < start) return [html, []];
  const templates: string[] = [];
  // Comments, scripts and styles are matched so as to be passed over. printpdf's own example ends with `<footer/>`.
  const parts = /<!--.*?(?:-->|$)|<(script|style)\b.*?(?:<\/\1|$)|<(header|footer)\b(.*?)(?:<\/\2\s*>|<\2\s*\/>|$)/gis;
  const head = html.slice(start, end).replace(parts, (match, _, name?: string, rest?: string) => {
    if (name) templates.push(`<${name}${rest}`);
    return name ? '' : match;
  });
  return [templates.length > 0 ? html.slice(0, start) + head + html.slice(end) : html, templates];
}

/** XHTML closes empty elements in place, where HTML would leave them open. */
function expandEmptyTags(html: string): string {
  if (!/^\s*<\?xml/.test(html)) return html;
  return html.replace(/<(?!br\b)([a-z][a-z\d]*)(\s[^<>]*)?\/>/g, '<$1$2></$1>');
}

export function parseSource(html: string, limits: Limits): Source {
  const [rest, templates] = cutTemplates(expandEmptyTags(html.replace(/^\ufeff/, '')));
  const root = parseRoot(rest, limits);
  const mode = (root.parent as { 'x-mode'?: Source['mode'] })['x-mode'] ?? 'no-quirks';
  const source: Source = { root, ids: new Map(), metadata: [], targets: new Set(), mode, templates: [] };
  const index = (parent: ParentNode, depth: number): void => {
    checkLimit(limits, 'depth', depth, 'the nesting of HTML elements');
    for (const element of parent.children) {
      if (!isTag(element)) continue;
      const { name, attribs } = element;
      if (attribs.id && !source.ids.has(attribs.id)) source.ids.set(attribs.id, element);
      if (name === 'a' && attribs.name && !source.ids.has(attribs.name)) source.ids.set(attribs.name, element);
      if (attribs.href?.startsWith('#')) source.targets.add(fragmentOf(attribs.href));
      if (METADATA.has(name)) source.metadata.push(element);
      index(element, depth + 1);
    }
  };
  index(root, 1);
  for (const text of templates) {
    const template = (parseRoot(text, limits).lastChild as Element).firstChild as Element | null;
    if (!template) continue;
    template.parent = root;
    source.templates.push(template);
    index(template, 1);
  }
  return source;
}
