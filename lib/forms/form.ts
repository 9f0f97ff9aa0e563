import { checkDocument } from '../document/arguments.js';
import type { PdfDocument } from '../document/document.js';
import type { PdfPage } from '../document/page.js';
import { tabOrder } from '../document/schema/page.js';
import { array, object, optional, required, validate } from '../ops/schema/schema.js';
import { transact } from './edit.js';
import { addFields, setTabOrder, type TabOrder } from './fields/add.js';
import { describeField, type FormField } from './fields/describe.js';
import { type FieldValue, type FillOptions, fill } from './fields/fill.js';
import { type FlattenOptions, flatten } from './fields/flatten.js';
import { FieldTree } from './fields/tree.js';
import { type FormType, formTypeOf } from './fields/xfa.js';
import { canvasAsSeen } from './placement.js';
import { type FieldInit, field } from './schema/fields.js';

export interface AddFieldsOptions {
  /** How the Tab key moves through the page. By default, in the order in which fields were added. */
  tabOrder?: TabOrder;
}

const addCall = object({ fields: required(array(field)), options: optional(object({ tabOrder: optional(tabOrder) })) });

/** The interactive form of a document. A call that fails leaves the document as it was. */
export class PdfForm {
  readonly #document: PdfDocument;

  /** @internal */
  constructor(document: PdfDocument) {
    this.#document = document;
  }

  get type(): FormType {
    return formTypeOf(new FieldTree(this.#document));
  }

  /** The fields as they are now. Each use reads them again, so keep the list for a loop. */
  get fields(): FormField[] {
    return new FieldTree(this.#document).fields.map((item) => describeField(this.#document, item));
  }

  /** Sets values by the full names of their fields, and draws them. */
  fill(values: Readonly<Record<string, FieldValue | undefined>>, options: FillOptions = {}): Promise<void> {
    return fill(this.#document, values, options);
  }

  /** Makes fields part of their pages. They look the same, and can no longer be edited. */
  flatten(options: FlattenOptions = {}): Promise<void> {
    return flatten(this.#document, options);
  }

  /** Adds fields to the page as a viewer shows it. */
  async addFields(page: PdfPage, fields: readonly FieldInit[], options: AddFieldsOptions = {}): Promise<void> {
    validate(addCall, { fields, options });
    const canvas = canvasAsSeen(page, this.#document);
    await this.#document.inTurn(() =>
      transact(this.#document, (edit) => {
        addFields(edit, [{ canvas, fields, path: 'fields' }]);
        setTabOrder(edit, canvas, options?.tabOrder);
      }),
    );
  }
}

/** The form of a document. It may have no fields yet. */
export function getForm(document: PdfDocument): PdfForm {
  checkDocument(document);
  return new PdfForm(document);
}
