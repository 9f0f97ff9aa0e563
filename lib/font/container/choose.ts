// Opens whatever is more than one plain static font: collections, web fonts and variable fonts.
import { PdfError } from '../../base/error.js';
import { type Lazy, lazy } from '../../base/lazy.js';
import { DEFAULT_LIMITS, type Limits } from '../../base/limits.js';
import { quote } from '../../base/spelling.js';
import type { FontFace, OpenOptions } from '../face.js';
import { familyNameOf, NAME_FULL, postScriptNameOf, readName } from '../name.js';
import { readFace } from '../read-face.js';
import { damagedFont, directoryOffset, readTables, type Tables, tagAt, u32, writeSfnt } from '../sfnt.js';
import { type Axes, namedInstances } from '../variable/axes.js';
import { readWoff } from './woff.js';

/** One face in a file. */
export interface Member {
  tables: Tables;
  /** Present in web fonts: finishes unpacking the tables, which only the chosen face needs. */
  restore?(): void;
}

const MAX_FACES = 1024;
const woff2: Lazy<typeof import('./woff2.js')> = /* @__PURE__ */ lazy('WOFF2 fonts', () => import('./woff2.js'));
const variable: Lazy<typeof import('../variable/instance.js')> = /* @__PURE__ */ lazy(
  'variable fonts',
  () => import('../variable/instance.js'),
);

async function readMembers(file: Uint8Array, limits: Limits): Promise<Member[]> {
  const kind = tagAt(file, 0);
  if (kind === 'wOFF') return [{ tables: readWoff(file, limits), restore() {} }];
  if (kind === 'wOF2') return (await woff2.load()).readWoff2(file, limits);
  const length = kind === 'ttcf' ? u32(file, 8) : 1;
  if (length > MAX_FACES) throw damagedFont(`it claims more than ${MAX_FACES} faces`);
  return Array.from({ length }, (_, i) => ({ tables: readTables(file, directoryOffset(file, i), true) }));
}

/** Finds a face or a named instance. Case, spaces and hyphens do not count, and a family name is the last resort. */
function findByName(members: Member[], wanted: string): { member: Member; axes?: Axes } | undefined {
  const simplify = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
  const matches = (...names: string[]): boolean => names.some((name) => name && simplify(name) === simplify(wanted));
  for (const member of members) {
    const { tables } = member;
    const family = familyNameOf(tables);
    const instance = namedInstances(tables).find(({ name, postScriptName }) =>
      matches(name, family + name, postScriptName),
    );
    if (instance || matches(postScriptNameOf(tables), readName(tables, NAME_FULL)))
      return { member, axes: instance?.axes };
  }
  const member = members.find(({ tables }) => matches(familyNameOf(tables)));
  return member && { member };
}

function noSuchFace(members: Member[], wanted: string): PdfError {
  const faces = members.map(({ tables }, i) => {
    const instances = namedInstances(tables).map(({ name }) => quote(name));
    return `${i} ${quote(postScriptNameOf(tables))}${instances.length > 0 ? ` (${instances.join(', ')})` : ''}`;
  });
  return new PdfError('invalid-argument', `the font has no face ${wanted}; choose from ${faces.join(', ')}`);
}

export async function chooseFace(file: Uint8Array, options: OpenOptions): Promise<FontFace> {
  const { index, name, limits = DEFAULT_LIMITS } = options;
  const members = await readMembers(file, limits);
  if (members.length === 0) throw damagedFont('it holds no faces');
  const candidates = index === undefined ? members : members.filter((_, i) => i === index);
  if (candidates.length === 0) throw noSuchFace(members, `at index ${index}`);
  const found = name === undefined ? { member: candidates[0] } : findByName(candidates, String(name));
  if (!found) throw noSuchFace(members, `named ${quote(String(name))}`);

  const { member } = found;
  member.restore?.();
  const plain = member.restore ? writeSfnt(member.tables) : file;
  const tables = member.restore ? readTables(plain, 0, true) : member.tables;
  const face = readFace(plain, member.restore ? 0 : members.indexOf(member), tables);
  const axes = { ...found.axes, ...options.axes };
  if (tables.has('fvar') || tables.has('CFF2')) return (await variable.load()).variableFace(face, tables, axes);
  if (Object.keys(axes).length === 0) return face;
  throw new PdfError('invalid-argument', `${face.postScriptName} is not a variable font; leave out the axes`);
}
