import { latin1Bytes, latin1Text } from '../base/bytes.js';
import type { PdfDocument } from '../document/document.js';
import type { FieldNode } from '../forms/fields/tree.js';
import { PdfDict } from '../object/dict.js';
import { nameFromBytes } from '../object/name.js';
import { PdfString } from '../object/string.js';
import { type PdfValue, resolve } from '../object/value.js';
import type { Part } from './feature.js';
import { NameTable } from './names.js';
import { PAGE_KINDS } from './used-resources.js';

const JOINED_KEYS: ReadonlySet<string> = /* @__PURE__ */ new Set(['Fields', 'CO', 'DR', 'XFA', 'SigFlags']);
const FONT_OPERAND = /\/([^\s/]+)(?=\s+[-+.\d]+\s+Tf)/g;

/** A default appearance string with its font renamed. */
function withFonts(
  value: PdfValue | undefined,
  renames: ReadonlyMap<string, string> | undefined,
): PdfValue | undefined {
  const appearance = resolve(value);
  if (!(appearance instanceof PdfString)) return undefined;
  if (!renames?.size) return appearance;
  const text = latin1Text(appearance.bytes).replace(FONT_OPERAND, (operand, escaped: string) => {
    const raw = escaped.replace(/#([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
    const name = nameFromBytes(latin1Bytes(raw));
    return operand + (renames.get(name)?.slice(name.length) ?? '');
  });
  return new PdfString(latin1Bytes(text));
}

/** What the fields of a form have in common (ISO 32000 12.7.3). The first form's holds for the joined one. */
export class FormDefaults {
  readonly #target: PdfDocument;
  readonly #resources: Map<string, NameTable> = new Map();
  #form: PdfDict | undefined;
  /** What the current source's fields can no longer inherit. */
  #pinned: [string, PdfValue][] = [];

  constructor(target: PdfDocument) {
    this.#target = target;
    this.#form = target.catalog.dict('AcroForm')?.clone();
  }

  prepare({ selection, copier }: Part): void {
    const source = selection.document.catalog.dict('AcroForm') ?? new PdfDict();
    let fonts: Map<string, string> | undefined;
    for (const kind of source.dict('DR')?.keys() ?? []) {
      const entries = source.dict('DR')?.dict(kind);
      if (!entries || selection.document === this.#target || (!selection.isWhole && PAGE_KINDS.includes(kind)))
        continue;
      const table = this.#resources.get(kind) ?? new NameTable(this.#form?.dict('DR')?.dict(kind));
      this.#resources.set(kind, table);
      const renames = table.add(entries, copier);
      if (kind === 'Font') fonts = renames;
    }
    copier.rewrites.set('DA', (value) => withFonts(value, fonts) ?? copier.copy(value));
    this.#form ??= copier.entries(source, JOINED_KEYS);
    if (source.boolean('NeedAppearances')) this.#form.set('NeedAppearances', true);
    const appearance = withFonts(source.raw('DA'), fonts);
    const alignment = source.number('Q') ?? 0;
    this.#pinned = [];
    if (appearance instanceof PdfString && appearance.text !== this.#form.text('DA'))
      this.#pinned.push(['DA', appearance]);
    if (alignment !== (this.#form.number('Q') ?? 0)) this.#pinned.push(['Q', alignment]);
  }

  /** Gives the copy of a field what it inherited from its own form. */
  pin(field: FieldNode, copy: PdfDict): void {
    for (const [key, value] of this.#pinned) if (!field.holder(key)) copy.set(key, value);
  }

  /** The interactive form dictionary without the new fields, if any document had one. */
  finish(): PdfDict | undefined {
    if (this.#resources.size === 0) return this.#form;
    const resources = this.#form?.dict('DR')?.clone() ?? new PdfDict();
    for (const [kind, { dict }] of this.#resources) resources.set(kind, dict);
    return this.#form?.set('DR', resources);
  }
}
