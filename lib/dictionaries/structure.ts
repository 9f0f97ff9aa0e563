// The catalog and the page tree (ISO 32000 7.7).
import {
  arrayOf,
  boolean,
  date,
  deferred,
  dictionary,
  either,
  enumeration,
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
} from '../object/schema.js';
import { Action, AdditionalActions } from './actions.js';
import { Annotation } from './annotations.js';
import { OutputIntent, SeparationInfo } from './color.js';
import { FileSpec } from './files.js';
import { Form } from './forms.js';
import { Destination, Destinations, NamedDestination, PageLabel, Transition } from './navigation.js';
import { OptionalContentProperties } from './optional-content.js';
import { Rendition } from './renditions.js';
import { Resources } from './resources.js';
import { MarkInfo, StructTreeRoot } from './tags.js';
import { NameTree, nameTreeOf, numberTreeOf } from './trees.js';
import { Group } from './xobjects.js';

/** Clause 7.12. */
export const DeveloperExtension = /* @__PURE__ */ dictionary({ Type: 'DeveloperExtensions?' }, () => ({
  baseVersion: required('BaseVersion', name),
  extensionLevel: required('ExtensionLevel', integer),
  url: optional('URL', text),
  extensionRevision: optional('ExtensionRevision', text),
}));

const PageBoundary = /* @__PURE__ */ deferred(() => oneOf('MediaBox', 'CropBox', 'BleedBox', 'TrimBox', 'ArtBox'));

/** Clause 12.2. */
export const ViewerPreferences = /* @__PURE__ */ dictionary({}, () => ({
  hideToolbar: optional('HideToolbar', boolean),
  hideMenubar: optional('HideMenubar', boolean),
  hideWindowUi: optional('HideWindowUI', boolean),
  fitWindow: optional('FitWindow', boolean),
  centerWindow: optional('CenterWindow', boolean),
  displayDocTitle: optional('DisplayDocTitle', boolean),
  nonFullScreenPageMode: optional('NonFullScreenPageMode', oneOf('UseNone', 'UseOutlines', 'UseThumbs', 'UseOC')),
  direction: optional('Direction', oneOf('L2R', 'R2L')),
  viewArea: optional('ViewArea', PageBoundary),
  viewClip: optional('ViewClip', PageBoundary),
  printArea: optional('PrintArea', PageBoundary),
  printClip: optional('PrintClip', PageBoundary),
  printScaling: optional('PrintScaling', oneOf('None', 'AppDefault')),
  duplex: optional('Duplex', oneOf('Simplex', 'DuplexFlipShortEdge', 'DuplexFlipLongEdge')),
  pickTrayByPdfSize: optional('PickTrayByPDFSize', boolean),
  printPageRange: optional('PrintPageRange', arrayOf(integer)),
  numCopies: optional('NumCopies', integer),
  enforce: optional('Enforce', arrayOf(name)),
}));

/** The document's name trees (7.7.4). */
export const Names = /* @__PURE__ */ dictionary({}, () => ({
  destinations: optional('Dests', nameTreeOf(NamedDestination)),
  appearances: optional('AP', NameTree),
  javascript: optional('JavaScript', nameTreeOf(Action)),
  pages: optional('Pages', NameTree),
  templates: optional('Templates', NameTree),
  captureIds: optional('IDS', NameTree),
  captureUrls: optional('URLS', NameTree),
  embeddedFiles: optional('EmbeddedFiles', nameTreeOf(FileSpec)),
  alternatePresentations: optional('AlternatePresentations', NameTree),
  renditions: optional('Renditions', nameTreeOf(Rendition)),
}));

/** Clause 7.7.2. */
export const Catalog = /* @__PURE__ */ dictionary({ Type: 'Catalog?' }, () => ({
  pages: required('Pages', ref),
  version: optional('Version', name),
  extensions: optional('Extensions', recordOf(oneOrMany(DeveloperExtension))),
  pageLabels: optional('PageLabels', numberTreeOf(PageLabel)),
  names: optional('Names', Names),
  destinations: optional('Dests', Destinations),
  viewerPreferences: optional('ViewerPreferences', ViewerPreferences),
  pageLayout: optional(
    'PageLayout',
    oneOf('SinglePage', 'OneColumn', 'TwoColumnLeft', 'TwoColumnRight', 'TwoPageLeft', 'TwoPageRight'),
  ),
  pageMode: optional('PageMode', oneOf('UseNone', 'UseOutlines', 'UseThumbs', 'FullScreen', 'UseOC', 'UseAttachments')),
  outlines: optional('Outlines', ref),
  threads: optional('Threads', arrayOf(ref)),
  openAction: optional('OpenAction', either(Destination, Action)),
  additionalActions: optional('AA', AdditionalActions),
  form: optional('AcroForm', Form),
  metadata: optional('Metadata', ref),
  structTreeRoot: optional('StructTreeRoot', StructTreeRoot),
  markInfo: optional('MarkInfo', MarkInfo),
  lang: optional('Lang', text),
  outputIntents: optional('OutputIntents', arrayOf(OutputIntent)),
  optionalContent: optional('OCProperties', OptionalContentProperties),
  associatedFiles: optional('AF', arrayOf(FileSpec)),
}));

/** Clause 14.3.3. */
export const DocumentInfo = /* @__PURE__ */ dictionary({}, () => ({
  title: optional('Title', text),
  author: optional('Author', text),
  subject: optional('Subject', text),
  keywords: optional('Keywords', text),
  creator: optional('Creator', text),
  producer: optional('Producer', text),
  creationDate: optional('CreationDate', date),
  modifiedDate: optional('ModDate', date),
  trapped: optional('Trapped', oneOf('True', 'False', 'Unknown')),
}));

const inheritedEntries = () => ({
  mediaBox: optional('MediaBox', rectangle),
  cropBox: optional('CropBox', rectangle),
  resources: optional('Resources', Resources),
  rotate: optional('Rotate', integer),
});

/** A node of the page tree (7.7.3.2). */
export const Pages = /* @__PURE__ */ dictionary({ Type: 'Pages' }, () => ({
  parent: optional('Parent', ref),
  kids: required('Kids', arrayOf(ref)),
  count: required('Count', integer),
  ...inheritedEntries(),
}));

/** Clause 7.7.3.3. `mediaBox` and `resources` may be left to an ancestor. */
export const Page = /* @__PURE__ */ dictionary({ Type: 'Page?' }, () => ({
  parent: required('Parent', ref),
  ...inheritedEntries(),
  lastModified: optional('LastModified', date),
  bleedBox: optional('BleedBox', rectangle),
  trimBox: optional('TrimBox', rectangle),
  artBox: optional('ArtBox', rectangle),
  contents: optional('Contents', oneOrMany(ref)),
  group: optional('Group', Group),
  thumbnail: optional('Thumb', ref),
  duration: optional('Dur', number),
  transition: optional('Trans', Transition),
  annotations: optional('Annots', arrayOf(either(ref, Annotation))),
  additionalActions: optional('AA', AdditionalActions),
  metadata: optional('Metadata', ref),
  structParents: optional('StructParents', integer),
  separationInfo: optional('SeparationInfo', SeparationInfo),
  tabOrder: optional(
    'Tabs',
    enumeration({ rowOrder: 'R', columnOrder: 'C', structureOrder: 'S', annotationsOrder: 'A', widgetOrder: 'W' }),
  ),
  userUnit: optional('UserUnit', number),
  associatedFiles: optional('AF', arrayOf(FileSpec)),
  outputIntents: optional('OutputIntents', arrayOf(OutputIntent)),
}));
