// Reads JSON that is not plain UTF-8, and finds syntax errors, whose messages differ from engine to engine.

import { utf8Bytes } from '../base/bytes.js';
import { PdfError } from '../base/error.js';
import { describeFile } from '../base/file-kind.js';
import { utf16Encoding } from '../base/utf16.js';

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in strings
const PLAIN_CHARACTERS = /[^"\\\x00-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

const CURES: [RegExp, string][] = [
  [/^\/[/*]/, 'JSON has no comments'],
  [/^['`]/, 'use double quotes'],
  [/^[“”„‘’«»]/, 'use straight double quotes'],
  [/^(NaN|-?Infinity|undefined)/, 'JSON has no such value'],
  [/^[\u00a0\u2000-\u200b\u3000\ufeff]/, 'replace the invisible character with a space'],
];

function faultAt(text: string, offset: number, reason: string): PdfError {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const [line, column] = [lines.length, lines[lines.length - 1].length + 1];
  return new PdfError('invalid-json', `line ${line}, column ${column}: ${reason}`, { line, column });
}

/** Walks JSON text without recursion and throws at its first fault. */
class Scanner {
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  scan(): void {
    const closers: string[] = [];
    for (;;) {
      if (closers.at(-1) === '}') this.#key();
      const closer = this.#take('{') ? '}' : this.#take('[') ? ']' : undefined;
      if (closer && !this.#take(closer)) {
        closers.push(closer);
        continue;
      }
      if (!closer && !this.#string() && !this.#skip(SCALAR)) this.#fail('a value');
      while (closers.length > 0 && this.#take(closers[closers.length - 1])) closers.pop();
      if (closers.length === 0) break;
      if (!this.#take(',')) this.#fail(`"," or "${closers.at(-1)}"`);
    }
    this.#skip(SPACE);
    if (this.#at < this.#text.length) this.#fail('the end of the text');
  }

  #key(): void {
    if (!this.#string()) this.#fail('a key in double quotes');
    if (!this.#take(':')) this.#fail('":"');
  }

  #string(): boolean {
    if (!this.#take('"')) return false;
    do this.#skip(PLAIN_CHARACTERS);
    while (this.#skip(ESCAPE));
    const char = this.#text[this.#at];
    if (char === '\\') throw faultAt(this.#text, this.#at, 'unknown escape; write a backslash as \\\\');
    if (char !== '"') {
      throw faultAt(
        this.#text,
        this.#at,
        'the string does not end; close it, and write a line break as \\n and a tab as \\t',
      );
    }
    this.#at++;
    return true;
  }

  #take(char: string): boolean {
    this.#skip(SPACE);
    if (this.#text[this.#at] !== char) return false;
    this.#at++;
    return true;
  }

  #skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    if (!pattern.test(this.#text)) return false;
    this.#at = pattern.lastIndex;
    return true;
  }

  #fail(expected: string): never {
    const rest = this.#text.slice(this.#at, this.#at + 20);
    const afterComma = /^[\]}]/.test(rest) && this.#text.slice(0, this.#at).trimEnd().endsWith(',');
    const cure = afterComma ? 'remove the comma before it' : CURES.find(([pattern]) => pattern.test(rest))?.[1];
    const found = rest ? JSON.stringify([...rest][0]) : 'the end of the text';
    throw faultAt(this.#text, this.#at, `expected ${expected}, but found ${found}${cure ? `; ${cure}` : ''}`);
  }
}

/** JSON starts with an ASCII character, so its zero bytes tell the encoding even without a byte order mark. */
function decode(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) {
    throw new PdfError('invalid-json', 'the file is in UTF-32 or is not text; save it as UTF-8');
  }
  const wide = utf16Encoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  const text = new TextDecoder().decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    if (!/^\s*[[{]/.test(text)) return text;
    // Guessing the code page would put wrong letters on the page.
    const reason = 'the text is not UTF-8, but in a legacy encoding such as Windows-1252; save it as UTF-8';
    throw faultAt(text, text.indexOf('\ufffd'), reason);
  }
}

export function parseCarefully(source: string | Uint8Array): unknown {
  // A byte order mark may have been decoded as text, even as Latin-1. DOS editors end a file with Ctrl-Z.
  // biome-ignore lint/suspicious/noControlCharactersInRegex: see above
  const text = (typeof source === 'string' ? source : decode(source)).replace(/^(\ufeff|ï»¿)+|\x1a$/g, '');
  try {
    return JSON.parse(text);
  } catch (cause) {
    if (/^.{0,4}\0.\0/s.test(text)) {
      throw new PdfError('invalid-json', "the text is UTF-16 that was decoded as UTF-8; pass the file's bytes instead");
    }
    if (!/^\s*[[{/]/.test(text)) {
      const kind = describeFile(typeof source === 'string' ? utf8Bytes(text.slice(0, 512)) : source);
      throw new PdfError('invalid-json', `this is ${kind}, not op JSON, which starts with "{"`, { line: 1, column: 1 });
    }
    new Scanner(text).scan();
    throw new PdfError('invalid-json', `the JSON cannot be read: ${cause}`, { cause });
  }
}
