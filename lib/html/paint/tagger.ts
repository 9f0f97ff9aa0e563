import type { Op } from '../../ops/schema/ops.js';
import type { Box } from '../boxes/box.js';
import type { Tag } from '../boxes/tags.js';

const END: Op = { type: 'end-tag' };
const ARTIFACT: Tag = { data: { tag: 'Artifact' }, path: [] };
ARTIFACT.path.push(ARTIFACT);

/** Puts the ops of one page into the tags of their boxes. An op without an owner is decoration. */
export class Tagger {
  readonly owners: Map<Op, Tag> = new Map();
  /** The groups whose ops have owners of their own. */
  readonly groups: Set<Op> = new Set();
  readonly #met: Set<Tag> = new Set();

  /** Blocks enter the structure in the order they are met in, which is not the order of painting. */
  meet({ tag, level }: Box): void {
    if (tag && tag.data.tag !== 'Artifact' && (level !== 'inline' || tag.data.tag === 'Lbl')) this.#met.add(tag);
  }

  wrap(ops: Op[]): Op[] {
    const result: Op[] = [];
    const open: Tag[] = [];
    for (const { path } of this.#met) moveTo(path, open, result);
    moveTo([], open, result);
    return result.concat(this.#wrapList(ops));
  }

  #wrapList(ops: readonly Op[]): Op[] {
    const result: Op[] = [];
    const open: Tag[] = [];
    for (const op of ops) {
      const isGroup = op.type === 'draw-group' && this.groups.has(op);
      moveTo(isGroup ? [] : (this.owners.get(op) ?? ARTIFACT).path, open, result);
      result.push(isGroup ? { ...op, data: { ...op.data, ops: this.#wrapList(op.data.ops) } } : op);
    }
    moveTo([], open, result);
    return result;
  }
}

/** Ends and begins tags until those of `path` are open. */
function moveTo(path: Tag[], open: Tag[], ops: Op[]): void {
  while (open.length > 0 && open[open.length - 1] !== path[open.length - 1]) {
    open.pop();
    ops.push(END);
  }
  for (const tag of path.slice(open.length)) {
    open.push(tag);
    ops.push({ type: 'begin-tag', data: tag.data });
  }
}
