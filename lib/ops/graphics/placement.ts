import { invert, type Matrix, multiply, rotation, scaling, translation } from '../../base/geometry.js';
import type { XObject } from '../library.js';
import type { Handlers, Painter } from '../painter.js';
import type { OpData } from '../schema/ops.js';
import { paintForm } from './form.js';
import { drawTransparent } from './group.js';
import { roundedRect } from './outline.js';
import { clipTo, warnInsideText } from './shapes.js';

/** Paints an XObject, whose unit square `matrix` maps to the current coordinates. */
function place(painter: Painter, xobject: XObject, matrix: Matrix, opacity = 1): void {
  if (!invert(matrix)) return;
  const paint = (target: Painter): void => {
    target.transform(multiply(xobject.toUnit, matrix), true);
    paintForm(target, xobject.ref, xobject.annotations);
  };
  painter.scoped(() => {
    if (opacity < 1 && !xobject.flat) return drawTransparent(painter, { opacity }, paint);
    // The alpha of the current colour is not meant for pictures.
    painter.setColorAlpha('fill', opacity);
    painter.setColorAlpha('stroke', 1);
    paint(painter);
  });
}

function useXObject(painter: Painter, { id, transform }: OpData<'use-xobject'>): void {
  const xobject = painter.library.xobjects.get(id, 'data.id');
  const { translateX, translateY, rotate, scaleX, scaleY, dpi } = transform ?? {};
  const pointsPerUnit = 72 / (dpi ?? xobject.dpi ?? 300);
  const natural = xobject.dpi ? pointsPerUnit : 1;
  const centreX = (rotate?.rotationCenterX ?? 0) * pointsPerUnit;
  const centreY = (rotate?.rotationCenterY ?? 0) * pointsPerUnit;
  const steps = [
    scaling(xobject.width * natural * (scaleX ?? 1), xobject.height * natural * (scaleY ?? 1)),
    translation(-centreX, -centreY),
    rotation(rotate?.angleCcwDegrees ?? 0),
    translation(centreX + (translateX ?? 0), centreY + (translateY ?? 0)),
  ];
  warnInsideText(painter);
  place(painter, xobject, steps.reduce(multiply));
}

function drawImage(painter: Painter, data: OpData<'draw-image'>): void {
  const xobject = painter.library.xobjects.get(data.id, 'data.id');
  const ratio = xobject.width / xobject.height;
  const width = data.width ?? (data.height ?? xobject.height) * ratio;
  const height = data.height ?? width / ratio;
  const origin = multiply(rotation(data.rotate ?? 0), translation(data.x ?? 0, data.y ?? 0));
  const fitted = data.fit === 'contain' ? Math.min(width, height * ratio) : Math.max(width, height * ratio);
  const [shownWidth, shownHeight] = (data.fit ?? 'fill') === 'fill' ? [width, height] : [fitted, fitted / ratio];
  const matrix: Matrix = [shownWidth, 0, 0, shownHeight, (width - shownWidth) / 2, (height - shownHeight) / 2];
  warnInsideText(painter);
  if (data.fit !== 'cover') {
    place(painter, xobject, multiply(matrix, origin), data.opacity ?? 1);
    return;
  }
  painter.scoped(() => {
    painter.transform(origin);
    clipTo(painter, roundedRect({ x: 0, y: 0, width, height }, 0, 0), 'non-zero');
    place(painter, xobject, matrix, data.opacity ?? 1);
  });
}

export const PLACEMENT_HANDLERS: Handlers<'use-xobject' | 'draw-image'> = {
  'use-xobject': useXObject,
  'draw-image': drawImage,
};
