import { latin1Bytes } from '../../base/bytes.js';
import type { NamedEntry } from '../../document/name-tree.js';
import { GapKind } from '../../kernel/excerpts.js';
import { PdfString } from '../../object/string.js';
import type { PdfValue } from '../../object/value.js';
import type { Survey } from './survey.js';
import { Trait } from './traits.js';

/** A name tree's entries by key (ISO 32000 7.9.6), if no node is parsed or met twice and every value is a reference. */
export function plainNameTree(survey: Survey, root: PdfValue | undefined): Map<string, NamedEntry> | undefined {
  const { cuttings, file } = survey;
  const entries = new Map<string, NamedEntry>();
  const seen = new Set<number>();
  const stack = [survey.idOf(root)];
  for (let id = stack.pop(); id !== undefined; id = stack.pop()) {
    if (!survey.isUnparsed(id) || seen.has(id)) return undefined;
    seen.add(id);
    const kids: number[] = [];
    for (let gap = cuttings.firstGap(id), end = cuttings.firstGap(id + 1); gap < end; gap++) {
      if (!cuttings.isNested(gap)) return undefined;
      if (cuttings.keys(gap) === Trait.Kids) kids.push(cuttings.value(gap));
      else {
        const isPair = cuttings.keys(gap) & Trait.Names && cuttings.kind(gap) === GapKind.Text && gap + 1 < end;
        if (
          !isPair ||
          cuttings.offset(gap + 1) !== cuttings.offset(gap) ||
          cuttings.kind(gap + 1) !== GapKind.Reference
        ) {
          return undefined;
        }
        const key = cuttings.name(gap++);
        entries.set(key, [new PdfString(latin1Bytes(key)), file.lend(cuttings.value(gap))]);
      }
    }
    for (const kid of kids.reverse()) stack.push(kid);
  }
  return entries;
}
