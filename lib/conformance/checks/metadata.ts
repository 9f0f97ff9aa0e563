import { readPacket } from '../../document/xmp-stream.js';
import type { PdfDict, PdfStream } from '../../object/dict.js';
import type { Inspection } from '../inspection.js';
import { holds, type Rule, rule } from '../rule.js';
import type { Standard } from '../standards.js';
import { schemaFaults } from '../xmp/extensions.js';
import { agrees, INFO_PROPERTIES, plainText, property } from '../xmp/info.js';
import { parsePacket, type XmpNode } from '../xmp/packet.js';
import { NAMESPACES } from '../xmp/predefined.js';
import { isExtension, Vocabulary } from '../xmp/vocabulary.js';
import { lacksLanguage } from './catalog.js';

interface Packet {
  bytes: Uint8Array;
  /** The processing instruction that starts it. */
  header: string;
  /** Or what is wrong with it. */
  content: XmpNode[] | string;
}

interface Metadata {
  stream: PdfStream | undefined;
  properties: XmpNode[];
  info: PdfDict | undefined;
}

const REBUILD = 'saveConforming rebuilds the metadata';

/** The entries of the information dictionary that name a part of PDF/X. */
export function printIdentifiers({ name, label }: Standard): Record<string, string> {
  if (name === 'pdf/x-1a:2001') return { GTS_PDFXVersion: 'PDF/X-1:2001', GTS_PDFXConformance: label };
  return { GTS_PDFXVersion: label };
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    return !new TextDecoder('utf-8', { fatal: true }).decode(bytes).slice(0, 4).includes('\0');
  } catch {
    return false;
  }
}

const PACKET_RULES: Rule<Packet>[] = [
  rule(
    'xmp-header',
    { a1: '6.7.5', a2: '6.6.2.1' },
    ({ header }) =>
      /\s(bytes|encoding)\s*=/.test(header) && `the header of an XMP packet has "bytes" or "encoding"; ${REBUILD}`,
  ),
  rule(
    'xmp-syntax',
    { a1: '6.7.9', a2: '6.6.2.1', ua: '7.1', x4: true },
    ({ content }) => typeof content === 'string' && `an XMP packet is not well formed, as ${content}; ${REBUILD}`,
  ),
  rule('xmp-syntax', { a2: '6.6.2.1' }, ({ bytes }) => !isUtf8(bytes) && `an XMP packet is not UTF-8; ${REBUILD}`),
];

function identificationFault(properties: XmpNode[], { family, part, level = '' }: Standard): string | false {
  const prefix = `pdf${family}id`;
  const own = properties.filter(({ namespace }) => namespace === NAMESPACES[prefix]);
  const misnamed = own.find((node) => node.prefix !== prefix);
  const stated = (name: string): string => plainText(property(own, `${prefix}:${name}`)) ?? '';
  if (own.length === 0) return 'XMP does not name the standard';
  if (misnamed) return `XMP has ${misnamed.prefix}:${misnamed.name} for ${prefix}:${misnamed.name}`;
  if (Number(stated('part')) !== part) return `XMP names part ${JSON.stringify(stated('part'))} of the standard`;
  // A higher level meets a lower one.
  const levels = [...(part === 1 ? 'AB' : 'AUB')];
  const isMet = levels.slice(0, levels.indexOf(level) + 1).includes(stated('conformance'));
  return family === 'a' && !isMet && `XMP names level ${JSON.stringify(stated('conformance'))}`;
}

function hasDefaultLanguage(nodes: readonly XmpNode[]): boolean {
  return nodes.some(({ kind, children }) =>
    kind === 'Alt' ? children.length === 1 && children[0].language === 'x-default' : hasDefaultLanguage(children),
  );
}

const X4_PROPERTIES = [
  'dc:title',
  'xmp:CreateDate',
  'xmp:ModifyDate',
  'xmp:MetadataDate',
  'xmpMM:DocumentID',
  'xmpMM:VersionID',
  'xmpMM:RenditionClass',
];

const DOCUMENT_RULES: Rule<Metadata>[] = [
  rule(
    'xmp',
    { a1: '6.7.2', a2: '6.6.2.1', ua: '7.1', x4: true },
    ({ stream }) =>
      (stream?.dict.name('Type') !== 'Metadata' || stream.dict.name('Subtype') !== 'XML') &&
      `the catalog has no XMP metadata stream; ${REBUILD}`,
  ),
  rule(
    'xmp',
    { a1: '6.7.2' },
    ({ stream }) => holds(stream?.dict, 'Filter') && `the XMP stream is compressed; ${REBUILD}`,
  ),
  rule('identification', { a1: '6.7.11', a2: '6.6.4', ua: '5' }, ({ properties }, { standard }) => {
    const fault = identificationFault(properties, standard);
    return fault && `${fault}; ${REBUILD}`;
  }),
  rule('identification', { x: true }, ({ properties, info }, { standard }) => {
    const isNamed = Object.entries(printIdentifiers(standard)).every(
      ([key, value]) =>
        value === (standard.part === 4 ? plainText(property(properties, `pdfxid:${key}`)) : info?.text(key)),
    );
    return !isNamed && `GTS_PDFXVersion does not name the standard; ${REBUILD}`;
  }),
  rule(
    'title',
    { ua: '7.1', x: true },
    ({ properties, info }, { standard }) =>
      !(standard.sets.includes('xOld') ? info?.text('Title') : property(properties, 'dc:title')) &&
      'the document has no title; set one in its metadata',
  ),
  rule(
    'language',
    { ua: '7.2' },
    ({ properties }, inspection) => hasDefaultLanguage(properties) && lacksLanguage(inspection, 'the metadata'),
  ),
  rule('print-metadata', { x: true }, ({ properties, info }, { standard }) => {
    const isNew = standard.part === 4;
    const trapped = isNew ? plainText(property(properties, 'pdf:Trapped')) : info?.name('Trapped');
    const missing = isNew
      ? X4_PROPERTIES.slice(1).filter((tag) => !plainText(property(properties, tag)))
      : ['CreationDate', 'ModDate'].filter((key) => !info?.text(key));
    if (trapped !== 'True' && trapped !== 'False') missing.push('Trapped');
    return missing.length > 0 && `the metadata lacks ${missing.join(', ')}; ${REBUILD}`;
  }),
  rule('info-agrees', { a1: '6.7.3', x4: true }, ({ properties, info }) => {
    const keys = Object.keys(INFO_PROPERTIES).filter((key) => !agrees(info, key, properties));
    return keys.length > 0 && `XMP and the information dictionary differ in ${keys.join(', ')}; ${REBUILD}`;
  }),
];

function checkProperties(inspection: Inspection, stream: PdfStream, properties: XmpNode[], main: XmpNode[]): void {
  const { part } = inspection.standard;
  const vocabulary = new Vocabulary(part, part > 1 ? main : [], properties);
  for (const node of properties) {
    if (isExtension(node)) {
      const faults = node.children.flatMap((schema) => schemaFaults(schema, vocabulary));
      if (node.kind !== 'Bag' || node.prefix !== 'pdfaExtension') faults.push('is not in a bag pdfaExtension:schemas');
      for (const fault of faults) {
        inspection.fail(
          'xmp-extension',
          { a1: '6.7.8', a2: '6.6.2.3.3' },
          `an extension schema ${fault}; ${REBUILD}`,
          stream,
        );
      }
      continue;
    }
    const type = vocabulary.typeOf(node);
    if (vocabulary.fits(node, type)) continue;
    const fault = type === undefined ? 'is in no predefined or extension schema' : `is not of the type ${type}`;
    const message = `the XMP property ${node.prefix}:${node.name} ${fault}; ${REBUILD}`;
    inspection.fail('xmp-property', { a1: '6.7.9', a2: '6.6.2.3.1' }, message, stream);
  }
}

function checkPacket(inspection: Inspection, stream: PdfStream): XmpNode[] {
  const text = readPacket(stream, inspection.document.objects.limits);
  const content = parsePacket(text);
  const header = /<\?xpacket\s[^>]*/.exec(text)?.[0] ?? '';
  inspection.apply(PACKET_RULES, { bytes: inspection.bytesOf(stream), header, content }, stream);
  return typeof content === 'string' ? [] : content;
}

export function checkMetadata(inspection: Inspection): void {
  const { catalog, document, index, standard } = inspection;
  const stream = catalog.stream('Metadata');
  const properties = stream ? checkPacket(inspection, stream) : [];
  inspection.apply(
    DOCUMENT_RULES,
    { stream, properties, info: document.objects.trailer.dict('Info') },
    stream ?? catalog,
  );
  if (standard.family !== 'a') return;
  for (const packet of new Set(index.dicts.flatMap((dict) => dict.stream('Metadata') ?? []))) {
    checkProperties(inspection, packet, packet === stream ? properties : checkPacket(inspection, packet), properties);
  }
}
