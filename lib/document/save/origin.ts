import { PdfError } from '../../base/error.js';
import type { Limits } from '../../base/limits.js';
import type { EncryptionInfo } from '../../crypt/options.js';
import { decodeFilters } from '../../filter/decode.js';
import { type PdfDict, PdfStream } from '../../object/dict.js';
import { equalValues } from '../../object/equal.js';
import { filtersOf, setFilters } from '../../object/filters.js';
import type { PdfValue } from '../../object/value.js';
import type { OpenedFile } from '../../reader/open.js';
import { hasSignature } from '../../reader/signatures.js';
import type { PdfDocument } from '../document.js';
import { amendCatalog } from './catalog.js';
import type { PdfVersion } from './options.js';
import { rewrite } from './rewrite.js';
import { type SaveTask, writeGraph } from './save.js';
import { changedObjects, update } from './update.js';

/** The file that a document was loaded from, and the ways of saving that build on it. */
export class Origin {
  readonly #opened: OpenedFile;
  readonly #trailer: PdfDict;
  readonly #version: PdfVersion;
  #isSigned: boolean | undefined;

  /** `trailer` and `version` are the document's, as loaded. */
  constructor(opened: OpenedFile, trailer: PdfDict, version: PdfVersion) {
    this.#opened = opened;
    this.#trailer = trailer.clone();
    this.#version = version;
  }

  get encryption(): EncryptionInfo | undefined {
    return this.#opened.file.security?.info;
  }

  get isSigned(): boolean {
    this.#isSigned ??= hasSignature(this.#opened.trailer.dict('Root'));
    return this.#isSigned;
  }

  /** Whether the settled document is still what the file holds. */
  isUnchanged(document: PdfDocument): boolean {
    const { trailer, renumbered } = document.objects;
    if (renumbered || document.version !== this.#version || !equalValues(trailer, this.#trailer)) return false;
    return changedObjects({ document, standIns: new Map() }, this.#opened.file).size === 0;
  }

  save(task: SaveTask): Promise<Uint8Array[]> {
    const { security } = this.#opened.file;
    if (task.options.encryption !== false) task.format.security ??= security;
    const rekeyed = task.format.security !== security;
    return task.options.incremental ? this.#update(task, rekeyed) : this.#rewrite(task, rekeyed);
  }

  #update(task: SaveTask, rekeyed: boolean): Promise<Uint8Array[]> {
    const { format, document } = task;
    const obstacle =
      (rekeyed && 'change the encryption') ||
      (document.objects.renumbered && 'renumber objects') ||
      (format.version < this.#version && 'lower the version');
    if (obstacle) throw new PdfError('invalid-argument', `an incremental save cannot ${obstacle}; save in full`);
    if (format.version > this.#version) amendCatalog(task, { Version: format.version });
    return update(task, this.#opened, this.#trailer);
  }

  async #rewrite(task: SaveTask, rekeyed: boolean): Promise<Uint8Array[]> {
    const { format, document, options, standIns } = task;
    if (this.isSigned) {
      const message = 'a full save makes the signatures invalid; save with { incremental: true } to keep them';
      document.library.warn({ code: 'signature-broken', message });
    }
    if ((document.catalog.name('Version') ?? '') > format.version) amendCatalog(task, { Version: undefined });
    // Someone who asks for compression means the streams that came without it too.
    const copies = !(rekeyed || format.pretty || options.compress || document.objects.renumbered);
    const pieces = copies ? await rewrite(task, this.#opened.file) : undefined;
    const decodes = format.pretty && format.level === 0;
    const get = (original: PdfValue): PdfValue => {
      const value = standIns.get(original) ?? original;
      if (!(value instanceof PdfStream)) return value;
      return decodes ? decoded(value, document.objects.limits) : rekeyed ? withoutCryptFilter(value) : value;
    };
    return pieces ?? writeGraph(task, { get });
  }
}

/** The crypt filters that a stream names go with the encryption dictionary. */
function withoutCryptFilter(stream: PdfStream): PdfStream {
  const filters = filtersOf(stream.dict);
  const others = filters.filter(({ name }) => name !== 'Crypt');
  return others.length === filters.length
    ? stream
    : new PdfStream(setFilters(stream.dict.clone(), others), stream.data);
}

/** A damaged stream stays as it is, since other readers may get more out of it. */
function decoded(stream: PdfStream, limits: Limits): PdfStream {
  let damaged = false;
  const { bytes, remaining } = decodeFilters(stream, {
    limits,
    warn: () => {
      damaged = true;
    },
  });
  return damaged ? withoutCryptFilter(stream) : new PdfStream(setFilters(stream.dict.clone(), remaining), bytes);
}
