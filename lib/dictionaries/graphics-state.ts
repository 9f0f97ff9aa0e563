// Graphics state parameters (ISO 32000 8.4.5).
import {
  between,
  boolean,
  bytes,
  deferred,
  dictionary,
  either,
  enumeration,
  name,
  number,
  numbers,
  oneOf,
  oneOrMany,
  optional,
  ref,
  required,
  tuple,
} from '../object/schema.js';
import { AnyFunction } from './functions.js';

export const LineCap = /* @__PURE__ */ deferred(() => enumeration({ butt: 0, round: 1, projectingSquare: 2 }));

export const LineJoin = /* @__PURE__ */ deferred(() => enumeration({ miter: 0, round: 1, bevel: 2 }));

export const RenderingIntent = /* @__PURE__ */ deferred(() =>
  oneOf('AbsoluteColorimetric', 'RelativeColorimetric', 'Saturation', 'Perceptual'),
);

const BlendMode = /* @__PURE__ */ deferred(() =>
  oneOf(
    'Normal',
    'Compatible',
    'Multiply',
    'Screen',
    'Overlay',
    'Darken',
    'Lighten',
    'ColorDodge',
    'ColorBurn',
    'HardLight',
    'SoftLight',
    'Difference',
    'Exclusion',
    'Hue',
    'Saturation',
    'Color',
    'Luminosity',
  ),
);

/** Clause 11.6.5.2. */
export const SoftMask = /* @__PURE__ */ dictionary({ Type: 'Mask?' }, () => ({
  subtype: required('S', oneOf('Alpha', 'Luminosity')),
  group: required('G', ref),
  backdrop: optional('BC', numbers),
  transferFunction: optional('TR', either(oneOf('Identity'), AnyFunction)),
}));

/** A screen given by a spot function (10.6.5.2). */
export const Halftone = /* @__PURE__ */ dictionary({ Type: 'Halftone?', HalftoneType: 1 }, () => ({
  name: optional('HalftoneName', bytes),
  frequency: required('Frequency', number),
  angle: required('Angle', number),
  spotFunction: required('SpotFunction', either(name, AnyFunction)),
  accurateScreens: optional('AccurateScreens', boolean),
  transferFunction: optional('TransferFunction', either(oneOf('Identity'), AnyFunction)),
}));

/** Clause 8.4.5. */
export const ExtGraphicsState = /* @__PURE__ */ dictionary({ Type: 'ExtGState?' }, () => ({
  lineWidth: optional('LW', between(0, Infinity)),
  lineCap: optional('LC', LineCap),
  lineJoin: optional('LJ', LineJoin),
  miterLimit: optional('ML', number),
  dashPattern: optional('D', tuple(numbers, number)),
  renderingIntent: optional('RI', RenderingIntent),
  overprint: optional('OP', boolean),
  overprintFill: optional('op', boolean),
  overprintMode: optional('OPM', enumeration({ overrideAllColorants: 0, ignoreZeroChannel: 1 })),
  font: optional('Font', tuple(ref, number)),
  blackGeneration: optional('BG', AnyFunction),
  blackGeneration2: optional('BG2', either(oneOf('Default'), AnyFunction)),
  undercolorRemoval: optional('UCR', AnyFunction),
  undercolorRemoval2: optional('UCR2', either(oneOf('Default'), AnyFunction)),
  transfer: optional('TR', oneOrMany(either(oneOf('Identity'), AnyFunction))),
  transfer2: optional('TR2', oneOrMany(either(oneOf('Identity', 'Default'), AnyFunction))),
  halftone: optional('HT', either(oneOf('Default'), Halftone, ref)),
  flatness: optional('FL', number),
  smoothness: optional('SM', number),
  strokeAdjustment: optional('SA', boolean),
  blendMode: optional('BM', oneOrMany(BlendMode)),
  softMask: optional('SMask', either(oneOf('None'), SoftMask)),
  strokingAlpha: optional('CA', between(0, 1)),
  nonStrokingAlpha: optional('ca', between(0, 1)),
  alphaSource: optional('AIS', boolean),
  textKnockout: optional('TK', boolean),
  blackPointCompensation: optional('UseBlackPtComp', oneOf('ON', 'OFF', 'Default')),
}));
