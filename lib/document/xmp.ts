// XMP packets (ISO 16684-1). Properties are replaced in the text, so that all else in a loaded packet stays.
import { escapeXml } from '../base/xml.js';

/** A property's value: text, or XML that is already escaped. `undefined` removes it. */
export type XmpValue = string | { xml: string } | undefined;

export const XMP_NAMESPACES: Readonly<Record<string, string>> = {
  dc: 'http://purl.org/dc/elements/1.1/',
  xmp: 'http://ns.adobe.com/xap/1.0/',
  xmpMM: 'http://ns.adobe.com/xap/1.0/mm/',
  pdf: 'http://ns.adobe.com/pdf/1.3/',
};

/** A packet binds a namespace to one or two prefixes, and each costs a search. */
const MAX_PREFIXES = 8;
const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const EMPTY_PACKET = `<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="${RDF}">
</rdf:RDF></x:xmpmeta>
<?xpacket end="w"?>`;

export function xmpList(kind: 'Alt' | 'Seq' | 'Bag', items: readonly string[]): XmpValue {
  const open = kind === 'Alt' ? '<rdf:li xml:lang="x-default">' : '<rdf:li>';
  const xml = items.map((item) => `${open}${escapeXml(item)}</rdf:li>`).join('');
  return xml ? { xml: `<rdf:${kind}>${xml}</rdf:${kind}>` } : undefined;
}

/** The prefixes that a packet binds to a namespace. */
export function prefixesOf(packet: string, namespace: string): Set<string> {
  const prefixes = new Set<string>();
  for (const [, prefix, uri] of packet.matchAll(/xmlns:([\w-]{1,64})\s*=\s*["']([^"']*)/g)) {
    if (uri === namespace && prefixes.size < MAX_PREFIXES) prefixes.add(prefix);
  }
  return prefixes;
}

/** Removes a property in its element and attribute forms, under each prefix that its namespace has. */
function without(packet: string, namespace: string, name: string): string {
  let rest = packet;
  for (const prefix of prefixesOf(packet, namespace)) {
    const tag = `${prefix}:${name}`;
    const element = `<${tag}(?:\\s[^<>]*)?(?:/>|>[^]*?(?:</${tag}\\s*>|$))\\n?`;
    rest = rest.replace(new RegExp(`${element}|\\s${tag}\\s*=\\s*(?:"[^"]*"|'[^']*')`, 'g'), '');
  }
  return rest;
}

/** Whether `updateXmp` can add to the packet. */
export function isXmp(packet: string): boolean {
  return packet.includes('</rdf:RDF');
}

/** Sets properties, named like `dc:title`, in a packet or in a new one. */
export function updateXmp(
  packet: string | undefined,
  properties: Readonly<Record<string, XmpValue>>,
  namespaces: Readonly<Record<string, string>> = XMP_NAMESPACES,
): string {
  let text = packet ?? EMPTY_PACKET;
  const declarations = new Set<string>();
  let body = '';
  for (const [tag, value] of Object.entries(properties)) {
    const [prefix, name] = tag.split(':');
    text = without(text, namespaces[prefix], name);
    if (!value) continue;
    declarations.add(` xmlns:${prefix}="${namespaces[prefix]}"`);
    body += `<${tag}>${typeof value === 'string' ? escapeXml(value) : value.xml}</${tag}>\n`;
  }
  const end = text.lastIndexOf('</rdf:RDF');
  if (end < 0) return updateXmp(undefined, properties, namespaces);
  // All descriptions in a packet must be about the same thing.
  const about = /\srdf:about\s*=\s*("[^"]*"|'[^']*')/.exec(text)?.[1] ?? '""';
  const added =
    body && `<rdf:Description rdf:about=${about}${[...declarations].join('')}>\n${body}</rdf:Description>\n`;
  return text.slice(0, end) + added + text.slice(end);
}
