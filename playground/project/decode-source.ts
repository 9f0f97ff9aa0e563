import type { Mode } from './project.js';

const PRESCAN_BYTES = 16_384;
const DECLARATION = /<meta\s[^>]{0,200}?charset\s*=\s*["']?\s*([\w:.-]+)|^<\?xml[^>]{0,99}encoding=["']([\w:.-]+)/i;

/** For HTML that is not valid UTF-8. The rules are those of `fromHtml`, so that a file gives the same PDF here. */
function decodeLegacyHtml(bytes: Uint8Array): string {
  const western = new TextDecoder('windows-1252');
  const head = western.decode(bytes.subarray(0, PRESCAN_BYTES)).replace(/<!--.*?(-->|$)/gs, '');
  try {
    const declared = new TextDecoder(DECLARATION.exec(head)?.slice(1).find(Boolean));
    if (!declared.encoding.startsWith('utf-')) return declared.decode(bytes);
  } catch {
    // An unknown name counts as none.
  }
  const text = new TextDecoder().decode(bytes);
  const count = (characters: RegExp): number => text.match(characters)?.length ?? 0;
  return count(/[\x80-\ufffc]/g) > count(/\ufffd/g) ? text : western.decode(bytes);
}

/** The text of a file as people save it: UTF-8 or UTF-16, or for HTML the code page that it names. */
export function decodeSource(bytes: Uint8Array, mode: Mode, fileName: string): string {
  const [first, second] = bytes;
  if (first === 0xfe || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  if (first === 0xff || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch (cause) {
    // Guessing the code page of JSON would put wrong letters on the page.
    if (mode === 'json') throw new Error(`${fileName} is in a legacy encoding. Save it as UTF-8.`, { cause });
    return decodeLegacyHtml(bytes);
  }
}
