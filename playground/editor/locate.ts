// Finds the text that one of Platen's errors or warnings is about.
import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import type { PdfWarning } from 'platen-pdf';

export interface Span {
  start: number;
  end: number;
}

/** `pages[0].ops` and `fonts["a.b"]` as lists of keys. */
function keysOf(path: string): (string | number)[] {
  return [...path.matchAll(/\[(\d+|"(?:[^"\\]|\\.)*")\]|[^.[]+/g)].map(([key, index]) =>
    index ? JSON.parse(index) : key,
  );
}

function spanOf(root: Node, { path = '', message }: PdfWarning): Span {
  let node = root;
  for (const key of keysOf(path)) {
    const child = findNodeAtLocation(node, [key]);
    if (!child) break;
    node = child;
  }
  const key = node.parent?.type === 'property' ? node.parent.children?.[0] : undefined;
  // Underlining a whole object would bury its text, so its type, its key or its bracket stands for it.
  const part = node.children ? (findNodeAtLocation(node, ['type']) ?? key) : /^unknown key/.test(message) ? key : node;
  return part ? { start: part.offset, end: part.offset + part.length } : { start: node.offset, end: node.offset + 1 };
}

/** Warnings about HTML have no place, but start by naming their subject: `the property mask is not supported`. */
function mentionOf(source: string, { message }: PdfWarning): Span | undefined {
  const [, kind, subject] = /^(?:the (\w+) )?"?(.+?)[">]?(?: of \S+)? (?:is|are|was) /.exec(message) ?? [];
  if (!subject) return undefined;
  const literal = subject.slice(0, 200).replace(/[^\w\s]/g, '\\$&');
  const found = new RegExp(`(?<![\\w-])${literal}${kind === 'property' ? '(?=\\s*:)' : ''}`, 'i').exec(source);
  return found ? { start: found.index, end: found.index + found[0].length } : undefined;
}

/** Gives a function that finds the span of a problem in `source`, by its JSON path or its line and column. */
export function locator(source: string, isJson: boolean): (problem: PdfWarning) => Span | undefined {
  let tree: Node | undefined;
  let lineStarts: number[] | undefined;
  return (problem) => {
    const { path, line, column = 1 } = problem;
    if (isJson && path !== undefined) {
      tree ??= parseTree(source);
      return tree && spanOf(tree, problem);
    }
    if (line === undefined) return isJson ? undefined : mentionOf(source, problem);
    lineStarts ??= [0, ...[...source.matchAll(/\r\n?|\n/g)].map((end) => end.index + end[0].length)];
    const start = (lineStarts[line - 1] ?? source.length) + column - 1;
    return { start, end: start + (/^[<"]?[\w-]+"?/.exec(source.slice(start, start + 80))?.[0].length ?? 1) };
  };
}
