import type { PdfDocument } from '../../document/document.js';
import { Cell, GapKind } from '../../kernel/excerpts.js';
import type { ObjectStore } from '../../object/store.js';
import { PdfRef, type PdfValue } from '../../object/value.js';
import { PdfFile } from '../../reader/file.js';
import { type GatheredSyntax, gatherSyntax } from '../../reader/gather.js';
import { Cuttings } from './cuttings.js';
import { Trait } from './traits.js';

/** Past this, the kernel's memory would cost more than parsing does. */
const MAX_SYNTAX_BYTES = 64 * 2 ** 20;

/** What can be told of a loaded document's objects without parsing them. They go by their numbers. */
export class Survey {
  readonly cuttings: Cuttings;
  readonly store: ObjectStore;
  readonly file: PdfFile;
  /** One more than the highest number. */
  readonly size: number;
  /** By the hash of a page's syntax, whether its entries are well formed. Most pages of a file are spelt alike. */
  readonly pageForms: Map<number, boolean> = new Map();

  private constructor(store: ObjectStore, file: PdfFile, syntax: GatheredSyntax) {
    this.cuttings = new Cuttings(syntax, store.limits.depth);
    this.store = store;
    this.file = file;
    this.size = syntax.ranges.length / 2;
  }

  static of({ objects }: PdfDocument): Survey | undefined {
    const file = objects.source;
    if (!(file instanceof PdfFile) || objects.renumbered) return undefined;
    const syntax = gatherSyntax(file, MAX_SYNTAX_BYTES);
    return syntax && new Survey(objects, file, syntax);
  }

  /** Whether the file has the object, in faultless syntax. */
  has(id: number): boolean {
    return id > 0 && id < this.size && this.cuttings.cell(id, Cell.Length) > 0;
  }

  /** Like `has`, unless someone has parsed the object, and so may have changed it or may know it by identity. */
  isUnparsed(id: number): boolean {
    return this.has(id) && !this.store.touched.has(id);
  }

  /** The number of an unparsed object; else 0. */
  idOf(value: PdfValue | undefined): number {
    return value instanceof PdfRef && value.owner === this.store && this.isUnparsed(value.id) ? value.id : 0;
  }

  isStream(id: number): boolean {
    return this.has(id) && (this.cuttings.traits(id) & Trait.Length) !== 0;
  }

  isDictionary(id: number): boolean {
    const { cuttings } = this;
    if (!this.has(id) || this.isStream(id) || !cuttings.isDictionary(id)) return false;
    return this.file.endsAfter(id, cuttings.cell(id, Cell.Length));
  }

  isLink(id: number): boolean {
    const traits = this.isUnparsed(id) ? this.cuttings.traits(id) & ~this.cuttings.cell(id, Cell.Nested) : 0;
    return (traits & (Trait.Link | Trait.Annotation | Trait.Length)) === (Trait.Link | Trait.Annotation);
  }

  /** The data of a stream that is faultless and compressed. */
  dataOf(id: number): Uint8Array | undefined {
    const { cuttings, file } = this;
    const gap = cuttings.gapOf(id, Trait.Length);
    const unclear = cuttings.cell(id, Cell.Nested) | cuttings.cell(id, Cell.Repeated) | ~cuttings.traits(id);
    if (gap < 0 || cuttings.isNested(gap) || unclear & (Trait.Length | Trait.Filter)) return undefined;
    const length = cuttings.kind(gap) === GapKind.Number ? cuttings.value(gap) : file.load(cuttings.value(gap));
    return file.dataAfter(id, cuttings.cell(id, Cell.Length), length);
  }
}
