import type { FontFace } from '../../font/face.js';
import { PdfDict } from '../../object/dict.js';
import type { ObjectStore } from '../../object/store.js';
import type { PdfRef } from '../../object/value.js';
import { CodeTable } from './code-table.js';

/** One face as one document uses it: a Type 0 font with two-byte codes (ISO 32000 9.7). */
export class EmbeddedFont extends CodeTable {
  readonly ref: PdfRef;
  readonly face: FontFace;
  readonly #store: ObjectStore;

  constructor(store: ObjectStore, face: FontFace, _options: { subset: boolean }) {
    super(face.glyphCount);
    this.#store = store;
    this.face = face;
    this.ref = store.add();
  }

  /** Writes the font's objects for the codes in use. It may be called again after more use, and may throw `NotLoaded`. */
  write(): void {
    this.#store.set(this.ref, new PdfDict({ Type: 'Font', Subtype: 'Type0', Encoding: 'Identity-H' }));
  }
}
