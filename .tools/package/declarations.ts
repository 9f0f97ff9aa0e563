import { posix } from 'node:path';
import { parseAst } from 'rolldown/parseAst';
import { emitTypes } from './emit-types.js';
import { entries } from './entries.js';

/** A declaration, or one name of an import or export. */
export interface Statement {
  /** With its comment. */
  text: string;
  /** Present for a declaration. */
  name?: string;
  /** The statements that this one needs. */
  needs(): Statement[];
}

export interface DeclarationFile {
  statements: Statement[];
  locals: Map<string, Statement[]>;
  exports: Map<string, Statement[]>;
}

export interface PublicTypes {
  /** By path below lib/, without the extension. */
  files: Map<string, DeclarationFile>;
  /** What users can reach from an entry point. */
  reached: Set<Statement>;
}

/** The parts of ESTree's nodes that are read here. */
interface Node {
  type: string;
  start: number;
  end: number;
  name: string;
  value: string;
  id?: Node;
  source?: Node;
  local: Node;
  imported?: Node;
  exported?: Node;
  qualifier?: Node;
  declaration?: Node;
  declarations?: Node[];
  specifiers?: Node[];
  computed?: boolean;
  importKind?: string;
  exportKind?: string;
}

/** Calls `visit` for each name that a declaration uses, and for each `import('x').Name` in it. */
function visitReferences(node: Node, visit: (node: Node) => void): void {
  if (node.type === 'TSImportType') visit(node);
  for (const [key, value] of Object.entries(node)) {
    const refers =
      /^(typeName|exprName|superClass|expression|left|object)$/.test(key) || (key === 'key' && node.computed);
    for (const child of [value].flat() as (Node | undefined)[]) {
      if (refers && child?.type === 'Identifier') visit(child);
      else if (child?.type) visitReferences(child, visit);
    }
  }
}

function readDeclarations(stem: string, source: string, open: (stem: string) => DeclarationFile): DeclarationFile {
  const file: DeclarationFile = { statements: [], locals: new Map(), exports: new Map() };
  const add = (statement: Statement, name: string, ...tables: Map<string, Statement[]>[]): void => {
    file.statements.push(statement);
    for (const table of tables) table.set(name, [...(table.get(name) ?? []), statement]);
  };
  const target = (specifier: string): DeclarationFile => {
    if (!specifier.startsWith('.')) throw new Error(`lib/${stem}.ts makes a type of ${specifier} public`);
    return open(posix.join(posix.dirname(stem), specifier.slice(0, -'.js'.length)));
  };
  const imported = (specifier: string, name?: string): Statement[] => {
    const { exports } = target(specifier);
    const found = name ? exports.get(name) : [...exports.values()].flat();
    if (!found) throw new Error(`lib/${stem}.ts makes ${name} of ${specifier} public, which is marked @internal`);
    return found;
  };

  let previousEnd = 0;
  for (const node of parseAst(source, { lang: 'dts' }).body as unknown as Node[]) {
    const text = source.slice(previousEnd, node.end).trim();
    previousEnd = node.end;
    const from = node.source?.value ?? '';
    const declaration = node.declaration ?? node;
    const name = (declaration.declarations?.[0] ?? declaration).id?.name;
    if (name) {
      const needs = (): Statement[] => {
        const found: Statement[] = [];
        visitReferences(node, (use) => {
          found.push(
            ...(use.source ? imported(use.source.value, use.qualifier?.name) : (file.locals.get(use.name) ?? [])),
          );
        });
        return found;
      };
      add({ text, name, needs }, name, file.locals, ...(node.declaration ? [file.exports] : []));
    } else if (node.type === 'ExportAllDeclaration' && node.exported) {
      add({ text, needs: () => imported(from) }, node.exported.name, file.exports);
    } else if (node.type === 'ExportAllDeclaration') {
      const keyword = node.exportKind === 'type' ? 'export type' : 'export';
      for (const [key, found] of target(from).exports) {
        add({ text: `${keyword} { ${key} } from '${from}';`, needs: () => found }, key, file.exports);
      }
    }
    for (const specifier of node.specifiers ?? []) {
      const { local, exported, start, end } = specifier;
      const clause = specifier.imported || exported ? `{ ${source.slice(start, end)} }` : source.slice(start, end);
      const keyword = `${exported ? 'export' : 'import'}${(node.importKind ?? node.exportKind) === 'type' ? ' type' : ''}`;
      const line = `${keyword} ${clause}${from && ` from '${from}'`};`;
      if (!exported)
        add({ text: line, needs: () => imported(from, specifier.imported?.name) }, local.name, file.locals);
      else {
        const needs = (): Statement[] => (from ? imported(from, local.name) : (file.locals.get(local.name) ?? []));
        add({ text: line, needs }, exported.name, file.exports);
      }
    }
  }
  return file;
}

/** Follows the declared types from the entry points. */
export function publicTypes(): PublicTypes {
  const sources = emitTypes();
  const files = new Map<string, DeclarationFile>();
  const open = (stem: string): DeclarationFile => {
    const file = files.get(stem) ?? readDeclarations(stem, sources.get(stem) ?? '', open);
    files.set(stem, file);
    return file;
  };
  const reached = new Set(entries().flatMap(({ stem }) => [...open(stem).exports.values()].flat()));
  for (const statement of reached) for (const needed of statement.needs()) reached.add(needed);
  return { files, reached };
}
