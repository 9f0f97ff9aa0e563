import { compile } from 'css-select';
import { AttributeAction, isTraversal, parse, SelectorType, type Selector as Token } from 'css-what';
import { type AnyNode, type Element, isTag } from 'domhandler';

export interface Selector {
  matches(element: Element): boolean;
  /** Ids, classes and types, in ten bits each. */
  specificity: number;
  /** Such as `before`; empty for the element itself. */
  pseudoElement: string;
  /** `#id`, `.class`, a lower-case tag, `[attribute` or `*`: something that every match has. */
  key: string;
}

const [ID, CLASS, TYPE] = [2 ** 20, 2 ** 10, 1];
/** Longer selectors count as invalid; matching recurses once for each part. */
const MAX_PARTS = 256;
/** States that nothing on paper is in. */
const NEVER =
  'focus focus-visible focus-within target host modal popover-open fullscreen autofill indeterminate valid invalid in-range out-of-range user-invalid user-valid placeholder-shown';

/** Up to this many siblings, counting them is quicker than looking their places up. */
const FEW_SIBLINGS = 40;

function placesAmong(siblings: AnyNode[], ofType: boolean, fromEnd: boolean): Map<AnyNode, number> {
  const places = new Map<AnyNode, number>();
  const counts = new Map<string, number>();
  for (const sibling of fromEnd ? siblings.toReversed() : siblings) {
    if (!isTag(sibling)) continue;
    const type = ofType ? sibling.name : '';
    const place = (counts.get(type) ?? 0) + 1;
    counts.set(type, place);
    places.set(sibling, place);
  }
  return places;
}

function countPlace(element: Element, ofType: boolean, fromEnd: boolean): number {
  let place = 0;
  for (let node: AnyNode | null = element; node; node = fromEnd ? node.next : node.prev)
    if (isTag(node) && (!ofType || node.name === element.name)) place++;
  return place;
}

/** For each of the four ways to count, by parent. Counting anew for each would make `tr:nth-child(odd)` quadratic. */
const knownPlaces = /* @__PURE__ */ new WeakMap<AnyNode, Map<AnyNode, number>[]>();

/** The place of an element among its siblings, from 1. */
function placeOf(element: Element, ofType: boolean, fromEnd: boolean): number {
  const { parent } = element;
  if (!parent || parent.children.length <= FEW_SIBLINGS) return countPlace(element, ofType, fromEnd);
  if (!knownPlaces.has(parent)) knownPlaces.set(parent, []);
  const ways = knownPlaces.get(parent) as Map<AnyNode, number>[];
  const way = 2 * Number(ofType) + Number(fromEnd);
  ways[way] ??= placesAmong(parent.children, ofType, fromEnd);
  return ways[way].get(element) ?? 1;
}

/** `:nth-child()` and its three relatives (CSS Syntax 3, 6). */
function nthTest(name: string, formula: string): (element: Element) => boolean {
  const compact = formula.toLowerCase().replace(/\s/g, '').replace('odd', '2n+1').replace('even', '2n');
  const match = /^(?:([+-]?)(\d*)n)?([+-]?\d+)?$/.exec(compact);
  if (!match || !compact) throw new SyntaxError(formula);
  const step = match[2] === undefined ? 0 : Number(match[1] + (match[2] || 1));
  const start = Number(match[3] ?? 0);
  const [ofType, fromEnd] = [name.endsWith('type'), name.includes('last')];
  return (element) => {
    const distance = placeOf(element, ofType, fromEnd) - start;
    return step ? distance % step === 0 && distance / step >= 0 : distance === 0;
  };
}

function directionOf(element: Element): string {
  let node: Element['parent'] = element;
  while (node && isTag(node) && !node.attribs.dir) node = node.parent;
  return node && isTag(node) && node.attribs.dir.toLowerCase() === 'rtl' ? 'rtl' : 'ltr';
}

type Pseudos = Record<string, (element: Element, argument?: string | null) => boolean>;

/** Points the pseudo-classes that css-select lacks or is slow at to tests of our own. */
function adapt(tokens: Token[], pseudos: Pseudos): void {
  if (tokens.length > MAX_PARTS) throw new SyntaxError('too long');
  for (const token of tokens) {
    if (token.type === SelectorType.Tag || token.type === SelectorType.Universal) token.namespace = null;
    if (token.type !== SelectorType.Pseudo) continue;
    if (Array.isArray(token.data)) for (const inner of token.data) adapt(inner, pseudos);
    else if (NEVER.split(' ').includes(token.name)) pseudos[token.name] = () => false;
    else if (/^nth-(last-)?(child|of-type)$/.test(token.name) && !token.data?.includes('of')) {
      const name = `${token.name} ${token.data}`;
      pseudos[name] = nthTest(token.name, token.data ?? '');
      Object.assign(token, { name, data: null });
    }
  }
}

function specificityOf(tokens: Token[]): number {
  let sum = 0;
  for (const token of tokens) {
    if (token.type === SelectorType.Attribute) sum += token.name === 'id' && token.ignoreCase === 'quirks' ? ID : CLASS;
    else if (token.type === SelectorType.Tag || token.type === SelectorType.PseudoElement) sum += TYPE;
    else if (token.type === SelectorType.Pseudo && token.name !== 'where') {
      sum += Array.isArray(token.data) ? Math.max(...token.data.map(specificityOf)) : CLASS;
    }
  }
  return Math.min(sum, 2 ** 30 - 1);
}

function keyOf(tokens: Token[]): string {
  let key = '*';
  for (const token of tokens.slice(tokens.findLastIndex(isTraversal) + 1)) {
    if (token.type === SelectorType.Tag) key = token.name.toLowerCase();
    if (token.type !== SelectorType.Attribute) continue;
    if (token.ignoreCase !== 'quirks') {
      if (key === '*' && token.action !== AttributeAction.Not) key = `[${token.name.toLowerCase()}`;
      continue;
    }
    if (token.action === AttributeAction.Equals) return `#${token.value}`;
    key = `.${token.value}`;
  }
  return key;
}

function selectorOf(tokens: Token[], xmlMode: boolean): Selector {
  const specificity = specificityOf(tokens);
  const split = tokens.findIndex(({ type }) => type === SelectorType.PseudoElement);
  const tail = split < 0 ? [] : tokens.splice(split);
  const pseudoElement = tail.map((token) => ('name' in token ? token.name : ' ')).join(':');
  if (tokens.length === 0 || isTraversal(tokens[tokens.length - 1])) {
    if (!pseudoElement) throw new SyntaxError('incomplete');
    tokens.push({ type: SelectorType.Universal, namespace: null });
  }
  const key = keyOf(tokens);
  const pseudos: Pseudos = { defined: () => true, dir: (element, direction) => directionOf(element) === direction };
  adapt(tokens, pseudos);
  const matches = compile<AnyNode, Element>([tokens], { xmlMode, pseudos, relativeSelector: false });
  return { matches, specificity, pseudoElement, key };
}

/** A selector list. Gives `undefined` if any of it is invalid or unknown, which drops the rule (Selectors 4, 3.9). */
export function parseSelectors(text: string, xmlMode: boolean): Selector[] | undefined {
  try {
    return parse(text).map((tokens) => selectorOf(tokens, xmlMode));
  } catch {
    return undefined;
  }
}
