import { Job, type JobOptions } from '../../base/job.js';
import { checkOptions, JOB_OPTIONS } from '../../base/options.js';
import type { PdfDocument } from '../../document/document.js';
import { asDict, type PdfDict } from '../../object/dict.js';
import type { PdfValue } from '../../object/value.js';
import { array, object, optional, string, validate } from '../../ops/schema/schema.js';
import { bakeAnnotations } from '../bake.js';
import { detachAnnotations } from '../detach.js';
import { type Edit, transact } from '../edit.js';
import { fontList } from '../schema/fields.js';
import { refreshField } from '../widgets/refresh.js';
import { isSigned } from './describe.js';
import { type FillOptions, fallbackIds, unknownField } from './fill.js';
import { type Field, FieldTree } from './tree.js';
import { dropXfa, refuseXfaOnly } from './xfa.js';

export interface FlattenOptions extends Pick<FillOptions, 'fallbackFonts'>, JobOptions {
  /** The names of fields or of groups. By default, all. */
  fields?: readonly string[];
}

const flattenOptions = object({ fields: optional(array(string)), fallbackFonts: optional(fontList) });

function fieldsNamed(tree: FieldTree, name: string): Field[] {
  const members = tree.groups.has(name) ? tree.fields.filter((field) => field.name.startsWith(`${name}.`)) : [];
  const fields = [...(tree.byName.get(name) ?? []), ...members];
  if (fields.length === 0) throw unknownField(tree, name);
  return fields;
}

/** Takes fields out of the hierarchy, and then the groups that are left empty. Gives all that went. */
function prune(edit: Edit, tree: FieldTree, fields: ReadonlySet<Field>): Set<PdfDict> {
  const removed = new Set([...fields].flatMap((field) => [...field.widgets, ...field.nodes].map(({ dict }) => dict)));
  const isRemoved = (item: PdfValue): boolean => removed.has(asDict(item) as PdfDict);
  // Kids were found after their parents.
  for (const dict of [...tree.nodes.keys()].reverse()) {
    const kids = dict.array('Kids');
    if (!kids?.some(isRemoved)) continue;
    edit.remove(dict, 'Kids', isRemoved);
    if (kids.every(isRemoved)) removed.add(dict);
    else removed.delete(dict);
  }
  if (tree.acroForm) for (const key of ['Fields', 'CO']) edit.remove(tree.acroForm, key, isRemoved);
  return removed;
}

export async function flatten(document: PdfDocument, options: FlattenOptions): Promise<void> {
  checkOptions(options, ['fields', 'fallbackFonts', ...JOB_OPTIONS]);
  validate(flattenOptions, { fields: options.fields, fallbackFonts: options.fallbackFonts });
  const job = new Job(options);
  await document.inTurn(() => flattenFields(document, options, job));
  options.onProgress?.({ stage: 'flatten', done: 1, total: 1 });
}

async function flattenFields(document: PdfDocument, options: FlattenOptions, job: Job): Promise<void> {
  await document.settle();
  await job.step('flatten', 0, 1);
  await transact(document, (edit) => {
    const tree = new FieldTree(document);
    refuseXfaOnly(tree);
    const fallbacks = fallbackIds(document, options.fallbackFonts);
    const fields = new Set(options.fields?.flatMap((name) => fieldsNamed(tree, name)) ?? tree.fields);
    if (options.fields?.length === 0 || tree.nodes.size === 0) return;
    for (const field of fields) refreshField(edit, tree, field, fallbacks);
    const isWhole = fields.size === tree.fields.length;
    // With the whole form go widgets that are no field of any type.
    const widgets = isWhole ? [...tree.nodes.values()] : [...fields].flatMap((field) => field.widgets);
    const dicts = new Set(widgets.map(({ dict }) => dict));
    bakeAnnotations(edit, dicts);
    dropXfa(edit, tree);
    if ([...fields].some(isSigned)) {
      const message = 'a signed field was flattened, so its signature is gone and only the picture stays';
      document.library.warn({ code: 'signature-removed', message });
    }
    detachAnnotations(edit, isWhole ? dicts : prune(edit, tree, fields));
    if (isWhole && tree.acroForm)
      edit.assign(document.catalog, { AcroForm: undefined, Perms: undefined, DSS: undefined });
  });
}
