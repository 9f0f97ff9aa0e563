import { type Element, isTag, type ParentNode } from 'domhandler';
import { checkLimit, type Limits } from '../../base/limits.js';
import { parseTree } from './tree.js';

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

export function fragmentOf(href: string): string {
  try {
    return decodeURIComponent(href.slice(1));
  } catch {
    return href.slice(1);
  }
}

function parseRoot(html: string, limits: Limits): Element {
  return parseTree(html, limits).children.find(isTag) as Element;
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

/** Notes what the descendants of `parent` give to the source. */
function index(source: Source, parent: ParentNode, depth: number, limits: Limits): void {
  checkLimit(limits, 'depth', depth, 'the nesting of HTML elements');
  for (const element of parent.children) {
    if (!isTag(element)) continue;
    const { name, attribs } = element;
    if (attribs.id && !source.ids.has(attribs.id)) source.ids.set(attribs.id, element);
    if (name === 'a' && attribs.name && !source.ids.has(attribs.name)) source.ids.set(attribs.name, element);
    if (attribs.href?.startsWith('#')) source.targets.add(fragmentOf(attribs.href));
    if (METADATA.has(name)) source.metadata.push(element);
    index(source, element, depth + 1, limits);
  }
}

export function parseSource(html: string, limits: Limits): Source {
  const [rest, templates] = cutTemplates(expandEmptyTags(html.replace(/^\ufeff/, '')));
  const root = parseRoot(rest, limits);
  const mode = (root.parent as { 'x-mode'?: Source['mode'] })['x-mode'] ?? 'no-quirks';
  const source: Source = { root, ids: new Map(), metadata: [], targets: new Set(), mode, templates: [] };
  index(source, root, 1, limits);
  for (const text of templates) {
    const body = parseRoot(text, limits).children.at(-1) as Element;
    const template = body.children[0] as Element | undefined;
    if (!template) continue;
    template.parent = root;
    source.templates.push(template);
    index(source, template, 1, limits);
  }
  return source;
}
