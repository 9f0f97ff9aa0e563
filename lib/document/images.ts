import { isBytesInput, latin1Text, readBytes } from '../base/bytes.js';
import { fingerprint } from '../base/hash.js';
import type { ImageInput } from '../image/image.js';
import { readImage } from '../image/read.js';
import { embedImage } from '../ops/image/embed.js';
import type { Library, XObject } from '../ops/library.js';
import { DEFAULT_DPI } from '../ops/xobjects.js';

/** Embeds the images of one document, equal ones once. */
export class ImageCache {
  readonly #library: Library;
  readonly #embedded: Map<string, XObject> = new Map();

  constructor(library: Library) {
    this.#library = library;
  }

  async embed(input: ImageInput, page?: number): Promise<XObject> {
    const { store, limits, warn } = this.#library;
    const bytes = isBytesInput(input) ? await readBytes(input, 'the image') : undefined;
    let key = bytes && `${latin1Text(fingerprint(bytes))}${page ?? 1}`;
    let xobject = key ? this.#embedded.get(key) : undefined;
    if (xobject) return xobject;
    const image = await readImage(bytes ?? input, { limits, warn, page });
    key ??= [image.width, image.colors, fingerprint(image.data), image.alpha && fingerprint(image.alpha.data)].join();
    xobject = this.#embedded.get(key);
    if (xobject) return xobject;
    const { ref, width, height, matrix } = embedImage(store, image);
    xobject = { ref, width, height, dpi: DEFAULT_DPI, toUnit: matrix, flat: true };
    this.#embedded.set(key, xobject);
    return xobject;
  }
}
