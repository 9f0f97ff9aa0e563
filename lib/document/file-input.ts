import { type BytesInput, decodeBase64, latin1Bytes, latin1Text, readBytes, utf8Bytes } from '../base/bytes.js';
import { PdfError } from '../base/error.js';
import { describeFile } from '../base/file-kind.js';
import { quote } from '../base/spelling.js';

type Resolved = BytesInput | string | null | undefined;

/** Supplies a file by the name or URL that the input gives it. Platen itself never touches the network or the disk. */
export type Resolve = (name: string) => Resolved | Promise<Resolved>;

/** A data URL, base64, a name for `resolve`, or bytes. */
export type FileInput = string | readonly number[] | BytesInput;

/** A longer string is never a name, and a shorter one never a whole font or image. */
const MAX_NAME_LENGTH = 2048;
const MIN_FILE_BYTES = 24;

/** The body of a data URL (RFC 2397), whatever type it states. */
function dataUrlBytes(url: string): Uint8Array {
  const comma = url.indexOf(',');
  const escaped = url.slice(comma + 1);
  const body = /[%\x80-\uffff]/.test(escaped)
    ? latin1Text(utf8Bytes(escaped)).replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number(`0x${hex}`)))
    : escaped;
  const bytes = /;\s*base64\s*$/i.test(url.slice(0, comma)) ? decodeBase64(body) : latin1Bytes(body);
  if (comma < 0 || !bytes) throw new PdfError('invalid-json', 'the data URL is cut short or damaged; encode it again');
  return bytes;
}

/** The body of a data URL, or else what `resolve` gives for the name. */
export async function readUrl(name: string, resolve: Resolve | undefined): Promise<Uint8Array | undefined> {
  let file: Resolved;
  try {
    file = /^data:/i.test(name) ? name : await resolve?.(name);
  } catch (cause) {
    if (cause instanceof PdfError) throw cause;
    throw new PdfError('missing-resource', `resolve failed for ${quote(name)}: ${cause}`, { cause });
  }
  if (typeof file === 'string') return /^data:/i.test(file) ? dataUrlBytes(file) : utf8Bytes(file);
  return file ? readBytes(file, `what resolve gives for ${quote(name)}`) : undefined;
}

/** Reads a file as op JSON gives it. Base64 of fewer than `minBytes` is taken for a name. */
export async function readFileInput(
  input: FileInput,
  resolve: Resolve | undefined,
  minBytes: number = MIN_FILE_BYTES,
): Promise<Uint8Array> {
  if (typeof input !== 'string') {
    return Array.isArray(input) ? Uint8Array.from(input) : readBytes(input as BytesInput, 'the file');
  }
  if (/^\s*data:/i.test(input)) return dataUrlBytes(input.trim());
  // Many names are valid base64 too, so a short string is data only if it holds a known format, or names nothing.
  const decoded = decodeBase64(input);
  const isKnown = decoded && decoded.length >= MIN_FILE_BYTES && /image|font/.test(describeFile(decoded));
  if (decoded && (isKnown || input.length > MAX_NAME_LENGTH)) return decoded;
  if (input.length > MAX_NAME_LENGTH) {
    throw new PdfError('invalid-json', 'the base64 is cut short or holds other characters; encode it again');
  }
  const bytes = (await readUrl(input, resolve)) ?? (decoded && decoded.length >= minBytes ? decoded : undefined);
  if (bytes) return bytes;
  const cure = resolve ? 'resolve gave nothing for it' : 'pass options.resolve, or give a data URL, base64 or bytes';
  throw new PdfError('missing-resource', `the file ${quote(input)} was not found; ${cure}`);
}
