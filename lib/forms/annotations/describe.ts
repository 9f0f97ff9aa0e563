import type { Rect } from '../../base/geometry.js';
import { hexColor } from '../../color/hex.js';
import { embeddedFile } from '../../document/attachments.js';
import type { PdfPage } from '../../document/page.js';
import type { TargetReader } from '../../document/read-outline.js';
import { decodeStream } from '../../filter/decode.js';
import type { PdfDict } from '../../object/dict.js';
import { parseDateString } from '../../object/string.js';
import type { Destination } from '../../ops/schema/link.js';
import { isVisible, rectAsSeen } from '../placement.js';
import type { AnnotationInit } from '../schema/annotations.js';
import { SUBTYPES } from './subtypes.js';

/** An annotation as it was when the list was read. */
export interface Annotation {
  /** `other` for a kind that Platen does not make. */
  type: AnnotationInit['type'] | 'other';
  /** Its kind as PDF spells it, such as `Caret`. */
  subtype: string;
  /** Counted from 1. */
  page: number;
  /** On the page as a viewer shows it. */
  rect: Rect;
  hidden: boolean;
  contents?: string;
  author?: string;
  subject?: string;
  /** When it was changed last. */
  date?: Date;
  /** As `#rrggbb`. */
  color?: string;
  /** Where a link leads. */
  url?: string;
  destination?: Destination;
  /** The file of a file attachment. */
  file?: { name: string; mimeType?: string; bytes(): Uint8Array };
}

const TYPES = new Map(Object.entries(SUBTYPES).map(([type, subtype]) => [subtype, type as AnnotationInit['type']]));

/** What each description stands for. */
export const dictOfAnnotation: WeakMap<Annotation, PdfDict> = new WeakMap();

function rgbOf(values: readonly number[] = []): number[] | undefined {
  if (values.length === 1) return [values[0], values[0], values[0]];
  if (values.length === 4) return values.slice(0, 3).map((ink) => 1 - ink - values[3]);
  return values.length === 3 ? [...values] : undefined;
}

function fileOf({ document }: PdfPage, specification: PdfDict | undefined): Annotation['file'] {
  const stream = specification && embeddedFile(specification);
  if (!stream) return undefined;
  const name = specification?.text('UF') ?? specification?.text('F') ?? '';
  return { name, mimeType: stream.dict.name('Subtype'), bytes: () => decodeStream(stream, document.library).slice() };
}

export function describeAnnotation(page: PdfPage, number: number, dict: PdfDict, targets: TargetReader): Annotation {
  const subtype = dict.name('Subtype') ?? '';
  const action = dict.dict('A');
  const rgb = rgbOf(dict.numbers('C'));
  const optional: Partial<Annotation> = {
    contents: dict.text('Contents'),
    author: dict.text('T'),
    subject: dict.text('Subj'),
    date: parseDateString(dict.text('M') ?? ''),
    color: rgb && hexColor(rgb),
    url: action?.name('S') === 'URI' ? action.text('URI') : undefined,
    destination: targets.view(action?.name('S') === 'GoTo' ? action.get('D') : dict.get('Dest')),
    file: fileOf(page, dict.dict('FS')),
  };
  const annotation: Annotation = {
    type: TYPES.get(subtype) ?? 'other',
    subtype,
    page: number,
    rect: rectAsSeen(page, dict),
    hidden: !isVisible(dict),
    ...Object.fromEntries(Object.entries(optional).filter(([, value]) => value !== undefined)),
  };
  dictOfAnnotation.set(annotation, dict);
  return annotation;
}
