import { PdfError } from '../base/error.js';
import { type Box, boxOf } from '../base/geometry.js';
import type { Limits } from '../base/limits.js';
import { PdfDict } from '../object/dict.js';
import type { Library } from '../ops/library.js';
import { pdfName } from '../ops/pdf-name.js';
import { rawDict } from '../ops/raw.js';
import { validate } from '../ops/schema/schema.js';
import { PAGE_SIZES, type PageInit, type PageSize, page as pageSchema } from './schema/page.js';

const BOX_KEYS = ['mediaBox', 'cropBox', 'bleedBox', 'trimBox', 'artBox'] as const;

export function sizeOf(size: PageSize | null | undefined, landscape?: boolean | null): readonly [number, number] {
  const [width, height] = typeof size === 'object' && size ? size : PAGE_SIZES[size ?? 'a4'];
  return landscape && height > width ? [height, width] : [width, height];
}

/** A transition dictionary (ISO 32000 12.4.4.1). */
function transitionDict(transition: NonNullable<PageInit['transition']>): PdfDict {
  const { style, duration, direction, vertical, outward } = transition;
  return new PdfDict({
    S: pdfName(style ?? 'fade'),
    D: duration ?? undefined,
    Di: direction ?? undefined,
    Dm: vertical ? 'V' : undefined,
    M: outward ? 'O' : undefined,
  });
}

/** A page object (7.7.3.3) without content or a parent. */
export function pageDict(library: Library, init: PageInit): PdfDict {
  const { rotate, transition, duration } = init;
  const sheet: Box = [0, 0, ...sizeOf(init.size, init.landscape)];
  const dict = new PdfDict({ Type: 'Page', MediaBox: sheet });
  for (const key of BOX_KEYS) {
    const rect = init[key];
    if (!rect) continue;
    if (rect.width && rect.height) dict.set(pdfName(key), boxOf(rect));
    else if (key !== 'mediaBox') library.warn({ code: 'empty-box', message: `a ${key} without area is left out` });
    else throw new PdfError('invalid-json', 'the page has no area; give it a width and a height', { path: key });
  }
  dict.assign({
    Rotate: rotate ? (rotate + 360) % 360 : undefined,
    Trans: transition ? transitionDict(transition) : undefined,
    Dur: duration ?? undefined,
    Resources: rawDict(library, init.resources),
  });
  return rawDict(library, init.raw, dict);
}

/** Checks the argument of `addPage`. A page of op JSON has two keys more, whose code is not loaded for everyone. */
export function checkPageInit(init: PageInit, limits: Limits): PageInit {
  const path = Object.keys(init ?? {}).find((key) => key === 'fields' || key === 'annotations');
  if (!path) return validate(pageSchema, init, limits);
  const cure = 'use getForm(doc).addFields or addAnnotations from platen-pdf/forms on a document, or renderPdf';
  throw new PdfError('invalid-argument', `addPage does not take ${path}; ${cure}`, { path });
}
