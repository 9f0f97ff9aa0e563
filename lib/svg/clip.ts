import type { Element } from 'domhandler';
import { type Box, IDENTITY, invert, multiply, rectOf } from '../base/geometry.js';
import { resolveLength } from '../css/length.js';
import { keywordOf, serialize, type Value } from '../css/value.js';
import type { Op } from '../ops/schema/ops.js';
import { basicShape } from './basic-shape.js';
import { rectOutline } from './geometry.js';
import { group } from './group.js';
import { diagonalOf, hasArea, Lengths, rectPath, unitsOf } from './lengths.js';
import { type Context, type Drawing, lookUpResource } from './scene.js';
import { basisOf, type Style } from './style.js';
import { transformOf } from './transform.js';

function clipTo(ops: Op[], { outline, evenOdd }: NonNullable<Drawing['silhouette']>): Op[] {
  return outline.isFlat()
    ? []
    : group(ops, { clip: { d: outline.toData(), fillRule: evenOdd ? 'even-odd' : 'non-zero' } });
}

function clipByElement(ops: Op[], clipPath: Element, box: Box | undefined, context: Context): Op[] {
  const style = context.source.styler.inPlace(clipPath);
  const units = clipPath.attribs.clipPathUnits === 'objectBoundingBox' ? hasArea(box) && unitsOf(box) : IDENTITY;
  const transform = units && multiply(units, transformOf(clipPath, style, context));
  if (!transform || !invert(transform)) return [];
  const inside: Context = { ...context, purpose: 'clip', ctm: multiply(transform, context.ctm) };
  const { ops: shapes, silhouette } = context.scene.drawChildren(clipPath, style, inside);
  if (shapes.length === 0) return [];
  // A PDF clip is one path. Shapes that overlap, text, and clips on the shapes themselves need a mask.
  const clipped = silhouette
    ? clipTo(ops, { ...silhouette, outline: silhouette.outline.transformed(transform) })
    : group(ops, { mask: { type: 'alpha', ops: group(shapes, { transform }) } });
  return applyClip(clipped, style, box, context);
}

function clipByShape(ops: Op[], values: Value[], style: Style, box: Box, context: Context): Op[] {
  const shape = values.find((value) => value.type === 'function');
  const boxName = values.map(keywordOf).find(Boolean) ?? 'stroke-box';
  const stroked = /^(stroke|border|margin)-box$/.test(boxName) && (style.stroke.url || style.stroke.color !== 'none');
  const reach = stroked ? resolveLength(style['stroke-width'], diagonalOf(context.viewport)) / 2 : 0;
  const reference =
    boxName === 'view-box'
      ? { x: 0, y: 0, ...context.viewport }
      : rectOf([box[0] - reach, box[1] - reach, box[2] + reach, box[3] + reach]);
  const outline =
    shape?.type === 'function'
      ? basicShape(shape, reference, basisOf(style, context.viewport))
      : keywordOf(values[0])?.endsWith('-box') && rectOutline(reference);
  if (outline) return clipTo(ops, { outline, evenOdd: serialize(values).includes('evenodd') });
  context.scene.unsupported(`clip-path: ${serialize(values).slice(0, 80)} is not supported and is ignored`);
  return ops;
}

/** Applies `clip-path` (CSS Masking 1, 5) to the ops of an element with this bounding box. */
export function applyClip(ops: Op[], style: Style, box: Box | undefined, context: Context): Op[] {
  const values = style['clip-path'];
  if (!values || ops.length === 0) return ops;
  if (values[0]?.type !== 'url') return box ? clipByShape(ops, values, style, box, context) : ops;
  const [clipPath, home] = lookUpResource(values[0].value, /^clipPath$/, context);
  if (!clipPath || !home) return ops;
  return context.scene.follow(clipPath, () => clipByElement(ops, clipPath, box, home)) ?? ops;
}

function maskByElement(ops: Op[], mask: Element, box: Box | undefined, context: Context): Op[] {
  const { attribs } = mask;
  const style = context.source.styler.inPlace(mask);
  const boxUnits = hasArea(box) && unitsOf(box);
  const inUserSpace = attribs.maskUnits === 'userSpaceOnUse';
  const regionUnits = inUserSpace ? IDENTITY : boxUnits;
  const transform = attribs.maskContentUnits === 'objectBoundingBox' ? boxUnits : IDENTITY;
  const lengths = inUserSpace ? new Lengths(attribs, style, context.viewport) : Lengths.fractions(attribs, style);
  const [x, y] = [lengths.orShare('x', -0.1), lengths.orShare('y', -0.1)];
  const [width, height] = [lengths.orShare('width', 1.2), lengths.orShare('height', 1.2)];
  if (!regionUnits || !transform || width <= 0 || height <= 0) return [];
  const [scaleX, , , scaleY, left, top] = regionUnits;
  const clip = rectPath({ x: left + x * scaleX, y: top + y * scaleY, width: width * scaleX, height: height * scaleY });
  const byAlpha = style['mask-type'] === 'alpha';
  const purpose = byAlpha ? 'picture' : style['color-interpolation'] === 'linearrgb' ? 'linear-luminance' : 'luminance';
  const content = context.scene.drawChildren(mask, style, {
    ...context,
    purpose,
    ctm: multiply(transform, context.ctm),
  });
  if (content.ops.length === 0) return [];
  return group(ops, { clip, mask: { type: byAlpha ? 'alpha' : 'luminosity', ops: group(content.ops, { transform }) } });
}

/** Applies `mask` (CSS Masking 1, 9). */
export function applyMask(ops: Op[], style: Style, box: Box | undefined, context: Context): Op[] {
  if (!style.mask || ops.length === 0) return ops;
  const [mask, home] = lookUpResource(style.mask, /^mask$/, context);
  if (!mask || !home) return ops;
  return context.scene.follow(mask, () => maskByElement(ops, mask, box, home)) ?? ops;
}
