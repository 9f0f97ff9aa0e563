import { asDict, type PdfDict } from '../object/dict.js';
import { PdfRef, type PdfValue } from '../object/value.js';

/** Whether a catalog leads to a signature over the file's bytes (ISO 32000 12.8), usage rights included. */
export function hasSignature(catalog: PdfDict | undefined): boolean {
  for (const [, value] of catalog?.dict('Perms') ?? []) if (asDict(value)?.has('ByteRange')) return true;
  const seen = new Set<number>();
  const pending: PdfValue[] = [];
  const isNew = (value: PdfValue | undefined): boolean =>
    !(value instanceof PdfRef) || (!seen.has(value.id) && Boolean(seen.add(value.id)));
  const enter = (holder: PdfDict | undefined, key: string): void => {
    if (isNew(holder?.raw(key))) for (const field of holder?.array(key) ?? []) if (isNew(field)) pending.push(field);
  };
  enter(catalog?.dict('AcroForm'), 'Fields');
  while (pending.length > 0) {
    const field = asDict(pending.pop());
    if (field?.dict('V')?.has('ByteRange')) return true;
    enter(field, 'Kids');
  }
  return false;
}
