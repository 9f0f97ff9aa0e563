// What applies to a box together with all inside it: transforms, opacity, blending and clip paths.
import { IDENTITY, type Matrix, multiply, type Rect } from '../../base/geometry.js';
import { parseLength, resolveLength } from '../../css/length.js';
import { aboutPoint } from '../../css/transform.js';
import { isNested, keywordOf, splitAt, type Value } from '../../css/value.js';
import type { OpData } from '../../ops/schema/ops.js';
import { neutralContext } from '../style/compute.js';
import { CENTRE } from '../style/images.js';
import { isAbsolute, isTransformed, type Style } from '../style/style.js';
import { offset, position } from '../style/values.js';
import { inset, pathOf, points } from './shapes.js';

export type Effects = Omit<OpData<'draw-group'>, 'ops'>;

function matrixOf(style: Style, { x, y, width, height }: Rect): Matrix {
  const steps = [style.transform, style.scale, style.rotate, style.translate];
  const matrix = steps.reduce(
    (all: Matrix, step) => (step === 'none' ? all : multiply(all, step(width, height))),
    IDENTITY,
  );
  const [originX, originY] = style.transformOrigin;
  const [a, b, c, d, e, f] = aboutPoint(matrix, x + resolveLength(originX, width), y + resolveLength(originY, height));
  return [a, b, c, d, e, f].every((part) => Math.abs(part) < 1e9) ? [a, -b, -c, d, e, -f] : [0, 0, 0, 0, 0, 0];
}

/** CSS Shapes 1, 3.1. */
function shapePath({ shape: { name, args }, context }: Exclude<Style['clipPath'], 'none'>, rect: Rect): string {
  const { x, y, width, height } = rect;
  const amount = (value: Value | undefined, whole: number): number =>
    resolveLength((value && offset([value], context)) ?? 0, whole);
  if (name === 'polygon') {
    const corners = splitAt(args).filter((part) => part.length === 2);
    return `M${points(x, y)}${corners.map(([left, top], i) => `${i ? 'L' : 'M'}${points(x + amount(left, width), y + amount(top, height))}`).join('')}Z`;
  }
  const split = args.findIndex((value) => keywordOf(value) === 'at' || keywordOf(value) === 'round');
  const [sizes, rest] = split < 0 ? [args, []] : [args.slice(0, split), args.slice(split + 1)];
  if (name === 'inset') {
    const [top, right = top, bottom = top, left = right] = sizes;
    const inner = inset(rect, [amount(top, height), amount(right, width), amount(bottom, height), amount(left, width)]);
    const radius = Math.min(amount(rest[0], width), inner.width / 2, inner.height / 2);
    return pathOf({ ...inner, radii: Array(4).fill([radius, radius]) });
  }
  const centre = position(rest, context) ?? CENTRE;
  const [cx, cy] = [resolveLength(centre[0], width), resolveLength(centre[1], height)];
  const nearest = [Math.min(cx, width - cx), Math.min(cy, height - cy)];
  const rx =
    name === 'circle'
      ? amount(sizes[0], Math.hypot(width, height) / Math.SQRT2) || Math.min(...nearest)
      : amount(sizes[0], width) || nearest[0];
  const ry = name === 'circle' ? rx : amount(sizes[1], height) || nearest[1];
  return pathOf({ x: x + cx - rx, y: y + cy - ry, width: 2 * rx, height: 2 * ry, radii: Array(4).fill([rx, ry]) });
}

/** The old `clip` property, which pages use to hide text that is meant for screen readers. */
export function clipRectOf(style: Style, rect: Rect): Rect | undefined {
  const [value] = style.clip;
  if (!isNested(value) || !isAbsolute(style)) return undefined;
  const sides = value.args.filter(({ type }) => type !== 'delim').map((side) => parseLength(side, neutralContext()));
  const [top = 0, right = rect.width, bottom = rect.height, left = 0] = sides;
  return { x: rect.x + left, y: rect.y + top, width: right - left, height: bottom - top };
}

export function hasEffects(style: Style): boolean {
  return (
    style.opacity < 1 ||
    isTransformed(style) ||
    style.mixBlendMode !== 'normal' ||
    style.clipPath !== 'none' ||
    style.clip.length > 0
  );
}

/** `transforms` is false for inline boxes, which transforms do not apply to. */
export function effectsOf(style: Style, rect: Rect, transforms: boolean): Effects {
  const clipRect = clipRectOf(style, rect);
  return {
    transform: transforms && isTransformed(style) ? matrixOf(style, rect) : undefined,
    opacity: style.opacity,
    blendMode: style.mixBlendMode === 'normal' ? undefined : style.mixBlendMode,
    clip: style.clipPath !== 'none' ? shapePath(style.clipPath, rect) : clipRect && pathOf(clipRect),
  };
}
