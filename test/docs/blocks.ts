import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { parseAst } from 'rolldown/parseAst';

export interface Block {
  language: string;
  line: number;
  code: string;
}

export function manualPages(): string[] {
  const docs = existsSync('docs') ? readdirSync('docs').map((name) => `docs/${name}`) : [];
  return ['README.md', ...docs].filter((path) => path.endsWith('.md') && existsSync(path));
}

export function blocksOf(page: string): Block[] {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(/^ *```(\w*).*\n([\s\S]*?)^ *```$/gm)].map((match) => ({
    language: match[1],
    line: text.slice(0, match.index).split('\n').length,
    code: match[2],
  }));
}

/** The names that a declaration or a pattern binds. */
function namesIn(node): string[] {
  if (!node || node.importKind === 'type' || node.declare || node.type.startsWith('TS')) return [];
  if (node.type === 'Identifier') return [node.name];
  const parts = node.declarations ?? node.specifiers ?? node.properties ?? node.elements;
  if (parts) return parts.flatMap(namesIn);
  return namesIn(node.declaration ?? node.id ?? node.local ?? node.value ?? node.left ?? node.argument);
}

/** An example as a module that checks its `// =>` claims and hands over its top-level names. */
export function moduleOf(code: string): string {
  const declarations = parseAst(code, { lang: 'ts' }).body.filter(({ type }) => type.endsWith('Declaration'));
  return [
    `import { expect as expectInDocs } from 'vitest';`,
    code.replace(/^( *)(.+); +\/\/ => (.+)$/gm, '$1expectInDocs($2).toEqual($3);'),
    `export const declaredInDocs = { ${declarations.flatMap(namesIn).join(', ')} };`,
  ].join('\n');
}
