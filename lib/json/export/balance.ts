import type { Op, OpType } from '../../ops/schema/ops.js';

/** Sections of one kind nest in each other. Layers and marked content both end with `EMC`, so they are one kind. */
const OPENERS: Partial<Record<OpType, { kind: string; closer: OpType }>> = {
  'save-graphics-state': { kind: 'state', closer: 'restore-graphics-state' },
  'start-text-section': { kind: 'text', closer: 'end-text-section' },
  'begin-layer': { kind: 'marked', closer: 'end-layer' },
  'begin-marked-content': { kind: 'marked', closer: 'end-marked-content' },
  'begin-marked-content-with-properties': { kind: 'marked', closer: 'end-marked-content' },
  'begin-compatibility-section': { kind: 'compatibility', closer: 'end-compatibility-section' },
};

const CLOSED_KINDS: ReadonlyMap<OpType, string> = /* @__PURE__ */ new Map(
  /* @__PURE__ */ Object.values(OPENERS).map(({ kind, closer }) => [closer, kind]),
);

const NEEDS_TEXT_SECTION = /^write-|-show-text$|text-(cursor|matrix)|line-break/;

/**
 * Makes sections pair up, as op JSON demands and viewers do not: stray ends go, open sections are closed, and text
 * gets a section. What is drawn stays the same.
 */
export function balanced(ops: readonly Op[]): Op[] {
  const result: Op[] = [];
  const open: { kind: string; closer: OpType }[] = [];
  const counts = new Map<string, number>();
  // Restoring a state that was saved inside a text section brings its cursor back, which `BT` would not.
  let cursorMayLinger = false;

  const close = (kind: string): void => {
    const count = counts.get(kind);
    if (!count) return;
    counts.set(kind, count - 1);
    const position = open.findLastIndex((section) => section.kind === kind);
    result.push({ type: open.splice(position, 1)[0].closer } as Op);
  };
  const add = (op: Op): void => {
    const section = OPENERS[op.type];
    if (op.type === 'start-text-section') close('text');
    if (op.type === 'save-graphics-state' && counts.get('text')) cursorMayLinger = true;
    result.push(op);
    if (!section) return;
    open.push(section);
    counts.set(section.kind, (counts.get(section.kind) ?? 0) + 1);
    if (op.type === 'start-text-section' && cursorMayLinger) {
      result.push({ type: 'set-text-matrix', data: { matrix: { type: 'identity' } } });
    }
  };

  for (const op of ops) {
    const closed = CLOSED_KINDS.get(op.type);
    if (!counts.get('text') && NEEDS_TEXT_SECTION.test(op.type)) add({ type: 'start-text-section' });
    if (closed) close(closed);
    else add(op);
  }
  for (const { closer } of open.reverse()) result.push({ type: closer } as Op);
  return result;
}
