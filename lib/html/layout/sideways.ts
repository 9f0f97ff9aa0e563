// Short text in a vertical writing mode, such as the heading of a narrow column. It is laid out across, and turned.
import type { Box } from '../boxes/box.js';
import { Fragment } from './fragment.js';
import { layoutWhole } from './layout.js';
import { widthOf } from './sizes.js';

/** Lines that nothing else bounds wrap at this length. */
const MAX_LINE = 600;

export function layoutSideways(box: Box): Fragment {
  const [content] = box.children;
  const container = { containerWidth: MAX_LINE, containerHeight: undefined };
  const lines = layoutWhole(content, container, widthOf(content, container, MAX_LINE, false));
  return new Fragment('box', box, lines.height, lines.width, [lines]);
}
