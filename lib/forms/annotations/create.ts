import { parseDate } from '../../base/date.js';
import { at, PdfError, within } from '../../base/error.js';
import { boxOf, type Point, type Rect, rectOf, transformPoint } from '../../base/geometry.js';
import { fileSpecification } from '../../document/attachments.js';
import { type Resolve, readFileInput } from '../../document/file-input.js';
import { type DictEntries, PdfDict } from '../../object/dict.js';
import { dateString } from '../../object/string.js';
import { cssColor } from '../../ops/graphics/color.js';
import { linkDict } from '../../ops/link.js';
import { pdfName } from '../../ops/pdf-name.js';
import type { Action } from '../../ops/schema/link.js';
import { withoutPath } from '../appearance.js';
import { colorArray } from '../color.js';
import { type Edit, textString } from '../edit.js';
import { fontIds, rememberFonts } from '../fonts/choose.js';
import { defaultAppearanceString } from '../fonts/default-appearance.js';
import { ACROBAT_NAMES } from '../fonts/editing-font.js';
import { boxOn, type Canvas, placeAnnotation, visibilityFlags } from '../placement.js';
import { type AnnotationInit, LINE_ENDINGS } from '../schema/annotations.js';
import { ALIGNMENTS } from '../schema/fields.js';
import { borderStyleDict } from '../widgets/frame.js';
import { USUAL_SIZE } from '../widgets/typesetter.js';
import { paintAnnotation } from './paint.js';
import { SUBTYPES } from './subtypes.js';
import { ICON_SIZE } from './upright.js';

type DataOf<T> = Extract<AnnotationInit, { type: T }>['data'];
type Stroked = Pick<DataOf<'polyline'>, 'strokeWidth' | 'dash' | 'fill' | 'startEnding' | 'endEnding'>;

const [YELLOW, RED, BLUE] = [
  [1, 0.87, 0.2],
  [0.85, 0.12, 0.12],
  [0.1, 0.35, 0.75],
];

function flatten({ view }: Canvas, points: readonly Point[]): number[] {
  return points.flatMap(({ x, y }) => Object.values(transformPoint(view, x, y)));
}

function checkCount(items: readonly unknown[], least: number, path: string): void {
  if (items.length < least)
    throw new PdfError('invalid-argument', `there is nothing to draw; give at least ${least}`, { path });
}

function rectEntry(canvas: Canvas, rect: Rect): DictEntries {
  if (rect.width && rect.height) return { Rect: boxOn(canvas, rect) };
  const path = rect.width ? 'height' : 'width';
  throw new PdfError('invalid-argument', 'the annotation has no area; give it a width and a height', { path });
}

function uprightEntries(canvas: Canvas, rect: Rect): DictEntries {
  return { ...rectEntry(canvas, rect), Rotate: canvas.rotation || undefined };
}

function strokeEntries({ strokeWidth, dash, fill, startEnding, endEnding }: Stroked): DictEntries {
  const endings = [startEnding, endEnding];
  return {
    BS: borderStyleDict({ borderWidth: strokeWidth }, dash),
    IC: colorArray(fill, 'fill'),
    LE: endings.some(Boolean) ? endings.map((ending) => LINE_ENDINGS[ending ?? 'none']) : undefined,
  };
}

function markupEntries(canvas: Canvas, rects: readonly Rect[]): DictEntries {
  checkCount(rects, 1, 'rects');
  const corners = rects
    .map((rect) => rectOf(boxOf(rect)))
    .flatMap(({ x, y, width, height }) => [
      { x, y: y + height },
      { x: x + width, y: y + height },
      { x, y },
      { x: x + width, y },
    ]);
  return { QuadPoints: flatten(canvas, corners) };
}

function linkEntries(edit: Edit, canvas: Canvas, data: DataOf<'link'>): DictEntries {
  const { url, destination, color } = data;
  let actions: Action;
  if (typeof url === 'string') actions = { type: 'uri', data: url };
  else if (destination !== undefined && destination !== null) actions = { type: 'goto', data: destination };
  else throw new PdfError('invalid-argument', 'the link leads nowhere; give a url or a destination');
  const link = linkDict(edit.document.library, { actions });
  return {
    ...Object.fromEntries(link),
    ...rectEntry(canvas, data),
    C: colorArray(color, 'color'),
    Border: [0, 0, color ? 1 : 0],
  };
}

function freeTextEntries(edit: Edit, canvas: Canvas, data: DataOf<'free-text'>, fonts: readonly string[]): DictEntries {
  const face = edit.document.library.fonts.face(fonts[0]);
  const DA = defaultAppearanceString({
    font: 'standard' in face ? ACROBAT_NAMES[face.standard] : undefined,
    size: data.size ?? USUAL_SIZE,
    color: colorArray(data.color, 'color'),
    strokeColor: colorArray(data.borderColor, 'borderColor'),
  });
  return {
    ...uprightEntries(canvas, data),
    DA,
    Q: data.align ? ALIGNMENTS.indexOf(data.align) : undefined,
    C: colorArray(data.background, 'background'),
    BS: borderStyleDict({ ...data, borderWidth: data.borderWidth ?? (data.borderColor ? 1 : 0) }),
  };
}

/** Those that are made of points get their /Rect with their appearance. */
function ownEntries(edit: Edit, canvas: Canvas, { type, data }: AnnotationInit, fonts: readonly string[]): DictEntries {
  const iconEntries = ({ x, y }: Point): DictEntries =>
    uprightEntries(canvas, { x, y, width: ICON_SIZE, height: ICON_SIZE });
  switch (type) {
    case 'link':
      return linkEntries(edit, canvas, data);
    case 'note':
      return { ...iconEntries(data), Name: 'Comment', Open: data.open || undefined };
    case 'file-attachment': {
      const { name, mimeType, contents } = data;
      const FS = fileSpecification(edit.document.objects, data.file as Uint8Array, {
        name,
        mimeType,
        description: contents,
      });
      return { ...iconEntries(data), Name: 'Paperclip', FS, Contents: textString(contents ?? name) };
    }
    case 'free-text':
      return freeTextEntries(edit, canvas, data, fonts);
    case 'stamp': {
      const { image, contents } = data;
      if (image) at('image', () => withoutPath(() => edit.document.library.xobjects.get(image)));
      const text = image ? undefined : (data.text ?? 'Draft');
      const Name =
        text && /^[a-z ]{1,100}$/i.test(text) ? pdfName(text.trim().toLowerCase().replace(/ +/g, '-')) : 'Custom';
      return { ...uprightEntries(canvas, data), Name, Contents: textString(contents ?? text) };
    }
    case 'rect':
    case 'ellipse':
      return { ...rectEntry(canvas, data), ...strokeEntries(data) };
    case 'line':
      return { L: flatten(canvas, [data.start, data.end]), ...strokeEntries(data) };
    case 'polygon':
    case 'polyline':
      checkCount(data.points, 2, 'points');
      return { Vertices: flatten(canvas, data.points), ...strokeEntries(data) };
    case 'ink':
      checkCount(data.paths.flat(), 1, 'paths');
      return {
        InkList: data.paths.filter((path) => path.length > 0).map((path) => flatten(canvas, path)),
        ...strokeEntries(data),
      };
    default:
      return markupEntries(canvas, data.rects);
  }
}

/** The entries of every markup annotation (ISO 32000 12.5.6.2). */
function commonEntries({ type, data }: AnnotationInit): DictEntries {
  const { color, contents, author, subject, date, opacity }: Partial<DataOf<'note'>> = data;
  const usual = type === 'note' || type === 'highlight' ? YELLOW : type === 'file-attachment' ? BLUE : RED;
  const C = color ? (colorArray(color, 'color') ?? []) : usual;
  const alpha = (opacity ?? 1) * ((typeof color === 'string' && cssColor(color).alpha) || 1);
  return {
    Type: 'Annot',
    Subtype: SUBTYPES[type],
    F: visibilityFlags(data as DataOf<'note'>),
    C,
    CA: alpha < 1 ? alpha : undefined,
    Contents: textString(contents),
    T: textString(author),
    Subj: textString(subject),
    M: date ? dateString(at('date', () => parseDate(date))) : undefined,
  };
}

/** Reads the files of attachments, which `createAnnotation` takes as bytes. */
export async function withFiles(inits: readonly AnnotationInit[], resolve?: Resolve): Promise<AnnotationInit[]> {
  const result = [...inits];
  for (const [i, { type, data }] of inits.entries()) {
    if (type !== 'file-attachment') continue;
    result[i] = {
      type,
      data: { ...data, file: await within(`[${i}].data.file`, () => readFileInput(data.file, resolve, 0)) },
    };
  }
  return result;
}

export function createAnnotation(edit: Edit, canvas: Canvas, init: AnnotationInit): PdfDict {
  const { type, data } = init;
  const font = (type === 'free-text' || type === 'stamp') && data.font;
  const fonts = fontIds(edit.document.library, font || (type === 'stamp' ? 'helvetica-bold' : 'helvetica'), 'font');
  const dict = new PdfDict(commonEntries(init)).assign(ownEntries(edit, canvas, init, fonts));
  rememberFonts(edit, dict, fonts);
  paintAnnotation(edit, dict, type === 'stamp' ? data : {});
  placeAnnotation(edit, canvas.page, dict);
  return dict;
}
