import { latin1Text, viewOf } from '../../base/bytes.js';
import { Cell, cutExcerpts, Gap, GapKind, KEY_SHIFT, KIND_MASK, NESTED_GAP } from '../../kernel/excerpts.js';
import type { GatheredSyntax } from '../../reader/gather.js';
import { type Trait, traitWords } from './traits.js';

/** The first byte of an object's syntax. */
export enum Opening {
  String = 0x28,
  Dictionary = 0x3c,
  Array = 0x5b,
}

/** The syntax of a file's objects, cut for copying. It holds nothing else of the file, so the copies can keep it. */
export class Cuttings {
  readonly text: DataView;
  readonly records: Int32Array;
  readonly gaps: Int32Array;
  readonly #names: string;

  constructor({ parts, ranges }: GatheredSyntax, maxDepth: number) {
    const { text, records, gaps, names } = cutExcerpts(parts, ranges, traitWords(), maxDepth);
    this.text = viewOf(text);
    this.records = records;
    this.gaps = gaps;
    this.#names = names;
  }

  cell(id: number, cell: Cell): number {
    return this.records[id * Cell.Count + cell];
  }

  traits(id: number): number {
    return this.records[id * Cell.Count + Cell.Traits];
  }

  /** The object's gaps are numbered from this up to the next object's first. */
  firstGap(id: number): number {
    return this.records[id * Cell.Count + Cell.Gaps];
  }

  opening(id: number): Opening {
    return this.text.getUint8(this.cell(id, Cell.Text));
  }

  /** Without what the gaps held, and with one character per byte. */
  syntax(id: number): string {
    const { buffer, byteOffset } = this.text;
    const from = this.cell(id, Cell.Text);
    return latin1Text(new Uint8Array(buffer, byteOffset + from, this.cell(id + 1, Cell.Text) - from));
  }

  isDictionary(id: number): boolean {
    // A hexadecimal string opens alike.
    return (
      this.opening(id) === Opening.Dictionary && this.text.getUint8(this.cell(id, Cell.Text) + 1) === Opening.Dictionary
    );
  }

  /** The first gap below a key with the trait, or -1. */
  gapOf(id: number, key: Trait): number {
    for (let gap = this.firstGap(id), end = this.firstGap(id + 1); gap < end; gap++)
      if (this.keys(gap) & key) return gap;
    return -1;
  }

  /** The object that a top-level entry refers to: 0 if the entry is absent, and -1 if it is not one reference. */
  referenceOf(id: number, key: Trait): number {
    if (!(this.traits(id) & key)) return 0;
    const gap = (this.cell(id, Cell.Nested) | this.cell(id, Cell.Repeated)) & key ? -1 : this.gapOf(id, key);
    return (gap >= 0 && this.kind(gap) === GapKind.Reference && !this.isNested(gap) && this.value(gap)) || -1;
  }

  /** Whether two objects have the same syntax around their gaps. */
  isCutAlike(id: number, other: Cuttings, twin: number): boolean {
    const from = this.cell(id, Cell.Text);
    const to = this.cell(id + 1, Cell.Text);
    const shift = other.cell(twin, Cell.Text) - from;
    const gapShift = other.firstGap(twin) - this.firstGap(id);
    if (
      other.cell(twin + 1, Cell.Text) !== to + shift ||
      other.firstGap(twin + 1) !== this.firstGap(id + 1) + gapShift
    ) {
      return false;
    }
    for (let at = from; at < to; at++) if (this.text.getUint8(at) !== other.text.getUint8(at + shift)) return false;
    for (let gap = this.firstGap(id); gap < this.firstGap(id + 1); gap++) {
      if (other.offset(gap + gapShift) !== this.offset(gap) + shift) return false;
    }
    return true;
  }

  offset(gap: number): number {
    return this.gaps[gap * Gap.Count + Gap.Offset];
  }

  kind(gap: number): GapKind {
    return this.gaps[gap * Gap.Count + Gap.Role] & KIND_MASK;
  }

  isNested(gap: number): boolean {
    return (this.gaps[gap * Gap.Count + Gap.Role] & NESTED_GAP) !== 0;
  }

  /** The traits of its own key and of the top-level key above it. */
  keys(gap: number): number {
    return this.gaps[gap * Gap.Count + Gap.Role] >> KEY_SHIFT;
  }

  value(gap: number): number {
    return this.gaps[gap * Gap.Count + Gap.Value];
  }

  /** With one character per byte. */
  name(gap: number): string {
    return this.#names.slice(this.value(gap), this.gaps[gap * Gap.Count + Gap.End]);
  }
}
