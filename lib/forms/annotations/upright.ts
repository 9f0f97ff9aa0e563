// Ops for the annotations whose content has a top and a bottom: text, stamps and icons.
import type { PdfDict } from '../../object/dict.js';
import type { Op } from '../../ops/schema/ops.js';
import { colorOf } from '../color.js';
import type { Edit } from '../edit.js';
import { chooseFonts } from '../fonts/choose.js';
import { parseDefaultAppearance } from '../fonts/default-appearance.js';
import { clipped, type Frame, frameOps, interiorOf } from '../widgets/frame.js';
import { Typesetter } from '../widgets/typesetter.js';

/** What a new stamp shows. Its dictionary has no place for this. */
export interface StampContent {
  text?: string | null;
  image?: string | null;
}

export const ICON_SIZE = 20;
const BUBBLE = 'M3 19H17Q19 19 19 17V8Q19 6 17 6H10L5 1.5V6H3Q1 6 1 8V17Q1 19 3 19Z';
const BUBBLE_LINES = 'M5 14.5H15M5 10.5H12';
const PAPERCLIP = 'M14.5 15V6A4.5 4.5 0 0 0 5.5 6V15.5A3 3 0 0 0 11.5 15.5V6.5A1.5 1.5 0 0 0 8.5 6.5V14';

/** Free text (ISO 32000 12.5.6.6). As in Acrobat, /C is its background, and /DA holds the colour of its border. */
export function freeTextOps(edit: Edit, annotation: PdfDict, frame: Frame): Op[] {
  const { library } = edit.document;
  const style = parseDefaultAppearance(annotation.string('DA'));
  const text = annotation.text('Contents') ?? '';
  const fonts = chooseFonts(edit, { annotation, name: style.font, text, fallbacks: [] });
  const interior = interiorOf(frame);
  const typesetter = new Typesetter(library, interior, fonts, style, annotation.number('Q'));
  const ops = typesetter.paragraphs(text);
  if (typesetter.overflows)
    library.warn({ code: 'text-overflow', message: 'free text does not fit its box, and is cut off' });
  const colors = { borderColor: colorOf(style.strokeColor), background: colorOf(annotation.numbers('C')) };
  return [...frameOps({ ...frame, ...colors }), ...clipped(interior, ops)];
}

/** A rubber stamp (12.5.6.12). */
export function stampOps(edit: Edit, annotation: PdfDict, { width, height }: Frame, content: StampContent): Op[] {
  if (content.image) return [{ type: 'draw-image', data: { id: content.image, width, height, fit: 'contain' } }];
  const text = content.text ?? (annotation.name('Name') ?? 'Draft').replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  const color = annotation.numbers('C');
  const line = Math.min(width, height) / 16;
  const inset = (by: number): { x: number; y: number; width: number; height: number } => ({
    x: by,
    y: by,
    width: width - 2 * by,
    height: height - 2 * by,
  });
  const fonts = chooseFonts(edit, { annotation, name: 'HeBo', text, fallbacks: [] });
  const style = { size: 0, color: colorOf(color) ? color : undefined };
  return [
    {
      type: 'draw-rect',
      data: { ...inset(line / 2), radius: 2 * line, stroke: colorOf(color) ?? 'black', strokeWidth: line },
    },
    ...new Typesetter(edit.document.library, inset(2.5 * line), fonts, style, 1).line(text),
  ];
}

/** The icon of a note or of a file (12.5.6.4, 12.5.6.15). */
export function iconOps(annotation: PdfDict, { width, height }: Frame): Op[] {
  const color = colorOf(annotation.numbers('C'));
  const pen = { stroke: '#333', strokeWidth: 1, lineCap: 'round', lineJoin: 'round' } as const;
  const ops: Op[] =
    annotation.name('Subtype') === 'Text'
      ? [
          { type: 'draw-path', data: { ...pen, d: BUBBLE, fill: color ?? 'yellow' } },
          { type: 'draw-path', data: { ...pen, d: BUBBLE_LINES } },
        ]
      : [{ type: 'draw-path', data: { ...pen, d: PAPERCLIP, stroke: color ?? pen.stroke, strokeWidth: 1.4 } }];
  const scale = Math.min(width, height, ICON_SIZE) / ICON_SIZE;
  return [{ type: 'draw-group', data: { transform: [scale, 0, 0, scale, 0, height - scale * ICON_SIZE], ops } }];
}
