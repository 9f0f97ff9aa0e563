import { asStream, type PdfDict, type PdfStream } from '../../object/dict.js';
import { dictsIn, valuesOf } from '../graph.js';
import type { Inspection } from '../inspection.js';
import { holds, type Rule, rule } from '../rule.js';

const MIME_TYPE = /^[-\w+.]+\/[-\w+.]+$/;

export function embeddedFilesOf(specification: PdfDict): PdfStream[] {
  return [...new Set(valuesOf(specification.dict('EF')).flatMap((file) => asStream(file) ?? []))];
}

export function associatedFiles(dicts: readonly PdfDict[]): Set<PdfDict> {
  return new Set(dicts.flatMap((dict) => (dict.has('AF') ? dictsIn(dict.raw('AF')) : [])));
}

function allAssociated({ index }: Inspection): Set<PdfDict> {
  return associatedFiles(index.dicts);
}

function nameOf(specification: PdfDict): string {
  return `the attachment ${JSON.stringify(specification.text('UF') ?? specification.text('F') ?? '')}`;
}

const RULES: Rule<PdfDict>[] = [
  rule(
    'attachment',
    { a1: '6.1.11', xOld: true },
    (file) => `${nameOf(file)} is not allowed; remove it, or use PDF/A-3`,
  ),
  rule(
    'attachment-name',
    { a2: '6.8', ua: '7.11' },
    (file, { standard }) =>
      ['F', 'UF'].some((key) => (standard.family === 'ua' ? !file.text(key) : !holds(file, key))) &&
      `${nameOf(file)} lacks /F or /UF; give it a name`,
  ),
  rule(
    'attachment-type',
    { a3: '6.8' },
    (file) =>
      embeddedFilesOf(file).some(({ dict }) => !MIME_TYPE.test(dict.name('Subtype') ?? '')) &&
      `${nameOf(file)} has no valid MIME type; give a mimeType such as text/xml`,
  ),
  rule(
    'associated-file',
    { a3: '6.8' },
    (file, inspection) =>
      (!file.name('AFRelationship') || !inspection.state(allAssociated).has(file)) &&
      `${nameOf(file)} is not associated with the document; give it a relationship`,
  ),
];

/** `isArchival` tells whether a file is PDF/A-1 or PDF/A-2. */
export async function checkAttachments(
  inspection: Inspection,
  isArchival: (file: Uint8Array) => Promise<boolean>,
): Promise<void> {
  const specifications = inspection.index.dicts.filter((dict) => dict.dict('EF'));
  const onlyArchival = { a2: '6.8', a3: false };
  if (specifications.length === 0 && holds(inspection.catalog.dict('Names'), 'EmbeddedFiles')) {
    inspection.fail('attachment', { a1: '6.1.11' }, 'the catalog has /EmbeddedFiles; remove it', inspection.catalog);
  }
  for (const specification of specifications) {
    inspection.apply(RULES, specification);
    for (const file of inspection.demands(onlyArchival) ? embeddedFilesOf(specification) : []) {
      if (await isArchival(inspection.bytesOf(file))) continue;
      const message = `${nameOf(specification)} is not PDF/A-1 or PDF/A-2; use PDF/A-3, which takes any file`;
      inspection.fail('attachment', onlyArchival, message, specification);
    }
  }
}
