import { PdfDict } from '../../object/dict.js';
import { PdfString } from '../../object/string.js';
import type { Library } from '../../ops/library.js';
import { actionDict, uriString } from '../../ops/link.js';
import type { ButtonAction } from '../schema/fields.js';

/** The bits of /Flags that choose what is sent (ISO 32000 12.7.6.2). */
const SUBMIT_FORMATS = { fdf: 0, html: 1 << 2, xfdf: 1 << 5, pdf: 1 << 8 } as const;

/** The names of the fields that an action is limited to. */
export function fieldsOfAction(action: ButtonAction | null | undefined): readonly string[] | undefined {
  return ((action?.type === 'reset' || action?.type === 'submit') && action.data?.fields) || undefined;
}

export function buttonActionDict(library: Library, action: ButtonAction): PdfDict {
  const Fields = fieldsOfAction(action)?.map(PdfString.fromText);
  if (action.type === 'reset') return new PdfDict({ S: 'ResetForm', Fields });
  if (action.type !== 'submit') return actionDict(library, action);
  const { url, format } = action.data;
  const F = new PdfDict({ FS: 'URL', F: uriString(url) });
  return new PdfDict({ S: 'SubmitForm', F, Fields, Flags: SUBMIT_FORMATS[format ?? 'html'] });
}
