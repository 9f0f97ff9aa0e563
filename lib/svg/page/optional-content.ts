import { asDict, type PdfDict } from '../../object/dict.js';
import { isArray, type PdfValue, resolve } from '../../object/value.js';

/** Bounds the work for one visibility expression, which may hold itself. */
const MAX_TERMS = 1000;

/** Tells whether an optional content group or membership shows when the document opens (ISO 32000 8.11). */
export function visibilityIn(catalog: PdfDict): (content: PdfDict | undefined) => boolean {
  const config = catalog.dict('OCProperties')?.dict('D');
  const [on, off] = ['ON', 'OFF'].map((key) => new Set(config?.array(key)?.map(asDict)));
  const isOn = (group: PdfDict): boolean =>
    !off.has(group) &&
    (on.has(group) || config?.name('BaseState') !== 'OFF') &&
    group.dict('Usage')?.dict('View')?.name('ViewState') !== 'OFF';
  let terms = 0;
  const holds = (value: PdfValue): boolean => {
    const term = resolve(value);
    const group = asDict(term);
    if (!isArray(term) || ++terms > MAX_TERMS) return !group || isOn(group);
    const [operator, ...operands] = term;
    return operator === 'Not' ? !holds(operands[0]) : operator === 'Or' ? operands.some(holds) : operands.every(holds);
  };
  return (content) => {
    if (!content || !config) return true;
    if (content.name('Type') !== 'OCMD') return isOn(content);
    terms = 0;
    if (content.array('VE')) return holds(content.get('VE'));
    const groups = (content.array('OCGs') ?? [content.get('OCGs')]).filter(asDict);
    const policy = content.name('P') ?? 'AnyOn';
    const meets = (group: PdfValue): boolean => holds(group) === policy.endsWith('On');
    return groups.length === 0 || (policy.startsWith('All') ? groups.every(meets) : groups.some(meets));
  };
}
