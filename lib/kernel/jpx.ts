// OpenJPEG's JPEG 2000 decoder.
import { wasm } from './generated/jpx.js';
import { type Callback, type CodecBuild, runPdfjsCodec } from './pdfjs-codec.js';

const BUILD: CodecBuild = { name: 'jpx', wasm, exports: ['r', 's', 't', 'v'], resizeHeap: 'm' };

/** What the image's dictionary says. */
export interface JpxHints {
  /** Those of its colour space; 0 if it has none. */
  components: number;
  isIndexed: boolean;
  hasAlpha: boolean;
}

/** Pixels of 8 bits for each component, or `undefined` if the data is damaged or needs over `maxBytes`. */
export function decodeJpx(
  data: Uint8Array,
  hints: JpxHints,
  maxBytes: number,
): { components: number; data: Uint8Array } | undefined {
  let image: { components: number; data: Uint8Array } | undefined;
  // It is given the address of each plane, then the number of pixels.
  const takePlanes: Callback = (memory, ...values) => {
    const [components, count] = [values.length - 1, values[values.length - 1]];
    const pixels = new Uint8ClampedArray(count * components);
    for (let component = 0; component < components; component++) {
      const plane = new Int32Array(memory, values[component], count);
      for (let i = 0; i < count; i++) pixels[i * components + component] = plane[i];
    }
    image = { components, data: new Uint8Array(pixels.buffer) };
  };
  const ignore: Callback = () => {};
  const noEnvironment: Callback = (memory, count, size) => {
    for (const address of [count, size]) new DataView(memory).setUint32(address, 0);
  };
  const takers = Object.fromEntries([...'defghq'].map((name) => [name, takePlanes]));
  // `a` and `c` get errors and warnings as text, and `o` is asked for the environment.
  const callbacks = { ...takers, a: ignore, c: ignore, o: ignore, p: noEnvironment };
  runPdfjsCodec(
    BUILD,
    [data, hints.components, Number(hints.isIndexed), Number(hints.hasAlpha), 0],
    callbacks,
    maxBytes,
  );
  return image;
}
