import { namedEntries } from '../../document/name-tree.js';
import type { PdfDict } from '../../object/dict.js';
import { PdfString } from '../../object/string.js';
import { resolve } from '../../object/value.js';
import { dictsIn, reachable, valuesOf } from '../graph.js';
import type { Inspection } from '../inspection.js';
import { type Rule, rule } from '../rule.js';
import { fieldsOf } from './catalog.js';

const ACTION_RULES: Rule<PdfDict>[] = [
  rule('action', { a1: '6.6.1', a2: '6.5.1', x: true }, (action, { standard }) => {
    const type = action.name('S') ?? 'unknown';
    const isAllowed = /^(GoToR?|Thread|URI|Named|SubmitForm)$/.test(type) || (type === 'GoToE' && standard.part > 1);
    return (!isAllowed || standard.family === 'x') && `there is a ${type} action; remove it`;
  }),
  rule(
    'action',
    { a1: '6.6.1', a2: '6.5.1' },
    (action) =>
      action.name('S') === 'Named' &&
      !/^(Next|Prev|First|Last)Page$/.test(action.name('N') ?? '') &&
      `there is the named action ${action.name('N')}; keep only those that turn pages`,
  ),
];

const MEDIA_CLIP_RULES: Rule<PdfDict>[] = [
  rule(
    'media-clip',
    { ua: '7.18.6.2' },
    (clip) => !clip.string('CT') && 'a media clip has no content type; give it /CT',
  ),
  rule('media-clip', { ua: '7.18.6.2' }, (clip) => {
    // Pairs of a language, which may be empty, and a text.
    const items = clip.array('Alt')?.map(resolve) ?? [];
    const isText = items.every((item, i) => item instanceof PdfString && (i % 2 === 0 || item.text !== ''));
    return (items.length === 0 || items.length % 2 > 0 || !isText) && 'a media clip has no description; give it /Alt';
  }),
];

function check(inspection: Inspection, actions: PdfDict[]): void {
  for (const action of reachable(actions, 'Next')) {
    inspection.apply(ACTION_RULES, action);
    if (action.name('S') !== 'Rendition') continue;
    for (const clip of reachable([action], 'R', 'C', 'D')) {
      if (clip.name('S') === 'MCD') inspection.apply(MEDIA_CLIP_RULES, clip);
    }
  }
}

/** Checks the actions of an annotation, a page, a field or a bookmark. */
export function checkActionsOf(inspection: Inspection, owner: PdfDict): void {
  check(inspection, [owner.raw('A'), ...valuesOf(owner.dict('AA'))].flatMap(dictsIn));
}

export function checkDocumentActions(inspection: Inspection): void {
  const { catalog } = inspection;
  const bookmarks = reachable(dictsIn(catalog.raw('Outlines')), 'First', 'Next');
  const fields = [...fieldsOf(catalog)].filter((field) => field.name('Subtype') !== 'Widget');
  for (const owner of [catalog, ...bookmarks, ...fields]) checkActionsOf(inspection, owner);
  const scripts = namedEntries(catalog, 'JavaScript').map(([, action]) => action);
  check(inspection, [catalog.dict('OpenAction'), ...scripts].flatMap(dictsIn));
}
