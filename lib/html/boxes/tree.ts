import { hasBackground } from '../paint/backgrounds.js';
import { TRANSPARENT } from '../style/properties.js';
import { INITIAL_STYLE, restyled, type Style } from '../style/style.js';
import { Box, type Repeated } from './box.js';
import { BoxBuilder, type BuildContext } from './build.js';
import { assignTags } from './tags.js';

/** The boxes of a whole document. */
export interface Tree {
  root: Box;
  fixed: Repeated[];
  /** The style whose background fills each page. */
  canvas: Style;
  isTagged: boolean;
}

/** It may throw `NotLoaded`. */
export function buildTree(context: BuildContext, isTagged: boolean): Tree {
  const { source, styler } = context;
  const own = styler.of(source.root, INITIAL_STYLE);
  styler.environment.rootFontSize = own.fontSize;
  const style = restyled(own, {
    display: /^(flex|grid|table)$/.test(own.display) ? own.display : 'block',
    float: 'none',
    position: own.position === 'static' ? 'static' : 'relative',
  });
  const builder = new BoxBuilder(context);
  const boxes: Box[] = [];
  if (own.display !== 'none') builder.addStyled(boxes, source.root, style);
  const root = boxes[0] ?? new Box('block', 'block', style);
  const body = root.children.find(({ element }) => element?.name === 'body');
  const painted = hasBackground(style) || !body ? root : body;
  const canvas = painted.style;
  // The background and the overflow of these two belong to the page (CSS Backgrounds 3, 2.11; CSS Overflow 3, 3.3).
  painted.style = restyled(canvas, { backgroundColor: TRANSPARENT, backgroundImage: [] });
  for (const box of body ? [root, body] : [root])
    box.style = restyled(box.style, { overflowX: 'visible', overflowY: 'visible' });
  if (isTagged) assignTags(root);
  return { root, fixed: builder.fixed, canvas, isTagged };
}
