import { ByteBuffer } from '../base/byte-buffer.js';
import { PdfError } from '../base/error.js';
import { DEFAULT_LIMITS } from '../base/limits.js';
import { PdfStream } from '../object/dict.js';
import { type SyntaxOptions, writeValue } from '../object/syntax.js';
import { PdfRef, type PdfValue } from '../object/value.js';

/** Where an object number stands in the buffer. Renumbering rewrites only these, so it never looks inside data. */
interface Site {
  offset: number;
  ref: PdfRef;
  /** True in `n 0 obj`, false in `n 0 R`. */
  defines: boolean;
}

function checkRef(ref: PdfRef): PdfRef {
  if (!(ref instanceof PdfRef) || ref.owner || ref.generation !== 0) {
    throw new PdfError('invalid-argument', `${String(ref)} is not a reference of the writer; get one from \`ref()\``);
  }
  if (!Number.isInteger(ref.id) || ref.id < 1 || ref.id > DEFAULT_LIMITS.objects) {
    throw new PdfError('invalid-argument', `object numbers run from 1 to ${DEFAULT_LIMITS.objects}, not ${ref.id}`);
  }
  return ref;
}

/** The bytes of indirect objects, and the place of every object number among them. */
export class ObjectBuffer {
  /** @internal */
  protected readonly out: ByteBuffer = new ByteBuffer();
  /** @internal In the order of their offsets. */
  protected readonly sites: Site[] = [];
  /** @internal By object number, in the order written. */
  protected readonly definitions: Map<number, Site> = new Map();
  #highestId = 0;
  readonly #syntax: SyntaxOptions = {
    mapRef: (ref) => {
      // Written here, the space is not added later, and so the number starts at `length`.
      if (this.out.bytes[this.out.length - 1] !== 0x5b) this.out.byte(0x20);
      this.sites.push({ offset: this.out.length, ref: checkRef(ref), defines: false });
      return ref;
    },
  };

  /** The number of bytes that the objects take. */
  get length(): number {
    return this.out.length;
  }

  /** A reference above every number seen so far, or else the one to object `id`. */
  ref(id: number = this.#highestId + 1): PdfRef {
    const ref = checkRef(new PdfRef(id));
    this.#highestId = Math.max(this.#highestId, id);
    return ref;
  }

  /** The objects, in the order they were written. */
  refs(): PdfRef[] {
    return Array.from(this.definitions.values(), (site) => site.ref);
  }

  /** A copy of the objects' bytes. */
  asBytes(): Uint8Array<ArrayBuffer> {
    return this.out.copy();
  }

  /** Any value as an indirect object. */
  indirect(id: PdfRef, value: PdfValue): this {
    const { out } = this;
    return this.#atomically(() => {
      this.sites.push({ offset: out.length, ref: checkRef(id), defines: true });
      out.ascii(`${id.id} 0 obj\n`);
      if (value instanceof PdfStream) {
        writeValue(out, value.dict.clone().set('Length', value.data.length), this.#syntax);
        out.ascii('\nstream\n');
        out.append(value.data);
        out.ascii('\nendstream');
      } else writeValue(out, value, this.#syntax);
      out.ascii('\nendobj\n');
    });
  }

  /** Adds the objects of another chunk under their own numbers. */
  extend(chunk: ObjectBuffer): this {
    checkChunk(chunk).renumberInto(this, (ref) => ref);
    return this;
  }

  /** Adds the objects to `target` under other numbers. `mapping` is called once for each number, in order of use. */
  renumberInto(target: ObjectBuffer, mapping: (ref: PdfRef) => PdfRef): void {
    checkChunk(target);
    const mapped = new Map<number, PdfRef>();
    for (const { ref } of this.sites) if (!mapped.has(ref.id)) mapped.set(ref.id, checkRef(mapping(ref)));
    const source = this.out.view();
    const sites = [...this.sites];
    target.#atomically(() => {
      let copied = 0;
      for (const { offset, ref, defines } of sites) {
        const renumbered = mapped.get(ref.id) as PdfRef;
        target.out.append(source.subarray(copied, offset));
        target.sites.push({ offset: target.out.length, ref: renumbered, defines });
        target.out.ascii(String(renumbered.id));
        copied = offset + String(ref.id).length;
      }
      target.out.append(source.subarray(copied));
    });
  }

  /** Runs `write` and registers the objects it defined, or takes all of it back. */
  #atomically(write: () => void): this {
    const { out, sites, definitions } = this;
    const { length } = out;
    const first = sites.length;
    try {
      write();
      for (let i = first; i < sites.length; i++) if (sites[i].defines) this.#define(sites[i]);
    } catch (error) {
      out.length = length;
      for (const site of sites.splice(first))
        if (definitions.get(site.ref.id) === site) definitions.delete(site.ref.id);
      throw error;
    }
    for (let i = first; i < sites.length; i++) this.#highestId = Math.max(this.#highestId, sites[i].ref.id);
    return this;
  }

  #define(site: Site): void {
    const { id } = site.ref;
    if (this.definitions.has(id)) {
      const cure = 'take a new reference from `ref()`, or join chunks with `renumberInto`';
      throw new PdfError('invalid-argument', `object ${id} is written twice; ${cure}`, { object: id });
    }
    this.definitions.set(id, site);
  }
}

function checkChunk(chunk: ObjectBuffer): ObjectBuffer {
  if (chunk instanceof ObjectBuffer) return chunk;
  throw new PdfError('invalid-argument', 'expected a Chunk or a Pdf');
}
