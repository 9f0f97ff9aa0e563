// Targets that have no box of their own borrow the place of the box that shows them.
import { type Element, isTag } from 'domhandler';
import type { Styler } from '../style/styler.js';
import { Box, isBlank } from './box.js';

export function addAnchors(box: Box, anchors: Element[]): void {
  if (anchors.length > 0) box.mark({ anchors: [...(box.marks?.anchors ?? []), ...anchors] });
}

/** The descendants with an `id`, as a drawing or a drop-down list shows them all in one box. */
export function anchorsWithin({ children }: Element): Element[] {
  return children.filter(isTag).flatMap((child) => (child.attribs.id ? [child] : []).concat(anchorsWithin(child)));
}

/** Under `display: contents`, an element starts where its first child does. */
export function passAnchorsDown({ marks }: Box, children: Box[], styler: Styler): void {
  const index = marks?.anchors ? children.findIndex((child) => !isBlank(child)) : -1;
  if (index < 0) return;
  const first = children[index];
  if (first.kind === 'text') {
    children[index] = new Box('inline', 'inline', styler.anonymous(first.style, ''));
    children[index].children = [first];
  }
  addAnchors(children[index], marks?.anchors ?? []);
}
