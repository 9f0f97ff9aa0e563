import type { PdfDict, PdfStream } from './dict.js';
import type { PdfString } from './string.js';

/**
 * A PDF object (ISO 32000 7.3). A JavaScript string is a *name*, without its slash; a PDF string is a `PdfString`.
 * Bytes of a name that are not UTF-8 are held as the lone surrogates U+DC80 to U+DCFF, so every name round-trips.
 */
export type PdfValue = PdfDirect | PdfRef;

export type PdfDirect = null | boolean | number | string | PdfString | PdfArray | PdfDict | PdfStream;

export type PdfArray = readonly PdfValue[];

/** @internal Whatever holds the objects that references point at. */
export interface RefOwner {
  get(ref: PdfRef): PdfValue;
}

/** An indirect reference (7.3.10). A document has one `PdfRef` per object, so `===` compares them. */
export class PdfRef {
  readonly id: number;
  readonly generation: number;
  /** @internal Absent on the references of the step-by-step writer, which keeps no objects. */
  readonly owner: RefOwner | undefined;

  constructor(id: number, generation?: number);
  /** @internal */
  constructor(id: number, generation: number, owner: RefOwner);
  constructor(id: number, generation = 0, owner?: RefOwner) {
    this.id = id;
    this.generation = generation;
    this.owner = owner;
  }

  toString(): string {
    return `${this.id} ${this.generation} R`;
  }
}

const MAX_REF_CHAIN = 32;

/** Follows references. A missing object, or a loop of references, is null (7.3.10). */
export function resolve(value: PdfValue | undefined): PdfDirect {
  let current = value;
  for (let hops = 0; current instanceof PdfRef; hops++) {
    current = hops < MAX_REF_CHAIN ? current.owner?.get(current) : null;
  }
  return current ?? null;
}

export function isArray(value: PdfValue | undefined): value is PdfArray {
  return Array.isArray(value);
}
