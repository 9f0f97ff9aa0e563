import { type Scanner, scan, Token } from '../kernel/syntax.js';

const IN_ARRAY = 0;
const BEFORE_KEY = 1;
const BEFORE_VALUE = 2;

/**
 * Adds the object numbers that the scanner's value refers to, without building the value.
 * Gives false, perhaps part-way, unless the syntax is faultless and every number is below `size`.
 */
export function collectReferences(scanner: Scanner, size: number, found: number[]): boolean {
  const { kinds, values } = scanner;
  const outer: number[] = [];
  let state = IN_ARRAY;
  if (scanner.count === 0) return false;
  do {
    for (let i = 0, { count } = scanner; i < count; i++) {
      const kind = kinds[i];
      if (state === BEFORE_KEY) {
        if (kind === Token.Name) state = BEFORE_VALUE;
        else if (kind === Token.DictEnd) state = outer.pop() ?? IN_ARRAY;
        else return false;
      } else if (kind === Token.ArrayEnd) {
        if (state !== IN_ARRAY || outer.length === 0) return false;
        state = outer.pop() ?? IN_ARRAY;
      } else {
        if (state === BEFORE_VALUE) state = BEFORE_KEY;
        if (kind === Token.Reference) {
          const id = values[i] | 0;
          if (id !== values[i] || id < 1 || id >= size) return false;
          found.push(id);
        } else if (kind === Token.ArrayStart || kind === Token.DictStart) {
          outer.push(state);
          state = kind === Token.ArrayStart ? IN_ARRAY : BEFORE_KEY;
        } else if (kind === Token.Keyword || kind === Token.DictEnd) return false;
      }
    }
  } while (scanner.readMore());
  return outer.length === 0;
}

/** Like `collectReferences`, for syntax that must be one value and no more. */
export function referencesIn(syntax: Uint8Array, size: number, found: number[]): boolean {
  return scan(syntax, (scanner) => {
    scanner.readValue(0, syntax.length);
    return collectReferences(scanner, size, found) && scanner.position === syntax.length;
  });
}
