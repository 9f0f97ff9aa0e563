import type { PdfDocument, Picture } from '../document/document.js';
import { asStream, PdfStream } from '../object/dict.js';
import type { PdfRef } from '../object/value.js';
import type { Library } from '../ops/library.js';

export interface Raster extends Picture {
  /** The same image, for viewers to smooth when they enlarge it, as browsers do. */
  smoothId: string;
}

function smoothed(library: Library, image: PdfRef): PdfRef {
  return library.memo(`smoothed ${image}`, () => {
    const { dict, data } = asStream(image) as PdfStream;
    const mask = dict.ref('SMask');
    return new PdfStream(dict.clone().assign({ Interpolate: true, SMask: mask && smoothed(library, mask) }), data);
  });
}

export async function addRaster(document: PdfDocument, bytes: Uint8Array): Promise<Raster> {
  const { library } = document;
  const picture = await document.addImage(bytes);
  const xobject = library.xobjects.get(picture.id);
  const smoothId = library.xobjects.define(undefined, 'image', () => ({
    ...xobject,
    ref: smoothed(library, xobject.ref),
  }));
  return { ...picture, smoothId };
}
