import { type Box, type Matrix, multiply, transformBox } from '../../base/geometry.js';
import { shownAppearance } from '../../document/annotations.js';
import { asBox } from '../../document/page-geometry.js';
import { matrixOf } from '../../extract/content/interpreter.js';
import { initialState } from '../../extract/content/state.js';
import { asStream, type PdfDict } from '../../object/dict.js';
import { isArray, resolve } from '../../object/value.js';
import { deviceSpace, packedToHex } from './color/space.js';
import { boxPath, element, numeral, transformOf } from './markup.js';
import type { Scene } from './scene.js';

/** The flags Hidden and NoView (ISO 32000 12.5.3). */
const NOT_ON_SCREEN = 2 | 32;

/** Whether a viewer would make up an appearance. A reply shows in the window of its note, not on the page. */
export function lacksAppearance(annotation: PdfDict): boolean {
  const isShown = !((annotation.number('F') ?? 0) & NOT_ON_SCREEN) && !annotation.has('IRT');
  return isShown && !/^(Link|Popup)$/.test(annotation.name('Subtype') ?? '') && !annotation.dict('AP')?.has('N');
}

/** Links have no appearance; viewers draw their border (12.5.4). */
function drawLinkBorder({ canvas }: Scene, link: PdfDict, [left, bottom, right, top]: Box, matrix: Matrix): void {
  const style = link.dict('BS');
  const [, , stated, dashes] = link.array('Border')?.map(resolve) ?? [];
  const width = style ? (style.number('W') ?? 1) : stated;
  const color = link.numbers('C') ?? [0];
  const space = deviceSpace(color.length);
  if (typeof width !== 'number' || width <= 0 || !space) return;
  const box: Box = [left + width / 2, bottom + width / 2, right - width / 2, top - width / 2];
  const dash =
    style?.name('S') === 'D' ? (style.numbers('D') ?? [3]) : isArray(dashes) ? dashes.map(Number) : undefined;
  const d = style?.name('S') === 'U' ? `M${numeral(left)} ${numeral(box[1])}H${numeral(right)}` : boxPath(box);
  const stroke = {
    stroke: packedToHex(space.rgb(color)),
    'stroke-width': width,
    'stroke-dasharray': dash?.map(numeral).join(' '),
  };
  canvas.add(element('path', { d, transform: transformOf(matrix), fill: 'none', ...stroke }));
}

/** Draws an annotation's normal appearance (12.5.5). `matrix` leads from the page's coordinates to the canvas's. */
export function drawAnnotation(scene: Scene, annotation: PdfDict, matrix: Matrix): void {
  const rect = asBox(annotation.get('Rect'));
  const subtype = annotation.name('Subtype');
  if (!rect || (annotation.number('F') ?? 0) & NOT_ON_SCREEN || subtype === 'Popup') return;
  const form = asStream(shownAppearance(annotation));
  const box = asBox(form?.dict.get('BBox'));
  if (form && box) {
    const [left, bottom, right, top] = transformBox(matrixOf(form.dict), box);
    const [scaleX, scaleY] = [(rect[2] - rect[0]) / (right - left), (rect[3] - rect[1]) / (top - bottom)];
    const placement: Matrix = [scaleX, 0, 0, scaleY, rect[0] - left * scaleX, rect[1] - bottom * scaleY];
    scene.interpreter.runForm(form, initialState(multiply(placement, matrix)));
  } else if (subtype === 'Link') drawLinkBorder(scene, annotation, rect, matrix);
  else if (lacksAppearance(annotation))
    scene.warn('not-shown', `a ${subtype} annotation is not shown: it has no appearance`);
}
