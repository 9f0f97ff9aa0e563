import type { Element } from 'domhandler';
import { boxOf, multiply, type Rect } from '../base/geometry.js';
import type { Op } from '../ops/schema/ops.js';
import { fitViewBox } from './attributes.js';
import { group } from './group.js';
import { Lengths, rectData } from './lengths.js';
import type { Context, Drawing } from './scene.js';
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
  const width = givenWidth ?? (givenHeight ?? picture.height) * ratio;
  const viewport = {
    x: lengths.styled('x') ?? 0,
    y: lengths.styled('y') ?? 0,
    width,
    height: givenHeight ?? width / ratio,
  };
  if (!(viewport.width > 0 && viewport.height > 0)) return { ops: [] };
  const box = boxOf(viewport);
  if (style.visibility !== 'visible') return { ops: [], box };
  const natural = { x: 0, y: 0, width: picture.width, height: picture.height };
  const transform = fitViewBox(natural, viewport, attribs.preserveAspectRatio);
  let ops: Op[];
  if ('root' in picture) {
    const inside = { ...context, ctm: multiply(transform, context.ctm) };
    const aspect = attribs.preserveAspectRatio?.trim() === 'none' ? 'none' : undefined;
    const content = context.scene.follow(picture.root, () => drawDocument(picture, natural, inside, aspect));
    ops = group(content ?? [], { transform, clip: rectData(natural) });
  } else {
    const upright = multiply([1, 0, 0, -1, 0, picture.height], transform);
    ops = group([{ type: 'draw-image', data: { id: picture.id, ...natural } }], { transform: upright });
  }
  const overflows = attribs.preserveAspectRatio?.includes('slice') && clipsOverflow(style);
  return { ops: overflows ? group(ops, { clip: rectData(viewport) }) : ops, box };
}
