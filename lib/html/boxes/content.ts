// The values of `content`, `string-set` and `bookmark-label` (CSS Generated Content 3, and for Paged Media).
import type { Element } from 'domhandler';
import { keywordOf, type Nested, serialize, splitAt, type Value } from '../../css/value.js';
import { textContent } from '../../svg/xml.js';
import { fragmentOf } from '../source/parse.js';
import type { Style } from '../style/style.js';
import { type Box, type Repeated, textOf } from './box.js';
import type { BuildContext } from './build.js';
import { type Counter, Counters } from './counters.js';

/** What only pagination can tell. A document that asks is laid out again with the answers of the round before. */
export class References {
  wereAsked = false;
  pageCount = 0;
  pageNumbers: Map<Element, number> = new Map();
  readonly counters: Map<Element, Counter[]> = new Map();
}

/** The page that margin boxes and repeated elements are built for. */
export interface PageState {
  /** The value of the `page` counter. */
  number: number;
  string(name: string, which?: string): string;
  running(name: string, which?: string): Repeated | undefined;
}

export interface ContentScope {
  style: Style;
  counters: Counters;
  /** How many quotations are open. */
  quotes: { depth: number };
  element?: Element;
  /** The element's box, for `content()`. */
  box?: Box;
  page?: PageState;
}

// biome-ignore format: a table
const QUOTES: Record<string, string> = { de: '„“‚‘', cs: '„“‚‘', fr: '«»«»', es: '«»“”', it: '«»“”', ru: '«»„“', pl: '„”«»', ja: '「」『』' };

function wordOf(value: Value | undefined): string | undefined {
  return value?.type === 'ident' || value?.type === 'string' || value?.type === 'url' ? value.value : undefined;
}

export function argumentsOf({ args }: Nested): (string | undefined)[] {
  return splitAt(args).map(([first]) => wordOf(first));
}

function quote(name: string, { style, quotes }: ContentScope): string {
  const language = style.lang.slice(0, 2).toLowerCase();
  const marks = style.quotes === 'auto' ? [...(QUOTES[language] ?? '“”‘’')] : style.quotes;
  const opens = name.endsWith('open-quote');
  if (!opens && quotes.depth === 0) return '';
  const depth = opens ? quotes.depth++ : --quotes.depth;
  return name.startsWith('no-') ? '' : (marks[Math.min(depth * 2, marks.length - 2) + Number(!opens)] ?? '');
}

function counterText(name: string, words: (string | undefined)[], scope: ContentScope, context: BuildContext): string {
  const { references, counterStyles } = context;
  const [counter = ''] = words;
  const [separator, style] = name.endsWith('counters') ? words.slice(1) : [undefined, words[1]];
  let values = scope.counters.valuesOf(counter);
  if (counter === 'page' || counter === 'pages') {
    references.wereAsked ||= !scope.page;
    if (!scope.page && scope.element) context.located.add(scope.element);
    const number = scope.page?.number ?? references.pageNumbers.get(scope.element as Element);
    values = [counter === 'pages' ? references.pageCount : (number ?? 0)];
  }
  return (separator === undefined ? values.slice(-1) : values)
    .map((value) => counterStyles.format(value, style))
    .join(separator);
}

function targetText(value: Nested, scope: ContentScope, context: BuildContext): string {
  const href = textFor(value.args[0], scope, context);
  const element = context.source.ids.get(href.startsWith('#') ? fragmentOf(href) : href);
  if (!element) {
    context.warn({
      code: 'missing-target',
      message: `${value.name}() refers to ${href}, which no element has as its id`,
    });
    return '';
  }
  if (value.name === 'target-text') return textContent(element).trim();
  context.references.wereAsked = true;
  context.located.add(element);
  const counters = new Counters(context.references.counters.get(element));
  return counterText(
    value.name,
    argumentsOf(value).slice(1),
    { ...scope, element, counters, page: undefined },
    context,
  );
}

/** The text of one value. */
export function textFor(value: Value | undefined, scope: ContentScope, context: BuildContext): string {
  if (value?.type === 'string' || value?.type === 'url') return value.value;
  const keyword = keywordOf(value);
  if (keyword?.endsWith('-quote')) return quote(keyword, scope);
  if (keyword === 'contents') return scope.box ? textOf(scope.box) : '';
  if (value?.type !== 'function') return '';
  const words = argumentsOf(value);
  switch (value.name) {
    case 'attr':
      return scope.element?.attribs[words[0]?.toLowerCase() ?? ''] ?? words[1] ?? '';
    case 'counter':
    case 'counters':
      return counterText(value.name, words, scope, context);
    case 'target-counter':
    case 'target-counters':
    case 'target-text':
      return targetText(value, scope, context);
    case 'string':
      return scope.page?.string(words[0] ?? '', words[1]) ?? '';
    case 'content': {
      const generated =
        words[0] === 'before' || words[0] === 'after'
          ? scope.box?.children.at(words[0] === 'after' ? -1 : 0)
          : undefined;
      if (generated) return generated.kind === 'text' || generated.element ? '' : textOf(generated);
      const text = scope.element ? textContent(scope.element).trim() : '';
      return words[0] === 'first-letter' ? ([...text][0] ?? '') : text;
    }
    default:
      context.warn({
        code: 'unsupported-css',
        message: `${serialize([value]).slice(0, 80)} is not supported in generated content`,
      });
      return '';
  }
}

export function hasContent({ content }: Style): boolean {
  return content.length > 0 && keywordOf(content[0]) !== 'none' && keywordOf(content[0]) !== 'normal';
}
