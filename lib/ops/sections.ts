import { PdfError } from '../base/error.js';

/** The ops that open and close each kind of section. */
const OPS = {
  state: ['save-graphics-state', 'restore-graphics-state'],
  text: ['start-text-section', 'end-text-section'],
  layer: ['begin-layer', 'end-layer'],
  marked: ['begin-marked-content', 'end-marked-content'],
  tag: ['begin-tag', 'end-tag'],
  compatibility: ['begin-compatibility-section', 'end-compatibility-section'],
  image: ['begin-inline-image', 'end-inline-image'],
} as const;

export type SectionKind = keyof typeof OPS;

interface Section {
  kind: SectionKind;
  /** The position of the op that opened it. */
  index: number;
  detail: unknown;
}

/** The sections that one list of ops has opened. Different kinds may overlap, as they do in real files. */
export class Sections {
  readonly #open: Section[] = [];

  open(kind: SectionKind, index: number, detail?: unknown): void {
    this.#open.push({ kind, index, detail });
  }

  /** Gives the detail that the section was opened with. */
  close(kind: SectionKind): unknown {
    const position = this.#open.findLastIndex((section) => section.kind === kind);
    const [opener, closer] = OPS[kind];
    if (position < 0) throw new PdfError('unbalanced', `${closer} has no ${opener} before it; add one or remove this`);
    return this.#open.splice(position, 1)[0].detail;
  }

  isOpen(kind: SectionKind): boolean {
    return this.#open.some((section) => section.kind === kind);
  }

  checkAllClosed(): void {
    const section = this.#open.at(-1);
    if (!section) return;
    const [opener, closer] = OPS[section.kind];
    throw new PdfError('unbalanced', `${opener} is never closed; add ${closer}`, { path: `[${section.index}]` });
  }
}
