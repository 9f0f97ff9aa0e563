import { utf8Bytes } from '../base/bytes.js';
import { at, PdfError } from '../base/error.js';
import { boxOf, IDENTITY, transformBox, transformPoint } from '../base/geometry.js';
import { unknownName } from '../base/spelling.js';
import { PdfDict } from '../object/dict.js';
import { PdfString } from '../object/string.js';
import type { PdfArray, PdfValue } from '../object/value.js';
import { cssColor } from './graphics/color.js';
import type { Library } from './library.js';
import type { Handlers } from './painter.js';
import { pdfName } from './pdf-name.js';
import { type Action, type Destination, HIGHLIGHTS, type Link, type PageView } from './schema/link.js';

const PRINT_FLAG = 4;

/** An explicit destination (ISO 32000 12.3.2.2). */
export function explicitDestination({ pages, warn }: Library, view: PageView): PdfArray {
  if ((typeof view === 'number' ? view : view.data.page) === 0) {
    warn({ code: 'page-zero', message: 'links and bookmarks count pages from 1; page 0 is taken for the first' });
  }
  if (typeof view === 'number') return [pages.refOf(view || 1), 'XYZ', null, null, null];
  const number = view.data.page || 1;
  const page = pages.refOf(number);
  const matrix = pages.viewOf(number);
  if (view.type === 'fit') return [page, 'Fit'];
  if (view.type === 'fit-rect') return [page, 'FitR', ...transformBox(matrix, boxOf(view.data.rect))];
  const { left, top, zoom }: { left?: number | null; top?: number | null; zoom?: number | null } = view.data;
  const { x, y } = transformPoint(matrix, left ?? 0, top ?? 0);
  // On a page that is turned sideways, each edge of the view is the other edge of the page.
  const [hasX, hasY] = (matrix[0] === 0 ? [top, left] : [left, top]).map((edge) => typeof edge === 'number');
  if (view.type === 'xyz') return [page, 'XYZ', hasX ? x : null, hasY ? y : null, zoom ?? null];
  return view.type === 'fit-width' ? [page, 'FitH', hasY ? y : null] : [page, 'FitV', hasX ? x : null];
}

export function destinationValue(library: Library, destination: Destination): PdfValue {
  if (typeof destination !== 'string') return explicitDestination(library, destination);
  const { wantedDestinations: wanted, expectedDestinations: expected } = library;
  if (expected?.has(destination) === false) {
    throw new PdfError('missing-resource', unknownName('destination', destination, expected));
  }
  if (!wanted.has(destination)) library.undo.onFailure(() => wanted.delete(destination));
  wanted.add(destination);
  return PdfString.fromText(destination);
}

/** A URI is ASCII (12.6.4.7). */
export function uriString(uri: string): PdfString {
  const escaped = (char: string): string =>
    Array.from(utf8Bytes(char), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
  return PdfString.fromText(uri.trim().replace(/[^!-~]/gu, escaped));
}

export function actionDict(library: Library, { type, data }: Action): PdfDict {
  if (type === 'uri') return new PdfDict({ S: 'URI', URI: uriString(data) });
  if (type === 'goto') return new PdfDict({ S: 'GoTo', D: destinationValue(library, data) });
  if (type === 'named') return new PdfDict({ S: 'Named', N: pdfName(data) });
  return new PdfDict({ S: 'JavaScript', JS: PdfString.fromText(data) });
}

function borderColor(color: Link['color']): PdfArray | undefined {
  if (typeof color === 'string') return at('color', () => cssColor(color).values);
  return color?.type === 'transparent' ? [] : color?.data;
}

function borderArray({ border, color }: Link): PdfArray {
  if (!border) return [0, 0, color ? 1 : 0];
  return border.type === 'solid' ? border.data : [...border.data[0], border.data[1].dashArray ?? [3]];
}

/** A link annotation (12.5.6.5) without its /Rect, for `Painter.annotate`. */
export function linkDict(library: Library, link: Link): PdfDict {
  const { actions, highlighting, description } = link;
  return new PdfDict({
    Type: 'Annot',
    Subtype: 'Link',
    F: PRINT_FLAG,
    Border: borderArray(link),
    C: borderColor(link.color),
    H: highlighting ? HIGHLIGHTS[highlighting] : undefined,
    A: actions ? actionDict(library, actions) : undefined,
    Contents: description ? PdfString.fromText(description) : undefined,
  });
}

export const LINK_HANDLERS: Handlers<'link-annotation' | 'draw-link'> = {
  'link-annotation'(painter, { link }) {
    if (!link.rect) return painter.warn('empty-link', 'the link has no rect, so there is nothing to click');
    const dict = at('data.link', () => linkDict(painter.library, link));
    painter.annotate(dict, boxOf(link.rect), painter.surface.view ?? IDENTITY);
  },
  'draw-link'(painter, data) {
    const { url, destination, description } = data;
    let actions: Action;
    if (typeof url === 'string') actions = { type: 'uri', data: url };
    else if (destination !== undefined && destination !== null) actions = { type: 'goto', data: destination };
    else throw new PdfError('invalid-op', 'the link leads nowhere; give a url or a destination', { path: 'data' });
    painter.annotate(linkDict(painter.library, { actions, description }), boxOf(data));
  },
};
