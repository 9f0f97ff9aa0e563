// Logical structure (ISO 32000 14.7).
import {
  arrayOf,
  boolean,
  bytes,
  deferred,
  dictionary,
  either,
  integer,
  name,
  oneOrMany,
  optional,
  recordOf,
  ref,
  required,
  text,
  tuple,
} from '../object/schema.js';
import { Attributes } from './attributes.js';
import { FileSpec } from './files.js';
import { NameTree, NumberTree } from './trees.js';

/** Clause 14.7.1. */
export const MarkInfo = /* @__PURE__ */ dictionary({}, () => ({
  marked: optional('Marked', boolean),
  userProperties: optional('UserProperties', boolean),
  suspects: optional('Suspects', boolean),
}));

export const RoleMap = /* @__PURE__ */ deferred(() => recordOf(name));

export const ClassMap = /* @__PURE__ */ deferred(() => recordOf(oneOrMany(Attributes)));

export const NamespaceRoleMap = /* @__PURE__ */ deferred(() => recordOf(either(name, tuple(name, ref))));

/** Clause 14.7.4. */
export const Namespace = /* @__PURE__ */ dictionary({ Type: 'Namespace?' }, () => ({
  ns: required('NS', text),
  schema: optional('Schema', FileSpec),
  roleMapNs: optional('RoleMapNS', NamespaceRoleMap),
}));

/** Clause 14.7.2. */
export const StructTreeRoot = /* @__PURE__ */ dictionary({ Type: 'StructTreeRoot' }, () => ({
  children: optional('K', oneOrMany(ref)),
  idTree: optional('IDTree', NameTree),
  parentTree: optional('ParentTree', NumberTree),
  parentTreeNextKey: optional('ParentTreeNextKey', integer),
  roleMap: optional('RoleMap', RoleMap),
  classMap: optional('ClassMap', ClassMap),
  namespaces: optional('Namespaces', arrayOf(ref)),
  pronunciationLexicon: optional('PronunciationLexicon', arrayOf(FileSpec)),
  associatedFiles: optional('AF', arrayOf(FileSpec)),
}));

/** Clause 14.7.5.2. */
export const MarkedRef = /* @__PURE__ */ dictionary({ Type: 'MCR' }, () => ({
  markedContentId: required('MCID', integer),
  page: optional('Pg', ref),
  stream: optional('Stm', ref),
  streamOwner: optional('StmOwn', ref),
}));

/** Clause 14.7.5.3. */
export const ObjectRef = /* @__PURE__ */ dictionary({ Type: 'OBJR' }, () => ({
  object: required('Obj', ref),
  page: optional('Pg', ref),
}));

/** Elements by reference, marked content by its id, or either kind of content reference. */
export const StructChildren = /* @__PURE__ */ deferred(() => oneOrMany(either(integer, MarkedRef, ObjectRef, ref)));

/** Clause 14.7.2. */
export const StructElement = /* @__PURE__ */ dictionary({ Type: 'StructElem?' }, () => ({
  kind: required('S', name),
  parent: required('P', ref),
  id: optional('ID', bytes),
  refs: optional('Ref', arrayOf(ref)),
  page: optional('Pg', ref),
  children: optional('K', StructChildren),
  attributes: optional('A', oneOrMany(either(Attributes, integer))),
  attributeClass: optional('C', oneOrMany(either(name, integer))),
  revision: optional('R', integer),
  title: optional('T', text),
  lang: optional('Lang', text),
  alt: optional('Alt', text),
  expanded: optional('E', text),
  actualText: optional('ActualText', text),
  associatedFiles: optional('AF', arrayOf(FileSpec)),
  namespace: optional('NS', ref),
  phoneticAlphabet: optional('PhoneticAlphabet', name),
  phoneme: optional('Phoneme', text),
}));
