import { asDict, asStream, type PdfDict } from '../object/dict.js';
import type { PdfValue } from '../object/value.js';

export function annotationsOf(page: PdfDict): PdfDict[] {
  const annotations: PdfDict[] = [];
  for (const value of page.array('Annots') ?? []) {
    const dict = asDict(value);
    if (dict) annotations.push(dict);
  }
  return annotations;
}

/** The entry of /AP that a viewer shows, in the annotation's current state. */
export function shownAppearance(annotation: PdfDict): PdfValue | undefined {
  const appearances = annotation.dict('AP');
  const entry = appearances?.dict('N')?.raw(annotation.name('AS') ?? 'Off') ?? appearances?.raw('N');
  return asStream(entry) && entry;
}
