import { isDelim, keywordOf, parseValues, type Value } from './value.js';

export interface Declaration {
  /** In lower case, unless it is a custom property. */
  name: string;
  values: Value[];
  important: boolean;
}

/** What stands between braces. */
export interface Block {
  declarations: Declaration[];
  rules: Rule[];
}

export interface Rule extends Block {
  /** An at-rule's name in lower case without the `@`; empty for a style rule. */
  name: string;
  prelude: Value[];
}

function declarationOf(values: Value[]): Declaration | undefined {
  const [name, colon] = values;
  if (name?.type !== 'ident' || !isDelim(colon, ':') || values.some(({ type }) => type === 'bad')) return undefined;
  const important = isDelim(values.at(-2), '!') && keywordOf(values.at(-1)) === 'important';
  const custom = name.name.startsWith('--');
  const rest = values.slice(2, important ? -2 : undefined);
  return custom || rest.length > 0 ? { name: custom ? name.value : name.name, values: rest, important } : undefined;
}

function ruleOf(head: Value[], body: Value[]): Rule {
  const name = head[0]?.type === 'at-keyword' ? head[0].name : '';
  return { name, prelude: name ? head.slice(1) : head, ...parseBlock(body, true) };
}

/** CSS Syntax 3, 5.5.5. At the top of a sheet a semicolon ends only an at-rule. */
function parseBlock(values: Value[], nested: boolean): Block {
  const block: Block = { declarations: [], rules: [] };
  let head: Value[] = [];
  const endStatement = (): void => {
    const declaration = declarationOf(head);
    if (declaration) block.declarations.push(declaration);
    else if (head[0]?.type === 'at-keyword') block.rules.push(ruleOf(head, []));
    head = [];
  };
  for (const value of values) {
    if (isDelim(value, ';') && (nested || head[0]?.type === 'at-keyword')) endStatement();
    else if (value.type === 'block' && value.name === '{' && !(nested && keywordOf(head[0])?.startsWith('--'))) {
      block.rules.push(ruleOf(head, value.args));
      head = [];
    } else head.push(value);
  }
  endStatement();
  return block;
}

export function parseStyleSheet(css: string): Rule[] {
  return parseBlock(parseValues(css.replace(/^\uFEFF/, '')), false).rules;
}

/** The content of a `style` attribute. */
export function parseDeclarations(css: string): Declaration[] {
  return parseBlock(parseValues(css), true).declarations;
}
