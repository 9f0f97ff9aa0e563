import { at, PdfError, within } from '../base/error.js';
import type { PdfDocument } from '../document/document.js';
import { type Resolve, readFileInput } from '../document/file-input.js';
import type { Infer } from '../ops/schema/schema.js';
import { type ConformingOptions, saveConforming } from './save.js';
import type { outputIntent, XmpSchemas } from './schema.js';
import { standardsOf } from './standards.js';

interface MetadataJson {
  info?: { conformance?: string | readonly string[] | null } | null;
  outputIntent?: Infer<typeof outputIntent> | null;
  xmpSchemas?: XmpSchemas | null;
}

/** Makes every `save` of the document meet the standards that op JSON names. */
export async function requireConformance(
  document: PdfDocument,
  metadata: MetadataJson,
  resolve?: Resolve,
): Promise<void> {
  const { info, outputIntent: intent, xmpSchemas } = metadata;
  const path = 'metadata.info.conformance';
  if (!info?.conformance || info.conformance === 'none')
    throw new PdfError('invalid-json', 'outputIntent and xmpSchemas need a standard; name one', { path });
  const names = at(path, () => standardsOf(info.conformance)).map(({ name }) => name);
  const settings: ConformingOptions = { xmpSchemas: structuredClone(xmpSchemas ?? []) };
  if (intent) {
    const profile = await within('metadata.outputIntent.profile', () => readFileInput(intent.profile, resolve));
    settings.outputIntent = { ...intent, profile: profile.slice() };
  }
  document.saver = (options) => saveConforming(document, names, { ...options, ...settings });
}
