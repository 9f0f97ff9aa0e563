import type { Declaration } from './sheet.js';
import { isDelim, isNested, keywordOf, type Value } from './value.js';

/** Custom properties by name, with their own `var()` already replaced. */
export type Variables = ReadonlyMap<string, Value[]>;

/** CSS Variables 1, 3.3: bounds on one substitution, against values that double at each step. */
const MAX_VALUES = 10_000;
const MAX_DEPTH = 64;

export function usesVariables(values: readonly Value[]): boolean {
  return values.some((value) => isNested(value) && (value.name === 'var' || usesVariables(value.args)));
}

function substitute(values: Value[], lookUp: (name: string) => Value[] | undefined): Value[] | undefined {
  let budget = MAX_VALUES;
  const expand = (source: Value[], depth: number): Value[] | undefined => {
    budget -= source.length;
    if (budget < 0 || depth > MAX_DEPTH) return undefined;
    const result: Value[] = [];
    for (const value of source) {
      if (!isNested(value)) result.push(value);
      else if (value.name === 'var') {
        const [name, comma, ...fallback] = value.args;
        const found = (name?.type === 'ident' ? lookUp(name.value) : undefined) ?? (isDelim(comma, ',') && fallback);
        const inner = found && expand(found, depth + 1);
        if (!inner) return undefined;
        result.push(...inner.map((part, i) => (i === 0 ? { ...part, spaced: true } : part)));
      } else {
        const args = expand(value.args, depth + 1);
        if (!args) return undefined;
        result.push({ ...value, args });
      }
    }
    return result;
  };
  return usesVariables(values) ? expand(values, 0) : values;
}

/** Replaces each `var()`. Gives `undefined` where that makes the declaration invalid, which means `unset`. */
export function substituteVariables(values: Value[], variables: Variables): Value[] | undefined {
  return substitute(values, (name) => variables.get(name));
}

/** An element's custom properties from its declarations in cascade order. Gives `inherited` itself if none changes. */
export function computeVariables(declarations: readonly Declaration[], inherited: Variables): Variables {
  const pending = new Map<string, Value[]>();
  for (const { name, values } of declarations) if (name.startsWith('--')) pending.set(name, values);
  if (pending.size === 0) return inherited;
  const own = new Map<string, Value[] | undefined>();
  const lookUp = (name: string, depth: number): Value[] | undefined => {
    const values = pending.get(name);
    if (own.has(name) || !values) return own.has(name) ? own.get(name) : inherited.get(name);
    // Until it is known the property counts as invalid, which ends a cycle.
    own.set(name, undefined);
    const keyword = values.length === 1 ? keywordOf(values[0]) : undefined;
    if (keyword === 'inherit' || keyword === 'unset') own.set(name, inherited.get(name));
    else if (keyword !== 'initial' && depth < MAX_DEPTH) {
      own.set(
        name,
        substitute(values, (other) => lookUp(other, depth + 1)),
      );
    }
    return own.get(name);
  };
  let variables: Map<string, Value[]> | undefined;
  for (const name of pending.keys()) {
    const values = lookUp(name, 0);
    if (values === inherited.get(name)) continue;
    variables ??= new Map(inherited);
    if (values) variables.set(name, values);
    else variables.delete(name);
  }
  return variables ?? inherited;
}
