import { asDict, type PdfDict } from '../../object/dict.js';
import { kidsOf } from '../../ops/structure/element.js';
import type { Inspection } from '../inspection.js';
import { type Clauses, holds, type Rule, rule } from '../rule.js';
import { isStandardType, LATER_TYPES, type StructureElement } from '../structure-view.js';
import { LANGUAGE, lacksLanguage } from './catalog.js';
import { isUtf8Name } from './color.js';
import { TABLE_RULES } from './tables.js';

const ROLES: Clauses = { a1a: '6.8.3.4', a2a: '6.7.3.4', ua: '7.1' };
const ROW_GROUPS = ['THead', 'TBody', 'TFoot'];

/** What a type may hold, and what may hold it (ISO 32000 14.8.4). */
const KIDS: ReadonlyMap<unknown, string[]> = new Map([
  ['Table', ['TR', ...ROW_GROUPS, 'Caption']],
  ...ROW_GROUPS.map((group): [string, string[]] => [group, ['TR']]),
  ['TR', ['TH', 'TD']],
  ['L', ['LI', 'L', 'Caption']],
  ['LI', ['Lbl', 'LBody']],
  ['TOC', ['TOCI', 'TOC', 'Caption']],
]);
const PARENTS: ReadonlyMap<unknown, string[]> = new Map([
  ...ROW_GROUPS.map((group): [string, string[]] => [group, ['Table']]),
  ['TR', ['Table', ...ROW_GROUPS]],
  ['TH', ['TR']],
  ['TD', ['TR']],
  ['LI', ['L']],
  ['LBody', ['LI']],
  ['TOCI', ['TOC']],
]);

function countOf({ kids }: StructureElement, type: string): number {
  return kids.filter((kid) => kid.type === type).length;
}

/** What the elements so far have been. */
function progress(): { level: number; style?: string; notes: Set<string> } {
  return { level: 0, notes: new Set() };
}

const RULES: Rule<StructureElement>[] = [
  rule(
    'name-encoding',
    { a2: '6.1.8' },
    ({ dict }) => !isUtf8Name(dict.name('S')) && 'a structure type is not UTF-8; rename it',
  ),
  rule('role-map', ROLES, ({ dict, type }, { structure, standard }) => {
    const own = dict.name('S');
    const roles = structure.rolesOf(own);
    if (!isStandardType(own)) {
      if (new Set(roles).size < roles.length && roles.at(-1) !== type)
        return `the role map leads in a circle from ${own}; break it`;
      return !type && `the structure type ${own} is not standard; map it to one that is`;
    }
    const isRemapped = standard.family === 'ua' ? roles.length > 1 : standard.part > 1 && !isStandardType(roles.at(-1));
    return isRemapped && `the standard structure type ${own} is mapped to another; remove it from the role map`;
  }),
  rule('role-map', { a1a: ROLES.a1a }, ({ dict, type }, { structure }) => {
    const isKnown = structure.rolesOf(dict.name('S')).some((role) => isStandardType(role) && !LATER_TYPES.has(role));
    return type && !isKnown && `PDF 1.4 has no structure type ${type}; map it to one that it has, or use PDF/A-2`;
  }),
  rule(
    'structure-parent',
    { ua: '7.1' },
    ({ dict }) => !holds(dict, 'P') && 'a structure element has no /P; name its parent',
  ),
  rule(
    'language',
    { ua: '7.2' },
    ({ dict, language }, inspection) =>
      ['Alt', 'ActualText', 'E'].some((key) => holds(dict, key)) &&
      lacksLanguage(inspection, 'alternative text', language),
  ),
  rule('structure-nesting', { ua: '7.2' }, ({ type, parent }) => {
    const parents = PARENTS.get(type);
    return (
      parents && !parents.includes(parent?.type ?? '') && `${type} is out of place; put it in ${parents.join(' or ')}`
    );
  }),
  rule('structure-nesting', { ua: '7.2' }, ({ type, kids }) => {
    const allowed = KIDS.get(type);
    const stranger = allowed && kids.find((kid) => kid.type && !allowed.includes(kid.type));
    return stranger && `${type} holds ${stranger.type}; keep to ${allowed.join(', ')}`;
  }),
  rule('structure-nesting', { ua: '7.2' }, (element) => {
    const { type, kids } = element;
    if (type !== 'Table' && type !== 'L' && type !== 'TOC') return false;
    const isMisplaced = kids.slice(1, type === 'Table' ? -1 : undefined).some((kid) => kid.type === 'Caption');
    if (isMisplaced || countOf(element, 'Caption') > 1) return `${type} has a Caption out of place; put one first`;
    const most = Math.max(countOf(element, 'THead'), countOf(element, 'TFoot'));
    if (most > 1) return 'a table has two of THead or TFoot; continue the first by its id';
    return most > 0 && countOf(element, 'TBody') === 0 && 'a table with THead or TFoot has no TBody; add one';
  }),
  ...[
    ['Figure', '7.3'],
    ['Formula', '7.7'],
  ].map(([tag, ua]) =>
    rule<StructureElement>(
      'alternative-text',
      { ua, accessible: true },
      ({ type, dict }) =>
        type === tag &&
        !dict.text('Alt') &&
        !holds(dict, 'ActualText') &&
        `a ${tag} has no text; give its tag alt or actualText`,
    ),
  ),
  rule('heading-level', { ua: '7.4.2' }, ({ type = '' }, inspection) => {
    if (!/^H\d$/.test(type)) return false;
    const seen = inspection.state(progress);
    const deepest = seen.level + 1;
    seen.level = Number(type[1]);
    return seen.level > deepest && `the heading ${type} skips a level; make it H${deepest}`;
  }),
  rule('heading-style', { ua: '7.4.4' }, (element, inspection) => {
    const own = kidsOf(element.dict).filter((kid) => inspection.structure.elements.get(asDict(kid))?.type === 'H');
    if (own.length > 1) return `${element.type} has more than one H; put each in a Sect of its own`;
    const style = /^H\d?$/.test(element.type ?? '') && element.type?.replace(/\d/, 'n');
    if (!style) return false;
    const seen = inspection.state(progress);
    seen.style ??= style;
    return style !== seen.style && 'the document has both H and numbered headings; keep to one kind';
  }),
  rule('note-id', { ua: '7.9' }, ({ type, dict }, inspection) => {
    if (type !== 'Note') return false;
    const { notes } = inspection.state(progress);
    const id = dict.text('ID');
    return (!id || notes.size === notes.add(id).size) && 'a Note has no /ID of its own; give it one';
  }),
  rule('form-element', { ua: '7.18.4' }, (element, { structure }) => {
    if (element.type !== 'Form' || structure.attribute(element, 'PrintField', 'Role')) return false;
    const [only, second] = kidsOf(element.dict);
    const holdsWidget = second === undefined && asDict(only)?.dict('Obj')?.name('Subtype') === 'Widget';
    return !holdsWidget && 'a Form element must hold one form field and nothing else; tag its label apart';
  }),
];

export function checkStructure(inspection: Inspection): void {
  const roles = inspection.structure.root?.dict('RoleMap');
  if (![...(roles ?? [])].flat().every(isUtf8Name)) {
    inspection.fail('name-encoding', { a2: '6.1.8' }, 'a type in the role map is not UTF-8; rename it', roles);
  }
  const numbers = new Map(inspection.document.pages.map(({ dict }, index) => [dict, index + 1]));
  for (const element of inspection.structure.elements.values()) {
    inspection.position = { page: numbers.get(element.dict.dict('Pg') as PdfDict) };
    inspection.apply(LANGUAGE, element.dict);
    inspection.apply(RULES, element, element.dict);
    if (element.type === 'Table') inspection.apply(TABLE_RULES, element, element.dict);
  }
  inspection.position = {};
}
