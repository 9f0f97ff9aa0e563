import { PdfDict } from '../../object/dict.js';
import { PdfString } from '../../object/string.js';
import { isArray, type PdfArray, type PdfRef, type PdfValue } from '../../object/value.js';
import { pdfName } from '../pdf-name.js';
import type { StructureTag } from '../schema/tag.js';

/** A structure element (ISO 32000 14.7.2) that is being built. */
export interface Element {
  readonly ref: PdfRef;
  readonly dict: PdfDict;
  /** The kids that are not in `dict` yet. */
  readonly added: PdfValue[];
}

/** The entries of /K, which may be one kid without an array. */
export function kidsOf(dict: PdfDict): PdfArray {
  const kids = dict.get('K');
  return isArray(kids) ? kids : kids === null ? [] : [dict.raw('K') ?? null];
}

export function textOf(text: string | null | undefined): PdfString | undefined {
  return typeof text === 'string' ? PdfString.fromText(text) : undefined;
}

/** The standard attributes (14.8.5) of lists and table cells. */
function attributesOf({ tag, scope, rowSpan, colSpan, numbering }: StructureTag): PdfDict | undefined {
  if (tag === 'L' && numbering) return new PdfDict({ O: 'List', ListNumbering: pdfName(numbering) });
  if (tag !== 'TH' && tag !== 'TD') return undefined;
  const attributes = new PdfDict({
    O: 'Table',
    Scope: tag === 'TH' ? pdfName(scope ?? 'column') : undefined,
    RowSpan: rowSpan && rowSpan > 1 ? rowSpan : undefined,
    ColSpan: colSpan && colSpan > 1 ? colSpan : undefined,
  });
  return attributes.size > 1 ? attributes : undefined;
}

export function elementDict(init: StructureTag, parent: PdfRef, page: PdfRef | undefined): PdfDict {
  return new PdfDict({
    S: init.tag,
    P: parent,
    Pg: page,
    Alt: textOf(init.alt),
    ActualText: textOf(init.actualText),
    Lang: textOf(init.lang),
    A: attributesOf(init),
  });
}
