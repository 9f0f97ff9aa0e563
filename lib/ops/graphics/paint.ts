import { at } from '../../base/error.js';
import { type Box, multiply } from '../../base/geometry.js';
import { lazy } from '../../base/lazy.js';
import type { PdfRef } from '../../object/value.js';
import type { Painter } from '../painter.js';
import { matrixOf } from '../schema/geometry.js';
import type { Color, Paint, Pattern } from '../schema/paint.js';
import type { Target } from '../state.js';
import { setColor } from './color.js';
import { drawForm } from './form.js';

const gradients = /* @__PURE__ */ lazy('gradients', () => import('./gradient.js'));

export function isColor(paint: Paint): paint is Color {
  return typeof paint === 'string' || !(paint.type === 'pattern' || paint.type.endsWith('gradient'));
}

/** A tiling pattern (ISO 32000 8.7.3). */
function tilingPattern(painter: Painter, { ops, width, height, xStep, yStep, transform }: Pattern): PdfRef {
  const entries = {
    Type: 'Pattern',
    Subtype: undefined,
    PatternType: 1,
    PaintType: 1,
    TilingType: 1,
    XStep: xStep ?? width,
    YStep: yStep ?? height,
    Matrix: multiply(matrixOf(transform), painter.state.ctm),
  };
  return drawForm(painter, [0, 0, width, height], entries, (tile) => tile.run(ops, 'ops')).ref;
}

/**
 * Sets a colour, a gradient or a pattern. `box` bounds what will be painted, in the current coordinates.
 * A gradient may set a soft mask, so unless `isColor`, paint only that one fill or stroke before the state is restored.
 */
export function setPaint(painter: Painter, target: Target, paint: Paint, opacity = 1, box?: Box): void {
  if (isColor(paint)) {
    setColor(painter, target, paint, opacity);
    return;
  }
  const [pattern, alpha] = at('data', (): [PdfRef, number] =>
    paint.type === 'pattern'
      ? [tilingPattern(painter, paint.data), 1]
      : gradients.get().gradientPattern(painter, paint.data, box ?? painter.visibleBox()),
  );
  painter.tape.raw(target === 'fill' ? '/Pattern cs' : '/Pattern CS');
  painter.use('Pattern', pattern, target === 'fill' ? 'scn' : 'SCN');
  painter.setColorAlpha(target, alpha * opacity);
}
