// The marks of check boxes and radio buttons. They are paths, so that they need no font.
import type { Rect } from '../../base/geometry.js';
import type { Op } from '../../ops/schema/ops.js';
import type { Color } from '../../ops/schema/paint.js';
import { MARKS } from '../schema/fields.js';

/** In a square from -10 to 10. */
const OUTLINES: Record<string, string> = {
  [MARKS.check]: 'M-8 0-6 2-2.5-2 6 7.5 8 5.5-2.5-6.5Z',
  [MARKS.circle]: 'M5.5 0A5.5 5.5 0 0 1-5.5 0 5.5 5.5 0 0 1 5.5 0Z',
  [MARKS.cross]: 'M-7 5-5 7 0 2 5 7 7 5 2 0 7-5 5-7 0-2-5-7-7-5-2 0Z',
  [MARKS.diamond]: 'M0 7.5 7.5 0 0-7.5-7.5 0Z',
  [MARKS.square]: 'M-6-6H6V6H-6Z',
  [MARKS.star]: 'M0 8 1.9 2.1 8.1 2.1 3.1-1.5 5-7.4 0-3.8-5-7.4-3.1-1.5-8.1 2.1-1.9 2.1Z',
};

/** `character` is the mark's code in ZapfDingbats. */
export function markOp({ x, y, width, height }: Rect, character: string, fill: Color): Op {
  const scale = Math.min(width, height) / 20;
  const path: Op = {
    type: 'draw-path',
    data: { d: Object.hasOwn(OUTLINES, character) ? OUTLINES[character] : OUTLINES[MARKS.check], fill },
  };
  return { type: 'draw-group', data: { transform: [scale, 0, 0, scale, x + width / 2, y + height / 2], ops: [path] } };
}
