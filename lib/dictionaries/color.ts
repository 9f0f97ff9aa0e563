// Colour spaces (ISO 32000 8.6) and what describes the output device (14.11).
import {
  arrayOf,
  between,
  bytes,
  deferred,
  dictionary,
  either,
  name,
  number,
  numbers,
  oneOf,
  optional,
  recordOf,
  ref,
  required,
  stream,
  text,
  tuple,
} from '../object/schema.js';
import { AnyFunction } from './functions.js';
import { streamEntries } from './stream.js';

/** Clause 8.6.5.2. */
const CalGray = /* @__PURE__ */ dictionary({}, () => ({
  whitePoint: required('WhitePoint', numbers),
  blackPoint: optional('BlackPoint', numbers),
  gamma: optional('Gamma', number),
}));

/** Clause 8.6.5.3. */
const CalRgb = /* @__PURE__ */ dictionary({}, () => ({
  whitePoint: required('WhitePoint', numbers),
  blackPoint: optional('BlackPoint', numbers),
  gamma: optional('Gamma', numbers),
  matrix: optional('Matrix', numbers),
}));

/** Clause 8.6.5.4. */
const Lab = /* @__PURE__ */ dictionary({}, () => ({
  whitePoint: required('WhitePoint', numbers),
  blackPoint: optional('BlackPoint', numbers),
  range: optional('Range', numbers),
}));

/** The device and CIE-based spaces, on which the special ones build. */
const BaseColorSpace = /* @__PURE__ */ deferred(() =>
  either(
    name,
    tuple(oneOf('CalGray'), CalGray),
    tuple(oneOf('CalRGB'), CalRgb),
    tuple(oneOf('Lab'), Lab),
    tuple(oneOf('ICCBased'), ref),
  ),
);

/** Clause 8.6.5.5. */
export const IccProfile = /* @__PURE__ */ stream({}, () => ({
  ...streamEntries(),
  n: required('N', oneOf(1, 3, 4)),
  alternate: optional('Alternate', BaseColorSpace),
  range: optional('Range', numbers),
  metadata: optional('Metadata', ref),
}));

/** The colourant, the alternate space and the tint transform (8.6.6.4). */
export const Separation = /* @__PURE__ */ deferred(() => tuple(oneOf('Separation'), name, BaseColorSpace, AnyFunction));

/** Clause 8.6.6.5. */
export const DeviceNProcess = /* @__PURE__ */ dictionary({}, () => ({
  colorSpace: required('ColorSpace', BaseColorSpace),
  components: required('Components', arrayOf(name)),
}));

/** Clause 8.6.6.5. */
export const DeviceNMixingHints = /* @__PURE__ */ dictionary({}, () => ({
  solidities: optional('Solidities', recordOf(number)),
  printingOrder: optional('PrintingOrder', arrayOf(name)),
  dotGain: optional('DotGain', recordOf(AnyFunction)),
}));

/** Clause 8.6.6.5. */
export const DeviceNAttrs = /* @__PURE__ */ dictionary({}, () => ({
  subtype: optional('Subtype', oneOf('DeviceN', 'NChannel')),
  colorants: optional('Colorants', recordOf(Separation)),
  process: optional('Process', DeviceNProcess),
  mixingHints: optional('MixingHints', DeviceNMixingHints),
}));

export const DeviceN = /* @__PURE__ */ deferred(() =>
  either(
    tuple(oneOf('DeviceN'), arrayOf(name), BaseColorSpace, AnyFunction),
    tuple(oneOf('DeviceN'), arrayOf(name), BaseColorSpace, AnyFunction, DeviceNAttrs),
  ),
);

const DirectColorSpace = /* @__PURE__ */ deferred(() => either(BaseColorSpace, Separation, DeviceN));

const Indexed = /* @__PURE__ */ deferred(() =>
  tuple(oneOf('Indexed'), DirectColorSpace, between(0, 255), either(bytes, ref)),
);

export const ColorSpace = /* @__PURE__ */ deferred(() =>
  either(
    DirectColorSpace,
    Indexed,
    tuple(oneOf('Pattern')),
    tuple(oneOf('Pattern'), either(DirectColorSpace, Indexed)),
  ),
);

/** Clause 14.11.4. */
export const SeparationInfo = /* @__PURE__ */ dictionary({}, () => ({
  pages: required('Pages', arrayOf(ref)),
  deviceColorant: required('DeviceColorant', either(name, bytes)),
  colorSpace: optional('ColorSpace', either(Separation, DeviceN)),
}));

/** Clause 14.11.5. `subtype` is `GTS_PDFX`, `GTS_PDFA1` or `ISO_PDFE1`. */
export const OutputIntent = /* @__PURE__ */ dictionary({ Type: 'OutputIntent?' }, () => ({
  subtype: required('S', name),
  outputCondition: optional('OutputCondition', text),
  outputConditionIdentifier: required('OutputConditionIdentifier', text),
  registryName: optional('RegistryName', text),
  info: optional('Info', text),
  destOutputProfile: optional('DestOutputProfile', ref),
}));
