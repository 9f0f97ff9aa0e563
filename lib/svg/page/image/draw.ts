// Images and their masks (ISO 32000 8.9.6).
import { type Matrix, multiply, scaling } from '../../../base/geometry.js';
import type { GraphicsState } from '../../../extract/content/state.js';
import { sampleAt } from '../../../image/pixels.js';
import type { PdfStream } from '../../../object/dict.js';
import { type Attributes, element, transformOf } from '../markup.js';
import { opacityOf, styleOf } from '../paint.js';
import type { Scene } from '../scene.js';
import { composite } from '../transparency.js';
import { pictureElement } from './picture.js';
import { type ImageSource, openImage } from './samples.js';

/** Stencils up to this size become paths. Most are the glyphs of bitmap fonts, of which a page has thousands. */
const MAX_TRACED_PIXELS = 160 * 160;
/** Viewers show the pixels as squares once each is larger than this many points. */
const SQUARE_PIXELS_FROM = 2;

/** Every image is drawn this many units wide and high, so that its definition needs no size to be placed. */
const SIDE = 1000;
const TO_UNIT_SQUARE: Matrix = [1 / SIDE, 0, 0, -1 / SIDE, 0, 1];

function fitted({ width, height }: ImageSource): Attributes {
  return { transform: transformOf(scaling(SIDE / width, SIDE / height)) };
}

function paintsOnes({ dict }: PdfStream): boolean {
  return dict.numbers('Decode')?.[0] === 1;
}

/** A rectangle for each run of painted pixels. */
function tracedPath(source: ImageSource, painted: number): string {
  const { width, height } = source;
  const data = source.read();
  let d = '';
  for (let y = 0; y < height; y++) {
    for (let x = 0, start = 0; x <= width; x++) {
      if (x < width && sampleAt(data, y * Math.ceil(width / 8), x, 1) === painted) continue;
      if (x > start) d += `M${start} ${y}H${x}v1H${start}z`;
      start = x + 1;
    }
  }
  return d;
}

/** `url(#id)` of a `<mask>` from a stencil or a soft-mask image. */
function maskOf(scene: Scene, mask: PdfStream, isStencil: boolean, ctm: Matrix): string {
  const look = smoothing(scene, mask, ctm);
  const id = scene.definitions.once(mask, 'mask', (id) => {
    const source = openImage(mask, scene.options);
    const decode = isStencil ? (paintsOnes(mask) ? [0, 1] : [1, 0]) : mask.dict.numbers('Decode');
    const area = { maskUnits: 'userSpaceOnUse', x: 0, y: 0, width: SIDE, height: SIDE };
    return element('mask', { id, ...area }, pictureElement(source, { decode }, { ...fitted(source), ...look }));
  });
  return `url(#${id})`;
}

function smoothing({ canvas }: Scene, { dict }: PdfStream, ctm: Matrix): Attributes {
  const matrix = multiply(ctm, scaling(canvas.unit));
  const [width = 1, height = 1] = [dict.number('Width'), dict.number('Height')];
  const size = Math.max(Math.hypot(matrix[0], matrix[1]) / width, Math.hypot(matrix[2], matrix[3]) / height);
  return { 'image-rendering': size > SQUARE_PIXELS_FROM && !dict.boolean('Interpolate') ? 'pixelated' : undefined };
}

function stencilElement(scene: Scene, stencil: PdfStream, state: GraphicsState): string {
  const { dict } = stencil;
  const matrix = multiply(TO_UNIT_SQUARE, state.ctm);
  const source =
    (dict.number('Width') ?? 0) * (dict.number('Height') ?? 0) <= MAX_TRACED_PIXELS &&
    openImage(stencil, scene.options);
  if (source && source.bitsPerComponent === 1) {
    const placed = multiply(scaling(SIDE / source.width, SIDE / source.height), matrix);
    return element('path', {
      d: tracedPath(source, Number(paintsOnes(stencil))),
      ...styleOf(scene, state, placed, 'nonzero', false),
    });
  }
  const mask = maskOf(scene, stencil, true, state.ctm);
  return element('rect', { width: SIDE, height: SIDE, mask, ...styleOf(scene, state, matrix, 'nonzero', false) });
}

function imageUse(scene: Scene, image: PdfStream, state: GraphicsState): string {
  const { dict } = image;
  const look = smoothing(scene, image, state.ctm);
  const id = scene.definitions.once(image, 'image', (id) => {
    const source = openImage(image, scene.options);
    const mask = dict.stream('SMask') ?? dict.stream('Mask');
    const colorKey = mask ? undefined : dict.numbers('Mask');
    const coloring = { decode: dict.numbers('Decode'), colorKey, hasAlpha: Boolean(dict.number('SMaskInData')) };
    const masking =
      mask && scene.orSkip("an image's mask", () => maskOf(scene, mask, !dict.stream('SMask'), state.ctm));
    return element('g', { id, mask: masking }, pictureElement(source, coloring, fitted(source)));
  });
  const transform = transformOf(multiply(TO_UNIT_SQUARE, state.ctm));
  return element('use', { href: `#${id}`, transform, opacity: opacityOf(state.fillAlpha), ...look });
}

export function drawImage(scene: Scene, image: PdfStream, state: GraphicsState): void {
  const draw = image.dict.boolean('ImageMask') ? stencilElement : imageUse;
  const markup = scene.orSkip('an image', () => draw(scene, image, state));
  // An image's own soft mask replaces that of the graphics state (11.6.4.3).
  if (markup) composite(scene, markup, image.dict.stream('SMask') ? { ...state, softMask: undefined } : state);
}
