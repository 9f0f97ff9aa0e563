// The editor needs text, and no entry point gives that of a file. HTML follows the rules of `fromHtml`, so that a file
// gives the same PDF here; a test holds the two together.
import type { Mode } from './project.js';

const PRESCAN_BYTES = 16_384;
const DECLARATION = /<meta\s[^>]{0,200}?charset\s*=\s*["']?\s*([\w:.-]+)|^<\?xml[^>]{0,99}encoding=["']([\w:.-]+)/i;

/** By a byte order mark, or by the two ASCII characters that JSON and markup start with. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 4));
  if (/^(\xff\xfe|([\t-~]\0){2})/.test(head)) return 'utf-16le';
  if (/^(\xfe\xff|(\0[\t-~]){2})/.test(head)) return 'utf-16be';
  return head.startsWith('\xef\xbb\xbf') ? 'utf-8' : undefined;
}

function declaredEncoding(bytes: Uint8Array): string {
  const head = new TextDecoder('windows-1252').decode(bytes.subarray(0, PRESCAN_BYTES)).replace(/<!--.*?(-->|$)/gs, '');
  try {
    return new TextDecoder(DECLARATION.exec(head)?.slice(1).find(Boolean)).encoding.replace(/utf-16.e/, 'utf-8');
  } catch {
    // An unknown name counts as none.
    return 'utf-8';
  }
}

function decodeHtml(bytes: Uint8Array): string {
  const encoding = markedEncoding(bytes) ?? declaredEncoding(bytes);
  if (encoding !== 'utf-8' && encoding !== 'windows-1252') return new TextDecoder(encoding).decode(bytes);
  const text = new TextDecoder().decode(bytes);
  const count = (characters: RegExp): number => text.match(characters)?.length ?? 0;
  const damaged = count(/\ufffd/g);
  const isUtf8 = damaged === 0 || (encoding === 'utf-8' && count(/[\x80-\ufffc]/g) > damaged);
  return isUtf8 ? text : new TextDecoder('windows-1252').decode(bytes);
}

/** The text of a file as people save it: UTF-8 or UTF-16, or for HTML the code page that it names. */
export function decodeSource(bytes: Uint8Array, mode: Mode, fileName: string): string {
  if (mode === 'html') return decodeHtml(bytes);
  const encoding = markedEncoding(bytes) ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: encoding === 'utf-8' }).decode(bytes);
  } catch (cause) {
    // Guessing the code page of JSON would put wrong letters on the page.
    throw new Error(`${fileName} is in a legacy encoding. Save it as UTF-8.`, { cause });
  }
}
