import type { Box } from '../../base/geometry.js';
import { asBox, mediaBoxOf, visibleBoxOf } from '../../document/page-geometry.js';
import type { PdfDict } from '../../object/dict.js';
import { fieldHolding } from '../graph.js';
import type { Inspection } from '../inspection.js';
import { holds, type Rule, rule } from '../rule.js';
import type { StructureElement } from '../structure-view.js';
import { lacksLanguage } from './catalog.js';

interface Annotation {
  dict: PdfDict;
  type: string;
  /** Names it in messages. */
  subject: string;
  page: PdfDict;
  owner: StructureElement | undefined;
}

/** Bits of /F (ISO 32000 12.5.3). */
export const PRINT = 4;
const INVISIBLE = 1;
const HIDDEN = 2;
const NO_VIEW = 32;
const TOGGLE_NO_VIEW = 256;

const TYPES_OF_1_4 =
  /^(Text|Link|FreeText|Line|Square|Circle|Highlight|Underline|Squiggly|StrikeOut|Stamp|Ink|Popup|Widget|PrinterMark|TrapNet)$/;
const LATER_TYPES = /^(Polygon|PolyLine|Caret|FileAttachment|Watermark|Redact)$/;

function overlaps(dict: PdfDict, [left, bottom, right, top]: Box): boolean {
  const [x1, y1, x2, y2] = dict.numbers('Rect') ?? [left, bottom, right, top];
  return Math.min(x1, x2) < right && Math.max(x1, x2) > left && Math.min(y1, y2) < top && Math.max(y1, y2) > bottom;
}

const RULES: Rule<Annotation>[] = [
  rule(
    'annotation-type',
    { a1: '6.5.2', a2: '6.3.1' },
    ({ type, subject }, { standard }) =>
      !TYPES_OF_1_4.test(type) &&
      !(standard.part > 1 && LATER_TYPES.test(type)) &&
      `${subject} is not allowed; remove or flatten it`,
  ),
  rule('annotation-flags', { a1: '6.5.3', a2: '6.3.2' }, ({ dict, type, subject }, { standard }) => {
    const flags = dict.number('F') ?? (type === 'Popup' && standard.part > 1 ? PRINT : 0);
    const hiding = INVISIBLE | HIDDEN | NO_VIEW | (standard.part > 1 ? TOGGLE_NO_VIEW : 0);
    return (
      (flags & (hiding | PRINT)) !== PRINT && `${subject} is hidden or does not print; show and print it, or remove it`
    );
  }),
  rule(
    'transparency',
    { a1: '6.5.3' },
    ({ dict, subject }) =>
      (dict.number('CA') ?? 1) !== 1 && `${subject} is translucent; make it opaque, or use PDF/A-2`,
  ),
  rule(
    'device-color',
    { a1: '6.5.3' },
    ({ dict, subject }, { outputSpace }) =>
      (holds(dict, 'C') || holds(dict, 'IC')) &&
      outputSpace !== 'RGB' &&
      `${subject} has a colour, which needs an RGB output intent; leave the colour out`,
  ),
  rule('appearance', { a1: '6.9', a2: '6.3.3' }, ({ dict, type, subject }, { standard }) => {
    const [x1, y1, x2, y2] = dict.numbers('Rect') ?? [0, 0, 1, 1];
    const needsOne = standard.part === 1 ? type === 'Widget' : !/^(Popup|Link)$/.test(type) && (x1 !== x2 || y1 !== y2);
    return needsOne && !dict.dict('AP') && `${subject} has no appearance; give it one, or remove it`;
  }),
  rule('appearance', { a1: '6.5.3', a2: '6.3.3' }, ({ dict, type, subject }) => {
    const appearances = dict.dict('AP');
    if (!appearances) return false;
    if ([...appearances.keys()].join() !== 'N') return `${subject} has other appearances than /N; keep that one alone`;
    if (type !== 'Widget' || fieldHolding(dict, 'FT')?.name('FT') !== 'Btn') {
      return !appearances.stream('N') && `the appearance of ${subject} is not a stream; make it one`;
    }
    const states = appearances.dict('N');
    const hasState = states && [...states.keys()].some((state) => states.stream(state));
    return !hasState && "a button's appearance is not a dictionary of states; make it one";
  }),
  rule(
    'widget-action',
    { a1: '6.6.1', a2: '6.4.1' },
    ({ dict, type }) => type === 'Widget' && holds(dict, 'A') && 'a form field has an action; remove it',
  ),
  rule(
    'additional-actions',
    { a1: '6.6.2', a2: '6.4.1' },
    ({ dict, type }) => type === 'Widget' && holds(dict, 'AA') && 'a form field has /AA; remove that entry',
  ),
  rule('annotation-place', { x: true }, ({ dict, type, subject, page }) => {
    const keys = type === 'PrinterMark' ? ['TrimBox', 'ArtBox'] : ['BleedBox', 'TrimBox', 'ArtBox'];
    const printed = keys.map((key) => asBox(page.raw(key))).find(Boolean) ?? mediaBoxOf(page);
    return type !== 'TrapNet' && overlaps(dict, printed) && `${subject} lies on the printed area; flatten or remove it`;
  }),
  rule(
    'language',
    { ua: '7.2' },
    ({ dict, subject, owner }, inspection) =>
      holds(dict, 'Contents') && lacksLanguage(inspection, `the text of ${subject}`, owner?.language),
  ),
];

function tagRule(clause: string, tag: string, applies: (type: string) => boolean): Rule<Annotation> {
  return rule(
    'annotation-tag',
    { ua: clause },
    ({ type, subject, owner }) =>
      applies(type) && owner?.type !== tag && `${subject} is not in a ${tag} element; put it in one`,
  );
}

/** For annotations that can be seen. */
const ACCESSIBILITY_RULES: Rule<Annotation>[] = [
  tagRule('7.18.1', 'Annot', (type) => !/^(Widget|PrinterMark|Link)$/.test(type)),
  tagRule('7.18.4', 'Form', (type) => type === 'Widget'),
  tagRule('7.18.5', 'Link', (type) => type === 'Link'),
  rule(
    'annotation-tag',
    { ua: '7.18.8' },
    ({ type, owner }) => type === 'PrinterMark' && owner && "a printer's mark is in the structure tree; take it out",
  ),
  rule(
    'annotation-type',
    { ua: '7.18.2' },
    ({ type, subject }) => type === 'TrapNet' && `${subject} is not allowed; remove it`,
  ),
  rule('annotation-text', { ua: '7.18.1' }, ({ dict, type, subject, owner }) => {
    if (owner?.dict.text('Alt') || type === 'Link') return false;
    if (type !== 'Widget') return !dict.text('Contents') && `${subject} has no description; give it contents`;
    const field = dict.has('T') ? dict : (dict.dict('Parent') ?? dict);
    return (
      !field.text('TU') && `the field ${JSON.stringify(field.text('T') ?? '')} has no description; give it a tooltip`
    );
  }),
  rule(
    'annotation-text',
    { ua: '7.18.5' },
    ({ dict, type }) => type === 'Link' && !dict.text('Contents') && 'a link has no description; give it one',
  ),
];

export function checkAnnotation(inspection: Inspection, dict: PdfDict, page: PdfDict): void {
  const type = dict.name('Subtype') ?? 'nameless';
  const annotation = { dict, type, subject: `a ${type} annotation`, page, owner: inspection.structure.ownerOf(dict) };
  inspection.apply(RULES, annotation, dict);
  const isShown = !((dict.number('F') ?? 0) & HIDDEN) && overlaps(dict, visibleBoxOf(page));
  if (isShown) inspection.apply(ACCESSIBILITY_RULES, annotation, dict);
}
