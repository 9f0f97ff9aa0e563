// Interactive forms and what signature fields ask of a signer (ISO 32000 12.7).
import {
  arrayOf,
  boolean,
  bytes,
  deferred,
  dictionary,
  either,
  enumeration,
  flags,
  integer,
  name,
  number,
  oneOf,
  oneOrMany,
  optional,
  recordOf,
  rectangle,
  ref,
  required,
  text,
  tuple,
} from '../object/schema.js';
import { visualEntries } from './annotations.js';
import { Resources } from './resources.js';

const Quadding = /* @__PURE__ */ deferred(() => enumeration({ left: 0, center: 1, right: 2 }));

/** Clause 12.7.3. */
export const Form = /* @__PURE__ */ dictionary({}, () => ({
  fields: required('Fields', arrayOf(ref)),
  needAppearances: optional('NeedAppearances', boolean),
  sigFlags: optional('SigFlags', flags({ signaturesExist: 1, appendOnly: 2 })),
  calculationOrder: optional('CO', arrayOf(ref)),
  defaultResources: optional('DR', Resources),
  defaultAppearance: optional('DA', bytes),
  quadding: optional('Q', Quadding),
}));

/** Texts, or pairs of an export value and the text shown (12.7.5.4). */
export const ChoiceOptions = /* @__PURE__ */ deferred(() => arrayOf(either(text, tuple(text, text))));

/** Clause 12.7.5.5. */
export const SignatureFieldLock = /* @__PURE__ */ dictionary({ Type: 'SigFieldLock?' }, () => ({
  action: required('Action', oneOf('All', 'Include', 'Exclude')),
  fields: optional('Fields', arrayOf(text)),
  permissions: optional('P', oneOf(1, 2, 3)),
}));

/** Clause 12.7.5.5. */
export const SignatureModificationDetectionPrevention = /* @__PURE__ */ dictionary({}, () => ({
  permissions: required('P', oneOf(0, 1, 2, 3)),
}));

/** Clause 12.7.5.5. */
export const SignatureTimeStamp = /* @__PURE__ */ dictionary({}, () => ({
  url: required('URL', text),
  required: optional('Ff', oneOf(0, 1)),
}));

/** Clause 12.7.5.5. */
export const CertificateSeedValue = /* @__PURE__ */ dictionary({ Type: 'SVCert?' }, () => ({
  flags: optional('Ff', flags({ subject: 1, issuer: 2, oid: 3, subjectDn: 4, keyUsage: 6, url: 7 })),
  subject: optional('Subject', arrayOf(bytes)),
  subjectDn: optional('SubjectDN', arrayOf(recordOf(text))),
  keyUsage: optional('KeyUsage', arrayOf(text)),
  issuer: optional('Issuer', arrayOf(bytes)),
  oid: optional('OID', arrayOf(bytes)),
  url: optional('URL', text),
  urlType: optional('URLType', name),
  signaturePolicyOid: optional('SignaturePolicyOID', text),
  signaturePolicyHashValue: optional('SignaturePolicyHashValue', bytes),
  signaturePolicyHashAlgorithm: optional('SignaturePolicyHashAlgorithm', name),
  signaturePolicyCommitmentType: optional('SignaturePolicyCommitmentType', arrayOf(text)),
}));

/** Clause 12.7.5.5. */
export const SignatureSeedValue = /* @__PURE__ */ dictionary({ Type: 'SV?' }, () => ({
  flags: optional(
    'Ff',
    flags({
      filter: 1,
      subFilter: 2,
      version: 3,
      reasons: 4,
      legalAttestation: 5,
      addRevInfo: 6,
      digestMethod: 7,
      lockDocument: 8,
      appearanceFilter: 9,
    }),
  ),
  filter: optional('Filter', name),
  subFilter: optional('SubFilter', arrayOf(name)),
  digestMethod: optional('DigestMethod', arrayOf(name)),
  version: optional('V', number),
  certificate: optional('Cert', CertificateSeedValue),
  reasons: optional('Reasons', arrayOf(text)),
  mdp: optional('MDP', SignatureModificationDetectionPrevention),
  timeStamp: optional('TimeStamp', SignatureTimeStamp),
  legalAttestation: optional('LegalAttestation', arrayOf(text)),
  addRevInfo: optional('AddRevInfo', boolean),
  lockDocument: optional('LockDocument', oneOf('true', 'false', 'auto')),
  appearanceFilter: optional('AppearanceFilter', text),
}));

/**
 * Clause 12.7.4. With `subtype: 'Widget'` and `rect` it is its own annotation. Buttons take names as values,
 * other fields text.
 */
export const Field = /* @__PURE__ */ dictionary({}, () => ({
  fieldType: optional('FT', enumeration({ button: 'Btn', text: 'Tx', choice: 'Ch', signature: 'Sig' })),
  children: optional('Kids', arrayOf(ref)),
  partialName: optional('T', text),
  alternateName: optional('TU', text),
  mappingName: optional('TM', text),
  fieldFlags: optional(
    'Ff',
    flags({
      readOnly: 1,
      required: 2,
      noExport: 3,
      multiline: 13,
      password: 14,
      noToggleToOff: 15,
      radio: 16,
      pushbutton: 17,
      combo: 18,
      edit: 19,
      sort: 20,
      fileSelect: 21,
      multiSelect: 22,
      doNotSpellCheck: 23,
      doNotScroll: 24,
      comb: 25,
      richText: 26,
      radiosInUnison: 26,
      commitOnSelChange: 27,
    }),
  ),
  textValue: optional('V', text),
  textDefaultValue: optional('DV', text),
  textMaxLen: optional('MaxLen', integer),
  buttonValue: optional('V', name),
  buttonDefaultValue: optional('DV', name),
  choiceValue: optional('V', oneOrMany(text)),
  choiceDefaultValue: optional('DV', oneOrMany(text)),
  options: optional('Opt', ChoiceOptions),
  choiceTopIndex: optional('TI', integer),
  choiceIndices: optional('I', arrayOf(integer)),
  signatureValue: optional('V', ref),
  signatureLock: optional('Lock', ref),
  signatureSeedValue: optional('SV', ref),
  defaultAppearance: optional('DA', bytes),
  quadding: optional('Q', Quadding),
  defaultStyle: optional('DS', text),
  richValue: optional('RV', either(text, ref)),
  subtype: optional('Subtype', oneOf('Widget')),
  rect: optional('Rect', rectangle),
  ...visualEntries(),
}));
