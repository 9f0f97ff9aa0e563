// XML Forms Architecture (ISO 32000 annex K), which few viewers but Acrobat show.
import { PdfError } from '../../base/error.js';
import type { Edit } from '../edit.js';
import type { FieldTree } from './tree.js';

/** A `hybrid` has the same fields as an AcroForm and in XFA. An `xfa` form has them in XFA alone. */
export type FormType = 'none' | 'acroform' | 'hybrid' | 'xfa';

export function formTypeOf({ acroForm, fields }: FieldTree): FormType {
  const hasXfa = acroForm?.stream('XFA') || acroForm?.array('XFA')?.length;
  // A dynamic form keeps just its signatures as AcroForm fields.
  if (hasXfa) return fields.some(({ type }) => type !== 'signature') ? 'hybrid' : 'xfa';
  return fields.length > 0 ? 'acroform' : 'none';
}

export function refuseXfaOnly(tree: FieldTree): void {
  if (formTypeOf(tree) !== 'xfa') return;
  const cure = 'ask its publisher for an AcroForm version, or fill it in Adobe Acrobat';
  throw new PdfError('unsupported', `this form exists only as XFA, which Platen cannot fill or change; ${cure}`);
}

/** Acrobat prefers the XFA part, and would show the form as it was before the change. */
export function dropXfa(edit: Edit, tree: FieldTree): void {
  const { acroForm, document } = tree;
  if (!acroForm || formTypeOf(tree) !== 'hybrid') return;
  edit.assign(acroForm, { XFA: undefined });
  if (document.catalog.has('NeedsRendering')) edit.assign(document.catalog, { NeedsRendering: undefined });
  // Usage rights do not allow this change, and Acrobat complains of rights that are void.
  const permissions = document.catalog.dict('Perms');
  if (permissions) edit.assign(permissions, { UR: undefined, UR3: undefined });
  const message = "the form's XFA part and its scripts were removed, so that all viewers show the same fields";
  document.library.warn({ code: 'xfa-dropped', message });
}
