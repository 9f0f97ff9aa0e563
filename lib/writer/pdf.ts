import { ByteBuffer } from '../base/byte-buffer.js';
import { concatBytes, latin1Bytes, latin1Text } from '../base/bytes.js';
import { PdfError } from '../base/error.js';
import { Catalog, DocumentInfo } from '../dictionaries/structure.js';
import { XrefSection } from '../kernel/xref.js';
import { PdfDict } from '../object/dict.js';
import type { Input } from '../object/schema.js';
import { PdfString } from '../object/string.js';
import { writeValue } from '../object/syntax.js';
import type { PdfRef } from '../object/value.js';
import { Chunk } from './chunk.js';
import { bytesOf } from './stream-data.js';

const LISTED_REFS = 10;

/** A whole file: a chunk with a header, a cross-reference table and a trailer. */
export class Pdf extends Chunk {
  #version: string = '1.7';
  #marker: string = '\x80\x80\x80\x80';
  readonly #trailer: PdfDict = new PdfDict();

  /** 1.7 by default. It is only written, and restricts nothing. */
  setVersion(major: number, minor: number): this {
    if (!/^\d\.\d$/.test(`${major}.${minor}`)) {
      throw new PdfError('invalid-argument', 'a version is two digits, as in setVersion(2, 0)');
    }
    this.#version = `${major}.${minor}`;
    return this;
  }

  /** The four bytes of the comment after the header (ISO 32000 7.5.2). Give letters to keep a file ASCII. */
  setBinaryMarker(marker: Uint8Array | string): this {
    const text = typeof marker === 'string' ? marker : latin1Text(bytesOf(marker));
    if (!/^[^\r\n\u0100-\uffff]{4}$/.test(text)) {
      throw new PdfError('invalid-argument', 'a binary marker is four bytes, none of them a line end');
    }
    this.#marker = text;
    return this;
  }

  /** The identifier that a document keeps for good, and the one of this revision (14.4). */
  setFileId(permanent: Uint8Array, revision: Uint8Array = permanent): this {
    this.#trailer.set(
      'ID',
      [permanent, revision].map((id) => new PdfString(bytesOf(id).slice(), true)),
    );
    return this;
  }

  /** The catalog, which every file needs. The trailer will point to it. */
  catalog(id: PdfRef, entries: Input<typeof Catalog>): this {
    this.indirect(id, Catalog.write(entries));
    this.#trailer.set('Root', id);
    return this;
  }

  /** The title, author and so on. The trailer will point to them. */
  documentInfo(id: PdfRef, entries: Input<typeof DocumentInfo>): this {
    this.indirect(id, DocumentInfo.write(entries));
    this.#trailer.set('Info', id);
    return this;
  }

  /** The file. It fails without a catalog or with references to unwritten objects; write them and call it again. */
  finish(): Uint8Array<ArrayBuffer> {
    this.#checkReferences();
    if (!this.#trailer.has('Root')) throw new PdfError('invalid-object', 'the file has no catalog; call `catalog`');
    const header = latin1Bytes(`%PDF-${this.#version}\n%${this.#marker}\n`);
    const xref = new XrefSection();
    xref.free(0, 65535);
    let size = 1;
    for (let unlisted = this.definitions.size; unlisted > 0; size++) {
      const site = this.definitions.get(size);
      if (site) {
        xref.inUse(size, header.length + site.offset);
        unlisted--;
      } else xref.free(size, 0);
    }
    const end = new ByteBuffer();
    end.ascii('xref\n');
    end.append(xref.table());
    end.ascii('trailer\n');
    writeValue(end, this.#trailer.clone().set('Size', size));
    end.ascii(`\nstartxref\n${header.length + this.out.length}\n%%EOF\n`);
    return concatBytes([header, this.out.view(), end.view()]);
  }

  #checkReferences(): void {
    const holders = new Map<number, number>();
    let holder = 0;
    for (const { ref, defines } of this.sites) {
      if (defines) holder = ref.id;
      else if (!this.definitions.has(ref.id) && !holders.has(ref.id)) holders.set(ref.id, holder);
    }
    if (holders.size === 0) return;
    const dangling = [...holders];
    const listed = dangling.slice(0, LISTED_REFS).map(([id, from]) => `${id} 0 R in object ${from}`);
    if (dangling.length > LISTED_REFS) listed.push(`and ${dangling.length - LISTED_REFS} more`);
    const reason = `dangling references: ${listed.join(', ')}; write the objects they name before \`finish\``;
    throw new PdfError('invalid-object', reason, { object: dangling[0][0] });
  }
}
