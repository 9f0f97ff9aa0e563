import type { Element } from 'domhandler';
import type { Selector } from './selector.js';

/** A list of rules, from its last one back. Elements that match the same rules get the very same list. */
export class Match<Rule> {
  readonly #rule: Rule | undefined;
  readonly #rest: Match<Rule> | undefined;
  #longer: Map<Rule, Match<Rule>> | undefined;

  constructor(rule?: Rule, rest?: Match<Rule>) {
    this.#rule = rule;
    this.#rest = rest;
  }

  get rules(): Rule[] {
    const rules: Rule[] = [];
    for (let match: Match<Rule> = this; match.#rest; match = match.#rest) rules.push(match.#rule as Rule);
    return rules;
  }

  with(rule: Rule): Match<Rule> {
    this.#longer ??= new Map();
    let match = this.#longer.get(rule);
    if (!match) {
      match = new Match(rule, this);
      this.#longer.set(rule, match);
    }
    return match;
  }
}

type Part = 'tag' | 'attribute' | 'classes';

const KEYS: Record<Part, (text: string) => string[]> = {
  tag: (name) => ['*', name.toLowerCase()],
  attribute: (name) => [`[${name.toLowerCase()}`],
  classes: (list) => [...new Set(list.split(/\s+/))].map((name) => `.${name}`),
};

/** Rules by the keys of their selectors, so that an element is tested only against those that it may match. */
export class RuleIndex<Rule extends { selector: Selector }> {
  readonly #none: Match<Rule> = new Match();
  readonly #byKey: Map<string, Rule[]> = new Map();
  /** The rules to test for each tag, attribute name and value of `class` that has been met. */
  readonly #candidates: Record<Part, Map<string, Rule[]>> = {
    tag: new Map(),
    attribute: new Map(),
    classes: new Map(),
  };

  add(rule: Rule): void {
    const rules = this.#byKey.get(rule.selector.key) ?? [];
    rules.push(rule);
    this.#byKey.set(rule.selector.key, rules);
    for (const known of Object.values(this.#candidates)) if (known.size > 0) known.clear();
  }

  /** Nothing, if no rule matches. */
  match(element: Element): Match<Rule> | undefined {
    const { attribs } = element;
    const { tag, attribute, classes } = this.#candidates;
    let match = extend(this.#none, tag.get(element.name) ?? this.#gather('tag', element.name), element);
    for (const name in attribs) {
      match = extend(match, attribute.get(name) ?? this.#gather('attribute', name), element);
      if (name === 'id') match = extend(match, this.#byKey.get(`#${attribs.id}`) ?? [], element);
      if (name === 'class')
        match = extend(match, classes.get(attribs.class) ?? this.#gather('classes', attribs.class), element);
    }
    return match === this.#none ? undefined : match;
  }

  #gather(part: Part, text: string): Rule[] {
    const rules = KEYS[part](text).flatMap((key) => this.#byKey.get(key) ?? []);
    this.#candidates[part].set(text, rules);
    return rules;
  }
}

function extend<Rule extends { selector: Selector }>(start: Match<Rule>, rules: Rule[], element: Element): Match<Rule> {
  let match = start;
  for (const rule of rules) if (rule.selector.matches(element)) match = match.with(rule);
  return match;
}
