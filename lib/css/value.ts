import { type CSSToken, TokenType, tokenizer } from '@csstools/css-tokenizer';

interface Written {
  /** The source of the token; of a function or block, only its opening. */
  text: string;
  /** Whether white space came before. White space is no value of its own. */
  spaced: boolean;
}

/** An identifier or at-keyword: `name` is in lower case, `value` as written. */
export interface Ident extends Written {
  type: 'ident' | 'at-keyword';
  name: string;
  value: string;
}

/** `url` stands for both forms of `url()`. `delim` takes in commas, colons and semicolons. */
export interface Literal extends Written {
  type: 'string' | 'url' | 'hash' | 'delim' | 'bad';
  value: string;
}

/** `unit` is empty, `%`, or a unit in lower case. */
export interface Numeric extends Written {
  type: 'number';
  value: number;
  unit: string;
}

/** A function is named in lower case, a block by its opening bracket. */
export interface Nested extends Written {
  type: 'function' | 'block';
  name: string;
  args: Value[];
}

/** A component value (CSS Syntax 3, 5). */
export type Value = Ident | Literal | Numeric | Nested;

/** What lies deeper in brackets than this is dropped, so every walk over values may recurse. */
const MAX_NESTING = 64;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

function componentOf(token: CSSToken, spaced: boolean): Value {
  const text = token[1];
  switch (token[0]) {
    case TokenType.Ident:
    case TokenType.AtKeyword: {
      const { value } = token[4];
      return {
        type: token[0] === TokenType.Ident ? 'ident' : 'at-keyword',
        name: value.toLowerCase(),
        value,
        text,
        spaced,
      };
    }
    case TokenType.Number:
      return { type: 'number', value: token[4].value, unit: '', text, spaced };
    case TokenType.Percentage:
      return { type: 'number', value: token[4].value, unit: '%', text, spaced };
    case TokenType.Dimension:
      return { type: 'number', value: token[4].value, unit: token[4].unit.toLowerCase(), text, spaced };
    case TokenType.String:
      return { type: 'string', value: token[4].value, text, spaced };
    case TokenType.URL:
      return { type: 'url', value: token[4].value, text, spaced };
    case TokenType.Hash:
      return { type: 'hash', value: token[4].value, text, spaced };
    case TokenType.Function:
      return { type: 'function', name: token[4].value.toLowerCase(), args: [], text, spaced };
    case TokenType.OpenParen:
    case TokenType.OpenSquare:
    case TokenType.OpenCurly:
      return { type: 'block', name: text, args: [], text, spaced };
    case TokenType.BadString:
    case TokenType.BadURL:
      return { type: 'bad', value: text, text, spaced };
    default:
      return { type: 'delim', value: text, text, spaced };
  }
}

export function isNested(value: Value | undefined): value is Nested {
  return value?.type === 'function' || value?.type === 'block';
}

function closerOf(value: Nested): string {
  return value.type === 'block' ? CLOSERS[value.name] : ')';
}

/** Parses any text; it never fails. */
export function parseValues(css: string): Value[] {
  const tokens = tokenizer({ css });
  const top: Value[] = [];
  const open: Nested[] = [];
  let spaced = false;
  for (let token = tokens.nextToken(); token[0] !== TokenType.EOF; token = tokens.nextToken()) {
    if (token[0] === TokenType.Comment) continue;
    if (token[0] === TokenType.Whitespace || token[0] === TokenType.CDO || token[0] === TokenType.CDC) {
      spaced = true;
      continue;
    }
    const inner = open.at(-1);
    if (inner && token[1] === closerOf(inner)) {
      open.pop();
      const [first] = inner.args;
      if (inner.name === 'url' && first?.type === 'string') {
        const siblings = open.at(-1)?.args ?? top;
        siblings[siblings.length - 1] = {
          type: 'url',
          value: first.value,
          text: serialize([inner]),
          spaced: inner.spaced,
        };
      }
    } else {
      const value = componentOf(token, spaced);
      if (open.length <= MAX_NESTING) (inner?.args ?? top).push(value);
      if (isNested(value)) open.push(value);
    }
    spaced = false;
  }
  return top;
}

export function serialize(values: readonly Value[]): string {
  let css = '';
  for (const value of values) {
    css += css && value.spaced ? ` ${value.text}` : value.text;
    if (isNested(value)) css += serialize(value.args) + closerOf(value);
  }
  return css;
}

export function isDelim(value: Value | undefined, delimiter: string): boolean {
  return value?.type === 'delim' && value.value === delimiter;
}

/** The lower-case name of an identifier. */
export function keywordOf(value: Value | undefined): string | undefined {
  return value?.type === 'ident' ? value.name : undefined;
}

/** Always gives at least one part. */
export function splitAt(values: readonly Value[], delimiter = ','): Value[][] {
  const parts: Value[][] = [[]];
  for (const value of values) {
    if (isDelim(value, delimiter)) parts.push([]);
    else parts[parts.length - 1].push(value);
  }
  return parts;
}
