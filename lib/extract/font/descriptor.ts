import { PdfError } from '../../base/error.js';
import { decodeStream } from '../../filter/decode.js';
import { openOutlines } from '../../font/outline/open.js';
import type { OutlineFont } from '../../font/outline/outline-font.js';
import { STANDARD_FONT_NAMES } from '../../font/standard/names.js';
import type { PdfDict, PdfStream } from '../../object/dict.js';
import type { ReadOptions } from '../content/page-content.js';

/** Bits of /Flags (ISO 32000 9.8.2). */
const FIXED_PITCH = 1;
const SERIF = 2;
const SYMBOLIC = 4;
const ITALIC = 64;
const FORCE_BOLD = 1 << 18;

const programs: WeakMap<Uint8Array, OutlineFont | undefined> = /* @__PURE__ */ new WeakMap();

export function fontNameOf(dict: PdfDict, descriptor: PdfDict | undefined): string {
  const name = dict.name('BaseFont') ?? descriptor?.name('FontName') ?? dict.name('Name') ?? '';
  return name.replace(/^[A-Z]{6}\+/, '');
}

export function isSymbolic(descriptor: PdfDict | undefined): boolean {
  return ((descriptor?.number('Flags') ?? 0) & SYMBOLIC) !== 0;
}

export function fontFileOf(descriptor: PdfDict | undefined): PdfStream | undefined {
  return descriptor?.stream('FontFile') ?? descriptor?.stream('FontFile2') ?? descriptor?.stream('FontFile3');
}

/** The embedded font program. One that is damaged is a warning, and counts as absent. */
export function programOf(descriptor: PdfDict | undefined, options: ReadOptions): OutlineFont | undefined {
  const file = fontFileOf(descriptor);
  if (!file || programs.has(file.data)) return file && programs.get(file.data);
  let program: OutlineFont | undefined;
  try {
    program = openOutlines(decodeStream(file, options));
  } catch (error) {
    if (!(error instanceof PdfError) || error.code !== 'invalid-font') throw error;
    options.warn({ code: 'damaged-font', message: `${descriptor?.name('FontName') ?? 'a font'}: ${error.reason}` });
  }
  programs.set(file.data, program);
  return program;
}

/** The name of the built-in font that looks most like this one. */
export function standInFor(name: string, descriptor: PdfDict | undefined): string {
  if (/^Symbol(MT)?($|[,-])/.test(name)) return 'Symbol';
  if (/Dingbats/.test(name)) return 'ZapfDingbats';
  const flags = descriptor?.number('Flags') ?? 0;
  const isMono = /courier|mono(?!type)|consol/i.test(name) || flags & FIXED_PITCH;
  const isSerif = !/arial|helvetica|sans/i.test(name) && (/times|serif|georgia/i.test(name) || flags & SERIF);
  const bold = /bold|black|heavy/i.test(name) || flags & FORCE_BOLD ? 1 : 0;
  const italic = /italic|oblique/i.test(name) || flags & ITALIC ? 2 : 0;
  return STANDARD_FONT_NAMES[(isMono ? 8 : isSerif ? 0 : 4) + bold + italic];
}

/** Ascent and descent in ems. Producers write zeros, wrong signs and other units, which give way to usual values. */
export function extentOf(descriptor: PdfDict | undefined): [ascent: number, descent: number] {
  const ascent = (descriptor?.number('Ascent') ?? 0) / 1000;
  const depth = Math.abs(descriptor?.number('Descent') ?? 0) / 1000;
  return [ascent >= 0.6 && ascent <= 1.4 ? ascent : 0.8, depth >= 0.1 && depth <= 0.7 ? -depth : -0.2];
}
