import type { Limits } from '../base/limits.js';
import { joinedContent } from '../document/isolate.js';
import { contentsOf } from '../document/page-content.js';
import { keywordCode, Token } from '../kernel/syntax.js';
import { asDict, asStream, dictOf, PdfDict, PdfStream } from '../object/dict.js';
import { type PdfValue, resolve } from '../object/value.js';
import { Tokens } from '../reader/tokens.js';
import { nameAt } from '../reader/values.js';

/** A page, a form, a tiling pattern or a Type 3 font. */
export type ContentOwner = PdfDict | PdfStream;

export const RESOURCE_KINDS = [
  'XObject',
  'Font',
  'Pattern',
  'Shading',
  'ExtGState',
  'ColorSpace',
  'Properties',
] as const;

/** Some forms take the pages' resource dictionary for their own. Fields never draw these kinds by name. */
export const PAGE_KINDS: readonly string[] = ['XObject', 'Pattern', 'Shading'];

type Kind = (typeof RESOURCE_KINDS)[number];

/** The names in some content. Those of XObjects are told apart, as producers reuse names from kind to kind. */
interface Names {
  xobjects: Set<string>;
  others: Set<string>;
  /** Some content could not be decoded, so it may use anything. */
  unknown: boolean;
}

const DO: number = /* @__PURE__ */ keywordCode('Do');
/** Viewers give up on content long before this. */
const MAX_NESTING = 64;

/** The content that a resource brings, if any. */
export function ownerIn(resource: PdfValue | undefined): ContentOwner | undefined {
  const value = resolve(resource);
  if (value instanceof PdfStream) {
    return value.dict.name('Subtype') === 'Form' || value.dict.has('BBox') ? value : undefined;
  }
  if (!(value instanceof PdfDict)) return undefined;
  return value.has('CharProcs') ? value : value.dict('SMask')?.stream('G');
}

function streamsOf(owner: ContentOwner): PdfValue[] {
  if (owner instanceof PdfStream) return [owner];
  const glyphs = owner.dict('CharProcs');
  return glyphs ? Array.from(glyphs, ([, glyph]) => glyph).filter(asStream) : contentsOf(owner);
}

function setFor(names: Names, kind: Kind): Set<string> {
  return kind === 'XObject' ? names.xobjects : names.others;
}

/** Tells which entries of a resource dictionary some content uses. Many files give all pages one dictionary. */
export class ResourceUse {
  readonly #limits: Limits;
  readonly #names: Map<ContentOwner, Names> = new Map();

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** `resources` without what `owner` does not use; itself if that is nothing. */
  trim(owner: ContentOwner, resources: PdfDict): PdfDict {
    const names = this.#namesOf(owner, resources, 0);
    if (names.unknown) return resources;
    let trimmed = resources;
    for (const kind of RESOURCE_KINDS) {
      const all = resources.dict(kind);
      const used = new PdfDict();
      for (const [name, resource] of all ?? []) {
        // Default colour spaces apply without being named (8.6.5.6).
        const isUsed = setFor(names, kind).has(name) || (kind === 'ColorSpace' && name.startsWith('Default'));
        if (isUsed) used.set(name, resource);
      }
      if (!all || used.size === all.size) continue;
      if (trimmed === resources) trimmed = resources.clone();
      trimmed.set(kind, used.size > 0 ? used : undefined);
    }
    return trimmed;
  }

  #namesOf(owner: ContentOwner, resources: PdfDict, nesting: number): Names {
    const isShared = owner instanceof PdfStream || owner.has('CharProcs');
    const known = this.#names.get(owner);
    if (known) return known;
    const names = this.#scan(owner);
    if (isShared) this.#names.set(owner, names);
    if (nesting > MAX_NESTING) return names;
    // Viewers look here for what nested content does not find in its own resources. The sets grow as they are read.
    for (let size = -1; size < names.xobjects.size + names.others.size; ) {
      size = names.xobjects.size + names.others.size;
      for (const kind of ['XObject', 'Font', 'Pattern', 'ExtGState'] as const) {
        const entries = resources.dict(kind);
        for (const name of entries ? setFor(names, kind) : []) {
          const inner = ownerIn(entries?.raw(name));
          if (inner) this.#addUnmet(names, inner, resources, nesting);
        }
      }
    }
    return names;
  }

  #addUnmet(names: Names, inner: ContentOwner, outer: PdfDict, nesting: number): void {
    const own = asDict(dictOf(inner).raw('Resources'));
    const { xobjects, others, unknown } = this.#namesOf(inner, own ?? outer, nesting + 1);
    names.unknown ||= unknown && !own;
    for (const name of xobjects) if (!own?.dict('XObject')?.has(name)) names.xobjects.add(name);
    for (const name of others) {
      if (!RESOURCE_KINDS.some((kind) => kind !== 'XObject' && own?.dict(kind)?.has(name))) names.others.add(name);
    }
  }

  #scan(owner: ContentOwner): Names {
    const content = joinedContent(streamsOf(owner), this.#limits);
    const names: Names = { xobjects: new Set(), others: new Set(), unknown: !content };
    if (!content) return names;
    const tokens = new Tokens(content);
    const { kinds, values, count } = tokens;
    for (let i = 0; i < count; i++) {
      if (kinds[i] !== Token.Name) continue;
      const isXObject = i + 1 < count && kinds[i + 1] === Token.Keyword && values[i + 1] === DO;
      (isXObject ? names.xobjects : names.others).add(nameAt(tokens, i));
    }
    return names;
  }
}
