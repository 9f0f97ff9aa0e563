import { type BytesInput, readBytes } from '../base/bytes.js';
import { parseDate } from '../base/date.js';
import { at, PdfError } from '../base/error.js';
import { quote, unknownName } from '../base/spelling.js';
import { decodeStream } from '../filter/decode.js';
import { asDict, PdfDict, PdfStream } from '../object/dict.js';
import type { ObjectStore } from '../object/store.js';
import { dateString, PdfString } from '../object/string.js';
import type { PdfRef, PdfValue } from '../object/value.js';
import { pdfName } from '../ops/pdf-name.js';
import { type ObjectOf, object, string, validate } from '../ops/schema/schema.js';
import { checkDocument } from './arguments.js';
import type { PdfDocument } from './document.js';
import { addNamedEntries, namedEntries, setNamedEntries } from './name-tree.js';
import { attachmentFields } from './schema/features.js';

export type AttachmentOptions = ObjectOf<typeof attachmentFields>;

export interface Attachment {
  readonly name: string;
  readonly description?: string;
  readonly mimeType?: string;
  /** Decodes the file. */
  bytes(): Uint8Array;
}

/** A file specification with an embedded file (ISO 32000 7.11.3, 7.11.4). */
export function fileSpecification(store: ObjectStore, bytes: Uint8Array, options: AttachmentOptions): PdfRef {
  const { name, description, mimeType, relationship } = options;
  const date = (key: 'creationDate' | 'modificationDate'): PdfValue | undefined => {
    const value = options[key];
    return value ? dateString(at(key, () => parseDate(value))) : undefined;
  };
  const Params = new PdfDict({
    Size: bytes.length,
    CreationDate: date('creationDate'),
    ModDate: date('modificationDate'),
  });
  const file = store.add(
    new PdfStream({ Type: 'EmbeddedFile', Subtype: mimeType ?? undefined, Params }, bytes.slice()),
  );
  return store.add(
    new PdfDict({
      Type: 'Filespec',
      F: PdfString.fromText(name.replace(/[^ -~]/gu, '_')),
      UF: PdfString.fromText(name),
      Desc: description ? PdfString.fromText(description) : undefined,
      AFRelationship: relationship ? pdfName(relationship) : undefined,
      EF: new PdfDict({ F: file, UF: file }),
    }),
  );
}

export function attachmentName([key, value]: [PdfString, PdfValue]): string {
  return asDict(value)?.text('UF') ?? asDict(value)?.text('F') ?? key.text;
}

export function embeddedFile(specification: PdfValue): PdfStream | undefined {
  const files = asDict(specification)?.dict('EF');
  return files?.stream('UF') ?? files?.stream('F');
}

/** Embeds a file, which viewers list beside the pages. */
export async function addAttachment(
  document: PdfDocument,
  file: BytesInput,
  options: AttachmentOptions,
): Promise<void> {
  checkDocument(document);
  const { name, relationship } = validate(object(attachmentFields), options);
  return document.inTurn(async () => {
    const bytes = await readBytes(file, 'the attachment');
    const { objects, catalog } = document;
    if (
      namedEntries(catalog, 'EmbeddedFiles').some((entry) => entry[0].text === name || attachmentName(entry) === name)
    ) {
      throw new PdfError('invalid-argument', `${quote(name)} is attached already; rename or remove it`, {
        path: 'name',
      });
    }
    const ref = fileSpecification(objects, bytes, options);
    addNamedEntries(objects, 'EmbeddedFiles', [[name, ref]]);
    if (relationship) catalog.set('AF', [...(catalog.array('AF') ?? []), ref]);
  });
}

/** The files that are attached to the document as a whole. */
export function getAttachments(document: PdfDocument): Attachment[] {
  checkDocument(document);
  const { catalog, library } = document;
  return namedEntries(catalog, 'EmbeddedFiles').flatMap((entry) => {
    const specification = asDict(entry[1]);
    const stream = embeddedFile(entry[1]);
    if (!stream) return [];
    const bytes = (): Uint8Array => decodeStream(stream, library).slice();
    return {
      name: attachmentName(entry),
      description: specification?.text('Desc'),
      mimeType: stream.dict.name('Subtype'),
      bytes,
    };
  });
}

export function removeAttachment(document: PdfDocument, name: string): void {
  checkDocument(document);
  at('name', () => validate(string, name));
  const { catalog, objects } = document;
  const entries = namedEntries(catalog, 'EmbeddedFiles');
  const removed = entries.find((entry) => attachmentName(entry) === name);
  if (!removed) throw new PdfError('invalid-argument', unknownName('attachment', name, entries.map(attachmentName)));
  setNamedEntries(
    objects,
    'EmbeddedFiles',
    entries.filter((entry) => entry !== removed),
  );
  const associated = catalog.array('AF')?.filter((entry) => entry !== removed[1]);
  catalog.set('AF', associated?.length ? associated : undefined);
}
