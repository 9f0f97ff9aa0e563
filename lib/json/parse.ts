import { type BytesInput, isBytesInput, readBytes } from '../base/bytes.js';
import { PdfError } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import { validate } from '../ops/schema/schema.js';
import { type DocumentJson, documentSchema } from './schema.js';

/** Op JSON as an object, as text, or as the bytes of a file. */
export type JsonInput = DocumentJson | string | BytesInput;

/** Keys and ops that only printpdf's own dialects have. */
const PRINTPDF_WORDS =
  /\b(layer_id|rings|windingOrder|Box\.mode|conformance: .* an object|isClosed|changedFields|parsed_font|data_format|(translate|scale)_[xy]|no_auto_scale|word_spacing|dash\.(offset|dash1|pattern)|points\[\d+\]\.(p|bezier)|op "(show-text|set-font|set-font-size-builtin-font|draw-rectangle|paint-shading))\b(?!-)/;

async function parseText(input: string | BytesInput): Promise<unknown> {
  const source = typeof input === 'string' ? input : await readBytes(input, 'the op JSON');
  try {
    const text = typeof source === 'string' ? source : new TextDecoder('utf-8', { fatal: true }).decode(source);
    return JSON.parse(text);
  } catch {
    const { parseCarefully } = await import('./diagnose.js');
    return parseCarefully(source);
  }
}

/** Reads and validates op JSON. */
export async function parseDocument(input: JsonInput, limits: Limits): Promise<DocumentJson> {
  const value = typeof input === 'string' || isBytesInput(input) ? await parseText(input) : input;
  try {
    return validate(documentSchema, value, limits);
  } catch (error) {
    if (!(error instanceof PdfError) || !PRINTPDF_WORDS.test(error.message)) throw error;
    const hint = "If this is printpdf's own JSON, convert it with fromPrintpdf from platen-pdf/printpdf";
    throw new PdfError(error.code, `${error.reason} (${hint})`, { path: error.path });
  }
}
