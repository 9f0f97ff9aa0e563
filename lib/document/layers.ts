import { PdfDict } from '../object/dict.js';
import { PdfString } from '../object/string.js';
import { isArray, type PdfArray, type PdfRef, resolve } from '../object/value.js';
import type { Library } from '../ops/library.js';
import { pdfName } from '../ops/pdf-name.js';
import type { LayerInit } from './schema/layer.js';

function append(dict: PdfDict, key: string, ref: PdfRef): void {
  dict.set(key, [...(dict.array(key) ?? []), ref]);
}

/** In /Order, the array after a group holds its children. `ancestors` run from the outermost in. */
function inOrder(order: PdfArray, [parent, ...rest]: PdfArray, group: PdfRef): PdfArray {
  const position = order.indexOf(parent) + 1;
  if (position === 0) return [...order, group];
  const children = resolve(order[position]);
  const nested = inOrder(isArray(children) ? children : [], rest, group);
  return [...order.slice(0, position), nested, ...order.slice(position + Number(isArray(children)))];
}

/** Has viewers apply the group's usage for an event (ISO 32000 8.11.4.4). */
function applyOn(event: 'Print' | 'View', config: PdfDict, usage: PdfDict, group: PdfRef, on: boolean): void {
  usage.set(event, new PdfDict({ [`${event}State`]: on ? 'ON' : 'OFF' }));
  config.set('AS', [...(config.array('AS') ?? []), new PdfDict({ Event: event, Category: [event], OCGs: [group] })]);
}

/** Adds an optional content group (8.11), and gives it after its ancestors. */
export function createLayer(library: Library, catalog: PdfDict, name: string, init: LayerInit): PdfRef[] {
  const { creator, usage: kind, intent, visible, print, view, locked } = init;
  const ancestors = init.parent ? library.layers.get(init.parent, 'parent') : [];
  const dict = new PdfDict({ Type: 'OCG', Name: PdfString.fromText(name) });
  const group = library.store.add(dict);
  const properties = catalog.dict('OCProperties') ?? new PdfDict();
  const config = properties.dict('D') ?? new PdfDict({ Name: PdfString.fromText('Default') });
  if (!catalog.dict('OCProperties')) catalog.set('OCProperties', properties);
  if (!properties.dict('D')) properties.set('D', config);
  append(properties, 'OCGs', group);
  config.set('Order', inOrder(config.array('Order') ?? [], ancestors, group));
  append(config, (visible ?? view ?? true) ? 'ON' : 'OFF', group);
  if (locked) append(config, 'Locked', group);

  const usage = new PdfDict();
  if (creator || kind) {
    const Creator = PdfString.fromText(creator ?? '');
    usage.set('CreatorInfo', new PdfDict({ Creator, Subtype: pdfName(kind ?? 'artwork') }));
  }
  if (typeof print === 'boolean') applyOn('Print', config, usage, group, print);
  if (typeof view === 'boolean') applyOn('View', config, usage, group, view);
  if (usage.size > 0) dict.set('Usage', usage);
  // Viewers ignore a group whose only intent is Design.
  if (intent === 'design') dict.set('Intent', ['View', 'Design']);
  return [...ancestors, group];
}
