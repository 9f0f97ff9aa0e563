import { equalBytes } from '../../base/bytes.js';
import { asDict, asStream, PdfDict, PdfStream } from '../../object/dict.js';
import { PdfString } from '../../object/string.js';
import { isArray, type PdfArray, type PdfDirect, type PdfValue, resolve } from '../../object/value.js';
import { dictsIn, valuesOf } from '../graph.js';
import { COMPONENTS, type IccHeader, iccHeaderOf, outputIntentsOf } from '../icc.js';
import type { Inspection } from '../inspection.js';
import { type Clauses, holds, type Rule, rule } from '../rule.js';
import { LIMITS } from './tokens.js';

/** Real spaces nest three deep: a pattern over an index over a separation. */
const MAX_NESTING = 8;
const MAX_FUNCTION_NESTING = 16;
const DEVICE_COLOR: Clauses = { a1: '6.2.3.3', a2: '6.2.4.3', x: true };
const PROCESS_COLORANTS = /^(Cyan|Magenta|Yellow|Black|None)$/;
const DEVICE_CURES: Record<string, string> = {
  RGB: 'give an RGB output intent, or use colours with an ICC profile',
  CMYK: 'give a CMYK profile as the outputIntent, or use RGB colours',
  Gray: 'give an output intent',
};

export function isUtf8Name(name: unknown): boolean {
  return !/[\udc80-\udcff]/u.test(String(name));
}

function profileFault(
  { major, deviceClass, space }: IccHeader,
  classes: RegExp,
  { standard }: Inspection,
): string | false {
  if (!classes.test(deviceClass)) return `is for a device of the class ${JSON.stringify(deviceClass)}`;
  if (!COMPONENTS.has(space)) return `is for the colour space ${JSON.stringify(space)}`;
  return major > (standard.version <= '1.4' ? 2 : 4) && `has version ${major}, which is too new`;
}

const PROFILE_RULES: Rule<PdfStream>[] = [
  rule('icc-profile', { a1: '6.2.3.2', a2: '6.2.4.2', x: true }, (profile, inspection) => {
    const header = iccHeaderOf(inspection.bytesOf(profile));
    const fault =
      profileFault(header, /^(prtr|mntr|scnr|spac)$/, inspection) ||
      (COMPONENTS.get(header.space) !== profile.dict.number('N') && 'does not have as many components as /N says');
    return fault && `an ICC profile ${fault}; use another`;
  }),
];

const INTENT_RULES: Rule<PdfDict>[] = [
  rule('output-intent', { a1: '6.2.2', a2: '6.2.3', x: true }, (intent, inspection) => {
    const profile = intent.stream('DestOutputProfile');
    if (!profile) return false;
    const header = iccHeaderOf(inspection.bytesOf(profile));
    const fault =
      profileFault(header, inspection.standard.family === 'x' ? /^prtr$/ : /^(prtr|mntr)$/, inspection) ||
      (header.space === 'Lab' && 'is for Lab') ||
      (inspection.standard.sets.includes('x1a') && header.space === 'RGB' && 'is for RGB');
    return fault && `the profile of the output intent ${fault}; give another outputIntent`;
  }),
  rule(
    'output-intent',
    { a2: '6.2.3', x4: true },
    (intent) =>
      intent.name('S') === 'GTS_PDFX' &&
      holds(intent, 'DestOutputProfileRef') &&
      'an output intent refers to a profile outside the file; embed it',
  ),
];

const CATALOG_RULES: Rule<PdfDict>[] = [
  rule('output-intent', { a1: '6.2.2', a2: '6.2.3' }, (catalog) => {
    const profiles = dictsIn(catalog.raw('OutputIntents')).flatMap(
      (intent) => intent.stream('DestOutputProfile') ?? [],
    );
    return new Set(profiles).size > 1 && 'the output intents have different profiles; give one outputIntent for all';
  }),
  rule('output-intent', { x: true }, (catalog, { standard }) => {
    const [intent, second] = outputIntentsOf(catalog, standard);
    const hasPress = intent?.stream('DestOutputProfile') || (standard.part < 4 && intent?.has('RegistryName'));
    return (
      (second || !hasPress || !intent.text('OutputConditionIdentifier')) &&
      "the file must name one printing condition; give your printer's CMYK profile as the outputIntent"
    );
  }),
];

export function checkOutputIntents(inspection: Inspection): void {
  inspection.apply(CATALOG_RULES, inspection.catalog);
  for (const intent of dictsIn(inspection.catalog.raw('OutputIntents'))) inspection.apply(INTENT_RULES, intent);
}

/** Functions may share their parts, which would otherwise be compared once for each way to them. */
function knownEquals(): Map<PdfDirect, Set<PdfDirect>> {
  return new Map();
}

/** Compares by value, through references and compression. */
function isSame(inspection: Inspection, first: PdfValue | undefined, second: PdfValue | undefined, depth = 0): boolean {
  const [a, b] = [resolve(first), resolve(second)];
  const known = inspection.state(knownEquals);
  if (a === b || known.get(a)?.has(b)) return true;
  if (depth > MAX_FUNCTION_NESTING || !haveSameParts(inspection, a, b, depth + 1)) return false;
  known.set(a, (known.get(a) ?? new Set<PdfDirect>()).add(b));
  return true;
}

function haveSameParts(inspection: Inspection, a: PdfDirect, b: PdfDirect, depth: number): boolean {
  const same = (x: PdfValue | undefined, y: PdfValue | undefined): boolean => isSame(inspection, x, y, depth);
  if (isArray(a) && isArray(b)) return a.length === b.length && a.every((item, i) => same(item, b[i]));
  if (a instanceof PdfString && b instanceof PdfString) return equalBytes(a.bytes, b.bytes);
  if (a instanceof PdfStream && b instanceof PdfStream) {
    return same(a.dict, b.dict) && equalBytes(inspection.bytesOf(a), inspection.bytesOf(b));
  }
  if (!(a instanceof PdfDict && b instanceof PdfDict)) return false;
  return [...a.keys(), ...b.keys()].every(
    (key) => /^(Filter|DecodeParms|Length)$/.test(key) || same(a.raw(key), b.raw(key)),
  );
}

function separations(): Map<unknown, PdfArray> {
  return new Map();
}

function colorantsOf(space: PdfArray): unknown[] {
  return [resolve(space[1])].flat().map((name) => resolve(name as PdfValue));
}

const SPOT_RULES: Rule<PdfArray>[] = [
  rule(
    'name-encoding',
    { a2: '6.1.8' },
    (space) => !colorantsOf(space).every(isUtf8Name) && 'the name of a colorant is not UTF-8; rename it',
  ),
  rule(
    'colorant-count',
    LIMITS,
    (space, { standard }) =>
      colorantsOf(space).length > (standard.part === 1 ? 8 : 32) &&
      'a DeviceN colour space has too many colorants; use fewer',
  ),
  rule('spot-color', { a2: '6.2.4.4', x4: true }, (space, inspection) => {
    const names = colorantsOf(space);
    if (resolve(space[0]) === 'DeviceN') {
      const attributes = asDict(space[4]);
      const process = attributes?.dict('Process')?.array('Components')?.map(resolve) ?? [];
      const missing = names
        .map(String)
        .find(
          (name) =>
            !PROCESS_COLORANTS.test(name) && !process.includes(name) && !attributes?.dict('Colorants')?.has(name),
        );
      return missing && `the spot colour ${missing} is missing from /Colorants; describe it there`;
    }
    const known = inspection.state(separations);
    const first = known.get(names[0]) ?? space;
    known.set(names[0], first);
    const isConsistent = isSame(inspection, first[2], space[2]) && isSame(inspection, first[3], space[3]);
    return !isConsistent && `the spot colour ${names[0]} is defined in two ways; give it one alternate colour`;
  }),
];

function checkedSpaces(): Set<unknown> {
  return new Set();
}

function checkDeviceSpace(inspection: Inspection, model: string, holder: unknown): void {
  const { outputSpace, standard } = inspection;
  // Presses always have black, and the lack of an output intent is reported by itself.
  if (standard.family === 'x' && (model === 'Gray' || (model === 'CMYK' && !outputSpace))) return;
  if (model === 'Gray' ? outputSpace : outputSpace === model) return;
  const cure = standard.sets.includes('x1a') ? 'use CMYK, grey or spot colours' : DEVICE_CURES[model];
  inspection.fail('device-color', DEVICE_COLOR, `Device${model} is used without a profile; ${cure}`, holder);
}

/** Checks a colour space that is in use. `resources` may replace device spaces by default ones (ISO 32000 8.6.5.6). */
export function checkColorSpace(
  inspection: Inspection,
  value: PdfValue | undefined,
  resources: PdfDict | undefined,
  holder: unknown,
  depth = 0,
): void {
  const direct = resolve(value);
  const space = isArray(direct) ? direct : [direct];
  const family = String(resolve(space[0]));
  const inner = (next: PdfValue | undefined, scope: PdfDict | undefined): void =>
    checkColorSpace(inspection, next, scope, holder, depth + 1);
  if (depth > MAX_NESTING) return;
  if (/^Device(RGB|CMYK|Gray)$/.test(family)) {
    const standIn = resources?.dict('ColorSpace')?.get(family.replace('Device', 'Default'));
    if (standIn) inner(standIn, undefined);
    else checkDeviceSpace(inspection, family.slice('Device'.length), holder);
  } else if (family === 'Indexed' || family === 'Pattern') inner(space[1], resources);
  else if (family === 'Separation' || family === 'DeviceN') {
    inspection.apply(SPOT_RULES, space);
    inner(space[2], resources);
    if (inspection.state(checkedSpaces).has(space)) return;
    inspection.state(checkedSpaces).add(space);
    for (const colorant of valuesOf(asDict(space[4])?.dict('Colorants'))) inner(colorant, resources);
  } else if (/^(ICCBased|Lab|Cal(RGB|Gray))$/.test(family)) {
    const message = `a colour space is ${family}; use CMYK, grey or spot colours, or PDF/X-3 or later`;
    inspection.fail('device-independent-color', { x1a: true }, message, holder);
    const profile = asStream(space[1]);
    if (!profile || inspection.state(checkedSpaces).has(profile)) return;
    inspection.state(checkedSpaces).add(profile);
    inspection.apply(PROFILE_RULES, profile);
  }
}

/** Whether colours in this space go through a CMYK profile. */
export function isProfiledCmyk(value: PdfValue | undefined, resources: PdfDict | undefined): boolean {
  const space = resolve(value) === 'DeviceCMYK' ? resources?.dict('ColorSpace')?.get('DefaultCMYK') : resolve(value);
  return isArray(space) && resolve(space[0]) === 'ICCBased' && asStream(space[1])?.dict.number('N') === 4;
}
