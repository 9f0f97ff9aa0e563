// The catalog, and the features that concern the whole document.
import { latin1Text } from '../../base/bytes.js';
import { asDict, asStream, type PdfDict } from '../../object/dict.js';
import { isArray, type PdfDirect, resolve } from '../../object/value.js';
import { dictsIn, reachable } from '../graph.js';
import type { Inspection } from '../inspection.js';
import { forbid, holds, type Rule, rule } from '../rule.js';

export const LANGUAGE: Rule<PdfDict>[] = [
  rule('language-tag', { a1a: '6.8.4', a2a: '6.7.4', ua: '7.2' }, (dict, { standard }) => {
    const tag = dict.text('Lang');
    if (tag === undefined || (tag === '' && standard.family === 'a')) return false;
    const pattern = standard.sets.includes('a1') ? /^[a-z]{1,8}(-[a-z]{1,8})*$/i : /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i;
    return !pattern.test(tag) && `${JSON.stringify(tag)} is not a language tag; give one such as en-GB`;
  }),
];

/** For text that only the catalog, or `language`, can give a language. */
export function lacksLanguage({ catalog }: Inspection, subject: string, language?: string): string | false {
  const isKnown = language !== undefined || holds(catalog, 'Lang');
  return !isKnown && `${subject} has no language; set the document's language in its metadata`;
}

const CATALOG_RULES: Rule<PdfDict>[] = [
  ...LANGUAGE,
  forbid('additional-actions', { a1: '6.6.2', a2: '6.5.2', x: true }, 'the catalog', 'AA'),
  forbid('requirements', { a2: '6.11' }, 'the catalog', 'Requirements'),
  rule(
    'layers',
    { a1: '6.1.13', xOld: true },
    (catalog) =>
      holds(catalog, 'OCProperties') && 'the document has layers; draw without them, or use PDF/A-2 or PDF/X-4',
  ),
  rule(
    'xfa',
    { a2: '6.4.2' },
    (catalog) => catalog.boolean('NeedsRendering') && 'the pages are drawn from an XFA form; remove /NeedsRendering',
  ),
  rule(
    'presentations',
    { a2: '6.10', x4: true },
    (catalog) =>
      holds(catalog.dict('Names'), 'AlternatePresentations') &&
      'the document has slide shows; remove /AlternatePresentations',
  ),
  rule('permissions', { a2: '6.1.12' }, (catalog) => {
    const key = [...(catalog.dict('Perms')?.keys() ?? [])].find((one) => one !== 'UR3' && one !== 'DocMDP');
    return key && `the permissions have /${key}; keep only /UR3 and /DocMDP`;
  }),
  rule(
    'marked',
    { a1a: '6.8.2.2', a2a: '6.7.2.2', ua: '6.2' },
    (catalog) =>
      !catalog.dict('MarkInfo')?.boolean('Marked') && 'the document is not marked as tagged; tag it with begin-tag',
  ),
  rule(
    'structure-tree',
    { a1a: '6.8.3.3', a2a: '6.7.3.3', ua: '7.1' },
    (catalog) =>
      !catalog.dict('StructTreeRoot') &&
      'the document has no structure tree; put its content between begin-tag and end-tag',
  ),
  rule(
    'suspects',
    { ua: '7.1' },
    (catalog) =>
      catalog.dict('MarkInfo')?.boolean('Suspects') &&
      'the tags are marked as suspect; correct them and remove /Suspects',
  ),
  rule(
    'display-title',
    { ua: '7.1' },
    (catalog) =>
      !catalog.dict('ViewerPreferences')?.boolean('DisplayDocTitle') &&
      "viewers are not told to show the document's title; saveConforming sets /DisplayDocTitle",
  ),
  rule(
    'language',
    { ua: '7.2' },
    (catalog, inspection) => holds(catalog.dict('Outlines'), 'First') && lacksLanguage(inspection, 'the outline'),
  ),
];

function isDynamic(form: PdfDict, inspection: Inspection): boolean {
  const parts = (form.array('XFA') ?? [form.get('XFA')]).flatMap((part) => asStream(part) ?? []);
  return parts.some((part) => /<(\w+:)?dynamicRender[^<>]*>\s*required/.test(latin1Text(inspection.bytesOf(part))));
}

const FORM_RULES: Rule<PdfDict>[] = [
  rule(
    'need-appearances',
    { a1: '6.9', a2: '6.4.1' },
    (form) =>
      holds(form, 'NeedAppearances') &&
      form.get('NeedAppearances') !== false &&
      'the form leaves its appearances to the viewer; fill it again, and remove /NeedAppearances',
  ),
  forbid('xfa', { a2: '6.4.2', x4: true }, 'the form', 'XFA'),
  rule(
    'xfa',
    { ua: '7.15' },
    (form, inspection) => isDynamic(form, inspection) && 'the form is dynamic XFA; use an AcroForm',
  ),
];

const FIELD_RULES: Rule<PdfDict>[] = [
  forbid('additional-actions', { a1: '6.6.2', a2: '6.4.1', x: true }, 'a form field', 'AA'),
  rule('language', { ua: '7.2' }, (field, inspection) => {
    const owners = [field, ...dictsIn(field.raw('Kids'))].map((widget) => inspection.structure.ownerOf(widget));
    return (
      holds(field, 'TU') &&
      lacksLanguage(inspection, "a field's tooltip", owners.find((one) => one?.language)?.language)
    );
  }),
];

/** The groups that an /Order lists, at any depth. */
export function orderedGroups(config: PdfDict): Set<PdfDirect> {
  const found = new Set([config.get('Order')]);
  for (const item of found) if (isArray(item)) for (const inner of item) found.add(resolve(inner));
  return found;
}

export function layerConfigurations(catalog: PdfDict): PdfDict[] {
  const properties = catalog.dict('OCProperties');
  return [...dictsIn(properties?.raw('D')), ...dictsIn(properties?.raw('Configs'))];
}

const CONFIGURATION_RULES: Rule<PdfDict>[] = [
  rule(
    'layer-configuration',
    { a2: '6.9', ua: '7.10', x4: true },
    (config) => !config.text('Name') && 'a configuration of layers has no name; give it a /Name',
  ),
  rule(
    'layer-configuration',
    { a2: '6.9', x4: true },
    (config, { catalog }) =>
      layerConfigurations(catalog).some((other) => other !== config && other.text('Name') === config.text('Name')) &&
      'two configurations of layers have one name; rename one',
  ),
  rule('layer-order', { a2: '6.9' }, (config, { catalog }) => {
    const listed = orderedGroups(config);
    const groups = catalog.dict('OCProperties')?.array('OCGs') ?? [];
    const isPartial = config.array('Order') && groups.some((group) => asDict(group) && !listed.has(resolve(group)));
    return isPartial && 'a layer is missing from /Order; list them all';
  }),
  rule(
    'layer-usage',
    { a2: '6.9', ua: '7.10', x4: true },
    (config) =>
      holds(config, 'AS') && 'layers switch by themselves for print or view; leave out their print and view settings',
  ),
];

export function fieldsOf(catalog: PdfDict): Set<PdfDict> {
  return reachable(dictsIn(catalog.dict('AcroForm')?.raw('Fields')), 'Kids');
}

export function checkCatalog(inspection: Inspection): void {
  const { catalog } = inspection;
  const form = catalog.dict('AcroForm');
  inspection.apply(CATALOG_RULES, catalog);
  if (form) inspection.apply(FORM_RULES, form);
  for (const field of fieldsOf(catalog)) inspection.apply(FIELD_RULES, field);
  for (const config of layerConfigurations(catalog)) inspection.apply(CONFIGURATION_RULES, config);
}
