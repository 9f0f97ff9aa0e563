// Layers (ISO 32000 8.11).
import { arrayOf, dictionary, name, oneOf, oneOrMany, optional, raw, ref, required, text } from '../object/schema.js';

/** Clause 8.11.2.1. */
export const OptionalContentGroup = /* @__PURE__ */ dictionary({ Type: 'OCG' }, () => ({
  name: required('Name', text),
  intent: optional('Intent', oneOrMany(name)),
  usage: optional('Usage', raw),
}));

/** Clause 8.11.4.3. */
export const OptionalContentConfiguration = /* @__PURE__ */ dictionary({}, () => ({
  name: optional('Name', text),
  creator: optional('Creator', text),
  baseState: optional('BaseState', oneOf('ON', 'OFF', 'Unchanged')),
  on: optional('ON', arrayOf(ref)),
  off: optional('OFF', arrayOf(ref)),
  intent: optional('Intent', oneOrMany(name)),
  autoStates: optional('AS', arrayOf(raw)),
  order: optional('Order', arrayOf(raw)),
  listMode: optional('ListMode', oneOf('AllPages', 'VisiblePages')),
  radioGroups: optional('RBGroups', arrayOf(arrayOf(ref))),
  locked: optional('Locked', arrayOf(ref)),
}));

/** Clause 8.11.4.2. */
export const OptionalContentProperties = /* @__PURE__ */ dictionary({}, () => ({
  groups: required('OCGs', arrayOf(ref)),
  defaults: required('D', OptionalContentConfiguration),
  configurations: optional('Configs', arrayOf(OptionalContentConfiguration)),
}));
