import { ByteBuffer } from '../../base/byte-buffer.js';
import { concatBytes } from '../../base/bytes.js';
import { fingerprint } from '../../base/hash.js';
import { deflate } from '../../kernel/flate.js';
import { XrefSection } from '../../kernel/xref.js';
import { PdfDict, PdfStream } from '../../object/dict.js';
import type { Unparsed } from '../../object/store.js';
import { PdfString } from '../../object/string.js';
import { type SyntaxOptions, writeValue } from '../../object/syntax.js';
import { PdfRef, type PdfValue } from '../../object/value.js';
import type { FileFormat } from './options.js';

/** Enough to compress well, and few enough that a reader of one object inflates little. */
const OBJECTS_PER_STREAM = 500;
/** Stream data of this size goes out as it is, without a copy. */
const LARGE_BYTES = 1 << 16;
/** Bytes of another file go out without a copy from this length on. */
const LENT_BYTES = 512;
/** How much of their end counts towards the file's identifier. Compressed data ends with its checksum. */
const TAIL_BYTES = 32;
/** Below this, the /Filter entry costs more than compression saves. */
const MIN_COMPRESSED_BYTES = 64;

/** Writes numbered objects as a file (ISO 32000 7.5), in pieces that the caller takes as they come. */
export class FileWriter {
  readonly xref: XrefSection = new XrefSection();
  /** One more than the highest object number. */
  size = 1;
  readonly #format: FileFormat;
  readonly #syntax: SyntaxOptions;
  readonly #out: ByteBuffer = new ByteBuffer(LARGE_BYTES);
  #pieces: Uint8Array[] = [];
  /** What goes between the bytes of `#out`: an offset and the bytes to put there, in turn. */
  #lent: (number | Uint8Array)[] = [];
  /** The length of all pieces so far, the lent ones included. */
  #offset: number;
  #digest: Uint8Array = new Uint8Array();
  /** The object stream being filled: its body, and each object's number and offset. */
  readonly #packed: ByteBuffer = new ByteBuffer();
  #packedIndex: number[] = [];
  readonly #objectStream: ByteBuffer = new ByteBuffer();

  /** With an `offset`, it writes an update to a file of that length. */
  constructor(format: FileFormat, { mapRef, mapId, hoistStream }: SyntaxOptions, offset = 0) {
    this.#format = format;
    this.#syntax = { mapRef, mapId, hoistStream, pretty: format.pretty };
    this.#offset = offset;
    this.xref.free(0, 65535);
    this.#out.ascii(offset ? '\n' : `%PDF-${format.version}\n%\xe2\xe3\xcf\xd3\n`);
  }

  /** A new object number. Each must be written before `finish`. */
  allocate(): PdfRef {
    return new PdfRef(this.size++);
  }

  write(ref: PdfRef, value: PdfValue): void {
    const { objectStreams, security } = this.#format;
    if (value instanceof PdfStream) this.#writeStream(ref, value);
    // Acrobat looks for the catalog before it decrypts anything.
    else if (objectStreams && !ref.generation && !(security && value instanceof PdfDict && value.has('Pages'))) {
      this.#packedIndex.push(ref.id, this.#packed.length);
      writeValue(this.#packed, value, this.#syntax);
      this.#endMember();
    } else this.#writePlain(ref, security?.encryptStrings(ref, value) ?? value);
  }

  /** Writes an object that is in PDF syntax, and encrypted, already. */
  copy(ref: PdfRef, syntax: Uint8Array): void {
    this.#begin(ref);
    this.#appendCopied(syntax);
    this.#end('\nendobj\n');
  }

  /** Like `copy`, into an object stream. */
  pack(id: number, syntax: Uint8Array): void {
    this.#packedIndex.push(id, this.#packed.length);
    this.#packed.append(syntax);
    this.#endMember();
  }

  /** Writes `holder`'s object `id` as object `number`, unless it has to be parsed to be indented or encrypted. */
  writeUnparsed(number: number, holder: Unparsed, id: number): boolean {
    const { objectStreams, security, pretty } = this.#format;
    const data = holder.dataOf(id);
    const packs = objectStreams && !data;
    if (pretty || (security && !packs)) return false;
    if (packs) this.#packedIndex.push(number, this.#packed.length);
    else this.#begin(new PdfRef(number));
    holder.write(id, packs ? this.#packed : this.#out, this.#syntax);
    if (packs) this.#endMember();
    else if (data) {
      this.#out.ascii('\nstream\n');
      this.#appendCopied(data);
      this.#end('\nendstream\nendobj\n');
    } else this.#end('\nendobj\n');
    return true;
  }

  /** Ends the file. The trailer's references are those of the file. */
  finish(trailer: PdfDict): void {
    const { security, xrefStream } = this.#format;
    this.#writeObjectStream();
    if (security && !trailer.has('Encrypt')) {
      const ref = this.allocate();
      this.#writePlain(ref, security.dict);
      trailer.set('Encrypt', ref);
    }
    this.#cut();
    const start = this.#offset;
    const id = new PdfString(this.#digest, true);
    // The first identifier is permanent (14.4).
    trailer.set('ID', [security ? new PdfString(security.fileId, true) : (trailer.array('ID')?.[0] ?? id), id]);
    this.#syntax.mapRef = undefined;
    if (xrefStream) this.#writeXrefStream(trailer, start);
    else {
      this.#out.ascii('xref\n');
      this.#out.append(this.xref.table());
      this.#out.ascii('trailer\n');
      writeValue(this.#out, trailer.set('Size', this.size), this.#syntax);
      this.#out.byte(0x0a);
    }
    this.#out.ascii(`startxref\n${start}\n%%EOF\n`);
    this.#cut();
  }

  /** What was written since the last call. */
  take(): Uint8Array[] {
    this.#cut();
    const pieces = this.#pieces;
    this.#pieces = [];
    return pieces;
  }

  /** Completes the piece that is being written. */
  #cut(): void {
    const own = this.#out.copy();
    const lent = this.#lent;
    let from = 0;
    for (let i = 0; i < lent.length; i += 2) {
      this.#pieces.push(own.subarray(from, lent[i] as number), lent[i + 1] as Uint8Array);
      from = lent[i] as number;
    }
    if (own.length > 0) this.#emit(own, from);
    this.#lent = [];
    this.#out.length = 0;
  }

  #emit(piece: Uint8Array, from = 0): void {
    this.#pieces.push(piece.subarray(from));
    this.#offset += piece.length;
    this.#digest = fingerprint(concatBytes([this.#digest, fingerprint(piece)]));
  }

  #appendCopied(data: Uint8Array): void {
    const lent = data.length < LENT_BYTES ? 0 : data.length - TAIL_BYTES;
    if (lent) this.#lent.push(this.#out.length, data.subarray(0, lent));
    this.#offset += lent;
    this.#out.append(lent ? data.subarray(lent) : data);
  }

  #append(data: Uint8Array): void {
    if (data.length < LARGE_BYTES) this.#out.append(data);
    else {
      this.#cut();
      this.#emit(data);
    }
  }

  #begin({ id, generation }: PdfRef, listed = false): void {
    if (!listed) this.xref.inUse(id, this.#offset + this.#out.length, generation);
    this.#out.integer(id);
    this.#out.ascii(generation ? ` ${generation} obj\n` : ' 0 obj\n');
  }

  #end(keywords: string): void {
    this.#out.ascii(this.#format.pretty ? `${keywords}\n` : keywords);
    if (this.#out.length >= LARGE_BYTES) this.#cut();
  }

  #endMember(): void {
    this.#packed.byte(0x0a);
    if (this.#packedIndex.length === OBJECTS_PER_STREAM * 2) this.#writeObjectStream();
  }

  #writePlain(ref: PdfRef, value: PdfValue): void {
    this.#begin(ref);
    writeValue(this.#out, value, this.#syntax);
    this.#end('\nendobj\n');
  }

  #writeStream(ref: PdfRef, stream: PdfStream, listed = false): void {
    const { level, security } = this.#format;
    const dict = stream.dict.clone();
    let { data } = stream;
    if (level !== 0 && stream.compressible && !dict.get('Filter') && data.length >= MIN_COMPRESSED_BYTES) {
      data = deflate(data, level);
      dict.assign({ Filter: 'FlateDecode', DecodeParms: undefined });
    }
    data = security?.encryptStream(ref, dict, data) ?? data;
    dict.set('Length', data.length);
    this.#begin(ref, listed);
    writeValue(this.#out, security?.encryptStrings(ref, dict) ?? dict, this.#syntax);
    this.#out.ascii('\nstream\n');
    this.#append(data);
    this.#end('\nendstream\nendobj\n');
  }

  #writeObjectStream(): void {
    const index = this.#packedIndex;
    if (index.length === 0) return;
    const ref = this.allocate();
    for (let i = 0; i < index.length; i += 2) this.xref.compressed(index[i], ref.id, i / 2);
    const data = this.#objectStream;
    data.length = 0;
    for (let i = 0; i < index.length; i++) {
      data.integer(index[i]);
      data.byte(i + 1 < index.length ? 0x20 : 0x0a);
    }
    const First = data.length;
    data.append(this.#packed.view());
    // Uncompressed, a long one would go out as it is, and be overwritten by the next.
    const bytes = this.#format.level === 0 ? data.copy() : data.view();
    this.#writeStream(ref, new PdfStream({ Type: 'ObjStm', N: index.length / 2, First }, bytes));
    this.#packedIndex = [];
    this.#packed.length = 0;
  }

  #writeXrefStream(trailer: PdfDict, offset: number): void {
    const { level } = this.#format;
    const ref = this.allocate();
    this.xref.inUse(ref.id, offset);
    const { data, widths, index } = this.xref.stream(level !== 0);
    trailer.assign({ Type: 'XRef', Size: this.size, W: widths, Index: index.length > 2 ? index : undefined });
    if (level !== 0) {
      const DecodeParms = new PdfDict({ Predictor: 12, Columns: widths[0] + widths[1] + widths[2] });
      trailer.assign({ Filter: 'FlateDecode', DecodeParms });
    }
    this.#writeStream(ref, new PdfStream(trailer, level === 0 ? data : deflate(data, level)), true);
  }
}
