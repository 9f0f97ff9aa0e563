import type { Element } from 'domhandler';
import { boxOf, multiply, type Rect } from '../base/geometry.js';
import type { Op } from '../ops/schema/ops.js';
import { fitViewBox } from './attributes.js';
import { group } from './group.js';
import { Lengths, rectPath } from './lengths.js';
import type { Context, Drawing } from './scene.js';
import { DEFAULT_SIZE, intrinsicSize } from './size.js';
import type { SvgSource } from './source.js';
import { clipsOverflow, type Style } from './style.js';

type DrawDocument = (source: SvgSource, viewport: Rect, context: Context, aspect?: string) => Op[];

/** SVG 2, 12.3. A side that is not given follows from the picture's proportions. */
export function drawImage({ attribs }: Element, style: Style, context: Context, drawDocument: DrawDocument): Drawing {
  const picture = context.source.pictures.get(attribs.href);
  if (!picture) return { ops: [] };
  const lengths = new Lengths(attribs, style, context.viewport);
  const [givenWidth, givenHeight] = [lengths.styled('width'), lengths.styled('height')];
  const ratio = picture.width / picture.height;
  const own = 'root' in picture ? intrinsicSize(picture.root) : picture;
  const hasSize = Boolean(own.width || own.height);
  const ownHeight = hasSize ? picture.height : Math.min(DEFAULT_SIZE.height, DEFAULT_SIZE.width / ratio);
  const width = givenWidth ?? (givenHeight ?? ownHeight) * ratio;
  const viewport = {
    x: lengths.styled('x') ?? 0,
    y: lengths.styled('y') ?? 0,
    width,
    height: givenHeight ?? width / ratio,
  };
  if (!(viewport.width > 0 && viewport.height > 0)) return { ops: [] };
  const box = boxOf(viewport);
  if (style.visibility !== 'visible') return { ops: [], box };
  // A drawing without a size of its own is laid out in the viewport.
  const stretches = attribs.preserveAspectRatio?.trim() === 'none';
  const { width: naturalWidth, height: naturalHeight } = hasSize || stretches ? picture : viewport;
  const natural = { x: 0, y: 0, width: naturalWidth, height: naturalHeight };
  const transform = fitViewBox(natural, viewport, attribs.preserveAspectRatio);
  let ops: Op[];
  if ('root' in picture) {
    const inside = { ...context, ctm: multiply(transform, context.ctm) };
    const aspect = stretches ? 'none' : undefined;
    const content = context.scene.follow(picture.root, () => drawDocument(picture, natural, inside, aspect));
    ops = group(content ?? [], { transform, clip: rectPath(natural) });
  } else {
    const upright = multiply([1, 0, 0, -1, 0, picture.height], transform);
    const id = /^(pixelated|crisp-edges)$/.test(style['image-rendering']) ? picture.id : picture.smoothId;
    ops = group([{ type: 'draw-image', data: { id, ...natural } }], { transform: upright });
  }
  const overflows = attribs.preserveAspectRatio?.includes('slice') && clipsOverflow(style);
  return { ops: overflows ? group(ops, { clip: rectPath(viewport) }) : ops, box };
}
