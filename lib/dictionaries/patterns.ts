// Patterns and shadings (ISO 32000 8.7).
import {
  boolean,
  deferred,
  dictionary,
  either,
  enumeration,
  integer,
  matrix,
  number,
  numbers,
  oneOf,
  oneOrMany,
  optional,
  rectangle,
  ref,
  required,
  stream,
  tuple,
} from '../object/schema.js';
import { ColorSpace } from './color.js';
import { AnyFunction } from './functions.js';
import { ExtGraphicsState } from './graphics-state.js';
import { Resources } from './resources.js';
import { streamEntries } from './stream.js';

const shadingEntries = () => ({
  colorSpace: required('ColorSpace', ColorSpace),
  background: optional('Background', numbers),
  bbox: optional('BBox', rectangle),
  antiAlias: optional('AntiAlias', boolean),
});

/** Shading types 1 to 3 (8.7.4.5.2 to 8.7.4.5.4). Axial and radial ones need `coords`. */
export const FunctionShading = /* @__PURE__ */ dictionary({}, () => ({
  shadingType: required('ShadingType', enumeration({ function: 1, axial: 2, radial: 3 })),
  ...shadingEntries(),
  function: required('Function', oneOrMany(AnyFunction)),
  domain: optional('Domain', numbers),
  matrix: optional('Matrix', matrix),
  coords: optional('Coords', numbers),
  extend: optional('Extend', tuple(boolean, boolean)),
}));

export const StreamShadingType = /* @__PURE__ */ deferred(() =>
  enumeration({ freeformGouraud: 4, latticeGouraud: 5, coonsPatch: 6, tensorProductPatch: 7 }),
);

/** Shading types 4 to 7 (8.7.4.5.5 to 8.7.4.5.8). A lattice needs `verticesPerRow`, the others `bitsPerFlag`. */
export const StreamShading = /* @__PURE__ */ stream({}, () => ({
  ...streamEntries(),
  shadingType: required('ShadingType', StreamShadingType),
  ...shadingEntries(),
  bitsPerCoordinate: required('BitsPerCoordinate', oneOf(1, 2, 4, 8, 12, 16, 24, 32)),
  bitsPerComponent: required('BitsPerComponent', oneOf(1, 2, 4, 8, 12, 16)),
  bitsPerFlag: optional('BitsPerFlag', oneOf(2, 4, 8)),
  verticesPerRow: optional('VerticesPerRow', integer),
  decode: required('Decode', numbers),
  function: optional('Function', oneOrMany(AnyFunction)),
}));

/** Clause 8.7.3. */
export const TilingPattern = /* @__PURE__ */ stream({ Type: 'Pattern?', PatternType: 1 }, () => ({
  ...streamEntries(),
  paintType: required('PaintType', enumeration({ colored: 1, uncolored: 2 })),
  tilingType: required('TilingType', enumeration({ constantSpacing: 1, noDistortion: 2, fastConstantSpacing: 3 })),
  bbox: required('BBox', rectangle),
  xStep: required('XStep', number),
  yStep: required('YStep', number),
  resources: required('Resources', Resources),
  matrix: optional('Matrix', matrix),
}));

/** Clause 8.7.4.1. */
export const ShadingPattern = /* @__PURE__ */ dictionary({ Type: 'Pattern?', PatternType: 2 }, () => ({
  shading: required('Shading', either(FunctionShading, ref)),
  matrix: optional('Matrix', matrix),
  extGraphics: optional('ExtGState', ExtGraphicsState),
}));
