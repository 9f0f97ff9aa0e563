// The public dictionaries, used as a namespace. Their types are inferred from the declarations, so none is annotated.
export { Action, AdditionalActions, Fields } from './actions.js';
export {
  Annotation,
  Appearance,
  AppearanceCharacteristics,
  AppearanceEntry,
  BorderStyle,
  IconFit,
} from './annotations.js';
export {
  ArtifactAttributes,
  Attributes,
  FENoteAttributes,
  FieldAttributes,
  LayoutAttributes,
  ListAttributes,
  TableAttributes,
  TrackSizes,
  UserProperty,
} from './attributes.js';
export {
  ColorSpace,
  DeviceN,
  DeviceNAttrs,
  DeviceNMixingHints,
  DeviceNProcess,
  IccProfile,
  OutputIntent,
  Separation,
  SeparationInfo,
} from './color.js';
export { EmbeddedFile, EmbeddingParams, FileSpec } from './files.js';
export {
  CidFont,
  Cmap,
  Differences,
  Encoding,
  FontDescriptor,
  FontDescriptorOverride,
  SystemInfo,
  TrueTypeFont,
  Type0Font,
  Type1Font,
  Type3Font,
  Widths,
  WMode,
} from './fonts.js';
export {
  CertificateSeedValue,
  ChoiceOptions,
  Field,
  Form,
  SignatureFieldLock,
  SignatureModificationDetectionPrevention,
  SignatureSeedValue,
  SignatureTimeStamp,
} from './forms.js';
export { ExponentialFunction, PostScriptFunction, SampledFunction, StitchingFunction } from './functions.js';
export { ExtGraphicsState, Halftone, SoftMask } from './graphics-state.js';
export { Destination, Destinations, Outline, OutlineItem, PageLabel, Transition } from './navigation.js';
export { OptionalContentConfiguration, OptionalContentGroup, OptionalContentProperties } from './optional-content.js';
export { FunctionShading, ShadingPattern, StreamShading, StreamShadingType, TilingPattern } from './patterns.js';
export { MediaClip, MediaPermissions, MediaPlayParams, Rendition } from './renditions.js';
export { Artifact, PropertyList, Resources } from './resources.js';
export { DecodeParms, Filter, Metadata, Stream } from './stream.js';
export { Catalog, DeveloperExtension, DocumentInfo, Names, Page, Pages, ViewerPreferences } from './structure.js';
export {
  ClassMap,
  MarkedRef,
  MarkInfo,
  Namespace,
  NamespaceRoleMap,
  ObjectRef,
  RoleMap,
  StructChildren,
  StructElement,
  StructTreeRoot,
} from './tags.js';
export { NameTree, NumberTree } from './trees.js';
export { FormXObject, Group, ImageXObject, Reference } from './xobjects.js';
