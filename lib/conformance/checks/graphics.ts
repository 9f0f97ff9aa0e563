// Graphics states and XObjects.

import type { PdfDict, PdfStream } from '../../object/dict.js';
import { dictOf } from '../../object/dict.js';
import { filtersOf } from '../../object/filters.js';
import { type PdfDirect, resolve } from '../../object/value.js';
import { blendModeOf } from '../../ops/pdf-name.js';
import { dictsIn } from '../graph.js';
import type { Inspection } from '../inspection.js';
import { type Clauses, forbid, holds, type Rule, rule } from '../rule.js';
import { checkColorSpace } from './color.js';
import { checkJpeg2000 } from './jpeg2000.js';

const TRANSPARENCY: Clauses = { a1: '6.4', xOld: true };
const OPAQUE = 'draw it opaque, or use PDF/A-2 or PDF/X-4';
const TRANSFER: Clauses = { a1: '6.2.8', a2: '6.2.5', x: true };
const HALFTONE: Clauses = { a2: '6.2.5', x: true };
const IMAGE: Clauses = { a1: '6.2.4', a2: '6.2.8' };

export const INTENT_RULES: Rule<PdfDirect | undefined>[] = [
  rule(
    'rendering-intent',
    { a1: '6.2.9', a2: '6.2.6', x4: true },
    (intent) =>
      typeof intent === 'string' &&
      !/^((Relative|Absolute)Colorimetric|Perceptual|Saturation)$/.test(intent) &&
      `the rendering intent ${intent} is unknown; use one of the four standard ones`,
  ),
];

function blendModesOf(dict: PdfDict): string[] {
  return (dict.array('BM') ?? (holds(dict, 'BM') ? [dict.get('BM')] : [])).map((mode) => String(resolve(mode)));
}

export function blends(dict: PdfDict): boolean {
  return !/^(Normal|Compatible)$/.test(blendModesOf(dict)[0] ?? 'Normal');
}

const STATE_RULES: Rule<PdfDict>[] = [
  forbid('transfer-function', TRANSFER, 'a graphics state', 'TR'),
  rule(
    'transfer-function',
    TRANSFER,
    (state) =>
      holds(state, 'TR2') && state.get('TR2') !== 'Default' && 'a graphics state has a transfer function; remove /TR2',
  ),
  forbid('halftone', HALFTONE, 'a graphics state', 'HTP'),
  rule('blend-mode', { a2: '6.2.10', x4: true }, (state) => {
    const mode = blendModesOf(state).find((one) => one !== 'Compatible' && !blendModeOf(one));
    return mode && `the blend mode ${mode} is unknown; use a standard one`;
  }),
  rule('transparency', TRANSPARENCY, (state) => {
    const isTranslucent = ['ca', 'CA'].some((key) => Math.abs((state.number(key) ?? 1) - 1) >= 1e-6);
    const isMasked = holds(state, 'SMask') && state.get('SMask') !== 'None';
    const effect = (isTranslucent && 'opacity') || (isMasked && 'a soft mask') || (blends(state) && 'a blend mode');
    return effect && `something is drawn with ${effect}; ${OPAQUE}`;
  }),
];

const HALFTONE_RULES: Rule<{ dict: PdfDict; colorant?: string }>[] = [
  rule(
    'halftone',
    HALFTONE,
    ({ dict }) =>
      ![1, 5].includes(dict.number('HalftoneType') ?? 0) && 'a halftone is not of type 1 or 5; use one that is',
  ),
  rule(
    'halftone',
    HALFTONE,
    ({ dict }) => holds(dict, 'HalftoneName') && 'a halftone has /HalftoneName; remove that entry',
  ),
  rule('halftone', { a2: '6.2.5', x4: true }, ({ dict, colorant = 'Black' }) => {
    const isPrimary = /^(Cyan|Magenta|Yellow|Black)$/.test(colorant);
    return (
      colorant !== 'Default' &&
      holds(dict, 'TransferFunction') === isPrimary &&
      `a halftone ${isPrimary ? 'has' : 'lacks'} a transfer function; give one for spot colours only`
    );
  }),
];

export function checkGraphicsState(inspection: Inspection, state: PdfDict): void {
  inspection.apply(STATE_RULES, state);
  inspection.apply(INTENT_RULES, state.get('RI'), state);
  for (const dict of dictsIn(state.raw('HT'))) {
    inspection.apply(HALFTONE_RULES, { dict }, dict);
    for (const [colorant, value] of dict.number('HalftoneType') === 5 ? dict : []) {
      const part = dictOf(value);
      if (part) inspection.apply(HALFTONE_RULES, { dict: part, colorant }, part);
    }
  }
}

const IMAGE_RULES: Rule<PdfDict>[] = [
  forbid('image', { ...IMAGE, x: true }, 'an image', 'OPI'),
  forbid('image', IMAGE, 'an image', 'Alternates'),
  rule(
    'image',
    { x: true },
    (image) =>
      dictsIn(image.raw('Alternates')).some((one) => one.boolean('DefaultForPrinting')) &&
      'an image prints as another; remove /Alternates',
  ),
  rule('image', IMAGE, (image) => image.boolean('Interpolate') && 'an image asks to be smoothed; remove /Interpolate'),
  rule('image-depth', { ...IMAGE, x: true }, (image, { standard }) => {
    const depths = image.boolean('ImageMask') ? [1] : standard.version <= '1.4' ? [1, 2, 4, 8] : [1, 2, 4, 8, 16];
    const depth = image.number('BitsPerComponent') ?? 1;
    return !depths.includes(depth) && `an image has ${depth} bits per component; use ${depths.at(-1)}`;
  }),
  rule('transparency', TRANSPARENCY, (image) => holds(image, 'SMask') && `an image has an alpha channel; ${OPAQUE}`),
];

export const INLINE_IMAGE_RULES: Rule<PdfDict>[] = [
  rule('filter', { a1: '6.1.10', a2: '6.1.10', x: true }, (image, { standard }) => {
    const allowed = standard.sets.includes('a1')
      ? /^(?!LZW)/
      : /^(ASCIIHex|ASCII85|Flate|RunLength|CCITTFax|DCT)Decode$/;
    const filter = filtersOf(image).find(({ name }) => !allowed.test(name));
    return filter && `an inline image uses the filter ${filter.name}; encode it with Flate`;
  }),
];

export function checkImage(
  inspection: Inspection,
  image: PdfStream,
  resources: PdfDict | undefined,
  holder: unknown = image,
): void {
  const { dict } = image;
  for (const one of [image, dict.stream('SMask'), dict.stream('Mask')]) {
    if (!one) continue;
    inspection.apply(IMAGE_RULES, one.dict, holder);
    inspection.apply(INTENT_RULES, one.dict.get('Intent'), holder);
    if (filtersOf(one.dict).at(-1)?.name === 'JPXDecode') checkJpeg2000(inspection, one);
  }
  if (!dict.boolean('ImageMask')) checkColorSpace(inspection, dict.raw('ColorSpace'), resources, holder);
}

export const XOBJECT_RULES: Rule<PdfDict>[] = [
  forbid('form-xobject', { a1: '6.2.4', a2: '6.2.9', x: true }, 'a form XObject', 'OPI'),
  forbid('form-xobject', { a1: '6.2.6', a2: '6.2.9', ua: '7.20', x: true }, 'a form XObject', 'Ref'),
  rule(
    'postscript',
    { a1: '6.2.5', a2: '6.2.9', x: true },
    (form) => (form.name('Subtype2') === 'PS' || holds(form, 'PS')) && 'a form XObject holds PostScript; remove it',
  ),
  rule(
    'postscript',
    { a1: '6.2.7', a2: '6.2.9', x: true },
    (form) => form.name('Subtype') === 'PS' && 'an XObject is PostScript; remove it',
  ),
  rule('transparency', { a1: '6.4' }, (form) => holds(form, 'SMask') && `an XObject has a soft mask; ${OPAQUE}`),
];

export function isTransparencyGroup(owner: PdfDict): boolean {
  return owner.dict('Group')?.name('S') === 'Transparency';
}

/** Checks the group of a page or a form. */
export function checkGroup(inspection: Inspection, owner: PdfDict, resources: PdfDict | undefined): void {
  if (isTransparencyGroup(owner))
    inspection.fail('transparency', TRANSPARENCY, `there is a transparency group; ${OPAQUE}`, owner);
  checkColorSpace(inspection, owner.dict('Group')?.raw('CS'), resources, owner);
}
