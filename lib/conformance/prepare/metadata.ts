import { encodeHex, utf8Bytes } from '../../base/bytes.js';
import { PdfError } from '../../base/error.js';
import { fingerprint } from '../../base/hash.js';
import { quote } from '../../base/spelling.js';
import { CLAIM_KEYS, CLAIM_NAMESPACES } from '../../document/claims.js';
import { readPacket } from '../../document/xmp-stream.js';
import { PdfDict, PdfStream } from '../../object/dict.js';
import { dateString, PdfString, parseDateString } from '../../object/string.js';
import type { PdfFile } from '../../reader/file.js';
import { printIdentifiers } from '../checks/metadata.js';
import type { XmpSchemas } from '../schema.js';
import { declared } from '../xmp/declare.js';
import { agrees, INFO_PROPERTIES, nameOf, plainText, property } from '../xmp/info.js';
import { arrayNode, parsePacket, textNode, writePacket, type XmpNode } from '../xmp/packet.js';
import type { Preparation } from './context.js';

const LIST_KINDS: Record<string, 'Alt' | 'Seq'> = { Title: 'Alt', Subject: 'Alt', Author: 'Seq' };
const XML_NAME = /^(?!xml|rdf$)[a-z_][\w.-]*$/i;
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function put(properties: XmpNode[], node: XmpNode): void {
  const index = properties.findIndex(({ namespace, name }) => namespace === node.namespace && name === node.name);
  properties[index < 0 ? properties.length : index] = node;
}

function putText(properties: XmpNode[], tag: string, text: string): void {
  put(properties, textNode(nameOf(tag), text));
}

function propertiesOf({ document, changed }: Preparation, stream: PdfStream | undefined): XmpNode[] {
  const content = stream ? parsePacket(readPacket(stream, document.objects.limits)) : [];
  if (typeof content !== 'string') return content;
  changed(`an XMP packet is replaced, as ${content}`);
  return [];
}

/** The information dictionary decides. Without `strictly`, it only fills what XMP lacks. */
function copyInfo(info: PdfDict, properties: XmpNode[], strictly: boolean): void {
  for (const [key, tag] of Object.entries(INFO_PROPERTIES)) {
    if (agrees(info, key, properties) || (!strictly && property(properties, tag))) continue;
    const stated = info.text(key)?.replace(NOT_XML, '');
    const date = key.endsWith('Date') && stated ? parseDateString(stated) : undefined;
    const text = key.endsWith('Date') ? date?.toISOString().replace('.000', '') : stated;
    info.set(key, date ? dateString(date) : text ? PdfString.fromText(text) : undefined);
    if (text)
      put(properties, LIST_KINDS[key] ? arrayNode(nameOf(tag), LIST_KINDS[key], [text]) : textNode(nameOf(tag), text));
  }
}

/** PDF/X must say when the file was made and whether it is trapped, and X-4 which version of which document it is. */
function completeForPrint({ document, needs }: Preparation, info: PdfDict, properties: XmpNode[]): void {
  const { title, creationDate, modificationDate, trapped } = document.metadata;
  const created = creationDate ?? modificationDate ?? new Date();
  const Trapped = trapped ? 'True' : 'False';
  info.assign({ CreationDate: dateString(created), ModDate: dateString(modificationDate ?? created), Trapped });
  if (title) info.set('Title', PdfString.fromText(title));
  copyInfo(info, properties, true);
  putText(properties, 'pdf:Trapped', Trapped);
  const id = fingerprint((document.objects.source as PdfFile).bytes);
  const defaults = {
    'xmp:MetadataDate': plainText(property(properties, 'xmp:ModifyDate')) ?? '',
    'xmpMM:DocumentID': `xmp.did:${encodeHex(id)}`,
    'xmpMM:VersionID': '1',
    'xmpMM:RenditionClass': 'default',
  };
  for (const [tag, text] of Object.entries(needs('x4') ? defaults : {})) {
    if (!plainText(property(properties, tag))) putText(properties, tag, text);
  }
}

function identify({ standards }: Preparation, info: PdfDict, properties: XmpNode[]): void {
  for (const standard of standards) {
    const { family, part, level } = standard;
    if (family !== 'x') putText(properties, `pdf${family}id:part`, String(part));
    if (level) putText(properties, 'pdfaid:conformance', level);
    for (const [key, value] of Object.entries(family === 'x' ? printIdentifiers(standard) : {})) {
      info.set(key, PdfString.fromText(value));
      putText(properties, `${part === 4 ? 'pdfxid' : 'pdfx'}:${key}`, value);
    }
  }
}

function addSchemas(properties: XmpNode[], schemas: XmpSchemas): void {
  for (const [index, { namespace, prefix, properties: values }] of schemas.entries()) {
    const path = `xmpSchemas[${index}]`;
    const badName = [prefix, ...Object.keys(values)].find((name) => !XML_NAME.test(name));
    if (badName !== undefined)
      throw new PdfError('invalid-argument', `${quote(badName)} is no XML name; use letters and digits`, { path });
    if (!namespace || isClaim(namespace))
      throw new PdfError('invalid-argument', 'give a namespace of your own', { path });
    for (const [name, text] of Object.entries(values)) put(properties, textNode({ namespace, prefix, name }, text));
  }
}

function isClaim(namespace: string): boolean {
  // This one also holds the custom entries of the information dictionary.
  return namespace !== CLAIM_NAMESPACES.pdfx && Object.values(CLAIM_NAMESPACES).includes(namespace);
}

/** Writes every XMP packet anew. The main one claims the standards that are asked for, and no others. */
export function prepareMetadata(preparation: Preparation, schemas: XmpSchemas): void {
  const { document, standards, dicts, needs, changed } = preparation;
  const { catalog, objects } = document;
  const archive = standards.find(({ family }) => family === 'a');
  const titles = new Map(schemas.map(({ namespace, name }) => [namespace, name]));
  const streamOf = (all: XmpNode[]): PdfStream => {
    const onDropped = ({ prefix, name }: XmpNode): void =>
      changed(`the XMP property ${prefix}:${name} is left out, as no schema describes its value`);
    const packet = writePacket(archive ? declared(all, archive.part, titles, onDropped) : all);
    return Object.assign(new PdfStream({ Type: 'Metadata', Subtype: 'XML' }, utf8Bytes(packet)), {
      compressible: false,
    });
  };
  const info = objects.trailer.dict('Info') ?? new PdfDict();
  const properties = propertiesOf(preparation, catalog.stream('Metadata')).filter(
    ({ namespace, name }) => !isClaim(namespace) && !CLAIM_KEYS.includes(name),
  );
  for (const key of CLAIM_KEYS) info.delete(key);
  if (needs('x')) completeForPrint(preparation, info, properties);
  copyInfo(info, properties, needs('a1'));
  addSchemas(properties, schemas);
  identify(preparation, info, properties);
  for (const dict of archive ? dicts : []) {
    const stream = dict !== catalog && dict.stream('Metadata');
    if (stream) dict.set('Metadata', document.library.intern(streamOf(propertiesOf(preparation, stream))));
  }
  catalog.set('Metadata', objects.add(streamOf(properties)));
  if (info.size > 0) objects.trailer.set('Info', objects.add(info));
}
