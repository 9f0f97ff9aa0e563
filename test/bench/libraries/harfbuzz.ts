import type { Input } from '../workloads/workload.js';

const WRITABLE = 2;
const DROPPED_TABLES = 3;
/** A PDF has no use for these, and we leave them out too. */
const LAYOUT_TAGS = ['GSUB', 'GPOS', 'GDEF', 'BASE', 'vhea', 'vmtx', 'VORG'];

let hb: Record<string, (...values: number[]) => number> & { memory: WebAssembly.Memory };

export async function subset({ files: [font, wasm], data: glyphs }: Input<number[]>) {
  if (!hb) {
    hb = (await WebAssembly.instantiate(wasm)).instance.exports;
    hb._initialize();
  }
  const at = hb.malloc(font.length);
  new Uint8Array(hb.memory.buffer).set(font, at);
  const blob = hb.hb_blob_create(at, font.length, WRITABLE, 0, 0);
  const face = hb.hb_face_create(blob, 0);
  const request = hb.hb_subset_input_create_or_fail();
  const [kept, dropped] = [hb.hb_subset_input_glyph_set(request), hb.hb_subset_input_set(request, DROPPED_TABLES)];
  for (const glyph of glyphs) hb.hb_set_add(kept, glyph);
  for (const tag of LAYOUT_TAGS)
    hb.hb_set_add(dropped, new DataView(new TextEncoder().encode(tag).buffer).getUint32(0));

  const result = hb.hb_subset_or_fail(face, request);
  const resultBlob = hb.hb_face_reference_blob(result);
  const start = hb.hb_blob_get_data(resultBlob, 0);
  const bytes = new Uint8Array(hb.memory.buffer, start, hb.hb_blob_get_length(resultBlob)).slice();
  hb.hb_subset_input_destroy(request);
  for (const each of [resultBlob, blob]) hb.hb_blob_destroy(each);
  for (const each of [result, face]) hb.hb_face_destroy(each);
  hb.free(at);
  return bytes;
}
