import { type BytesInput, copyBytes } from '../../base/bytes.js';
import { PdfError } from '../../base/error.js';
import type { Limits } from '../../base/limits.js';
import { checkOptions } from '../../base/options.js';
import type { FontFace } from '../../font/face.js';
import { faceAt, openFace } from '../../font/open.js';
import { covers } from '../../text/fallback.js';

export interface LoadFontOptions {
  /** Which face of a collection, from 0. */
  index?: number;
  /** A face of a collection, or a named instance of a variable font. */
  name?: string;
  /** Positions on the axes of a variable font, such as `{ wght: 700 }`. */
  axes?: Record<string, number>;
}

/** A parsed font file. Any number of documents can add it, and none leaves a trace in it. */
export class LoadedFont {
  /** @internal */
  readonly face: FontFace;
  /** The PostScript name. */
  readonly name: string;
  /** How far the font reaches above the baseline, as a part of the size. */
  readonly ascent: number;
  /** How far it reaches below, as a negative part of the size. */
  readonly descent: number;

  /** @internal */
  constructor(face: FontFace) {
    this.face = face;
    this.name = face.postScriptName;
    this.ascent = face.ascent / face.unitsPerEm;
    this.descent = face.descent / face.unitsPerEm;
  }

  /** Whether the font can show all of `text`. */
  has(text: string): boolean {
    return covers([this.face], text);
  }
}

/** @internal */
export async function faceOf(
  input: BytesInput | LoadedFont,
  options: LoadFontOptions,
  limits?: Limits,
): Promise<FontFace> {
  const { index, name, axes } = options;
  if (!(input instanceof LoadedFont))
    return openFace(await copyBytes(input, 'the font'), { index, name, axes, limits });
  if (index !== undefined || name !== undefined) {
    throw new PdfError('invalid-argument', 'a loaded font is one face already; give index or name to loadFont');
  }
  const { face } = input;
  if (!axes) return face;
  // Opening checks the axes. The instance comes from the loaded face, so that documents share its caches.
  await openFace(face.file, { index: face.index, axes });
  return faceAt(face, axes);
}

/** Parses a TTF, OTF, TTC, WOFF or WOFF2 file once, for `addFont` of many documents. */
export async function loadFont(bytes: BytesInput, options: LoadFontOptions = {}): Promise<LoadedFont> {
  checkOptions(options, ['index', 'name', 'axes']);
  return new LoadedFont(await faceOf(bytes, options));
}
