// Reads metadata from an XMP packet, for files whose information dictionary lacks it, as those of PDF 2.0 do.
import type { Limits } from '../base/limits.js';
import type { PdfStream } from '../object/dict.js';
import { prefixesOf, XMP_NAMESPACES } from './xmp.js';
import { readPacket } from './xmp-stream.js';

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

const packets: WeakMap<Uint8Array, string> = /* @__PURE__ */ new WeakMap();

function textOf(xml: string): string {
  const part = /<!\[CDATA\[([\s\S]*?)(?:\]\]>|$)|<[^<>]*>|&(amp|lt|gt|quot|apos);|&#(\d+|x[\da-fA-F]+);/g;
  const text = xml.replace(part, (_, literal?: string, entity?: string, number?: string) => {
    if (number === undefined) return literal ?? ENTITIES[entity ?? ''] ?? '';
    const code = Number(`0${number}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd';
  });
  return text.trim();
}

/** A list's items are joined; of alternatives, the default language's is taken, or else the first. */
function elementText(content: string): string {
  const items = [...content.matchAll(/<[\w-]+:li(\s[^<>]*)?(?<!\/)>([\s\S]*?)(?:<\/[\w-]+:li\s*>|$)/g)];
  if (items.length === 0) return textOf(content);
  if (/<[\w-]+:Alt\b/.test(content))
    return textOf((items.find((item) => item[1]?.includes('x-default')) ?? items[0])[2]);
  return items.map((item) => textOf(item[2])).join(', ');
}

/** The text of a property such as `dc:title`, in element or attribute form, under whichever prefix. */
export function readXmpProperty(stream: PdfStream, property: string, limits: Limits): string | undefined {
  const packet = packets.get(stream.data) ?? readPacket(stream, limits);
  packets.set(stream.data, packet);
  const [usual, name] = property.split(':');
  for (const prefix of prefixesOf(packet, XMP_NAMESPACES[usual])) {
    const tag = `${prefix}:${name}`;
    const element = new RegExp(`<${tag}(?:\\s[^<>]*)?(?<!/)>([^]*?)(?:</${tag}\\s*>|$)`).exec(packet);
    const attribute = new RegExp(`\\s${tag}\\s*=\\s*(?:"([^"<]*)"|'([^'<]*)')`).exec(packet);
    const text = element ? elementText(element[1]) : attribute && textOf(attribute[1] ?? attribute[2]);
    if (text) return text;
  }
  return undefined;
}
