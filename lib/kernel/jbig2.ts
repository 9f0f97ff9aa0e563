// PDFium's JBIG2 decoder.
import { wasm } from './generated/jbig2.js';
import { type Callback, type CodecBuild, runPdfjsCodec } from './pdfjs-codec.js';

const BUILD: CodecBuild = { name: 'jbig2', wasm, exports: ['g', 'h', 'i', 'k'], resizeHeap: 'd' };

/** Rows of one bit for each pixel, 0 for black, or `undefined` if the data is damaged or needs over `maxBytes`. */
export function decodeJbig2(
  data: Uint8Array,
  globals: Uint8Array,
  { width, height }: { width: number; height: number },
  maxBytes: number,
): Uint8Array | undefined {
  let rows: Uint8Array | undefined;
  const takeRows: Callback = (memory, address, rowBytes, pitch, count) => {
    rows = new Uint8Array(rowBytes * count);
    for (let y = 0; y < count; y++) rows.set(new Uint8Array(memory, address + y * pitch, rowBytes), y * rowBytes);
  };
  runPdfjsCodec(BUILD, [data, width, height, globals], { f: takeRows }, maxBytes);
  return rows;
}
