// Actions (ISO 32000 12.6).
import {
  arrayOf,
  boolean,
  bytes,
  deferred,
  dictionary,
  either,
  enumeration,
  flags,
  name,
  oneOf,
  oneOrMany,
  optional,
  raw,
  ref,
  required,
  text,
} from '../object/schema.js';
import { FileSpec } from './files.js';
import { Destination, Target, Transition } from './navigation.js';
import { Rendition } from './renditions.js';

/** Form fields by reference or by full name. */
export const Fields = /* @__PURE__ */ deferred(() => arrayOf(either(text, ref)));

const actionEntries = () => ({
  actionType: required(
    'S',
    oneOf(
      'GoTo',
      'GoToR',
      'GoToE',
      'GoToDp',
      'Launch',
      'Thread',
      'URI',
      'Sound',
      'Movie',
      'Hide',
      'Named',
      'SubmitForm',
      'ResetForm',
      'ImportData',
      'SetOCGState',
      'Rendition',
      'Trans',
      'GoTo3DView',
      'JavaScript',
      'RichMediaExecute',
    ),
  ),
  destination: optional('D', Target),
  structureDestination: optional('SD', Destination),
  fileSpec: optional('F', either(FileSpec, bytes)),
  newWindow: optional('NewWindow', boolean),
  uri: optional('URI', bytes),
  isMap: optional('IsMap', boolean),
  jsScript: optional('JS', either(text, ref)),
  fields: optional('Fields', Fields),
  formFlags: optional(
    'Flags',
    flags({
      includeExclude: 1,
      includeNoValueFields: 2,
      exportFormat: 3,
      getMethod: 4,
      submitCoordinates: 5,
      xfdf: 6,
      includeAppendSaves: 7,
      includeAnnotations: 8,
      submitPdf: 9,
      canonicalFormat: 10,
      exclNonUserAnnots: 11,
      exclFKey: 12,
      embedForm: 14,
    }),
  ),
  operation: optional('OP', enumeration({ play: 0, stop: 1, pause: 2, resume: 3, playOrResume: 4 })),
  annotation: optional('AN', ref),
  rendition: optional('R', Rendition),
  named: optional('N', name),
  state: optional('State', arrayOf(raw)),
  transition: optional('Trans', Transition),
});

/** An action that follows another. Longer chains are linked by reference. */
const NextAction = /* @__PURE__ */ dictionary({ Type: 'Action?' }, () => ({
  ...actionEntries(),
  next: optional('Next', oneOrMany(ref)),
}));

/** Clause 12.6.2. */
export const Action = /* @__PURE__ */ dictionary({ Type: 'Action?' }, () => ({
  ...actionEntries(),
  next: optional('Next', oneOrMany(either(ref, NextAction))),
}));

/** Clause 12.6.3. /C closes a page but calculates a field, so it has a word for each. */
export const AdditionalActions = /* @__PURE__ */ dictionary({}, () => ({
  annotCursorEnter: optional('E', Action),
  annotCursorExit: optional('X', Action),
  annotMousePress: optional('D', Action),
  annotMouseRelease: optional('U', Action),
  annotFocus: optional('Fo', Action),
  annotBlur: optional('Bl', Action),
  annotPageOpen: optional('PO', Action),
  annotPageClose: optional('PC', Action),
  annotPageVisible: optional('PV', Action),
  annotPageInvisible: optional('PI', Action),
  pageOpen: optional('O', Action),
  pageClose: optional('C', Action),
  formCalculate: optional('C', Action),
  formKeystroke: optional('K', Action),
  formFormat: optional('F', Action),
  formValidate: optional('V', Action),
  catBeforeClose: optional('WC', Action),
  catBeforeSave: optional('WS', Action),
  catAfterSave: optional('DS', Action),
  catBeforePrint: optional('WP', Action),
  catAfterPrint: optional('DP', Action),
}));
