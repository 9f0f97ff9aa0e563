// Fills, strokes and shadings, with the graphics state turned into attributes.

import { IDENTITY, invert, type Matrix } from '../../base/geometry.js';
import { asBox } from '../../document/page-geometry.js';
import type { FillRule } from '../../extract/content/device.js';
import type { GraphicsState, Ink } from '../../extract/content/state.js';
import { dictOf, type PdfDict, type PdfStream } from '../../object/dict.js';
import { clamp } from './color/function.js';
import { packedToHex, readColorSpace } from './color/space.js';
import { type Attributes, boxAttributes, boxPath, element, numeral, scaleOf, transformOf } from './markup.js';
import { gradientServer, paintWith, patternServer } from './patterns.js';
import type { Scene } from './scene.js';
import { shadingImage } from './shading/raster.js';
import { composite } from './transparency.js';

/** In points. Viewers never let a line get thinner than they can show. */
const HAIRLINE = 0.25;

/** What a Type 3 glyph is painted with until it sets a colour. */
export const TEXT_INK: Ink = { space: 'DeviceGray', components: [0] };

export function opacityOf(alpha: number): number | undefined {
  return alpha < 1 ? clamp(alpha) : undefined;
}

function colorOf({ options }: Scene, { space: value, components }: Ink): string {
  const space = readColorSpace(value, options);
  return space.isNone ? 'none' : packedToHex(space.rgb(components.length > 0 ? components : space.initial));
}

/** The value of `fill` or `stroke`, for an element that `matrix` places on the canvas. */
export function paintOf(scene: Scene, ink: Ink, matrix: Matrix): string {
  const { pattern, patternBase, space } = ink;
  if (scene.canvas.fixedColor) return scene.canvas.fixedColor;
  if (ink === TEXT_INK) return 'currentColor';
  if (!patternBase && space !== 'Pattern') return scene.orSkip('a colour', () => colorOf(scene, ink)) ?? '#000000';
  const toElement = invert(matrix);
  if (!pattern || !patternBase || !toElement) return 'none';
  const server = scene.orSkip('a pattern', () => patternServer(scene, pattern, patternBase, () => colorOf(scene, ink)));
  return server ? paintWith(scene, server, toElement) : 'none';
}

function strokeAttributes(scene: Scene, state: GraphicsState, matrix: Matrix): Attributes {
  // Text has coordinates of its own, while line styles are in those of the CTM.
  const scale = scaleOf(state.ctm) / scaleOf(matrix);
  const isDashed = state.dash.some(Boolean) && state.dash.every((length) => length >= 0);
  return {
    stroke: paintOf(scene, state.stroke, matrix),
    'stroke-opacity': opacityOf(state.strokeAlpha),
    'stroke-width': Math.max(Math.abs(state.lineWidth) * scale, HAIRLINE / scene.canvas.unit / scaleOf(matrix)),
    'stroke-linecap': [undefined, 'round', 'square'][state.lineCap],
    'stroke-linejoin': [undefined, 'round', 'bevel'][state.lineJoin],
    'stroke-miterlimit': state.miterLimit === 10 ? undefined : Math.max(state.miterLimit, 1),
    'stroke-dasharray': isDashed ? state.dash.map((length) => numeral(length * scale)).join(' ') : undefined,
    'stroke-dashoffset': (isDashed && state.dashPhase * scale) || undefined,
  };
}

/** The attributes that place and paint an element. */
export function styleOf(
  scene: Scene,
  state: GraphicsState,
  matrix: Matrix,
  fill: FillRule | undefined,
  stroke: boolean,
): Attributes {
  return {
    transform: transformOf(matrix),
    fill: fill ? paintOf(scene, state.fill, matrix) : 'none',
    'fill-opacity': fill && opacityOf(state.fillAlpha),
    'fill-rule': fill === 'evenodd' ? fill : undefined,
    ...(stroke && strokeAttributes(scene, state, matrix)),
  };
}

/** `sh` (ISO 32000 8.7.4.2). */
export function paintShading(scene: Scene, shading: PdfDict | PdfStream, state: GraphicsState): void {
  const { canvas } = scene;
  const { clip } = canvas;
  const dict = dictOf(shading);
  const markup = scene.orSkip('a shading', () => {
    const gradient = gradientServer(scene, dict, state.ctm, false);
    if (!gradient) return shadingImage(scene, shading, state.ctm);
    return element('rect', { ...boxAttributes(canvas.box), fill: paintWith(scene, gradient, IDENTITY) });
  });
  if (!markup) return;
  const box = asBox(dict.get('BBox'));
  if (box) scene.clipTo(boxPath(box), state.ctm);
  composite(scene, state.fillAlpha < 1 ? element('g', { opacity: opacityOf(state.fillAlpha) }, markup) : markup, state);
  canvas.clip = clip;
}
