import { IDENTITY, invert } from '../../base/geometry.js';
import { PdfDict } from '../../object/dict.js';
import type { Handlers, Painter } from '../painter.js';
import { pdfName } from '../pdf-name.js';
import { matrixOf } from '../schema/geometry.js';
import type { OpData } from '../schema/ops.js';
import type { Tagger } from '../structure/tagger.js';
import { drawForm, paintForm, softMask, transparencyGroup } from './form.js';
import { svgOutline } from './outline.js';
import { clipTo, warnInsideText } from './shapes.js';

type Effects = Pick<OpData<'draw-group'>, 'opacity' | 'blendMode' | 'mask' | 'isolated' | 'knockout'>;

/** Draws as one transparency group (ISO 32000 11.6.6). Call it between `q` and `Q`. */
export function drawTransparent(painter: Painter, effects: Effects, draw: (inner: Painter) => void): void {
  const { opacity, blendMode, mask, isolated, knockout } = effects;
  const { state } = painter;
  const box = painter.visibleBox();
  // The alpha of the graphics state applies to the group as a whole, and starts at 1 inside it.
  const inside = { ...state, ctm: IDENTITY, fillAlpha: 1, strokeAlpha: 1, fillColorAlpha: 1, strokeColorAlpha: 1 };
  const Group = transparencyGroup(isolated, knockout);
  let tagger: Tagger | undefined;
  const drawTagged = (inner: Painter): void => {
    inner.outer = painter;
    inner.tagger = painter.tagger?.inside(inner);
    draw(inner);
    tagger = inner.tagger;
  };
  const { ref, annotations } = drawForm(painter, box, { Group }, drawTagged, inside);
  const alpha = (opacity ?? 1) * state.fillAlpha;
  const parameters = new PdfDict({
    ca: alpha,
    CA: alpha,
    BM: blendMode ? pdfName(blendMode) : undefined,
    SMask: mask ? softMask(painter, box, mask.type, (inner) => inner.run(mask.ops, 'data.mask.ops')) : undefined,
  });
  painter.use('ExtGState', painter.library.intern(parameters), 'gs');
  paintForm(painter, tagger?.placeIn(ref) ?? ref, annotations);
}

function drawGroup(painter: Painter, group: OpData<'draw-group'>): void {
  const { ops, clip, opacity, blendMode, mask, isolated, knockout } = group;
  const matrix = matrixOf(group.transform);
  warnInsideText(painter);
  painter.scoped(() => {
    // Some readers give up on a page at a matrix that flattens the plane, so an empty clip stands in for it.
    if (invert(matrix)) painter.transform(matrix);
    else clipTo(painter, svgOutline('', ''), 'non-zero');
    if (typeof clip === 'string') clipTo(painter, svgOutline(clip, 'data.clip'), 'non-zero');
    else if (clip) clipTo(painter, svgOutline(clip.d, 'data.clip.d'), clip.fillRule);
    const { fillColorAlpha, strokeColorAlpha } = painter.state;
    const draw = (inner: Painter): void => {
      // A transparency group inherits the current colours, but not the alpha that they carry.
      inner.setColorAlpha('fill', fillColorAlpha);
      inner.setColorAlpha('stroke', strokeColorAlpha);
      inner.run(ops, 'data.ops');
    };
    const blends = (opacity ?? 1) < 1 || (blendMode ?? 'normal') !== 'normal' || mask || isolated || knockout;
    if (blends) drawTransparent(painter, group, draw);
    else draw(painter);
  });
}

export const GROUP_HANDLERS: Handlers<'draw-group'> = { 'draw-group': drawGroup };
