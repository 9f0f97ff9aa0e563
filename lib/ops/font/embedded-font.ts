import { type Lazy, lazy } from '../../base/lazy.js';
import type { FontFace } from '../../font/face.js';
import type { ObjectStore } from '../../object/store.js';
import type { PdfRef, PdfValue } from '../../object/value.js';
import { CodeTable } from './code-table.js';
import type { ColorFont } from './color/color-font.js';
import { compositeFont, subsetProgram, wholeProgram } from './composite-font.js';

const colorFonts: Lazy<typeof import('./color/color-font.js')> = /* @__PURE__ */ lazy(
  'colour fonts',
  () => import('./color/color-font.js'),
);

/**
 * One face as one document uses it: a Type 0 font with two-byte codes. A colour face is a series of Type 3 fonts
 * instead, in which a code is shown as its low byte in the font `refOf(code)`.
 */
export class EmbeddedFont extends CodeTable {
  readonly ref: PdfRef;
  readonly face: FontFace;
  readonly #store: ObjectStore;
  readonly #subset: boolean;
  readonly #parts: Map<string, PdfRef> = new Map();
  #colorFont: ColorFont | undefined;

  constructor(store: ObjectStore, face: FontFace, { subset }: { subset: boolean }) {
    super(face.glyphCount);
    this.#store = store;
    this.#subset = subset;
    this.face = face;
    this.ref = store.add();
  }

  /** The font dictionary that shows `code`. */
  refOf(code: number): PdfRef {
    return this.face.color && code > 0xff ? this.#part(`font ${code >> 8}`) : this.ref;
  }

  /** Writes the font's objects for the codes in use. It may run again after more use, and may throw `NotLoaded`. */
  write(): void {
    if (this.face.color) this.#writeColor();
    else this.#writeComposite();
  }

  #writeColor(): void {
    this.#colorFont ??= new (colorFonts.get().ColorFont)(this.#store, this.face);
    for (let code = 0; code < this.glyphs.length; code += 256) {
      const font = this.#colorFont.dictionary(this.glyphs.slice(code, code + 256), this.texts.slice(code, code + 256));
      this.#store.set(this.refOf(code), font);
    }
  }

  #writeComposite(): void {
    const { face, glyphs } = this;
    const put = (key: string, value: PdfValue): PdfRef => {
      const ref = this.#part(key);
      this.#store.set(ref, value);
      return ref;
    };
    const program = (this.#subset ? subsetProgram : wholeProgram)(face, glyphs);
    this.#store.set(this.ref, compositeFont(face, this, program, put));
  }

  #part(key: string): PdfRef {
    const ref = this.#parts.get(key) ?? this.#store.add();
    this.#parts.set(key, ref);
    return ref;
  }
}
