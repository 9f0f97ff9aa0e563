// Blend modes and soft masks (ISO 32000 11).

import { type GraphicsState, initialState, type SoftMask } from '../../extract/content/state.js';
import { blendModeOf } from '../../ops/pdf-name.js';
import { Canvas } from './canvas.js';
import { clamp, readFunction } from './color/function.js';
import { deviceSpace, packedToHex, readColorSpace } from './color/space.js';
import { boxAttributes, element, numeral } from './markup.js';
import type { Scene } from './scene.js';

const TRANSFER_SAMPLES = 64;
/** How light black ink is drawn. In a mask it has to hide all (11.5.3). */
const BLACK_INK = 0.125;

/** A filter that puts a mask's values through its transfer function. */
function transferFilter(scene: Scene, { dict }: SoftMask, isAlpha: boolean, black: number): string | undefined {
  const stated = dict.get('TR');
  const transfer = stated && typeof stated === 'object' ? readFunction(stated, scene.options) : undefined;
  if (!transfer && !black) return undefined;
  const samples = Array.from({ length: TRANSFER_SAMPLES }, (_, i) => {
    const value = clamp((i / (TRANSFER_SAMPLES - 1) - black) / (1 - black));
    return transfer ? clamp(transfer([value])[0]) : value;
  });
  const table = { type: 'table', tableValues: samples.map(numeral).join(' ') };
  const channels = (isAlpha ? ['A'] : ['R', 'G', 'B']).map((channel) => element(`feFunc${channel}`, table)).join('');
  const steps =
    element('feColorMatrix', { type: 'saturate', values: 0 }) + element('feComponentTransfer', {}, channels);
  const area = {
    filterUnits: 'userSpaceOnUse',
    ...boxAttributes(scene.canvas.box),
    'color-interpolation-filters': 'sRGB',
  };
  return `url(#${scene.definitions.add((id) => element('filter', { id, ...area }, steps))})`;
}

function maskOf(scene: Scene, mask: SoftMask): string | undefined {
  const { dict, ctm } = mask;
  const form = dict.stream('G');
  if (!form) return undefined;
  const { box, unit } = scene.canvas;
  return scene.definitions.once(dict, `${ctm} ${box}`, (id) => {
    const isAlpha = dict.name('S') === 'Alpha';
    const area = boxAttributes(box);
    const components = dict.numbers('BC');
    const stated = form.dict.dict('Group')?.get('CS');
    const space = stated ? readColorSpace(stated, scene.options) : deviceSpace(components?.length);
    const backdrop = element('rect', {
      ...area,
      fill: isAlpha ? 'none' : packedToHex(components && space ? space.rgb(components) : 0),
    });
    const drawing = scene.capture(new Canvas(box, unit), () => scene.interpreter.runForm(form, initialState(ctm)));
    const content = element(
      'g',
      { filter: transferFilter(scene, mask, isAlpha, !isAlpha && space?.initial.length === 4 ? BLACK_INK : 0) },
      backdrop + drawing,
    );
    return element(
      'mask',
      { id, maskUnits: 'userSpaceOnUse', ...area, 'mask-type': isAlpha ? 'alpha' : undefined },
      content,
    );
  });
}

/** Adds markup to the canvas, through the state's blend mode and soft mask. */
export function composite(scene: Scene, markup: string, { blendMode, softMask }: GraphicsState): void {
  const mask = softMask && scene.orSkip('a soft mask', () => maskOf(scene, softMask));
  scene.canvas.add(markup, { blendMode: blendMode === 'Normal' ? undefined : blendModeOf(blendMode), mask });
}
