import { at } from '../../base/error.js';
import { embedIccProfile } from '../../document/icc-profile.js';
import { PdfDict } from '../../object/dict.js';
import { PdfString } from '../../object/string.js';
import { textOf } from '../../ops/structure/element.js';
import { dictsIn } from '../graph.js';
import { intentSubtypeOf } from '../icc.js';
import type { Preparation } from './context.js';
import { SRGB_NAME, srgbProfile } from './srgb.js';

export interface Intent {
  profile: Uint8Array;
  identifier?: string | null;
  description?: string | null;
  registry?: string | null;
}

function intentDict({ document }: Preparation, { profile, identifier, description, registry }: Intent): PdfDict {
  return new PdfDict({
    Type: 'OutputIntent',
    OutputConditionIdentifier: PdfString.fromText(identifier || 'Custom'),
    Info: PdfString.fromText(description || identifier || 'Custom'),
    RegistryName: textOf(registry),
    DestOutputProfile: at('outputIntent.profile', () => embedIccProfile(document.library, profile)).ref,
  });
}

/** RGB colours mean sRGB wherever the output intent does not say what they mean (ISO 32000 8.6.5.6). */
function addDefaultRgb({ document, dicts }: Preparation): void {
  const space = document.objects.add(['ICCBased', embedIccProfile(document.library, srgbProfile()).ref]);
  for (const owner of dicts) {
    const resources = owner.dict('Resources');
    const spaces = resources?.dict('ColorSpace') ?? new PdfDict();
    if (spaces.has('DefaultRGB')) continue;
    spaces.set('DefaultRGB', space);
    if (!resources?.dict('ColorSpace')) resources?.set('ColorSpace', spaces);
  }
}

/** Gives each standard its output intent: the one asked for, or the document's own, or for PDF/A one for sRGB. */
export function prepareColor(preparation: Preparation, wanted: Intent | undefined): void {
  const { document, standards, needs } = preparation;
  const subtypes = standards.filter(({ family }) => family !== 'ua').map(intentSubtypeOf);
  if (subtypes.length === 0 && !wanted) return;
  const existing = wanted ? [] : dictsIn(document.catalog.raw('OutputIntents'));
  const model = wanted
    ? intentDict(preparation, wanted)
    : (existing.find((intent) => intent.stream('DestOutputProfile')) ??
      (needs('x') ? undefined : intentDict(preparation, { profile: srgbProfile(), identifier: SRGB_NAME })));
  const intents = [...existing];
  for (const S of subtypes.length > 0 ? subtypes : ['GTS_PDFA1']) {
    if (model && !intents.some((intent) => intent.name('S') === S)) intents.push(model.clone().assign({ S }));
  }
  if (intents.length > 0) document.catalog.set('OutputIntents', intents);
  if (model?.stream('DestOutputProfile')?.dict.number('N') !== 3 && !needs('x1a')) addDefaultRgb(preparation);
}
