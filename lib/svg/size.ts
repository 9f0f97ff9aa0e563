import type { Element } from 'domhandler';
import { parseLength } from '../css/length.js';
import { parseValues } from '../css/value.js';
import { parseViewBox, type Size } from './attributes.js';
import { basisOf, INITIAL_STYLE } from './style.js';

/** What the outermost `svg` element says of its size, in CSS pixels (SVG 2, 8.12). */
export interface IntrinsicSize extends Partial<Size> {
  /** Width over height. */
  ratio?: number;
}

/** CSS 2.2, 10.3.2. */
export const DEFAULT_SIZE: Size = { width: 300, height: 150 };

export function intrinsicSize({ attribs }: Element): IntrinsicSize {
  const basis = basisOf(INITIAL_STYLE, DEFAULT_SIZE);
  const [width, height] = [attribs.width, attribs.height].map((text) => {
    const length = parseLength(parseValues(text ?? '')[0], basis, true);
    return length !== undefined && length >= 0 ? length : undefined;
  });
  const shape = width && height ? { width, height } : parseViewBox(attribs.viewBox);
  return { width, height, ratio: shape?.width && shape.height ? shape.width / shape.height : undefined };
}

/** The size to draw at when nothing around the drawing decides. Without a width or a height, the view box gives it. */
export function naturalSize(root: Element, given: Partial<Size> = {}): Size {
  const intrinsic = intrinsicSize(root);
  const { ratio } = intrinsic;
  let { width, height } = given.width || given.height ? given : intrinsic;
  if (ratio && height === undefined) width ??= parseViewBox(root.attribs.viewBox)?.width;
  width ??= ratio && height !== undefined ? height * ratio : (intrinsic.width ?? DEFAULT_SIZE.width);
  height ??= ratio ? width / ratio : (intrinsic.height ?? DEFAULT_SIZE.height);
  return { width, height };
}
