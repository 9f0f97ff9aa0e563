import type { PdfDict } from '../../object/dict.js';
import { parseDateString } from '../../object/string.js';
import { find, type XmpNode } from './packet.js';
import { NAMESPACES } from './predefined.js';
import type { XmlName } from './xml.js';

/** The entries of the information dictionary that XMP repeats (ISO 19005-1 6.7.3). */
export const INFO_PROPERTIES: Readonly<Record<string, string>> = {
  Title: 'dc:title',
  Author: 'dc:creator',
  Subject: 'dc:description',
  Keywords: 'pdf:Keywords',
  Creator: 'xmp:CreatorTool',
  Producer: 'pdf:Producer',
  CreationDate: 'xmp:CreateDate',
  ModDate: 'xmp:ModifyDate',
};

/** From a name with its usual prefix, such as `dc:title`. */
export function nameOf(tag: string): XmlName {
  const [prefix, name] = tag.split(':');
  return { namespace: NAMESPACES[prefix], prefix, name };
}

export function property(properties: readonly XmpNode[], tag: string): XmpNode | undefined {
  const { namespace, name } = nameOf(tag);
  return find(properties, namespace, name);
}

/** A text, the default of a choice of languages, or the only item of a list. */
export function plainText(node: XmpNode | undefined): string | undefined {
  if (node?.kind === 'Alt')
    return (node.children.find((item) => item.language === 'x-default') ?? node.children[0])?.text;
  return node?.kind === 'text' ? node.text : node?.children.length === 1 ? node.children[0].text : undefined;
}

/** Whether XMP says what an entry of the information dictionary does, if there is such an entry. */
export function agrees(info: PdfDict | undefined, key: string, properties: readonly XmpNode[]): boolean {
  if ((info?.get(key) ?? null) === null) return true;
  const stated = info?.text(key);
  const repeated = plainText(property(properties, INFO_PROPERTIES[key]));
  if (stated === undefined || repeated === undefined) return false;
  if (!key.endsWith('Date')) return stated === repeated;
  const time = Date.parse(/T[\d:.]+$/.test(repeated) ? `${repeated}Z` : repeated);
  return parseDateString(stated)?.getTime() === Math.floor(time / 1000) * 1000;
}
