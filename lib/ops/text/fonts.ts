import { equalBytes } from '../../base/bytes.js';
import { PdfError } from '../../base/error.js';
import { unknownName } from '../../base/spelling.js';
import type { FontFace } from '../../font/face.js';
import { type StandardFace, standardFace } from '../../font/standard/face.js';
import { STANDARD_FONT_IDS } from '../../font/standard/names.js';
import type { Typeface } from '../../font/typeface.js';
import { PdfDict } from '../../object/dict.js';
import type { ObjectStore } from '../../object/store.js';
import type { PdfRef } from '../../object/value.js';
import { EmbeddedFont } from '../font/embedded-font.js';
import { toUnicodeStream } from '../font/to-unicode.js';
import { Registry } from '../registry.js';
import type { UndoLog } from '../undo-log.js';
import type { CodedWriter } from './text-section.js';

const FIRST_CODE = 32;

function sameFace(a: FontFace, b: FontFace): boolean {
  return a === b || (a.postScriptName === b.postScriptName && a.index === b.index && equalBytes(a.file, b.file));
}

/** A Type 1 font that every reader has (ISO 32000 9.6.2.2). */
function standardFontDict(store: ObjectStore, face: StandardFace): PdfDict {
  const { encoding, postScriptName } = face;
  const dict = new PdfDict({ Type: 'Font', Subtype: 'Type1', BaseFont: postScriptName });
  if (typeof encoding === 'string') return dict.set('Encoding', encoding);
  // Readers know the widths and the text of WinAnsi's glyphs, but not all know those of the others.
  const texts = Array.from({ length: 256 }, (_, code) => face.characterOf(code) ?? '');
  return dict.assign({
    Encoding: encoding && new PdfDict({ Differences: [FIRST_CODE, ...encoding] }),
    FirstChar: FIRST_CODE,
    LastChar: 255,
    Widths: texts.map((_, code) => face.advanceOf(code)).slice(FIRST_CODE),
    ToUnicode: store.add(toUnicodeStream(texts, FIRST_CODE, 1)),
  });
}

/** The fonts of one document. */
export class Fonts {
  /** The fonts that came from a PDF, by id. They write their own codes. */
  readonly writers: Map<string, CodedWriter> = new Map();
  readonly #store: ObjectStore;
  readonly #undo: UndoLog;
  readonly #registry: Registry<Typeface>;
  /** Each distinct face that was added, and whether it is subset. */
  readonly #added: Map<FontFace, boolean> = new Map();
  readonly #embedded: Map<FontFace, EmbeddedFont> = new Map();
  readonly #standard: Map<StandardFace, PdfRef> = new Map();
  readonly #borrowed: Map<string, Typeface> = new Map();

  constructor(store: ObjectStore, undo: UndoLog) {
    this.#store = store;
    this.#undo = undo;
    this.#registry = new Registry('font', undo);
  }

  /** Gives the id. Equal fonts are stored once, and only if text uses them. An id hides a built-in name. */
  add(face: FontFace, { id, subset = true }: { id?: string | null; subset?: boolean } = {}): string {
    const equal = [...this.#added].find(([other, isSubset]) => isSubset === subset && sameFace(face, other));
    const own = equal?.[0] ?? (this.#added.has(face) ? { ...face } : face);
    const key = this.#registry.define(id, 'font', () => own);
    this.#added.set(own, subset);
    return key;
  }

  addCarried(id: string, face: StandardFace & CodedWriter, ref: PdfRef): void {
    this.#registry.define(id, '', () => face);
    this.#standard.set(face, ref);
    this.writers.set(id, face);
  }

  ids(): IterableIterator<string> {
    return this.#registry.ids();
  }

  has(id: string): boolean {
    return this.#registry.has(id);
  }

  /** Lets ops draw with a font of a loaded file, through its own dictionary if `ref` is given. The id is not listed. */
  borrow(face: Typeface, ref?: PdfRef): string {
    const id = `\0${this.#borrowed.size}`;
    this.#borrowed.set(id, face);
    if (ref) this.#standard.set(face as StandardFace, ref);
    return id;
  }

  isSubset(face: FontFace): boolean {
    return this.#added.get(face) ?? true;
  }

  /** The face of an id or a built-in name. It may throw `NotLoaded`. */
  face(id: string, path?: string): Typeface {
    const face = this.has(id) ? this.#registry.get(id) : (standardFace(id) ?? this.#borrowed.get(id));
    if (face) return face;
    const reason = unknownName('font', id, [...this.#registry.ids(), ...STANDARD_FONT_IDS]);
    throw new PdfError('missing-resource', reason, { path });
  }

  /** The faces of an id or of a fallback list. */
  faces(ids: string | readonly string[], path?: string): Typeface[] {
    if (typeof ids === 'string') return [this.face(ids, path)];
    if (ids.length === 0) throw new PdfError('invalid-op', 'the list of fonts is empty; name at least one', { path });
    return ids.map((id, i) => this.face(id, `${path ?? ''}[${i}]`));
  }

  /** The face as this document embeds it. A failed call takes back the codes that are handed out from now on. */
  embedded(face: FontFace): EmbeddedFont {
    let font = this.#embedded.get(face);
    if (!font) {
      font = new EmbeddedFont(this.#store, face, { subset: this.isSubset(face) });
      this.#embedded.set(face, font);
      this.#undo.onFailure(() => this.#embedded.delete(face));
    }
    this.#undo.onFailure(font.checkpoint());
    return font;
  }

  /** The face's font dictionary. */
  refOf(face: Typeface): PdfRef {
    if (!('standard' in face)) return this.embedded(face).ref;
    const ref = this.#standard.get(face) ?? this.#store.add(standardFontDict(this.#store, face));
    this.#standard.set(face, ref);
    return ref;
  }

  /** Writes the embedded fonts for the glyphs in use, before each save. It may throw `NotLoaded`. */
  write(): void {
    for (const font of this.#embedded.values()) font.write();
  }
}
