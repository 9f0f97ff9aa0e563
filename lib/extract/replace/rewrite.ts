// Streams and resources may be shared, so nothing is changed in place: the page gets copies of what differs.
import { ByteBuffer } from '../../base/byte-buffer.js';
import { Token } from '../../kernel/syntax.js';
import { asDict, asStream, PdfDict, PdfStream } from '../../object/dict.js';
import { isArray, PdfRef, type PdfValue, resolve } from '../../object/value.js';
import type { Library } from '../../ops/library.js';
import { nameAt } from '../../reader/values.js';
import { writeOperation } from '../../writer/operations.js';
import type { Frame } from '../content/device.js';
import type { PagePlan } from './plan.js';
import { writeShow } from './write-show.js';

/** The changes to one frame's content and resources. */
class Rewrite {
  readonly frame: Frame;
  readonly resources: PdfDict;
  readonly #splices: { start: number; end: number; bytes: Uint8Array }[] = [];
  readonly #copied: Set<string> = new Set();

  constructor(frame: Frame) {
    this.frame = frame;
    this.resources = frame.resources?.clone() ?? new PdfDict();
  }

  splice(start: number, end: number, bytes: Uint8Array): void {
    this.#splices.push({ start, end, bytes });
  }

  spliceOperation(start: number, end: number, operator: string, operands: PdfValue[]): void {
    const out = new ByteBuffer(64);
    writeOperation(out, operator, operands);
    this.splice(start, end, out.view());
  }

  /** The name of a resource, which is added if need be. */
  nameOf(category: string, value: PdfDict | PdfRef): string {
    const target = resolve(value);
    for (const [name, other] of this.resources.dict(category) ?? []) {
      if (other === value || (value === target && resolve(other) === target)) return name;
    }
    const entries = this.#own(category);
    let number = entries.size;
    while (entries.has(`R${number}`)) number++;
    entries.set(`R${number}`, value);
    return `R${number}`;
  }

  /** The new content. Resources that only the old operations named are dropped, since they hold old text. */
  finish(): Uint8Array {
    const { tokens } = this.frame.reader;
    const splices = this.#splices.sort((a, b) => a.start - b.start);
    const out = new ByteBuffer(tokens.source.length + 1024);
    let at = 0;
    for (const { start, end, bytes } of splices) {
      out.append(tokens.source.subarray(at, start));
      out.byte(0x20);
      out.append(bytes);
      at = end;
    }
    out.append(tokens.source.subarray(at));
    this.#dropUnused();
    return out.copy();
  }

  #dropUnused(): void {
    const { tokens } = this.frame.reader;
    const [used, replaced] = [new Set<string>(), new Set<string>()];
    for (let token = 0, next = 0; token < tokens.count; token++) {
      if (tokens.kinds[token] !== Token.Name) continue;
      while (this.#splices[next]?.end <= tokens.starts[token]) next++;
      (this.#splices[next]?.start <= tokens.starts[token] ? replaced : used).add(nameAt(tokens, token));
    }
    // A form without resources of its own may use any of these names (ISO 32000 7.8.3).
    const borrows = (name: string): boolean => {
      const form = asStream(this.resources.dict('XObject')?.raw(name))?.dict;
      return form?.name('Subtype') === 'Form' && !form.has('Resources');
    };
    if (replaced.size === 0 || [...used].some(borrows)) return;
    for (const name of replaced) {
      if (used.has(name)) continue;
      for (const category of ['XObject', 'Properties']) {
        if (this.frame.resources?.dict(category)?.has(name)) this.#own(category).delete(name);
      }
    }
  }

  #own(category: string): PdfDict {
    if (!this.#copied.has(category))
      this.resources.set(category, this.resources.dict(category)?.clone() ?? new PdfDict());
    this.#copied.add(category);
    return asDict(this.resources.raw(category)) as PdfDict;
  }
}

export interface RewrittenPage {
  contents: PdfRef;
  resources: PdfDict;
  /** The forms that were copied, and their copies. */
  forms: Map<PdfStream, PdfStream>;
}

/** Content cannot hold a reference, so a property list with one goes in the resources (ISO 32000 14.6.2). */
function holdsReference(value: PdfValue): boolean {
  if (value instanceof PdfDict) return value.pairs.some(holdsReference);
  return isArray(value) ? value.some(holdsReference) : value instanceof PdfRef || value instanceof PdfStream;
}

function depthOf({ parent }: Frame): number {
  return parent ? depthOf(parent) + 1 : 0;
}

/** Makes the objects of a page that the plan changes. The page itself is left for the caller to set. */
export function rewritePage(plan: PagePlan, library: Library): RewrittenPage {
  const rewrites = new Map<Frame, Rewrite>();
  const rewriteOf = (frame: Frame): Rewrite => {
    if (!rewrites.has(frame) && frame.parent) rewriteOf(frame.parent);
    return rewrites.get(frame) ?? (rewrites.set(frame, new Rewrite(frame)).get(frame) as Rewrite);
  };
  for (const [show, changes] of plan.shows) {
    const rewrite = rewriteOf(show.frame);
    rewrite.splice(
      show.start,
      show.end,
      writeShow(show, changes, library.fonts, (font) => rewrite.nameOf('Font', font)),
    );
  }
  for (const { frame, start, end, tag, properties } of plan.outdated) {
    const rewrite = rewriteOf(frame);
    const kept = properties.clone().set('ActualText', undefined);
    rewrite.spliceOperation(start, end, 'BDC', [tag, holdsReference(kept) ? rewrite.nameOf('Properties', kept) : kept]);
  }
  const [page, ...inner] = [...rewrites.values()].sort((a, b) => depthOf(a.frame) - depthOf(b.frame));
  const forms = new Map<PdfStream, PdfStream>();
  for (const rewrite of inner.reverse()) {
    const { stream, parent, callStart, callEnd } = rewrite.frame as Frame & { stream: PdfStream; parent: Frame };
    const content = rewrite.finish();
    const entries = { Resources: rewrite.resources, Filter: undefined, DecodeParms: undefined, Length: undefined };
    const copy = new PdfStream(stream.dict.clone().assign(entries), content);
    const outer = rewriteOf(parent);
    outer.spliceOperation(callStart, callEnd, 'Do', [outer.nameOf('XObject', library.intern(copy))]);
    forms.set(stream, copy);
  }
  return { contents: library.store.add(new PdfStream({}, page.finish())), resources: page.resources, forms };
}
