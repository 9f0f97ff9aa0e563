import { latin1Text } from '../../base/bytes.js';
import { PdfError, type Warn } from '../../base/error.js';
import { describeFile } from '../../base/file-kind.js';
import { utf16Encoding } from '../../base/utf16.js';
import { windows1252Text } from '../../base/windows-1252.js';

/** HTML looks at 1,024 bytes first, but browsers also honour a later declaration. */
const PRESCAN_BYTES = 16_384;
const DECLARATION =
  /^@charset "([\w:.-]+)"|<meta\s[^>]{0,200}?charset\s*=\s*["']?\s*([\w:.-]+)|^<\?xml[^>]{0,99}encoding=["']([\w:.-]+)/i;

function markedEncoding(bytes: Uint8Array): string | undefined {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 'utf-8' : utf16Encoding(bytes);
}

function declaredEncoding(head: string, warn: Warn): string | undefined {
  const label = DECLARATION.exec(head.replace(/<!--.*?(-->|$)/gs, ''))
    ?.slice(1)
    .find(Boolean);
  try {
    // A declaration that could be read as ASCII is not in UTF-16.
    return label && new TextDecoder(label).encoding.replace(/utf-16.e/, 'utf-8');
  } catch {
    warn({ code: 'unknown-encoding', message: `the encoding ${label} is unknown; save the file as UTF-8` });
    return undefined;
  }
}

/** HTML or CSS by its byte order mark, else its declaration, else as UTF-8 if it is that, else as Windows-1252. */
export function decodeText(bytes: Uint8Array, warn: Warn): string {
  const head = latin1Text(bytes.subarray(0, PRESCAN_BYTES));
  const encoding = markedEncoding(bytes) ?? declaredEncoding(head, warn);
  if (encoding && encoding !== 'utf-8' && encoding !== 'windows-1252') return new TextDecoder(encoding).decode(bytes);
  // Editors often change a file's encoding and leave its declaration. Legacy text is hardly ever valid UTF-8.
  const text = new TextDecoder().decode(bytes);
  const damaged = text.match(/\ufffd/g)?.length ?? 0;
  if (damaged === 0 || (encoding !== 'windows-1252' && (text.match(/[\x80-\ufffc]/g)?.length ?? 0) > damaged))
    return text;
  if (encoding !== 'windows-1252') {
    const message =
      'the text is not UTF-8, and is read as Windows-1252; if it is not, name its encoding in <meta charset>';
    warn({ code: 'unknown-encoding', message });
  }
  return windows1252Text(bytes);
}

export function decodeHtml(bytes: Uint8Array, warn: Warn): string {
  const head = latin1Text(bytes.subarray(0, 256));
  if (!markedEncoding(bytes) && (head.startsWith('%PDF-') || (head.includes('\0') && !/^\s*</.test(head)))) {
    throw new PdfError('invalid-argument', `this is ${describeFile(bytes)}, not HTML; give the text of a page`);
  }
  return decodeText(bytes, warn);
}
