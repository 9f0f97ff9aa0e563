// Most objects of a long document are links and destinations. These are copied as bytes, and parsed only on demand.
import { ByteBuffer } from '../base/byte-buffer.js';
import { type Scanner, scan, Token } from '../kernel/syntax.js';
import { asDict } from '../object/dict.js';
import type { ObjectStore, Unparsed } from '../object/store.js';
import { PdfString } from '../object/string.js';
import { type SyntaxOptions, writeValue } from '../object/syntax.js';
import { PdfRef, type PdfValue } from '../object/value.js';
import { PdfFile } from '../reader/file.js';
import { parseValue } from '../reader/object.js';
import { nameAt, stringAt } from '../reader/values.js';
import type { Part } from './feature.js';

/** Of links, their actions and their border styles. Any other key may need more care. */
// biome-ignore format: a table
const PLAIN_KEYS: ReadonlySet<string> = /* @__PURE__ */ new Set([
  'Type', 'Subtype', 'Rect', 'Border', 'BS', 'W', 'C', 'H', 'F', 'QuadPoints', 'Contents', 'NM', 'M', 'P', 'A', 'S', 'URI',
  'D', 'Dest',
]);
const MAX_BYTES = 2048;

/** The start, the end and the value of each page and destination name in an object's syntax. */
type Cuts = PdfValue[];

export class Excerpt implements Unparsed {
  readonly #bytes: Uint8Array;
  readonly #end: number;
  readonly #cuts: Cuts;

  constructor(bytes: Uint8Array, end: number, cuts: Cuts) {
    this.#bytes = bytes;
    this.#end = end;
    this.#cuts = cuts;
  }

  /** Adds it to the target, unless something that it leads to has no copy. */
  copy({ selection, copier }: Part, target: ObjectStore): PdfRef | undefined {
    const cuts = this.#cuts;
    for (let i = 2; i < cuts.length; i += 3) {
      const value = cuts[i];
      const page = value instanceof PdfRef ? asDict(value) : undefined;
      const copy = value instanceof PdfRef ? selection.fateOf(page) && copier.refOf(page) : copier.destination?.(value);
      if (!copy) return undefined;
      cuts[i] = copy;
    }
    return target.addUnparsed(this);
  }

  write(out: ByteBuffer, options?: SyntaxOptions): void {
    const [source, cuts] = [this.#bytes, this.#cuts];
    for (let i = 0, from = 0; i <= cuts.length; i += 3) {
      const to = i < cuts.length ? (cuts[i] as number) : this.#end;
      out.reserve(to - from);
      const { bytes, length } = out;
      for (let at = from; at < to; at++) bytes[length + at - from] = source[at];
      out.length += to - from;
      if (i === cuts.length) return;
      writeValue(out, cuts[i + 2], options);
      from = cuts[i + 1] as number;
    }
  }

  parse(store: ObjectStore): PdfValue {
    const out = new ByteBuffer(this.#bytes.length * 2);
    this.write(out);
    return parseValue(out.view(), 0, out.length, { limits: store.limits, reference: (id) => store.ref(id) }).value;
  }
}

/** Whether token `i` is a plain value for `key`. A destination must be a name, or an array that starts with its page. */
function isPlain(scanner: Scanner, i: number, key: string): boolean {
  const kind = scanner.kinds[i];
  if (key === 'Subtype') return kind === Token.Name && nameAt(scanner, i) === 'Link';
  if (key === 'S') return kind === Token.Name && /^(GoTo|URI|.)$/.test(nameAt(scanner, i));
  if (key !== 'D' && key !== 'Dest') return (kind === Token.Reference) === (key === 'P');
  return kind === Token.ArrayStart
    ? scanner.kinds[i + 1] === Token.Reference
    : kind >= Token.Name && kind <= Token.HexString;
}

/** Gives `undefined` unless the syntax is faultless and plain. Arrays hold only scalars, and a page at the start. */
function findCuts(scanner: Scanner, file: PdfFile, needsSubtype: boolean): Cuts | undefined {
  const { kinds, values, starts, count } = scanner;
  const cuts: Cuts = [];
  let isComplete = !needsSubtype;
  let key: string | undefined = 'D';
  let inArray = false;
  let depth = 0;
  for (let i = 0; i < count; i++) {
    const kind = kinds[i];
    let isCut = false;
    if (inArray) {
      inArray = kind !== Token.ArrayEnd;
      isCut = kind === Token.Reference && kinds[i - 1] === Token.ArrayStart;
      if (inArray && !isCut && kind > Token.Name && kind !== Token.Null) return undefined;
    } else if (key === undefined) {
      if (kind === Token.DictEnd) depth--;
      else if (kind === Token.Name) key = nameAt(scanner, i);
      if (key === undefined ? kind !== Token.DictEnd : !PLAIN_KEYS.has(key)) return undefined;
    } else {
      const opensObject = i === 0 && kind === Token.DictStart;
      if (kind === Token.Keyword || kind === Token.ArrayEnd || kind === Token.DictEnd) return undefined;
      if (!opensObject && !isPlain(scanner, i, key)) return undefined;
      inArray = kind === Token.ArrayStart;
      if (kind === Token.DictStart) depth++;
      isCut = key === 'P' || (!opensObject && !inArray && (key === 'D' || key === 'Dest'));
      isComplete ||= key === 'Subtype';
      key = undefined;
    }
    if (!isCut) continue;
    // What follows a cut must not run into its replacement.
    if (i + 1 === count || kinds[i + 1] === Token.Number || kinds[i + 1] >= Token.Boolean) return undefined;
    cuts.push(
      starts[i],
      starts[i + 1],
      kind === Token.Reference ? file.lend(values[i] | 0) : new PdfString(stringAt(scanner, i)),
    );
  }
  const isClosed = count > 0 && depth === 0 && !inArray && key === undefined;
  return isClosed && isComplete && (needsSubtype || cuts[2] instanceof PdfRef) ? cuts.slice() : undefined;
}

/** A link or an explicit destination that nobody has parsed, if it is plain enough to copy as bytes. */
export function readExcerpt(value: PdfValue, source: ObjectStore, kind: 'link' | 'destination'): Excerpt | undefined {
  const file = source.source;
  if (!(value instanceof PdfRef && file instanceof PdfFile) || source.touched.has(value.id)) return undefined;
  const bytes = file.span(value.id);
  if (!bytes || bytes.length > MAX_BYTES) return undefined;
  return scan(bytes, (scanner) => {
    scanner.readValue(0, bytes.length);
    const cuts = findCuts(scanner, file, kind === 'link');
    return cuts && new Excerpt(bytes, Math.min(scanner.position, bytes.length), cuts);
  });
}
