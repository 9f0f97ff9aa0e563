import type { PdfWarning, Warn } from '../base/error.js';
import type { PdfDocument } from '../document/document.js';
import { PdfPage } from '../document/page.js';
import type { PdfDict } from '../object/dict.js';
import { Attachments, Scripts } from './attachments.js';
import { Copier } from './copier.js';
import { copyPage, reserveAnnotations } from './copy-page.js';
import { Destinations } from './destinations.js';
import type { Feature, Part, Target } from './feature.js';
import { Fields } from './fields.js';
import type { Graft } from './graft/graft.js';
import { graftPage } from './graft/pages.js';
import { Survey } from './graft/survey.js';
import { type Label, labelsOf, writeLabels } from './labels.js';
import { Layers } from './layers.js';
import { Outline } from './outline.js';
import { Selection } from './selection.js';
import { Settings } from './settings.js';
import type { OpenSource } from './sources.js';
import { Standards } from './standards.js';
import { leaveStructure, Structure } from './structure.js';
import { Threads } from './threads.js';
import { ResourceUse } from './used-resources.js';

function isTagged({ catalog }: PdfDocument): boolean {
  return catalog.dict('StructTreeRoot') !== undefined;
}

/** A page that is wanted twice needs annotations and fields of its own, so repeats are copied in further rounds. */
function roundsOf(pages: readonly PdfPage[]): Map<PdfPage, number>[] {
  const rounds: Map<PdfPage, number>[] = [];
  const counts = new Map<PdfPage, number>();
  pages.forEach((page, position) => {
    const round = counts.get(page) ?? 0;
    counts.set(page, round + 1);
    rounds[round] ??= new Map();
    rounds[round].set(page, position);
  });
  return rounds;
}

/** Copies pages of any number of sources into a document, which stays as it was until `commit`. */
export class Assembly {
  readonly #target: Target;
  readonly #features: Feature[];
  readonly #pages: PdfPage[] = [];
  readonly #grafted: [Graft, number][] = [];
  readonly #labels: Map<PdfPage, Label>;
  readonly #warnings: PdfWarning[] = [];
  readonly #keepsTags: boolean;
  #version: PdfDocument['version'];

  /** `adoptsSettings` has the document take the first source's metadata and viewer settings. */
  constructor(document: PdfDocument, at: number, sources: readonly OpenSource[], adoptsSettings: boolean) {
    const isNew = document.pages.length === 0;
    const target: Target = { document, at, isNew, warn: (warning) => this.#warnings.push(warning) };
    const filled = sources.filter(({ pages }) => pages.length > 0).map((source) => source.document);
    const tagged = [...filled, ...(isNew ? [] : [document])].map(isTagged);
    const language = (adoptsSettings ? filled[0] : document)?.catalog.text('Lang');
    this.#target = target;
    this.#version = document.version;
    this.#labels = labelsOf(document);
    this.#keepsTags = tagged.length > 0 && tagged.every(Boolean);
    this.#features = [
      new Layers(target),
      new Destinations(target),
      ...(this.#keepsTags ? [new Structure(target, language)] : []),
      new Fields(target),
      new Threads(target),
      new Outline(target),
      new Attachments(target),
      new Scripts(target),
      ...(adoptsSettings ? [new Settings(target)] : []),
      new Standards(target),
    ];
    if (this.#keepsTags || !tagged.includes(true)) return;
    const outcome = isTagged(document) ? 'the new pages have no tags' : 'the tags are dropped';
    target.warn({ code: 'tags-dropped', message: `not all of the documents are tagged, so ${outcome}` });
  }

  add({ document: source, pages, title, survey: surveyed, path }: OpenSource): void {
    const { document, at } = this.#target;
    const warn: Warn = (warning) => this.#target.warn(path ? { ...warning, path } : warning);
    const first = this.#pages.length;
    // Links that were drawn to pages which did not exist yet lead to these.
    const promised = at === document.pages.length ? document.tree.promised : undefined;
    const refs = pages.map((_, i) => promised?.get(at + first + i + 1) ?? document.objects.add());
    const rounds = roundsOf(pages);
    const labels = source === document ? this.#labels : labelsOf(source);
    const copies: PdfPage[] = [];
    for (const round of rounds) {
      const isRepeat = source === document || round !== rounds[0];
      // Tags need every annotation parsed.
      const grafts = round.size === source.pages.length && !isRepeat && !this.#keepsTags;
      const survey = grafts ? (surveyed ?? Survey.of(source)) : undefined;
      const selection = new Selection(source, [...round.keys()], survey);
      const copier = new Copier(source, document);
      const part: Part = { selection, copier, isRepeat, warn, title: round === rounds[0] ? title : undefined };
      if (!selection.isWhole) copier.resourceUse = new ResourceUse(source.objects.limits);
      const reserved = new Map(source === document ? source.pages.map((page) => [page, page.ref]) : []);
      for (const map of new Set([rounds[0], round]))
        for (const [page, position] of map) reserved.set(page, refs[position]);
      copier.reservePages(reserved, survey);
      const dicts = this.#copy(part);
      for (const [i, position] of [...round.values()].entries())
        copies[position] = new PdfPage(document, refs[position], dicts[i]);
    }
    copies.forEach((copy, i) => {
      this.#pages.push(copy);
      if (labels.has(pages[i])) this.#labels.set(copy, labels.get(pages[i]));
    });
    if (source.version > this.#version) this.#version = source.version;
    if (source === document) return;
    for (const warning of source.warnings) warn(warning);
    if (!source.encryption || document.encryption) return;
    warn({
      code: 'encryption-dropped',
      message: 'its pages are no longer encrypted; give save an encryption to lock them again',
    });
  }

  /** Puts the pages in place, and gives them. */
  commit(): PdfPage[] {
    const { document, at } = this.#target;
    if (this.#pages.length === 0) return [];
    // Links may have a page's reference already, so it leads nowhere until now.
    for (const page of this.#pages) if (page.isParsed) document.objects.set(page.ref, page.dict);
    for (const [graft, id] of this.#grafted) graft.place(id);
    document.tree.splice(at, 0, this.#pages);
    document.version = this.#version;
    writeLabels(document, this.#labels);
    for (const feature of this.#features) feature.commit();
    for (const warning of this.#warnings) document.library.warn(warning);
    return this.#pages;
  }

  /** Gives no dictionary for a page that was grafted. */
  #copy(part: Part): (PdfDict | undefined)[] {
    const { selection, copier } = part;
    const { graft } = copier;
    const annotations = selection.pages.map((page) =>
      graft && !page.isParsed ? undefined : reserveAnnotations(part, page.dict),
    );
    if (!this.#keepsTags) leaveStructure(copier);
    for (const feature of this.#features) feature.prepare?.(part);
    const pages = selection.pages.map((page, i) => {
      if (!graft || annotations[i] || !graftPage(graft, page)) {
        return copyPage(part, page.dict, annotations[i] ?? reserveAnnotations(part, page.dict));
      }
      this.#grafted.push([graft, page.ref.id]);
      return undefined;
    });
    for (const feature of this.#features) {
      copier.finish();
      feature.add?.(part);
    }
    copier.finish();
    return pages;
  }
}
