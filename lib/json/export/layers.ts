import type { LayerInit } from '../../document/schema/layer.js';
import { asDict, type PdfDict } from '../../object/dict.js';
import { hasOnly } from './raw-objects.js';
import { defined } from './values.js';

function layerOf(group: PdfDict, config: PdfDict): LayerInit | undefined {
  const usage = group.dict('Usage');
  const creator = usage?.dict('CreatorInfo');
  const intents = group.array('Intent') ?? [group.get('Intent') ?? 'View'];
  const isPlain = hasOnly(group, ['Type', 'Name', 'Intent', 'Usage']) && (!usage || hasOnly(usage, ['CreatorInfo']));
  if (!isPlain || !intents.includes('View')) return undefined;
  const isIn = (key: string): boolean => config.array(key)?.map(asDict).includes(group) ?? false;
  return defined<LayerInit>({
    name: group.text('Name') ?? '',
    visible: isIn('OFF') ? false : undefined,
    locked: isIn('Locked') || undefined,
    creator: creator?.text('Creator'),
    usage: creator?.name('Subtype') === 'Technical' ? 'technical' : undefined,
    intent: intents.includes('Design') ? 'design' : undefined,
  });
}

/** The optional content groups (ISO 32000 8.11) in their order, if they are a flat list with no further rules. */
export function plainLayers(catalog: PdfDict): Map<PdfDict, LayerInit> | undefined {
  const properties = catalog.dict('OCProperties');
  const config = properties?.dict('D');
  if (!properties || !config || !hasOnly(properties, ['OCGs', 'D']) || config.name('BaseState') === 'OFF')
    return undefined;
  const empty = ['AS', 'RBGroups'].filter((key) => config.array(key)?.length === 0);
  if (!hasOnly(config, ['Name', 'BaseState', 'Order', 'ON', 'OFF', 'Locked', ...empty])) return undefined;
  const layers = new Map<PdfDict, LayerInit>();
  for (const group of config.array('Order')?.map(asDict) ?? []) {
    const layer = group && layerOf(group, config);
    if (!layer) return undefined;
    layers.set(group, layer);
  }
  return properties.array('OCGs')?.every((group) => layers.has(asDict(group) as PdfDict)) ? layers : undefined;
}
