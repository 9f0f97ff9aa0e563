// Reads Type 1 font programs by their conventional layout, without running PostScript.
import { concatBytes, latin1Bytes, latin1Text, viewOf } from '../../base/bytes.js';
import { asMatrix, scaling } from '../../base/geometry.js';
import { damagedFont } from '../sfnt.js';
import { STANDARD_ENCODING, STANDARD_STRINGS } from './glyph-names.js';
import { type OutlineFont, positionLookup } from './outline-font.js';
import { transformedSink } from './pen.js';
import { drawType1Glyph, type Type1Program } from './type1-charstring.js';

const EEXEC_KEY = 55665;
const CHARSTRING_KEY = 4330;
const PFB_MARK = 0x80;

function decrypt(bytes: Uint8Array, key: number, padding: number): Uint8Array {
  let state = key;
  const plain = bytes.map((byte) => {
    const value = byte ^ (state >> 8);
    state = ((byte + state) * 52845 + 22719) & 0xffff;
    return value;
  });
  return plain.subarray(padding);
}

/** PDF forbids the segment headers of PFB files, but producers leave them in. */
function withoutSegmentHeaders(file: Uint8Array): Uint8Array {
  const segments: Uint8Array[] = [];
  const view = viewOf(file);
  for (let at = 0; file[at] === PFB_MARK && at + 6 <= file.length; ) {
    const end = at + 6 + view.getUint32(at + 2, true);
    segments.push(file.subarray(at + 6, end));
    at = end;
  }
  return segments.length > 0 ? concatBytes(segments) : file;
}

/** The clear text, and the private part decrypted. */
function splitProgram(file: Uint8Array): [string, string] {
  const text = latin1Text(withoutSegmentHeaders(file));
  const match = /currentfile\s{1,8}eexec[ \t\r\n]+/.exec(text) ?? /eexec[ \t\r\n]+/.exec(text);
  if (!match) return [text, text];
  const rest = text.slice(match.index + match[0].length);
  const cipher = /^[\da-f\s]{8}/i.test(rest)
    ? Uint8Array.from(rest.replace(/\s/g, '').match(/../g) ?? [], (pair) => Number.parseInt(pair, 16))
    : latin1Bytes(rest);
  return [text.slice(0, match.index), latin1Text(decrypt(cipher, EEXEC_KEY, 4))];
}

function numbersOf(text: string, key: string): number[] {
  const list = new RegExp(`/${key}\\s*[[{]([^\\]}]{1,400})`).exec(text)?.[1];
  return list?.trim().split(/\s+/).map(Number).filter(Number.isFinite) ?? [];
}

function readEncoding(text: string): (string | undefined)[] {
  const start = text.search(/\/Encoding\s*\d/);
  if (start < 0) return STANDARD_ENCODING.map((id) => (id ? STANDARD_STRINGS[id] : undefined));
  const names: string[] = [];
  for (const [, octal, code, name] of text.slice(start).matchAll(/dup\s*(8#)?(\d{1,3})\s*\/([^\s/]{1,127})\s+put/g)) {
    names[Number.parseInt(code, octal ? 8 : 10)] = name;
  }
  return names;
}

function readProgram(clear: string, secret: string): Type1Program {
  const program: Type1Program = { charstrings: new Map(), subrs: new Map(), weights: numbersOf(clear, 'WeightVector') };
  const padding = Number(/\/lenIV\s+(-?\d+)/.exec(secret)?.[1] ?? 4);
  // `dup 5 23 RD <bytes>` is a subroutine and `/A 23 RD <bytes>` a glyph. The procedure goes by several names.
  const entry = /(?:dup\s+(\d+)|\/([^\s/]{0,127}))\s+(\d+)\s+(?:RD|-\||R|-!|rd)\s/g;
  for (let match = entry.exec(secret); match; match = entry.exec(secret)) {
    const [, subr, name, length] = match;
    const cipher = latin1Bytes(secret.slice(entry.lastIndex, entry.lastIndex + Number(length)));
    entry.lastIndex += cipher.length;
    const code = padding < 0 ? cipher : decrypt(cipher, CHARSTRING_KEY, padding);
    // A hybrid font has a second set for high resolutions; the first one serves.
    if (subr && !program.subrs.has(Number(subr))) program.subrs.set(Number(subr), code);
    if (!subr && !program.charstrings.has(name)) program.charstrings.set(name, code);
  }
  return program;
}

export function type1Outlines(file: Uint8Array): OutlineFont {
  const [clear, secret] = splitProgram(file);
  const program = readProgram(clear, secret);
  if (program.charstrings.size === 0) throw damagedFont('it has no glyph outlines');
  const names = [...new Set(['.notdef', ...program.charstrings.keys()])];
  const encoding = readEncoding(clear);
  const stated = numbersOf(clear, 'FontMatrix');
  const matrix = asMatrix(stated) ?? scaling(0.001);
  return {
    format: 'type1',
    glyphCount: names.length,
    glyphOfName: positionLookup(() => names),
    nameOfCode: (code) => encoding[code],
    glyphOfCid: (cid) => (cid < names.length ? cid : 0),
    characterMap: () => undefined,
    draw: (glyph, sink) => drawType1Glyph(program, names[glyph], transformedSink(sink, matrix)) * matrix[0],
  };
}
