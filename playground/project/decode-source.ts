import type { Mode } from './project.js';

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
    const head = new TextDecoder('windows-1252').decode(bytes.subarray(0, 1024));
    return new TextDecoder(/charset\s*=\s*["']?([\w-]+)/i.exec(head)?.[1] ?? 'windows-1252').decode(bytes);
  }
}
