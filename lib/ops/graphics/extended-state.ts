import { at } from '../../base/error.js';
import { lazy } from '../../base/lazy.js';
import { PdfDict } from '../../object/dict.js';
import type { PdfValue } from '../../object/value.js';
import type { LoadedState } from '../library.js';
import { pdfName } from '../pdf-name.js';
import { rawDict, rawValue } from '../raw.js';
import { dashOf, LINE_CAPS, LINE_JOINS } from '../schema/geometry.js';
import type { GraphicsStateInit } from '../schema/graphics-state.js';
import { type Context, EVERYWHERE, softMask } from './form.js';

const halftones = /* @__PURE__ */ lazy('halftones', () => import('./halftone.js'));

/** Values that go into the dictionary as they are. */
export const PLAIN_KEYS = {
  lineWidth: 'LW',
  overprintStroke: 'OP',
  overprintFill: 'op',
  flatnessTolerance: 'FL',
  smoothnessTolerance: 'SM',
  strokeAdjustment: 'SA',
  currentStrokeAlpha: 'CA',
  currentFillAlpha: 'ca',
  alphaIsShape: 'AIS',
  textKnockout: 'TK',
} as const;

const FUNCTION_KEYS = {
  blackGeneration: 'BG2',
  blackGenerationExtra: 'BG2',
  underColorRemoval: 'UCR2',
  underColorRemovalExtra: 'UCR2',
  transferFunction: 'TR2',
  transferExtraFunction: 'TR2',
} as const;

function maskValue(context: Context, mask: GraphicsStateInit['softMask']): PdfValue | undefined {
  if (!mask) return undefined;
  if (mask === 'none') return 'None';
  if ('ops' in mask)
    return softMask(context, EVERYWHERE, mask.type, (painter) => painter.run(mask.ops, 'softMask.ops'));
  const message = 'a soft mask of bare samples has no size or place, so it is left out; draw the mask with ops';
  context.library.warn({ code: 'mask-ignored', message, path: context.path });
  return undefined;
}

/** A graphics state parameter dictionary (ISO 32000 8.4.5). */
export function extendedState(context: Context, init: GraphicsStateInit): LoadedState {
  const { library } = context;
  const { lineCap, lineJoin, miterLimit, lineDashPattern, renderingIntent, overprintMode, blendMode } = init;
  const halftone = init.halftoneDictionary;
  const dict = new PdfDict({
    Type: 'ExtGState',
    LC: lineCap ? LINE_CAPS[lineCap] : undefined,
    LJ: lineJoin ? LINE_JOINS[lineJoin] : undefined,
    ML: miterLimit ? Math.max(miterLimit, 1) : undefined,
    D: lineDashPattern ? dashOf(lineDashPattern) : undefined,
    RI: renderingIntent ? pdfName(renderingIntent) : undefined,
    OPM: overprintMode ? Number(overprintMode === 'keep-underlying') : undefined,
    BM: blendMode ? pdfName(blendMode) : undefined,
    SMask: maskValue(context, init.softMask),
    HT: halftone ? at('halftoneDictionary', () => halftones.get().halftoneOf(library, halftone)) : undefined,
  });
  for (const [field, key] of Object.entries(PLAIN_KEYS)) {
    dict.set(key, init[field as keyof typeof PLAIN_KEYS] ?? undefined);
  }
  // Alone, /OP would set the fill's overprint too.
  if (dict.has('OP') && !dict.has('op')) dict.set('op', false);
  for (const [field, key] of Object.entries(FUNCTION_KEYS)) {
    const value = init[field as keyof typeof FUNCTION_KEYS];
    if (typeof value === 'string') dict.set(key, value === 'identity' && key === 'TR2' ? 'Identity' : 'Default');
    else if (value) dict.set(key, rawValue(library, value));
  }
  rawDict(library, init.raw, dict);
  const changes: LoadedState['changes'] = {};
  if (dict.has('ca')) Object.assign(changes, { fillAlpha: dict.number('ca') ?? 1, fillColorAlpha: 1 });
  if (dict.has('CA')) Object.assign(changes, { strokeAlpha: dict.number('CA') ?? 1, strokeColorAlpha: 1 });
  if (dict.has('LW')) changes.lineWidth = dict.number('LW') ?? 1;
  if (init.font) {
    const font = typeof init.font === 'string' ? init.font : init.font.data;
    const fontSize = init.fontSize ?? 12;
    dict.set('Font', [library.fonts.refOf(library.fonts.face(font, 'font')), fontSize]);
    // Not every reader honours the entry, so text selects the font again.
    Object.assign(changes, { font, fontSize, shownFont: undefined });
  }
  return { ref: library.intern(dict), changes };
}
