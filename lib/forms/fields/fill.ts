import { type BytesInput, isBytesInput } from '../../base/bytes.js';
import { PdfError, within } from '../../base/error.js';
import { Job, type JobOptions } from '../../base/job.js';
import { checkOptions, JOB_OPTIONS } from '../../base/options.js';
import { describeValue } from '../../base/spelling.js';
import type { PdfDocument, Resource } from '../../document/document.js';
import { isObject, keyPath, object, optional, validate } from '../../ops/schema/schema.js';
import { type Edit, transact } from '../edit.js';
import { fontIds, rememberFonts } from '../fonts/choose.js';
import { defaultAppearanceString } from '../fonts/default-appearance.js';
import { addFontResource } from '../fonts/editing-font.js';
import { fontList } from '../schema/fields.js';
import { paintField, styleOf } from '../widgets/painter.js';
import { atField, lacksAppearance, settleAppearances } from '../widgets/refresh.js';
import { isSigned } from './describe.js';
import { setIcon } from './picture.js';
import { type Field, FieldTree, hasVariableText } from './tree.js';
import { impossible, suggest, writeValue } from './write-value.js';
import { dropXfa, refuseXfaOnly } from './xfa.js';

/** `null` clears a field. A button or a signature field takes an image file, or what `addImage` or `addSvg` gave. */
export type FieldValue = string | number | boolean | readonly string[] | BytesInput | Resource | null;

export interface FillOptions extends JobOptions {
  /** The ids of fonts for the characters that a field's own font lacks. */
  fallbackFonts?: string | readonly string[];
  /** A font id, a built-in name or a fallback list that replaces the own font of the filled fields. */
  font?: string | readonly string[];
}

const fillOptions = object({ fallbackFonts: optional(fontList), font: optional(fontList) });

export function unknownField(tree: FieldTree, name: string): PdfError {
  return new PdfError(
    'unknown-field',
    `there is no field ${JSON.stringify(name)}; ${suggest(name, [...tree.byName.keys()])}`,
  );
}

export function fallbackIds({ library }: PdfDocument, fonts: FillOptions['fallbackFonts']): readonly string[] {
  return fonts?.length ? fontIds(library, fonts, 'fallbackFonts') : [];
}

function takesPicture({ type }: Field): boolean {
  return type === 'button' || type === 'signature';
}

function fillPicture(edit: Edit, field: Field, value: unknown): void {
  if (isSigned(field)) throw impossible('it is signed, so its picture cannot be changed');
  const id = isObject(value) && typeof value.id === 'string' ? value.id : undefined;
  if (id === undefined) throw impossible(`a ${field.type} takes an image file, or what addImage or addSvg gave`);
  for (const { dict } of field.widgets) setIcon(edit, dict, id, false);
}

function replaceFont(edit: Edit, tree: FieldTree, field: Field, ids: readonly string[]): void {
  const acroForm = tree.ensureAcroForm(edit);
  const font = addFontResource(edit, acroForm, ids[0]);
  for (const node of new Set([...field.widgets, ...field.nodes])) {
    edit.assign(node.dict, { DA: defaultAppearanceString({ ...styleOf(node, acroForm), font }) });
    rememberFonts(edit, node.dict, ids);
  }
}

function warnOfScripts({ document, acroForm }: FieldTree, filled: ReadonlySet<Field>): void {
  const formats = [...filled].some((field) => field.holder('AA')?.dict('AA')?.has('F'));
  if (!formats && !acroForm?.array('CO')?.length) return;
  const message = "the form's scripts were not run; fill in calculated fields too, and give values as they should look";
  document.library.warn({ code: 'script-not-run', message });
}

/** Fills one field, and tells whether that changed it. */
function fillField(edit: Edit, field: Field, value: unknown, fallbacks: readonly string[]): boolean {
  if (takesPicture(field)) {
    // They read as null, and what was read can be filled in again.
    if (value === null) return false;
    fillPicture(edit, field, value);
  } else writeValue(edit, field, value);
  paintField(edit, field, fallbacks, (widget, toggle) => !toggle || lacksAppearance(widget, toggle));
  return true;
}

export async function fill(
  document: PdfDocument,
  values: Readonly<Record<string, FieldValue | undefined>>,
  options: FillOptions,
): Promise<void> {
  checkOptions(options, ['fallbackFonts', 'font', ...JOB_OPTIONS]);
  validate(fillOptions, { fallbackFonts: options.fallbackFonts, font: options.font });
  const job = new Job(options);
  if (!isObject(values) || values instanceof Promise) {
    throw impossible(`give the values as an object, by the names of their fields, not ${describeValue(values)}`);
  }
  const entries = (values instanceof Map ? [...values] : Object.entries(values)).filter(
    ([, value]) => value !== undefined,
  );
  await document.inTurn(() => fillEntries(document, entries, options, job));
}

async function fillEntries(
  document: PdfDocument,
  entries: [string, unknown][],
  options: FillOptions,
  job: Job,
): Promise<void> {
  for (const entry of entries) {
    const [name, value] = entry;
    if (isBytesInput(value)) entry[1] = await within(keyPath(name), () => document.addImage(value));
  }
  await job.step('fill', 0, entries.length);
  await transact(document, (edit) => {
    const tree = new FieldTree(document);
    refuseXfaOnly(tree);
    const fallbacks = fallbackIds(document, options.fallbackFonts);
    const fonts = options.font && fontIds(document.library, options.font, 'font');
    const filled = new Set<Field>();
    for (const [name, value] of entries) {
      const field = tree.byName.get(name)?.[0];
      if (!field) throw unknownField(tree, name);
      if (fonts && hasVariableText(field.type)) replaceFont(edit, tree, field, fonts);
      if (atField(name, () => fillField(edit, field, value, fallbacks))) filled.add(field);
    }
    if (filled.size === 0) return;
    settleAppearances(edit, tree, filled, fallbacks);
    dropXfa(edit, tree);
    warnOfScripts(tree, filled);
  });
  options.onProgress?.({ stage: 'fill', done: entries.length, total: entries.length });
}
