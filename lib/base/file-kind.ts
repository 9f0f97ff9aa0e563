import { latin1Text } from './bytes.js';

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: file signatures are binary
const SIGNATURES: [RegExp, string][] = [
  [/^$/, 'an empty file'],
  [/^%PDF-/, 'a PDF file'],
  [/^\x89PNG/, 'a PNG image'],
  [/^\xff\xd8\xff/, 'a JPEG image'],
  [/^GIF8/, 'a GIF image'],
  [/^RIFF....WEBP/s, 'a WebP image'],
  [/^(II\*\0|MM\0\*)/, 'a TIFF image'],
  [/^BM....\0\0/s, 'a BMP image'],
  [/^....ftypavi[fs]/s, 'an AVIF image'],
  [/^....ftyp(hei[cx]|m[is]f1)/s, 'a HEIC image'],
  [/^(\0\0\0\fjP|\xff\x4f\xff\x51)/, 'a JPEG 2000 image'],
  [/^(\0\0\0\fJXL|\xff\n)/, 'a JPEG XL image'],
  [/^8BPS/, 'a Photoshop file'],
  [/^(OTTO|ttcf|wOF[F2]|true\0|\0[\x01\x02]\0\0\0)/s, 'a font file'],
  [/^(%!|\x80.....%!)/s, 'a PostScript file or Type 1 font'],
  [/^PK/, 'a ZIP archive or Office document'],
  [/^\x1f\x8b/, 'a gzip file'],
  [/<(!doctype html|html|head|body)\b/i, 'an HTML page (perhaps an error page from a server)'],
  [/<svg\b/, 'an SVG drawing'],
  [/^(\xef\xbb\xbf)?\s*</, 'an XML document'],
  [/^(\xef\xbb\xbf)?\s*[[{]/, 'JSON text'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer'],
  [/^(data:|JVBERi0)/, 'base64 text that was not decoded'],
  [/^[\s -~]+$/, 'plain text'],
];
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: file signatures are binary

/** What a file looks like, for the error when it is not what was asked for: "a PNG image". */
export function describeFile(bytes: Uint8Array): string {
  const head = latin1Text(bytes.subarray(0, 512));
  return SIGNATURES.find(([signature]) => signature.test(head))?.[1] ?? 'data of an unknown kind';
}
