// Patterns and shadings (ISO 32000 8.7) as paint servers.

import { PdfError } from '../../base/error.js';
import { IDENTITY, type Matrix, multiply } from '../../base/geometry.js';
import { asBox } from '../../document/page-geometry.js';
import { matrixOf } from '../../extract/content/interpreter.js';
import { initialState } from '../../extract/content/state.js';
import { dictOf, dictOrStream, type PdfDict, PdfStream } from '../../object/dict.js';
import { Canvas } from './canvas.js';
import { packedToHex, readColorSpace } from './color/space.js';
import { boxAttributes, boxPath, element, numeral, scaleOf, transformOf } from './markup.js';
import type { Scene } from './scene.js';
import { gradientElement } from './shading/gradient.js';
import { shadingImage } from './shading/raster.js';

/** A definition that can paint, and the way from its coordinates to the canvas's. */
export interface PaintServer {
  name: 'linearGradient' | 'radialGradient' | 'pattern';
  id: string;
  matrix: Matrix;
}

/** A tile that is larger than its step is drawn this often at most, in each direction. */
const MAX_OVERLAP = 8;

/** Gives `undefined` for a shading that is not axial or radial. */
export function gradientServer(
  scene: Scene,
  shading: PdfDict,
  matrix: Matrix,
  isPattern: boolean,
): PaintServer | undefined {
  const type = shading.number('ShadingType');
  if (type !== 2 && type !== 3) return undefined;
  const id = scene.definitions.once(shading, String(isPattern), (id) =>
    gradientElement(id, shading, isPattern, scene.options),
  );
  return { name: type === 2 ? 'linearGradient' : 'radialGradient', id, matrix };
}

/** All that a shading paints as a pattern, with its background. */
function shadingMarkup(scene: Scene, shading: PdfDict | PdfStream, matrix: Matrix): string {
  const dict = dictOf(shading);
  const area = boxAttributes(scene.canvas.box);
  const gradient = gradientServer(scene, dict, matrix, true);
  if (gradient) return element('rect', { ...area, fill: paintWith(scene, gradient, IDENTITY) });
  const background = dict.numbers('Background');
  const fill = background && packedToHex(readColorSpace(dict.get('ColorSpace'), scene.options).rgb(background));
  return (fill ? element('rect', { ...area, fill }) : '') + shadingImage(scene, shading, matrix);
}

/** A gradient alone cannot keep to a `BBox`. All else is one tile as large as the canvas, which never repeats in sight. */
function shadingServer(scene: Scene, shading: PdfDict | PdfStream, matrix: Matrix): PaintServer {
  const bounds = asBox(dictOf(shading).get('BBox'));
  const gradient = !bounds && gradientServer(scene, dictOf(shading), matrix, true);
  if (gradient) return gradient;
  const { box, unit } = scene.canvas;
  const id = scene.definitions.once(shading, `${matrix} ${box}`, (id) => {
    const area = boxAttributes(box);
    const content = scene.capture(new Canvas(box, unit), () => {
      if (bounds) scene.clipTo(boxPath(bounds), matrix);
      scene.canvas.add(shadingMarkup(scene, shading, matrix));
    });
    const transform = transformOf([1, 0, 0, 1, -box[0], -box[1]]);
    return element('pattern', { id, patternUnits: 'userSpaceOnUse', ...area }, element('g', { transform }, content));
  });
  return { name: 'pattern', id, matrix: IDENTITY };
}

function tileElement(scene: Scene, id: string, tile: PdfStream, unit: number, color: string | undefined): string {
  const box = asBox(tile.dict.get('BBox'));
  if (!box) throw new PdfError('invalid-object', 'its tile has no area');
  const [left, bottom, right, top] = box;
  const width = Math.abs(tile.dict.number('XStep') ?? 0) || right - left;
  const height = Math.abs(tile.dict.number('YStep') ?? 0) || top - bottom;
  const drawing = scene.capture(new Canvas(box, unit, color), () => {
    if (right - left !== width || top - bottom !== height) scene.clipTo(boxPath(box), IDENTITY);
    scene.interpreter.runStream(tile, initialState());
  });
  const href = `#${scene.definitions.add((id) => element('g', { id }, drawing))}`;
  let copies = '';
  // SVG cuts a tile off at its step, so what the neighbours would add is drawn into it.
  for (let row = Math.min(Math.ceil((top - bottom) / height), MAX_OVERLAP) - 1; row >= 0; row--) {
    for (let column = Math.min(Math.ceil((right - left) / width), MAX_OVERLAP) - 1; column >= 0; column--) {
      copies += element('use', { href, x: numeral(-left - column * width), y: numeral(-bottom - row * height) });
    }
  }
  return element('pattern', { id, patternUnits: 'userSpaceOnUse', x: left, y: bottom, width, height }, copies);
}

/** `colorOf` gives the colour for an uncoloured tile. */
export function patternServer(
  scene: Scene,
  pattern: PdfDict | PdfStream,
  base: Matrix,
  colorOf: () => string,
): PaintServer {
  const dict = dictOf(pattern);
  const matrix = multiply(matrixOf(dict), base);
  const shading = dictOrStream(dict.get('Shading'));
  if (shading) return shadingServer(scene, shading, matrix);
  if (!(pattern instanceof PdfStream)) throw new PdfError('invalid-object', 'it has neither a tile nor a shading');
  const color = dict.number('PaintType') === 2 ? colorOf() : undefined;
  const unit = scene.canvas.unit * scaleOf(matrix);
  return {
    name: 'pattern',
    id: scene.definitions.once(pattern, color ?? '', (id) => tileElement(scene, id, pattern, unit, color)),
    matrix,
  };
}

/** The value of `fill` or `stroke`, for an element whose coordinates `toElement` leads to from the canvas's. */
export function paintWith({ definitions }: Scene, { name, id, matrix }: PaintServer, toElement: Matrix): string {
  const transform = transformOf(multiply(matrix, toElement));
  const key = name === 'pattern' ? 'patternTransform' : 'gradientTransform';
  const placed =
    transform && definitions.once(id, transform, (own) => element(name, { id: own, href: `#${id}`, [key]: transform }));
  return `url(#${placed ?? id})`;
}
