// What content streams refer to by name (ISO 32000 7.8.3 and 14.6).
import {
  arrayOf,
  dictionary,
  either,
  integer,
  name,
  oneOf,
  optional,
  recordOf,
  rectangle,
  ref,
  text,
} from '../object/schema.js';
import { ColorSpace } from './color.js';
import { Type1Font } from './fonts.js';
import { ExtGraphicsState } from './graphics-state.js';
import { FunctionShading, ShadingPattern } from './patterns.js';

const propertyEntries = () => ({
  actualText: optional('ActualText', text),
  alt: optional('Alt', text),
  expanded: optional('E', text),
  lang: optional('Lang', text),
  mcid: optional('MCID', integer),
});

/** The properties of marked content (14.6.2). */
export const PropertyList = /* @__PURE__ */ dictionary({}, () => ({
  ...propertyEntries(),
}));

/** The properties of content that is not part of the document's meaning (14.8.2.2). */
export const Artifact = /* @__PURE__ */ dictionary({}, () => ({
  ...propertyEntries(),
  kind: optional('Type', oneOf('Pagination', 'Layout', 'Page', 'Background', 'Inline')),
  subtype: optional('Subtype', name),
  bbox: optional('BBox', rectangle),
  attached: optional('Attached', arrayOf(oneOf('Top', 'Bottom', 'Left', 'Right'))),
}));

/** Clause 7.8.3. */
export const Resources = /* @__PURE__ */ dictionary({}, () => ({
  xObjects: optional('XObject', recordOf(ref)),
  fonts: optional('Font', recordOf(either(ref, Type1Font))),
  colorSpaces: optional('ColorSpace', recordOf(ColorSpace)),
  patterns: optional('Pattern', recordOf(either(ref, ShadingPattern))),
  shadings: optional('Shading', recordOf(either(ref, FunctionShading))),
  extGStates: optional('ExtGState', recordOf(ExtGraphicsState)),
  procSets: optional('ProcSet', arrayOf(oneOf('PDF', 'Text', 'ImageB', 'ImageC', 'ImageI'))),
  properties: optional('Properties', recordOf(either(ref, PropertyList, Artifact))),
}));
