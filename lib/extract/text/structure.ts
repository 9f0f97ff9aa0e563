import { asDict, type PdfDict } from '../../object/dict.js';
import { isArray, type PdfArray, resolve } from '../../object/value.js';

/** Ends a loop of /Kids. */
const MAX_LEVELS = 32;

/** The page's structure elements by MCID, from the parent tree (ISO 32000 14.7.5.4). */
export function elementsOf(catalog: PdfDict, page: PdfDict): PdfArray {
  const key = page.number('StructParents');
  if (key === undefined) return [];
  const holdsKey = (kid: PdfDict | undefined): boolean => {
    const [least, most] = kid?.numbers('Limits') ?? [];
    return least <= key && key <= most;
  };
  let node = catalog.dict('StructTreeRoot')?.dict('ParentTree');
  for (let level = 0; node?.has('Kids') && level < MAX_LEVELS; level++) {
    node = asDict(node.array('Kids')?.find((kid) => holdsKey(asDict(kid))));
  }
  const entries = node?.array('Nums') ?? [];
  const elements = resolve(entries.find((_, i) => i % 2 === 1 && entries[i - 1] === key));
  return isArray(elements) ? elements : [];
}

/** The element that is made of just this marked content. */
export function soleOwner(elements: PdfArray, properties: PdfDict): PdfDict | undefined {
  const element = asDict(elements[properties.number('MCID') ?? -1]);
  return (element?.array('K')?.length ?? 1) === 1 ? element : undefined;
}
