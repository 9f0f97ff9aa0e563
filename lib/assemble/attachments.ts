import { equalBytes, latin1Text } from '../base/bytes.js';
import { quote } from '../base/spelling.js';
import { attachmentName, embeddedFile } from '../document/attachments.js';
import { byKey, type NamedEntry, namedEntries, setNamedEntries } from '../document/name-tree.js';
import { asDict } from '../object/dict.js';
import { equalValues } from '../object/equal.js';
import { PdfString } from '../object/string.js';
import { type PdfValue, resolve } from '../object/value.js';
import type { Feature, Part, Target } from './feature.js';
import { Suffixes } from './names.js';

function splitExtension(name: string): [string, string] {
  const dot = name.lastIndexOf('.');
  return dot > 0 ? [name.slice(0, dot), name.slice(dot)] : [name, ''];
}

/** Keeps the files that are attached to each source. One that an earlier source has too is kept once. */
export class Attachments implements Feature {
  readonly #target: Target;
  readonly #entries: Map<string, NamedEntry>;
  /** The data of each file, by name. */
  readonly #files: Map<string, Uint8Array | undefined> = new Map();
  readonly #associated: PdfValue[] = [];
  readonly #suffixes: Suffixes = new Suffixes('-');
  readonly #keySuffixes: Suffixes = new Suffixes('-');
  #hasChanged = false;

  constructor(target: Target) {
    this.#target = target;
    this.#entries = byKey(namedEntries(target.document.catalog, 'EmbeddedFiles'));
    for (const entry of this.#entries.values()) this.#files.set(attachmentName(entry), embeddedFile(entry[1])?.data);
  }

  add(part: Part): void {
    if (part.isRepeat) return;
    const { catalog } = part.selection.document;
    const entries = namedEntries(catalog, 'EmbeddedFiles');
    const known = new Set(entries.filter((entry) => this.#has(entry)).map(([, file]) => resolve(file)));
    for (const entry of entries) if (!known.has(resolve(entry[1]))) this.#addFile(part, entry);
    for (const file of catalog.array('AF') ?? [])
      if (!known.has(resolve(file))) this.#associated.push(part.copier.copy(file));
  }

  commit(): void {
    const { catalog, objects } = this.#target.document;
    if (this.#hasChanged) setNamedEntries(objects, 'EmbeddedFiles', this.#entries.values());
    if (this.#associated.length > 0) catalog.set('AF', [...(catalog.array('AF') ?? []), ...this.#associated]);
  }

  /** Whether the file is there under its name, or under one that a clash gave it. */
  #has(entry: NamedEntry): boolean {
    const data = embeddedFile(entry[1])?.data;
    const [stem, extension] = splitExtension(attachmentName(entry));
    for (
      let number = 1, name = stem + extension;
      data && this.#files.has(name);
      name = `${stem}-${++number}${extension}`
    ) {
      const other = this.#files.get(name);
      if (other && equalBytes(other, data)) return true;
    }
    return false;
  }

  #addFile({ copier, warn }: Part, entry: NamedEntry): void {
    const file = copier.copy(entry[1]);
    const from = attachmentName(entry);
    let [key] = entry;
    let to = from;
    if (this.#files.has(from)) {
      const [stem, extension] = splitExtension(from);
      to = this.#suffixes.name(stem, (name) => this.#files.has(name + extension)) + extension;
      key = PdfString.fromText(to);
      asDict(file)?.assign({ F: PdfString.fromText(to.replace(/[^ -~]/gu, '_')), UF: key });
      warn({ code: 'attachment-renamed', message: `the attachment ${quote(from)} is renamed ${quote(to)}`, from, to });
    }
    const isTaken = (name: string): boolean => this.#entries.has(name);
    if (isTaken(latin1Text(key.bytes))) [, key] = this.#keySuffixes.string(key, isTaken);
    this.#entries.set(latin1Text(key.bytes), [key, file]);
    this.#files.set(to, embeddedFile(file)?.data);
    this.#hasChanged = true;
  }
}

/** Keeps the scripts that run on opening, as fields call their functions. Equal ones are kept once. */
export class Scripts implements Feature {
  readonly #target: Target;
  readonly #entries: Map<string, NamedEntry>;
  readonly #suffixes: Suffixes = new Suffixes('-');
  #hasChanged = false;

  constructor(target: Target) {
    this.#target = target;
    this.#entries = byKey(namedEntries(target.document.catalog, 'JavaScript'));
  }

  add({ selection, copier, isRepeat }: Part): void {
    const isTaken = (key: string): boolean => this.#entries.has(key);
    for (const [key, [name, value]] of isRepeat ? [] : byKey(namedEntries(selection.document.catalog, 'JavaScript'))) {
      const action = copier.copy(value, true);
      if ([...this.#entries.values()].some(([, other]) => equalValues(resolve(other), resolve(action)))) continue;
      const [freshKey, fresh] = isTaken(key) ? this.#suffixes.string(name, isTaken) : [key, name];
      this.#entries.set(freshKey, [fresh, action]);
      this.#hasChanged = true;
    }
  }

  commit(): void {
    if (this.#hasChanged) setNamedEntries(this.#target.document.objects, 'JavaScript', this.#entries.values());
  }
}
