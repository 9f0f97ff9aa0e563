import type { PdfRef } from '../../object/value.js';
import type { PendingAnnotation } from '../library.js';
import type { Painter, TaggedPage } from '../painter.js';
import type { Op } from '../schema/ops.js';
import type { StructureTag } from '../schema/tag.js';
import type { Element } from './element.js';
import { type FormMarks, StructureTree } from './tree.js';

/** Ops that a marked-content sequence must not straddle, so that it nests properly (ISO 32000 14.6). */
const BOUNDARY = /^(save-|restore-|start-|(begin|end)-(?!inline))/;
const BOUNDARY_OPERATOR = /^(q|Q|BT|ET|BX|EX|BMC|BDC|EMC)$/;
const PAINTS = /^(draw-(?!link)|write-|use-|unknown|end-inline|.*show-text)/;

type Role = 'boundary' | 'paints' | 'neutral';

const roles: Map<string, Role> = new Map();

function holdsTags(ops: readonly Op[]): boolean {
  return ops.some((op) => op.type === 'begin-tag' || (op.type === 'draw-group' && holdsTags(op.data.ops)));
}

function roleOf(op: Op): Role {
  if (op.type === 'draw-group' && holdsTags(op.data.ops)) return 'boundary';
  if (op.type === 'unknown' && BOUNDARY_OPERATOR.test(op.data.key)) return 'boundary';
  let role = roles.get(op.type);
  if (!role) {
    role = BOUNDARY.test(op.type) ? 'boundary' : PAINTS.test(op.type) ? 'paints' : 'neutral';
    roles.set(op.type, role);
  }
  return role;
}

/**
 * Marks what one painter paints as the content of the innermost open tag. Sequences never nest: one starts at the first
 * op that paints, and ends at the next tag or section. So an element without content of its own costs no sequence.
 */
export class Tagger {
  readonly #painter: Painter;
  readonly #page: TaggedPage;
  readonly #tree: StructureTree;
  /** The open tags; null stands for an artifact and whatever is inside one. */
  readonly #open: (Element | null)[];
  /** Set in a transparency group, whose content stream numbers its sequences by itself. */
  readonly #form: FormMarks | undefined;
  /** The nesting of op lists at which the current sequence started; 0 when there is none. */
  #markedAt = 0;

  constructor(painter: Painter, page: TaggedPage, outer?: Tagger) {
    this.#painter = painter;
    this.#page = page;
    this.#tree = painter.library.structure ??= new StructureTree(painter.library);
    this.#open = outer ? outer.#open : [];
    this.#form = outer && { parents: [], references: [] };
  }

  begin(init: StructureTag): void {
    const parent = this.#open.at(-1);
    const decoration = parent === null || init.tag === 'Artifact';
    this.#open.push(decoration ? null : this.#tree.element(init, parent, this.#page, this.#painter.path));
  }

  end(): void {
    this.#open.pop();
  }

  /** Runs before each op. */
  before(op: Op): void {
    const { depth } = this.#painter.library;
    // A group without tags is inside one sequence as a whole.
    if (this.#markedAt > 0 && this.#markedAt < depth) return;
    const role = roleOf(op);
    if (role === 'boundary') this.after();
    if (role !== 'paints' || this.#markedAt > 0 || this.#open.length === 0) return;
    const element = this.#open[this.#open.length - 1];
    const id = element && this.#tree.mark(element, this.#page, this.#form);
    this.#painter.flush();
    this.#painter.tape.raw(element ? `/${element.dict.name('S')}<</MCID ${id}>>BDC\n` : '/Artifact BMC\n');
    this.#markedAt = depth;
  }

  /** Runs after each list of ops. */
  after(): void {
    if (this.#markedAt !== this.#painter.library.depth) return;
    this.#painter.flush();
    this.#painter.tape.op('EMC');
    this.#markedAt = 0;
  }

  annotate(annotation: PendingAnnotation): void {
    annotation.onPlaced ??= this.#tree.reserve(annotation.dict, this.#open.findLast(Boolean) ?? undefined, this.#page);
  }

  /** The tagger for a transparency group's painter, unless the group is inside a sequence already. */
  inside(painter: Painter): Tagger | undefined {
    return this.#markedAt > 0 ? undefined : new Tagger(painter, this.#page, this);
  }

  /** Gives the form XObject to paint for the group: one of its own, if it holds tagged content. */
  placeIn(form: PdfRef): PdfRef {
    return this.#form ? this.#tree.placeForm(this.#form, form) : form;
  }
}

/** The painter's tagger, made on first use. There is none where the content is not on a page. */
function taggerOf(painter: Painter): Tagger | undefined {
  const { outer, surface } = painter;
  painter.tagger ??= surface.page ? new Tagger(painter, surface.page) : outer && taggerOf(outer)?.inside(painter);
  return painter.tagger;
}

export function beginTag(painter: Painter, init: StructureTag): void {
  const tagger = taggerOf(painter);
  if (tagger) tagger.begin(init);
  else painter.warn('tag-ignored', 'a tag in a reusable group, a mask or a pattern is ignored; tag what draws it');
}
