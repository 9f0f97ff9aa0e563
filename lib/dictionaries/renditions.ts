// Sound and video (ISO 32000 13.2).
import {
  arrayOf,
  boolean,
  dictionary,
  either,
  enumeration,
  integer,
  number,
  optional,
  ref,
  required,
  text,
} from '../object/schema.js';
import { FileSpec } from './files.js';

/** Clause 13.2.4.2. `tempFile` is TEMPNEVER, TEMPEXTRACT, TEMPACCESS or TEMPALWAYS. */
export const MediaPermissions = /* @__PURE__ */ dictionary({ Type: 'MediaPermissions?' }, () => ({
  tempFile: optional('TF', text),
}));

/** Clause 13.2.4. */
export const MediaClip = /* @__PURE__ */ dictionary({ Type: 'MediaClip?' }, () => ({
  subtype: required('S', enumeration({ data: 'MCD', section: 'MCS' })),
  name: optional('N', text),
  data: required('D', either(FileSpec, ref)),
  dataType: optional('CT', text),
  permissions: optional('P', MediaPermissions),
  altTexts: optional('Alt', arrayOf(text)),
}));

/** Clause 13.2.5. */
const MediaPlayCriteria = /* @__PURE__ */ dictionary({}, () => ({
  volume: optional('V', integer),
  controls: optional('C', boolean),
  fit: optional('F', integer),
  autoPlay: optional('A', boolean),
  repeatCount: optional('RC', number),
}));

/** Clause 13.2.5. */
export const MediaPlayParams = /* @__PURE__ */ dictionary({ Type: 'MediaPlayParams?' }, () => ({
  mustHonor: optional('MH', MediaPlayCriteria),
  bestEffort: optional('BE', MediaPlayCriteria),
}));

/** Clause 13.2.3. */
export const Rendition = /* @__PURE__ */ dictionary({ Type: 'Rendition?' }, () => ({
  subtype: required('S', enumeration({ media: 'MR', selector: 'SR' })),
  name: optional('N', text),
  mediaClip: optional('C', MediaClip),
  mediaPlayParams: optional('P', MediaPlayParams),
  renditions: optional('R', arrayOf(ref)),
}));
