import { latin1Bytes } from '../base/bytes.js';
import { PdfError } from '../base/error.js';
import { wasm } from './generated/harfbuzz.js';
import { wasmModule } from './kernel.js';

export interface ShapeOptions {
  /** The part of the text to shape, in UTF-16 units. The rest is context for joining. */
  start?: number;
  end?: number;
  /** Direction and script are guessed from the text when left out. */
  rtl?: boolean;
  /** An ISO 15924 code such as `Arab`. */
  script?: string;
  /** A BCP 47 tag. */
  language?: string;
  features?: Readonly<Record<string, number | boolean>>;
}

/** Glyphs in visual order, in font units. A cluster is the UTF-16 offset of the first character a glyph stands for. */
export interface ShapedGlyphs {
  glyphs: number[];
  clusters: number[];
  advances: number[];
  xOffsets: number[];
  yOffsets: number[];
}

/** A font as HarfBuzz needs it. */
export interface ShapingFont {
  file: Uint8Array;
  axes: Readonly<Record<string, number>>;
}

type Exports = { memory: WebAssembly.Memory } & Record<
  `hb_${string}` | 'malloc' | 'free' | '__wasm_call_ctors',
  (...values: number[]) => number
>;

const PAGE_BYTES = 65536;
/** Fonts are never freed one by one: an instance that grew past this is dropped with all of them. */
const KEPT_BYTES = 32 * 2 ** 20;
const MEMORY_MODE_WRITABLE = 2;
const DIRECTION_LTR = 4;
const DIRECTION_RTL = 5;

function tagValue(tag: string): number {
  return new DataView(latin1Bytes(tag.padEnd(4)).buffer).getUint32(0);
}

function stop(): never {
  throw new WebAssembly.RuntimeError('HarfBuzz stopped');
}

class Shaper {
  readonly #hb: Exports;
  readonly #buffer: number;
  readonly #fonts: WeakMap<object, number> = new WeakMap();

  constructor() {
    const ignore = (): number => 0;
    const { exports } = new WebAssembly.Instance(wasmModule('harfbuzz', wasm), {
      wasi_snapshot_preview1: { proc_exit: stop },
      env: {
        _abort_js: stop,
        _emscripten_runtime_keepalive_clear: ignore,
        _setitimer_js: ignore,
        emscripten_resize_heap: (size: number): number => {
          this.#hb.memory.grow(Math.ceil(((size >>> 0) - this.size) / PAGE_BYTES));
          return 1;
        },
      },
    });
    this.#hb = exports as unknown as Exports;
    this.#hb.__wasm_call_ctors();
    this.#buffer = this.#hb.hb_buffer_create();
  }

  get size(): number {
    return this.#hb.memory.buffer.byteLength;
  }

  #put(data: ArrayBufferView): number {
    const address = this.#hb.malloc(data.byteLength + 1) || stop();
    new Uint8Array(this.#hb.memory.buffer).set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), address);
    return address;
  }

  #lend(data: ArrayBufferView, use: (address: number) => void): void {
    const address = this.#put(data);
    use(address);
    this.#hb.free(address);
  }

  font(key: object, load: () => ShapingFont): number {
    const known = this.#fonts.get(key);
    if (known) return known;
    const hb = this.#hb;
    const { file, axes } = load();
    const blob = hb.hb_blob_create(this.#put(file), file.length, MEMORY_MODE_WRITABLE, 0, 0);
    const font = hb.hb_font_create(hb.hb_face_create(blob, 0));
    const positions = Object.entries(axes);
    const variations = new DataView(new ArrayBuffer(positions.length * 8));
    for (const [i, [tag, value]] of positions.entries()) {
      variations.setUint32(i * 8, tagValue(tag), true);
      variations.setFloat32(i * 8 + 4, value, true);
    }
    this.#lend(variations, (address) => hb.hb_font_set_variations(font, address, positions.length));
    this.#fonts.set(key, font);
    return font;
  }

  shape(font: number, text: string, options: ShapeOptions): ShapedGlyphs {
    const { start = 0, end = text.length, rtl, script, language, features = {} } = options;
    const hb = this.#hb;
    const buffer = this.#buffer;
    // HarfBuzz looks at five characters of context, so a long paragraph is not copied for each of its runs.
    const from = Math.max(0, start - 10);
    const units = new Uint16Array(Math.min(text.length, end + 10) - from);
    for (let i = 0; i < units.length; i++) units[i] = text.charCodeAt(from + i);
    hb.hb_buffer_reset(buffer);
    this.#lend(units, (address) => hb.hb_buffer_add_utf16(buffer, address, units.length, start - from, end - start));
    if (rtl !== undefined) hb.hb_buffer_set_direction(buffer, rtl ? DIRECTION_RTL : DIRECTION_LTR);
    if (script) hb.hb_buffer_set_script(buffer, tagValue(script));
    if (language) {
      this.#lend(latin1Bytes(language), (address) =>
        hb.hb_buffer_set_language(buffer, hb.hb_language_from_string(address, language.length)),
      );
    }
    hb.hb_buffer_guess_segment_properties(buffer);
    const settings = Object.entries(features).flatMap(([tag, value]) => [tagValue(tag), Number(value), 0, -1]);
    this.#lend(new Uint32Array(settings), (address) => hb.hb_shape(font, buffer, address, settings.length / 4));
    return this.#result(from);
  }

  #result(clusterBase: number): ShapedGlyphs {
    const hb = this.#hb;
    const count = hb.hb_buffer_get_length(this.#buffer);
    const infos = hb.hb_buffer_get_glyph_infos(this.#buffer, 0) >> 2;
    const positions = hb.hb_buffer_get_glyph_positions(this.#buffer, 0) >> 2;
    const words = new Int32Array(hb.memory.buffer);
    const shaped: ShapedGlyphs = { glyphs: [], clusters: [], advances: [], xOffsets: [], yOffsets: [] };
    // Both records are five words long.
    for (let at = 0; at < count * 5; at += 5) {
      shaped.glyphs.push(words[infos + at]);
      shaped.clusters.push(words[infos + at + 2] + clusterBase);
      shaped.advances.push(words[positions + at]);
      shaped.xOffsets.push(words[positions + at + 2]);
      shaped.yOffsets.push(words[positions + at + 3]);
    }
    return shaped;
  }
}

let shaper: Shaper | undefined;

/** Shapes `text` with the font that `key` stands for. `load` is called when HarfBuzz does not hold that font. */
export function shapeText(key: object, load: () => ShapingFont, text: string, options: ShapeOptions): ShapedGlyphs {
  try {
    shaper ??= new Shaper();
    const shaped = shaper.shape(shaper.font(key, load), text, options);
    if (shaper.size > KEPT_BYTES) shaper = undefined;
    return shaped;
  } catch (cause) {
    shaper = undefined;
    if (cause instanceof PdfError) throw cause;
    throw new PdfError('invalid-font', 'the text could not be shaped with this font; use an intact copy', { cause });
  }
}
