import type { Element } from 'domhandler';
import type { Warn } from '../base/error.js';
import { type Media, matchesMedia, matchesSupports } from './condition.js';
import { RuleIndex } from './rule-index.js';
import { parseSelectors, type Selector } from './selector.js';
import { type Block, type Declaration, parseDeclarations, parseStyleSheet, type Rule } from './sheet.js';
import { joinUrl } from './url.js';
import { isNested, keywordOf, serialize, splitAt, type Value } from './value.js';

export interface CascadeOptions {
  media: Media;
  warn: Warn;
  /** Names in selectors are case-sensitive. */
  xml?: boolean;
  /** What `url()` in attributes is relative to. */
  baseUrl?: string;
  /** Answers `@supports`; everything is supported if absent. */
  supports?: (declaration: Declaration) => boolean;
  /** Gives the text of an `@import`, or warns and gives `undefined`. */
  load?: (url: string) => Promise<string | undefined>;
}

export interface SheetOptions {
  origin?: 'user-agent' | 'author';
  /** The sheet's own address. Its `url()` values are rewritten to be relative to the document. */
  url?: string;
}

/** A cascade layer. Its own rules outrank those of the layers within it. */
interface Layer {
  children: Map<string | symbol, Layer>;
  rank: number;
}

interface Scope {
  layer: Layer;
  /** The selector list of the enclosing style rule. */
  selector?: string;
  /** The sheets that led here by `@import`, this one last. */
  urls: string[];
}

interface Entry {
  selector: Selector;
  declarations: Declaration[];
  layer: Layer;
  order: number;
}

const MAX_IMPORTS = 256;
/** Nested selector lists multiply; longer ones count as invalid. */
const MAX_SELECTOR_LENGTH = 100_000;
const NONE: readonly Declaration[] = [];

function sublayer(parent: Layer, name: Value[]): Layer {
  const path = name.length > 0 ? serialize(name).split('.', 32) : [Symbol()];
  let layer = parent;
  for (const step of path) {
    const child = layer.children.get(step) ?? { children: new Map(), rank: 0 };
    layer.children.set(step, child);
    layer = child;
  }
  return layer;
}

function rankLayers(layer: Layer, first: number): number {
  layer.rank = first;
  for (const child of layer.children.values()) layer.rank = rankLayers(child, layer.rank);
  return layer.rank + 1;
}

function rebase(values: Value[], base: string, stringsAreUrls = false): void {
  for (const value of values) {
    if (value.type === 'url' || (stringsAreUrls && value.type === 'string')) value.value = joinUrl(base, value.value);
    else if (isNested(value)) rebase(value.args, base, value.name.endsWith('image-set'));
  }
}

/** CSS Nesting 1, 2: `&` is the parent list inside `:is()`, and is implied before a selector without one. */
function nestedSelector(prelude: Value[], parent: string | undefined): string {
  if (parent === undefined) return serialize(prelude);
  const parts = splitAt(prelude).map(serialize);
  const text = parts.map((part) => (part.includes('&') ? part : `& ${part}`)).join(',');
  if (text.split('&').length * parent.length > MAX_SELECTOR_LENGTH) return ':too-long';
  return text.replace(/\\.|"[^"]*"|'[^']*'|&/g, (match) => (match === '&' ? `:is(${parent})` : match));
}

function byStrength(a: Entry, b: Entry): number {
  return a.layer.rank - b.layer.rank || a.selector.specificity - b.selector.specificity || a.order - b.order;
}

/** Adds the declarations of one importance, and says whether there were others. */
function take(result: Declaration[], declarations: readonly Declaration[], important: boolean): boolean {
  let hasOthers = false;
  for (const declaration of declarations) {
    if (declaration.important === important) result.push(declaration);
    else hasOthers = true;
  }
  return hasOthers;
}

/** The style sheets of one document, indexed for matching. */
export class Cascade {
  /** At-rules left to the caller (`page`, `font-face`, `counter-style`, …) whose conditions hold, in order. */
  readonly atRules: Rule[] = [];
  /** What the keyword `revert` goes back to. */
  readonly userAgentDeclarations: Set<Declaration> = new Set();
  readonly #options: CascadeOptions;
  readonly #userAgent: Layer = { children: new Map(), rank: 0 };
  readonly #author: Layer = { children: new Map(), rank: 0 };
  /** By pseudo-element. */
  readonly #index: Map<string, RuleIndex<Entry>> = new Map();
  readonly #parsed: Map<string, Declaration[]> = new Map();
  #order = 0;
  #imports = 0;

  constructor(options: CascadeOptions) {
    this.#options = options;
  }

  /** Adds sheets in document order; await each before the next. */
  async add(css: string, { origin, url }: SheetOptions = {}): Promise<void> {
    await this.#addSheet(css, { layer: origin === 'user-agent' ? this.#userAgent : this.#author, urls: [url ?? ''] });
    rankLayers(this.#author, rankLayers(this.#userAgent, 0));
  }

  /**
   * The declarations for an element or one of its pseudo-elements, weakest first, so the last valid one wins.
   * It reads the `style` attribute. `hints` are presentational attributes. A declaration keeps its identity between
   * calls, so it can key a cache.
   */
  declarationsFor(element: Element, pseudoElement = '', hints: readonly Declaration[] = NONE): Declaration[] {
    const entries = this.#index.get(pseudoElement)?.match(element)?.rules.sort(byStrength) ?? [];
    const inline = pseudoElement ? NONE : this.parse(element.attribs.style);
    const result: Declaration[] = [];
    if (entries.length + inline.length + hints.length === 0) return result;
    const defaultRank = this.#userAgent.rank;
    let hasImportant = false;
    for (const it of entries)
      if (it.layer.rank <= defaultRank && take(result, it.declarations, false)) hasImportant = true;
    take(result, hints, false);
    for (const it of entries)
      if (it.layer.rank > defaultRank && take(result, it.declarations, false)) hasImportant = true;
    if (!take(result, inline, false) && !hasImportant) return result;
    // CSS Cascade 5, 6.1: importance reverses the order of origins and layers.
    entries.sort((a, b) => b.layer.rank - a.layer.rank);
    for (const it of entries) if (it.layer.rank > defaultRank) take(result, it.declarations, true);
    take(result, inline, true);
    for (const it of entries) if (it.layer.rank <= defaultRank) take(result, it.declarations, true);
    return result;
  }

  /** Declarations that stand outside any sheet, as in a `style` attribute. The same text gives the same ones. */
  parse(text: string | undefined): readonly Declaration[] {
    if (!text) return NONE;
    let declarations = this.#parsed.get(text);
    if (!declarations) {
      const { baseUrl } = this.#options;
      declarations = parseDeclarations(text);
      if (baseUrl) for (const { values } of declarations) rebase(values, baseUrl);
      this.#parsed.set(text, declarations);
    }
    return declarations;
  }

  /** Whether any rule names this pseudo-element. */
  hasRulesFor(pseudoElement: string): boolean {
    return this.#index.has(pseudoElement);
  }

  /** A key that is the same for elements that match the same rules. It costs far less than their declarations. */
  matchOf(element: Element, pseudoElement = ''): object | undefined {
    return this.#index.get(pseudoElement)?.match(element);
  }

  async #addSheet(css: string, scope: Scope): Promise<void> {
    for (const rule of parseStyleSheet(css)) {
      if (rule.name === 'import') await this.#import(rule.prelude, scope);
      else this.#addRule(rule, scope);
    }
  }

  async #import([target, ...rest]: Value[], scope: Scope): Promise<void> {
    if (target?.type !== 'url' && target?.type !== 'string') return;
    const url = joinUrl(scope.urls[scope.urls.length - 1], target.value);
    const optional = (name: string): Value | undefined =>
      (isNested(rest[0]) ? rest[0].name : keywordOf(rest[0])) === name ? rest.shift() : undefined;
    const [layerName, condition] = [optional('layer'), optional('supports')];
    if (!matchesMedia(rest, this.#options.media) || (condition && !this.#supports([condition]))) return;
    if (scope.urls.includes(url) || ++this.#imports > MAX_IMPORTS) {
      this.#warn(`@import of ${url} is skipped: it is circular, or one of more than ${MAX_IMPORTS}`);
      return;
    }
    const layer = layerName ? sublayer(scope.layer, isNested(layerName) ? layerName.args : []) : scope.layer;
    await this.#addSheet((await this.#options.load?.(url)) ?? '', { layer, urls: [...scope.urls, url] });
  }

  #supports(condition: Value[]): boolean {
    return matchesSupports(condition, this.#options.supports ?? (() => true));
  }

  #addRule(rule: Rule, scope: Scope): void {
    const { name, prelude } = rule;
    const base = scope.urls[scope.urls.length - 1];
    if (base) for (const { values } of rule.declarations) rebase(values, base);
    if (name === '') this.#addBlock(rule, { ...scope, selector: nestedSelector(prelude, scope.selector) });
    else if (name === 'media') {
      if (matchesMedia(prelude, this.#options.media)) this.#addBlock(rule, scope);
    } else if (name === 'supports') {
      if (this.#supports(prelude)) this.#addBlock(rule, scope);
    } else if (name === 'layer') {
      for (const layerName of splitAt(prelude))
        this.#addBlock(rule, { ...scope, layer: sublayer(scope.layer, layerName) });
    } else if (name === 'property') this.#registerProperty(rule);
    else if (!/^(charset|namespace|(-\w+-)?keyframes)$/.test(name)) this.atRules.push(rule);
  }

  /** `@property` gives an initial value, which a weakest rule can stand for. */
  #registerProperty({ prelude, declarations }: Rule): void {
    const descriptor = (name: string): Value[] | undefined => declarations.findLast((it) => it.name === name)?.values;
    const values = descriptor('initial-value');
    if (!values) return;
    const selector = keywordOf(descriptor('inherits')?.[0]) === 'false' ? '*, ::before, ::after' : ':root';
    const block = { declarations: [{ name: serialize(prelude), values, important: false }], rules: [] };
    this.#addBlock(block, { layer: this.#userAgent, selector, urls: [''] });
  }

  #addBlock({ declarations, rules }: Block, scope: Scope): void {
    if (scope.selector !== undefined && declarations.length > 0) {
      const selectors = parseSelectors(scope.selector, this.#options.xml ?? false);
      // Rules for one browser's own pseudo-classes are meant to be dropped by the others.
      if (!selectors && !/:-\w+-/.test(scope.selector))
        this.#warn(`the selector ${scope.selector.slice(0, 200)} is not supported`);
      if (scope.layer === this.#userAgent) for (const it of declarations) this.userAgentDeclarations.add(it);
      for (const selector of selectors ?? []) {
        const index = this.#index.get(selector.pseudoElement) ?? new RuleIndex<Entry>();
        index.add({ selector, declarations, layer: scope.layer, order: this.#order++ });
        this.#index.set(selector.pseudoElement, index);
      }
    }
    for (const rule of rules) this.#addRule(rule, scope);
  }

  #warn(message: string): void {
    this.#options.warn({ code: 'unsupported-css', message });
  }
}
