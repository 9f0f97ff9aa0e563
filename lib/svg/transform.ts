import type { Element } from 'domhandler';
import { type Box, IDENTITY, type Matrix, rectOf } from '../base/geometry.js';
import { resolveLength } from '../css/length.js';
import { aboutPoint } from '../css/transform.js';
import { parseTransformList } from './attributes.js';
import type { Context } from './scene.js';
import type { Style } from './style.js';

/** An element's transform about its origin. `measure` is called if that depends on its bounding box. */
export function transformOf(element: Element, style: Style, context: Context, measure?: () => Box | undefined): Matrix {
  const text = element.attribs.transform;
  if (!style.transform && !text) return IDENTITY;
  const box = style['transform-box'] === 'view-box' ? undefined : measure?.();
  const { x, y, width, height } = box ? rectOf(box) : { x: 0, y: 0, ...context.viewport };
  const matrix = style.transform?.(width, height) ?? parseTransformList(text);
  if (!matrix) context.scene.invalid(`transform="${text.slice(0, 80)}" is not valid and is ignored`);
  const [originX, originY] = style['transform-origin'] ?? [0, 0];
  return aboutPoint(matrix ?? IDENTITY, x + resolveLength(originX, width), y + resolveLength(originY, height));
}
