import { type Box, scaling } from '../../../base/geometry.js';
import { bitmapOf, type GlyphBitmap } from '../../../font/color/bitmap.js';
import { clipBoxOf, paintOf } from '../../../font/color/colr.js';
import type { Paint } from '../../../font/color/paint.js';
import type { FontFace } from '../../../font/face.js';
import { faceOutlines } from '../../../font/outline/face-outlines.js';
import { readJpeg } from '../../../image/jpeg.js';
import { readPng } from '../../../image/png.js';
import { PdfDict } from '../../../object/dict.js';
import type { ObjectStore } from '../../../object/store.js';
import type { PdfRef } from '../../../object/value.js';
import { embedImage } from '../../image/embed.js';
import { fontDescriptor, toGlyphSpace } from '../metrics.js';
import { toUnicodeStream } from '../to-unicode.js';
import { Canvas } from './canvas.js';
import { type DrawOutline, drawPaint } from './painter.js';

/** A colour face in one document, as Type 3 fonts (ISO 32000 9.6.4). Each glyph is drawn once. */
export class ColorFont {
  readonly #store: ObjectStore;
  readonly #face: FontFace;
  readonly #outline: DrawOutline;
  readonly #procedures: Map<number, PdfRef> = new Map();
  readonly #resources: PdfDict = new PdfDict();
  readonly #resourcesRef: PdfRef;
  /** Holds every glyph, in font units. The font's own box leaves out bitmaps and transformed layers. */
  readonly #box: Box;

  constructor(store: ObjectStore, face: FontFace) {
    this.#store = store;
    this.#face = face;
    this.#outline = faceOutlines(face);
    this.#resourcesRef = store.add(this.#resources);
    const [left, bottom, right, top] = face.box;
    const em = face.unitsPerEm;
    this.#box = [
      Math.min(left, 0),
      Math.min(bottom, face.descent),
      Math.max(right, em * 1.5),
      Math.max(top, face.ascent),
    ];
  }

  /** The font in which code `i` shows `glyphs[i]` and copies as `texts[i]`. There are at most 256. */
  dictionary(glyphs: readonly number[], texts: readonly string[]): PdfDict {
    const face = this.#face;
    // Readers that guess text from glyph names make nothing of these.
    const names = glyphs.map((_, code) => `color${code}`);
    return new PdfDict({
      Type: 'Font',
      Subtype: 'Type3',
      Name: face.postScriptName,
      FontDescriptor: this.#store.add(fontDescriptor(face, face.postScriptName)),
      FontBBox: this.#box.map((length) => toGlyphSpace(face, length)),
      FontMatrix: scaling(0.001),
      CharProcs: new PdfDict(Object.fromEntries(glyphs.map((glyph, code) => [names[code], this.#procedure(glyph)]))),
      Encoding: new PdfDict({ Differences: [0, ...names] }),
      FirstChar: 0,
      LastChar: glyphs.length - 1,
      Widths: glyphs.map((glyph) => toGlyphSpace(face, face.advanceOf(glyph))),
      Resources: this.#resourcesRef,
      ToUnicode: this.#store.add(toUnicodeStream(texts, 0, 1)),
    });
  }

  #procedure(glyph: number): PdfRef {
    const known = this.#procedures.get(glyph);
    if (known) return known;
    const face = this.#face;
    const canvas = new Canvas(this.#store, this.#resources);
    const paint = paintOf(face, glyph);
    const bitmap = paint ? undefined : bitmapOf(face, glyph);
    const width = toGlyphSpace(face, face.advanceOf(glyph));
    if (paint || bitmap) canvas.write('d0', [width, 0]);
    else canvas.write('d1', [width, 0, ...this.#box.map((length) => toGlyphSpace(face, length))]);
    if (bitmap) this.#drawBitmap(canvas, bitmap);
    else {
      const plain: Paint = { kind: 'glyph', glyph, paint: { kind: 'solid', color: { alpha: 1 } } };
      const clip = paint && clipBoxOf(face, glyph);
      canvas.write('cm', scaling(1000 / face.unitsPerEm), 8);
      if (clip) {
        canvas.rectangle(clip);
        canvas.write('W n');
      }
      drawPaint(canvas, paint ?? plain, clip ?? this.#box, this.#outline);
    }
    const procedure = canvas.finish();
    this.#procedures.set(glyph, procedure);
    return procedure;
  }

  #drawBitmap(canvas: Canvas, { file, pixelsPerEm, left, bottom }: GlyphBitmap): void {
    const read = file[0] === 0xff ? readJpeg : readPng;
    const { ref, width, height } = embedImage(this.#store, read(file, { limits: this.#store.limits, warn() {} }));
    canvas.write(
      'cm',
      [width, 0, 0, height, left, bottom].map((pixels) => (pixels * 1000) / pixelsPerEm),
    );
    canvas.use('Do', ref);
  }
}
