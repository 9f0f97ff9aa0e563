// Article threads (ISO 32000 12.4.3).
import type { PdfDocument } from '../document/document.js';
import { asDict, type PdfDict } from '../object/dict.js';
import { PdfRef, type PdfValue } from '../object/value.js';
import type { Feature, Part, Target } from './feature.js';
import type { Selection } from './selection.js';

interface Thread {
  ref: PdfRef;
  beads: PdfRef[];
}

const CHAIN_KEYS: ReadonlySet<string> = /* @__PURE__ */ new Set(['F', 'T', 'N', 'V']);

function readThreads({ catalog }: PdfDocument): Thread[] {
  const seen = new Set<PdfRef>();
  return (catalog.array('Threads') ?? []).flatMap((ref) => {
    if (!(ref instanceof PdfRef) || !asDict(ref)) return [];
    const beads: PdfRef[] = [];
    for (let bead = asDict(ref)?.ref('F'); bead && asDict(bead) && !seen.has(bead); bead = asDict(bead)?.ref('N')) {
      seen.add(bead);
      beads.push(bead);
    }
    return { ref, beads };
  });
}

function survivors(selection: Selection, threads: readonly Thread[]): Thread[] {
  const stays = (bead: PdfRef): boolean => selection.fateOf(asDict(bead)?.dict('P')) === 'stays';
  return threads.map(({ ref, beads }) => ({ ref, beads: beads.filter(stays) })).filter(({ beads }) => beads.length > 0);
}

function link({ ref, beads }: Thread): PdfRef {
  asDict(ref)?.set('F', beads[0]);
  beads.forEach((bead, i) => {
    asDict(bead)?.assign({ T: ref, N: beads[(i + 1) % beads.length], V: beads.at(i - 1) });
  });
  return ref;
}

export class Threads implements Feature {
  readonly #target: Target;
  readonly #added: PdfValue[] = [];
  #threads: Thread[] = [];

  constructor(target: Target) {
    this.#target = target;
  }

  prepare({ selection, copier }: Part): void {
    this.#threads = survivors(selection, readThreads(selection.document));
    for (const { ref, beads } of this.#threads) {
      for (const object of [ref, ...beads]) copier.reserve(asDict(object) as PdfDict);
    }
  }

  add({ copier }: Part): void {
    const copy = (ref: PdfRef): PdfRef => {
      copier.fill(asDict(ref) as PdfDict, CHAIN_KEYS);
      return copier.refOf(asDict(ref)) as PdfRef;
    };
    for (const { ref, beads } of this.#threads) this.#added.push(link({ ref: copy(ref), beads: beads.map(copy) }));
  }

  commit(): void {
    const { catalog, objects } = this.#target.document;
    if (this.#added.length > 0)
      catalog.set('Threads', objects.add([...(catalog.array('Threads') ?? []), ...this.#added]));
  }
}

export function removeBeads(selection: Selection): void {
  const { catalog, objects } = selection.document;
  const threads = readThreads(selection.document);
  const kept = survivors(selection, threads);
  const count = (list: readonly Thread[]): number => list.reduce((sum, { beads }) => sum + beads.length, 0);
  if (count(kept) < count(threads)) catalog.set('Threads', kept.length > 0 ? objects.add(kept.map(link)) : undefined);
}
