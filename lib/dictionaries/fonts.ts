// Fonts and character maps (ISO 32000 9.6 to 9.10).
import {
  arrayOf,
  bytes,
  deferred,
  dictionary,
  either,
  enumeration,
  flags,
  integer,
  matrix,
  name,
  number,
  numbers,
  oneOf,
  optional,
  recordOf,
  rectangle,
  ref,
  required,
  stream,
  text,
  tuple,
} from '../object/schema.js';
import { Resources } from './resources.js';
import { streamEntries } from './stream.js';

/** A code, then the glyph names from that code on, and so forth (9.6.5.1). */
export const Differences = /* @__PURE__ */ deferred(() => arrayOf(either(integer, name)));

/** Clause 9.6.5.1. */
export const Encoding = /* @__PURE__ */ dictionary({ Type: 'Encoding?' }, () => ({
  baseEncoding: optional('BaseEncoding', oneOf('MacRomanEncoding', 'MacExpertEncoding', 'WinAnsiEncoding')),
  differences: optional('Differences', Differences),
}));

const simpleFontEntries = () => ({
  name: optional('Name', name),
  baseFont: required('BaseFont', name),
  firstChar: optional('FirstChar', integer),
  lastChar: optional('LastChar', integer),
  widths: optional('Widths', numbers),
  fontDescriptor: optional('FontDescriptor', FontDescriptor),
  encoding: optional('Encoding', either(name, Encoding)),
  toUnicode: optional('ToUnicode', ref),
});

/** Clause 9.6.2. Only the standard 14 fonts may lack widths and a descriptor. */
export const Type1Font = /* @__PURE__ */ dictionary({ Type: 'Font?', Subtype: 'Type1' }, () => ({
  ...simpleFontEntries(),
}));

/** Clause 9.6.3. */
export const TrueTypeFont = /* @__PURE__ */ dictionary({ Type: 'Font?', Subtype: 'TrueType' }, () => ({
  ...simpleFontEntries(),
}));

/** Clause 9.6.4. */
export const Type3Font = /* @__PURE__ */ dictionary({ Type: 'Font?', Subtype: 'Type3' }, () => ({
  name: optional('Name', name),
  bbox: required('FontBBox', rectangle),
  matrix: required('FontMatrix', matrix),
  charProcs: required('CharProcs', recordOf(ref)),
  encoding: required('Encoding', Encoding),
  firstChar: required('FirstChar', integer),
  lastChar: required('LastChar', integer),
  widths: required('Widths', numbers),
  fontDescriptor: optional('FontDescriptor', FontDescriptor),
  resources: optional('Resources', Resources),
  toUnicode: optional('ToUnicode', ref),
}));

/** Clause 9.7.6. */
export const Type0Font = /* @__PURE__ */ dictionary({ Type: 'Font?', Subtype: 'Type0' }, () => ({
  baseFont: required('BaseFont', name),
  encoding: required('Encoding', either(name, ref)),
  descendantFonts: required('DescendantFonts', tuple(CidFont)),
  toUnicode: optional('ToUnicode', ref),
}));

/** A character collection (9.7.3). */
export const SystemInfo = /* @__PURE__ */ dictionary({}, () => ({
  registry: required('Registry', text),
  ordering: required('Ordering', text),
  supplement: required('Supplement', integer),
}));

/** Runs of `first [width ...]` or `first last width` (9.7.4.3). */
export const Widths = /* @__PURE__ */ deferred(() => arrayOf(either(number, numbers)));

/** Clause 9.7.4. */
export const CidFont = /* @__PURE__ */ dictionary({ Type: 'Font?' }, () => ({
  subtype: required('Subtype', oneOf('CIDFontType0', 'CIDFontType2')),
  baseFont: required('BaseFont', name),
  systemInfo: required('CIDSystemInfo', SystemInfo),
  fontDescriptor: required('FontDescriptor', FontDescriptor),
  defaultWidth: optional('DW', number),
  widths: optional('W', Widths),
  defaultVerticalMetrics: optional('DW2', numbers),
  verticalMetrics: optional('W2', Widths),
  cidToGidMap: optional('CIDToGIDMap', either(oneOf('Identity'), ref)),
}));

const metricEntries = () => ({
  family: optional('FontFamily', bytes),
  stretch: optional(
    'FontStretch',
    oneOf(
      'UltraCondensed',
      'ExtraCondensed',
      'Condensed',
      'SemiCondensed',
      'Normal',
      'SemiExpanded',
      'Expanded',
      'ExtraExpanded',
      'UltraExpanded',
    ),
  ),
  weight: optional('FontWeight', number),
  bbox: optional('FontBBox', rectangle),
  ascent: optional('Ascent', number),
  descent: optional('Descent', number),
  leading: optional('Leading', number),
  capHeight: optional('CapHeight', number),
  xHeight: optional('XHeight', number),
  stemV: optional('StemV', number),
  stemH: optional('StemH', number),
  avgWidth: optional('AvgWidth', number),
  maxWidth: optional('MaxWidth', number),
  missingWidth: optional('MissingWidth', number),
});

const FontFlags = /* @__PURE__ */ deferred(() =>
  flags({
    fixedPitch: 1,
    serif: 2,
    symbolic: 3,
    script: 4,
    nonSymbolic: 6,
    italic: 7,
    allCap: 17,
    smallCap: 18,
    forceBold: 19,
  }),
);

/** Metrics for one class of glyphs (9.8.3.3). */
export const FontDescriptorOverride = /* @__PURE__ */ dictionary({ Type: 'FontDescriptor?' }, () => ({
  name: optional('FontName', name),
  flags: optional('Flags', FontFlags),
  italicAngle: optional('ItalicAngle', number),
  ...metricEntries(),
}));

/** Clause 9.8.3.2. */
const FontStyle = /* @__PURE__ */ dictionary({}, () => ({
  panose: required('Panose', bytes),
}));

/** Clause 9.8. */
export const FontDescriptor = /* @__PURE__ */ dictionary({ Type: 'FontDescriptor?' }, () => ({
  name: required('FontName', name),
  flags: required('Flags', FontFlags),
  italicAngle: required('ItalicAngle', number),
  ...metricEntries(),
  fontFile: optional('FontFile', ref),
  fontFile2: optional('FontFile2', ref),
  fontFile3: optional('FontFile3', ref),
  charSet: optional('CharSet', bytes),
  style: optional('Style', FontStyle),
  lang: optional('Lang', name),
  descriptorOverrides: optional('FD', recordOf(FontDescriptorOverride)),
  cidSet: optional('CIDSet', ref),
}));

export const WMode = /* @__PURE__ */ deferred(() => enumeration({ horizontal: 0, vertical: 1 }));

/** Clause 9.7.5.3. A /ToUnicode map needs none of the entries. */
export const Cmap = /* @__PURE__ */ stream({ Type: 'CMap?' }, () => ({
  ...streamEntries(),
  name: optional('CMapName', name),
  systemInfo: optional('CIDSystemInfo', SystemInfo),
  writingMode: optional('WMode', WMode),
  useCmap: optional('UseCMap', either(name, ref)),
}));
