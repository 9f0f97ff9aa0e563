import { asDict, PdfDict } from '../../object/dict.js';
import { PdfString } from '../../object/string.js';
import { type PdfRef, type PdfValue, resolve } from '../../object/value.js';
import { associatedFiles, embeddedFilesOf } from '../checks/attachments.js';
import { layerConfigurations, orderedGroups } from '../checks/catalog.js';
import { dictsIn, reachable } from '../graph.js';
import { LATER_TYPES } from '../structure-view.js';
import type { Preparation } from './context.js';

function prepareLayers(catalog: PdfDict): void {
  const groups = catalog.dict('OCProperties')?.array('OCGs') ?? [];
  for (const [index, config] of layerConfigurations(catalog).entries()) {
    if (!config.text('Name')) config.set('Name', PdfString.fromText(`Configuration ${index + 1}`));
    const listed = orderedGroups(config);
    const order = config.array('Order');
    if (order)
      config.set('Order', [...order, ...groups.filter((group) => asDict(group) && !listed.has(resolve(group)))]);
  }
}

function prepareAttachments({ document, dicts, needs }: Preparation, refOf: (dict: PdfDict) => PdfValue): void {
  const { catalog } = document;
  const associated = associatedFiles(dicts);
  for (const file of dicts.filter((dict) => dict.dict('EF'))) {
    file.assign({ F: file.raw('F') ?? file.raw('UF'), UF: file.raw('UF') ?? file.raw('F') });
    if (!needs('a3')) continue;
    if (!file.has('AFRelationship')) file.set('AFRelationship', 'Unspecified');
    for (const { dict } of embeddedFilesOf(file))
      if (!dict.has('Subtype')) dict.set('Subtype', 'application/octet-stream');
    if (!associated.has(file)) catalog.set('AF', [...(catalog.array('AF') ?? []), refOf(file)]);
  }
}

/** PDF/X has no actions, but a plain destination does the same as GoTo. */
function useDestinations(catalog: PdfDict): void {
  const destinationOf = (action: PdfDict | undefined): PdfValue | undefined =>
    action?.name('S') === 'GoTo' && !action.has('Next') ? action.raw('D') : undefined;
  for (const bookmark of reachable(dictsIn(catalog.raw('Outlines')), 'First', 'Next')) {
    const Dest = destinationOf(bookmark.dict('A'));
    if (Dest) bookmark.assign({ Dest, A: undefined });
  }
  if (catalog.dict('OpenAction')?.array('D'))
    catalog.set('OpenAction', destinationOf(catalog.dict('OpenAction')) ?? catalog.raw('OpenAction'));
}

function mapLaterTypes({ document, dicts }: Preparation): void {
  const root = document.catalog.dict('StructTreeRoot');
  const roles = root?.dict('RoleMap') ?? new PdfDict();
  const used = [...dicts.map((dict) => dict.name('S')), ...[...roles.keys()].map((key) => roles.name(key))];
  for (const type of used) if (type && !roles.has(type)) roles.set(type, LATER_TYPES.get(type));
  if (roles.size > 0) root?.set('RoleMap', roles);
}

/** `numbers` gives the object that holds each dictionary. */
export function prepareCatalog(preparation: Preparation, numbers: ReadonlyMap<unknown, number>): void {
  const { document, needs } = preparation;
  const { catalog, objects } = document;
  catalog.delete('Version');
  prepareLayers(catalog);
  prepareAttachments(preparation, (dict) => {
    const holder = objects.ref(numbers.get(dict) ?? 0);
    return resolve(holder) === dict ? holder : indirect(preparation, dict);
  });
  if (needs('a1a')) mapLaterTypes(preparation);
  if (needs('x')) useDestinations(catalog);
  if (needs('ua')) {
    catalog.set('ViewerPreferences', (catalog.dict('ViewerPreferences') ?? new PdfDict()).set('DisplayDocTitle', true));
  }
  const widgets = preparation.dicts.filter((dict) => dict.name('Subtype') === 'Widget');
  if (needs('a1', 'a2') && widgets.every((widget) => widget.dict('AP')))
    catalog.dict('AcroForm')?.delete('NeedAppearances');
}

/** Makes a direct dictionary an object of its own, wherever it is held. */
function indirect({ document, dicts }: Preparation, dict: PdfDict): PdfRef {
  const ref = document.objects.add(dict);
  for (const owner of dicts) {
    for (const key of owner.keys()) {
      const items = owner.array(key);
      if (owner.raw(key) === dict) owner.set(key, ref);
      else if (items?.includes(dict))
        owner.set(
          key,
          items.map((item) => (item === dict ? ref : item)),
        );
    }
  }
  return ref;
}
