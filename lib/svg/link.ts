import type { Element } from 'domhandler';
import { type Box, rectOf } from '../base/geometry.js';
import type { Op } from '../ops/schema/ops.js';
import { hasArea } from './lengths.js';
import type { Context } from './scene.js';

/** What makes the box of an `a` element a link. */
export function linkOps({ attribs }: Element, box: Box | undefined, { scene, purpose }: Context): Op[] {
  const url = attribs.href?.trim();
  if (!url || !hasArea(box) || purpose !== 'picture') return [];
  if (/^(https?|mailto|tel):/i.test(url)) return [{ type: 'draw-link', data: { ...rectOf(box), url } }];
  scene.unsupported('a link that is not http, https, mailto or tel is not supported; only its content is drawn');
  return [];
}
