// Appearances that a loaded form lacks, or leaves to the viewer.

import { PdfError } from '../../base/error.js';
import { quote } from '../../base/spelling.js';
import { shownAppearance } from '../../document/annotations.js';
import { asStream } from '../../object/dict.js';
import { showsText } from '../appearance.js';
import { Edit } from '../edit.js';
import { isSigned } from '../fields/describe.js';
import { type Toggle, textsOf } from '../fields/read-value.js';
import { type Field, type FieldNode, type FieldTree, hasVariableText } from '../fields/tree.js';
import { isVisible } from '../placement.js';
import { paintField } from './painter.js';

export function lacksAppearance({ dict }: FieldNode, toggle?: Toggle): boolean {
  return !(toggle ? dict.dict('AP')?.dict('N')?.stream(toggle.state) : shownAppearance(dict));
}

/** Places an error at its field, and words a missing glyph's cure for forms. */
export function atField<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof PdfError)) throw error;
    const reason = error.reason.replace('to the font list', 'to fallbackFonts');
    throw new PdfError(error.code, `field ${quote(name)}: ${reason}`);
  }
}

/** Gives a field the appearances that it lacks, and new ones if the form says that it needs them (ISO 32000 12.7.3). */
export function refreshField(edit: Edit, tree: FieldTree, field: Field, fallbacks: readonly string[]): void {
  const { library } = edit.document;
  const distrusted = tree.acroForm?.boolean('NeedAppearances') && hasVariableText(field.type);
  const isStale = (widget: FieldNode, toggle?: Toggle): boolean => {
    if (widget.page === undefined || !isVisible(widget.dict)) return false;
    if (lacksAppearance(widget, toggle)) return !isSigned(field);
    const stream = distrusted && asStream(shownAppearance(widget.dict));
    if (!stream) return false;
    // What a format script made of the value cannot be made again.
    if (showsText(library, stream)) return !field.holder('AA')?.dict('AA')?.has('F');
    return field.type === 'list' || textsOf(library, field, 'V').some(Boolean);
  };
  atField(field.name, () => paintField(edit, field, fallbacks, isStale));
}

/** Ends a form's reliance on /NeedAppearances, as viewers would else replace the appearances of `filled` too. */
export function settleAppearances(
  edit: Edit,
  tree: FieldTree,
  filled: ReadonlySet<Field>,
  fallbacks: readonly string[],
): void {
  const { acroForm, document } = tree;
  if (!acroForm?.boolean('NeedAppearances')) return;
  try {
    document.library.undo.atomically(() => {
      const trial = new Edit(document);
      for (const field of tree.fields) if (!filled.has(field)) refreshField(trial, tree, field, fallbacks);
    });
    edit.assign(acroForm, { NeedAppearances: undefined });
  } catch (error) {
    if (!(error instanceof PdfError) || error.code !== 'missing-glyph') throw error;
    document.library.warn({
      code: 'needs-appearances',
      message: `viewers must still draw the form themselves: ${error.reason}`,
    });
  }
}
