// CSS Backgrounds 3, 2 and 6.
import { type Rect, translation } from '../../base/geometry.js';
import { resolveLength } from '../../css/length.js';
import type { Op } from '../../ops/schema/ops.js';
import type { Paint } from '../../ops/schema/paint.js';
import { group } from '../../svg/group.js';
import type { Picture, Pictures } from '../resources/pictures.js';
import type { Sides, Style } from '../style/style.js';
import type { Shadow } from '../style/values.js';
import { paintOf } from './color.js';
import { gradientPaint } from './gradients.js';
import { fill, fillRing, inset, pathOf, rectData, type Shape } from './shapes.js';

/** A border box, with the widths of its border, and of its border and padding together. */
export interface Surface {
  shape: Shape;
  border: Sides<number>;
  inner: Sides<number>;
}

/** Up to this many tiles are drawn one by one, which all readers do without seams. */
const MAX_SINGLE_TILES = 6;
const MAX_BLUR_STEPS = 12;

export function hasBackground({ backgroundColor, backgroundImage }: Style): boolean {
  return backgroundColor.alpha > 0 || backgroundImage.some((image) => image !== 'none');
}

function areaOf({ shape, border, inner }: Surface, name: string): Shape {
  return name === 'padding-box' ? inset(shape, border) : name === 'content-box' ? inset(shape, inner) : shape;
}

/** The size of a picture that covers an area, or that lies within it. */
export function fitted(ratio: number | undefined, { width, height }: Rect, covers: boolean): [number, number] {
  if (!ratio) return [width, height];
  const across = (covers ? Math.max : Math.min)(width, height * ratio);
  return [across, across / ratio];
}

function tileSize(picture: Picture, size: Style['backgroundSize'][number], area: Rect): [number, number] {
  const { ratio } = picture;
  if (typeof size === 'string') return fitted(ratio, area, size === 'cover');
  let [width, height] = size.map((side, i) =>
    side === 'auto' ? undefined : resolveLength(side, i ? area.height : area.width),
  );
  if (width === undefined && height === undefined) ({ width, height } = picture);
  if (width === undefined && height === undefined) return fitted(ratio, area, false);
  return [
    width ?? (ratio ? (height as number) * ratio : (picture.width ?? area.width)),
    height ?? (ratio ? (width as number) / ratio : (picture.height ?? area.height)),
  ];
}

/** Where the first tile starts along one axis, and how many it takes. */
function tilesAlong(start: number, size: number, from: number, length: number, repeats: boolean): [number, number] {
  if (!repeats) return [start, 1];
  const first = start - Math.ceil((start - from) / size - 1e-3) * size;
  return [first, Math.max(1, Math.ceil((from + length - first) / size - 1e-3))];
}

function paintLayer(
  ops: Op[],
  picture: Picture,
  layer: number,
  style: Style,
  surface: Surface,
  extent: Shape | undefined,
): void {
  const pick = <T>(list: readonly T[]): T => list[layer % list.length];
  const area = areaOf(surface, pick(style.backgroundOrigin));
  const clip = extent ?? areaOf(surface, pick(style.backgroundClip));
  let [width, height] = tileSize(picture, pick(style.backgroundSize), area);
  if (!(width > 0.01 && height > 0.01)) return;
  const [[left, top], [repeatX, repeatY]] = [pick(style.backgroundPosition), pick(style.backgroundRepeat)];
  let [x, columns] = tilesAlong(
    area.x + resolveLength(left, area.width - width),
    width,
    clip.x,
    clip.width,
    repeatX !== 'no-repeat',
  );
  let [y, rows] = tilesAlong(
    area.y + resolveLength(top, area.height - height),
    height,
    clip.y,
    clip.height,
    repeatY !== 'no-repeat',
  );
  // A gradient that does not change along an axis needs no tiles along it.
  const image = style.backgroundImage[layer];
  const angle =
    typeof image === 'object' && image.type === 'linear' && typeof image.direction === 'number'
      ? Math.abs(image.direction) % 180
      : NaN;
  if (angle === 0) [width, columns] = [width * columns, 1];
  if (angle === 90) [height, rows] = [height * rows, 1];
  let tiles: Op[];
  if (columns * rows <= MAX_SINGLE_TILES) {
    const tile = (i: number): Rect =>
      rectData({ x: x + (i % columns) * width, y: y + Math.floor(i / columns) * height, width, height });
    tiles = Array.from({ length: columns * rows }, (_, i) => picture.draw(tile(i))).flat();
  } else {
    const pattern = { ops: picture.draw({ x: 0, y: 0, width, height }), width, height, transform: translation(x, -y) };
    tiles = [fill({ x, y, width: columns * width, height: rows * height }, { type: 'pattern', data: pattern })];
  }
  ops.push(...group(tiles, { clip: pathOf(clip) }));
}

/** `extent` is painted in place of the box itself, for the root element's background. */
export function paintBackground(ops: Op[], style: Style, surface: Surface, pictures: Pictures, extent?: Shape): void {
  const { backgroundColor: color, backgroundImage: images, backgroundClip: clips } = style;
  if (clips[0] === 'text' || !((extent ?? surface.shape).width > 0 && (extent ?? surface.shape).height > 0)) return;
  if (color.alpha > 0)
    ops.push(fill(extent ?? areaOf(surface, clips[Math.max(0, images.length - 1) % clips.length]), paintOf(color)));
  for (let layer = images.length - 1; layer >= 0; layer--) {
    const image = images[layer];
    if (image === 'none') continue;
    const picture: Picture | undefined =
      image.type === 'url'
        ? pictures.at(image.url)
        : { draw: (rect) => [{ type: 'draw-rect', data: { ...rect, fill: gradientPaint(image, rect) } }] };
    if (picture) paintLayer(ops, picture, layer, style, surface, extent);
  }
}

/** What text is filled with under `background-clip: text`. */
export function textPaintOf({ backgroundColor, backgroundImage: [image] }: Style, rect: Rect): Paint | undefined {
  if (typeof image === 'object' && image.type !== 'url') return gradientPaint(image, rectData(rect));
  return backgroundColor.alpha > 0 ? paintOf(backgroundColor) : undefined;
}

/** PDF cannot blur, so a soft edge is made of faint shapes, one within the other. */
function shadowOps({ x, y, blur, spread, color, inset: isInner }: Shadow, shape: Shape, around: Shape): Op[] {
  const steps = Math.max(1, Math.min(MAX_BLUR_STEPS, Math.ceil(blur), Math.floor(color.alpha * 100)));
  const paint = paintOf({ ...color, alpha: 1 - (1 - Math.min(color.alpha, steps > 1 ? 0.95 : 1)) ** (1 / steps) });
  const moved = {
    ...shape,
    x: shape.x + x,
    y: shape.y + y,
    radii: shape.radii ?? (blur > 0 ? Array(4).fill([blur / 2, blur / 2]) : undefined),
  };
  return Array.from({ length: steps }, (_, i) => {
    const reach = spread + (blur * Math.asin((2 * i + 1) / steps - 1) * 2) / Math.PI;
    return isInner ? fillRing(around, inset(moved, reach), paint) : fill(inset(moved, -reach), paint);
  });
}

export function paintShadows(ops: Op[], { boxShadow }: Style, { shape, border }: Surface, isInner: boolean): void {
  for (const shadow of boxShadow.toReversed()) {
    const reach = Math.abs(shadow.x) + Math.abs(shadow.y) + shadow.blur + Math.abs(shadow.spread);
    if (shadow.inset !== isInner || shadow.color.alpha === 0 || reach === 0) continue;
    const base = isInner ? inset(shape, border) : shape;
    const around = inset({ ...base, radii: undefined }, -reach - 1);
    const clip = isInner ? pathOf(base) : { d: pathOf(around) + pathOf(base), fillRule: 'even-odd' as const };
    // Bootstrap tints each table cell with an inner shadow that is wider than the cell.
    if (isInner && shadow.spread - reach / 2 > 0 && 2 * shadow.spread - reach > Math.min(base.width, base.height) / 2)
      ops.push(fill(base, paintOf(shadow.color)));
    else ops.push(...group(shadowOps(shadow, base, around), { clip }));
  }
}
