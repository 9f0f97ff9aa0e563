import { type Rect, translation } from '../base/geometry.js';
import { type LengthContext, parseLengthPercentage, resolveLength } from '../css/length.js';
import { parseOrigin } from '../css/transform.js';
import { isDelim, keywordOf, type Nested, type Value } from '../css/value.js';
import { ellipseOutline, polygonOutline, rectOutline } from './geometry.js';
import { diagonalOf } from './lengths.js';
import { Outline } from './outline.js';

function splitAtKeyword(values: Value[], keyword: string): [Value[], Value[]] {
  const at = values.findIndex((value) => keywordOf(value) === keyword);
  return at < 0 ? [values, []] : [values.slice(0, at), values.slice(at + 1)];
}

/** `circle()`, `ellipse()`, `inset()`, `polygon()` or `path()` in a reference box (CSS Shapes 1, 3.1). */
export function basicShape({ name, args }: Nested, box: Rect, basis: LengthContext): Outline | undefined {
  const { width, height } = box;
  const length = (value: Value | undefined, whole: number): number =>
    resolveLength(parseLengthPercentage(value, basis, true) ?? 0, whole);
  const byAxis = (value: Value | undefined, i: number): number => length(value, i % 2 ? height : width);
  let outline: Outline | undefined;
  if (name === 'circle' || name === 'ellipse') {
    const [radii, position] = splitAtKeyword(args, 'at');
    const [x, y] = parseOrigin(position, basis, true) ?? [width / 2, height / 2];
    const [cx, cy] = [resolveLength(x, width), resolveLength(y, height)];
    const radius = (value: Value | undefined, whole: number, sides: number[]): number => {
      if (value && value.type !== 'ident') return length(value, whole);
      return Math[keywordOf(value) === 'farthest-side' ? 'max' : 'min'](...sides.map(Math.abs));
    };
    const [across, down] = [
      [cx, width - cx],
      [cy, height - cy],
    ];
    const round = name === 'circle' ? radius(radii[0], diagonalOf(box), [...across, ...down]) : undefined;
    outline = ellipseOutline(cx, cy, round ?? radius(radii[0], width, across), round ?? radius(radii[1], height, down));
  } else if (name === 'inset') {
    const [[top, right = top, bottom = top, left = right], [corner]] = splitAtKeyword(args, 'round');
    const [x, y, fromRight, fromBottom] = [left, top, right, bottom].map(byAxis);
    const inner = { x, y, width: width - x - fromRight, height: height - y - fromBottom };
    outline = rectOutline(inner, length(corner, width), length(corner, height));
  } else if (name === 'polygon') {
    outline = polygonOutline(args.filter((value) => value.type !== 'ident' && !isDelim(value, ',')).map(byAxis), true);
  } else if (name === 'path') {
    const data = args.at(-1);
    outline = data?.type === 'string' ? Outline.of(data.value) : undefined;
  }
  return outline?.transformed(translation(box.x, box.y));
}
