import { asDict, type PdfDict } from './dict.js';
import { type PdfDirect, type PdfValue, resolve } from './value.js';

/** The keys and values of a name tree or a number tree (ISO 32000 7.9.6, 7.9.7). No node is visited twice. */
export function treeEntries(root: PdfDict | undefined, kind: 'Names' | 'Nums'): [PdfDirect, PdfValue][] {
  const entries: [PdfDirect, PdfValue][] = [];
  const seen = new Set<PdfDict>();
  const stack = [root];
  while (stack.length > 0) {
    const node = stack.pop();
    if (!node || seen.has(node)) continue;
    seen.add(node);
    const pairs = node.array(kind) ?? [];
    for (let i = 0; i + 1 < pairs.length; i += 2) entries.push([resolve(pairs[i]), pairs[i + 1]]);
    for (const kid of [...(node.array('Kids') ?? [])].reverse()) stack.push(asDict(kid));
  }
  return entries;
}
