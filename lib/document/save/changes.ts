import { PdfDict } from '../../object/dict.js';
import { equalValues } from '../../object/equal.js';
import { isArray, PdfRef, type PdfValue } from '../../object/value.js';
import type { PdfFile } from '../../reader/file.js';
import type { SaveTask } from './save.js';

/** Whether what is to be saved as object `id` differs from the file's. Reading an object does not change it. */
export function isChanged(
  { document, standIns }: Pick<SaveTask, 'document' | 'standIns'>,
  file: PdfFile,
  id: number,
): boolean {
  const value = document.objects.touched.get(id);
  if (value === undefined) return false;
  if (standIns.has(value)) return true;
  // A page that was drawn on ends with a new stream, which spares parsing it again.
  const contents = value instanceof PdfDict ? value.raw('Contents') : undefined;
  const last: PdfValue | undefined = isArray(contents) ? contents.at(-1) : contents;
  return (last instanceof PdfRef && last.id >= file.size) || !equalValues(value, file.load(id));
}
