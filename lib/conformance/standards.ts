import { PdfError } from '../base/error.js';
import { quote, unknownName } from '../base/spelling.js';
import type { PdfVersion } from '../document/save/options.js';

/** A standard that Platen can check and write. */
export type StandardName =
  | `pdf/a-1${'a' | 'b'}`
  | `pdf/a-${2 | 3}${'a' | 'b' | 'u'}`
  | 'pdf/ua-1'
  | `pdf/x-1a:${2001 | 2003}`
  | `pdf/x-3:${2002 | 2003}`
  | 'pdf/x-1a'
  | 'pdf/x-3'
  | 'pdf/x-4';

/**
 * The sets of rules that standards are made of. `a2` also serves PDF/A-3, and each level adds to the one below.
 * `x` is all of PDF/X, and `xOld` its parts before PDF/X-4. `accessible` is what Platen asks of a file that it writes at
 * level a, where validators leave it to a person.
 */
export type RuleSet = 'a1' | 'a1a' | 'a2' | 'a2u' | 'a2a' | 'a3' | 'accessible' | 'ua' | 'x' | 'xOld' | 'x1a' | 'x4';

export interface Standard {
  readonly name: StandardName;
  /** As the standard spells itself. */
  readonly label: string;
  readonly family: 'a' | 'ua' | 'x';
  readonly part: number;
  /** Of PDF/A: A, B or U. */
  readonly level?: string;
  /** The version of PDF that it is based on. */
  readonly version: PdfVersion;
  /** The most specific first. */
  readonly sets: readonly RuleSet[];
}

const NAMES: StandardName[] = [
  'pdf/a-1a',
  'pdf/a-1b',
  'pdf/a-2a',
  'pdf/a-2b',
  'pdf/a-2u',
  'pdf/a-3a',
  'pdf/a-3b',
  'pdf/a-3u',
  'pdf/ua-1',
  'pdf/x-1a:2001',
  'pdf/x-1a:2003',
  'pdf/x-3:2002',
  'pdf/x-3:2003',
  'pdf/x-4',
];

/** Short forms, and printpdf's names. */
const ALIASES: ReadonlyMap<string, StandardName> = new Map([
  ['pdf/ua', 'pdf/ua-1'],
  ['pdf/x-1a', 'pdf/x-1a:2003'],
  ['pdf/x-3', 'pdf/x-3:2003'],
  ['a1a-2005-pdf-1-4', 'pdf/a-1a'],
  ['a1b-2005-pdf-1-4', 'pdf/a-1b'],
  ['a2-2011-pdf-1-7', 'pdf/a-2b'],
  ['a2a-2011-pdf-1-7', 'pdf/a-2a'],
  ['a2b-2011-pdf-1-7', 'pdf/a-2b'],
  ['a2u-2011-pdf-1-7', 'pdf/a-2u'],
  ['a3-2012-pdf-1-7', 'pdf/a-3b'],
  ['ua-2014-pdf-1-6', 'pdf/ua-1'],
  ['x1a-2001-pdf-1-3', 'pdf/x-1a:2001'],
  ['x1a-2003-pdf-1-4', 'pdf/x-1a:2003'],
  ['x3-2002-pdf-1-3', 'pdf/x-3:2002'],
  ['x3-2003-pdf-1-4', 'pdf/x-3:2003'],
  ['x4-2010-pdf-1-4', 'pdf/x-4'],
]);

/** Real standards that are not supported, in both spellings. */
const OTHERS =
  /^(?:pdf\/)?(?:(x)-?(4p|5(?:g|pg|n)?|6[np]?|2)|(e)-?(1)?|(vt)(?:-(\d)\b)?|(a)-(4[ef]?)|(ua)-(2))(?:$|[-:])/;

function describe(name: StandardName): Standard {
  const [, family, digit, level, year] = /^pdf\/(\w+)-(\d)(\w?):?(\d*)$/.exec(name) as string[];
  const part = Number(digit);
  const common = { name, part, label: `PDF/${family.toUpperCase()}${name.slice(name.indexOf('-'))}` };
  if (family === 'ua') return { ...common, family, version: '1.7', sets: ['ua'] };
  if (family === 'x') {
    const sets: RuleSet[] = part === 4 ? ['x4', 'x'] : part === 3 ? ['xOld', 'x'] : ['x1a', 'xOld', 'x'];
    return { ...common, family, sets, version: part === 4 ? '1.6' : year === '2003' ? '1.4' : '1.3' };
  }
  const levels: RuleSet[] = part === 1 ? ['a1a', 'a1'] : ['a2a', 'a2u', 'a2'];
  const sets = levels.slice({ a: 0, u: 1 }[level] ?? -1);
  if (part === 3) sets.unshift('a3');
  return { ...common, family: 'a', level: level.toUpperCase(), sets, version: part === 1 ? '1.4' : '1.7' };
}

export function standardOf(input: unknown): Standard {
  // Op JSON spells its other names in kebab case.
  const text = String(input)
    .toLowerCase()
    .replace(/^pdf-?(?=a|ua|x)/, 'pdf/');
  const name = ALIASES.get(text) ?? NAMES.find((known) => known === text);
  if (name) return describe(name);
  const other = OTHERS.exec(text)?.slice(1).filter(Boolean);
  if (!other) throw new PdfError('invalid-argument', unknownName('standard', String(input), NAMES));
  const label = `PDF/${[other[0].toUpperCase(), ...other.slice(1)].join('-')}`;
  throw new PdfError(
    'unsupported',
    `${label} (${quote(String(input))}) is not supported; choose from ${NAMES.join(', ')}`,
  );
}

/** One standard, or one each of PDF/A, PDF/UA and PDF/X. */
export function standardsOf(input: unknown): Standard[] {
  const standards = [input].flat().map(standardOf);
  if (standards.length === 0 || new Set(standards.map(({ family }) => family)).size < standards.length) {
    throw new PdfError('invalid-argument', 'give one standard, or at most one each of PDF/A, PDF/UA and PDF/X');
  }
  return standards;
}
