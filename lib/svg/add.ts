import { type BytesInput, readBytes } from '../base/bytes.js';
import { PdfError, type PdfWarning } from '../base/error.js';
import { scaling } from '../base/geometry.js';
import { checkOptions } from '../base/options.js';
import type { PdfDocument, Picture, ResourceOptions } from '../document/document.js';
import type { Resolve } from '../document/file-input.js';
import { resourcesOf, type StreamingPdf } from '../document/stream.js';
import { embedSvg } from './embed.js';
import { group } from './group.js';
import { naturalSize } from './size.js';

export interface SvgOptions extends ResourceOptions {
  /** The viewport to lay the drawing out in, in place of its own size. One side alone keeps the proportions. */
  width?: number;
  height?: number;
  /** Supplies images, fonts, style sheets and other SVG files by URL. */
  resolve?: Resolve;
  /** The language that `systemLanguage` is tested against; the document's, or else `en`. */
  language?: string;
}

const PHYSICAL_LENGTH = /\d(in|cm|mm|q|pt|pc)\s*$/i;
const POINTS_PER_PIXEL = 0.75;
const SMALLEST_SIDE = 1e-3;

/** Adds an SVG drawing as vectors, for `draw-image`. It is stored once, however often it is drawn. */
export async function addSvg(
  target: PdfDocument | StreamingPdf,
  svg: string | BytesInput,
  options: SvgOptions = {},
): Promise<Picture> {
  const doc = resourcesOf(target);
  checkOptions(options, ['id', 'width', 'height', 'resolve', 'language']);
  for (const side of ['width', 'height'] as const) {
    const value = options[side] ?? 1;
    if (!Number.isFinite(value) || value <= 0)
      throw new PdfError('invalid-argument', `${side} is ${value}; give a positive number`);
  }
  // A call that fails leaves no warnings behind.
  const warnings = new Map<string, PdfWarning>();
  const drawing = await embedSvg(doc, typeof svg === 'string' ? svg : await readBytes(svg, 'the SVG'), {
    resolve: options.resolve,
    language: options.language ?? doc.metadata.language,
    warn: (warning) => warnings.set(warning.message, warning),
  });
  const { width, height } = naturalSize(drawing.root, options);
  if (!(width >= SMALLEST_SIDE && height >= SMALLEST_SIDE && width * height < Infinity)) {
    throw new PdfError('invalid-svg', `the SVG's size is ${width} by ${height}; give it a positive width and height`);
  }
  // As with images a pixel is a point, but a size in real units is kept true.
  const { attribs } = drawing.root;
  const isPhysical = !options.width && !options.height && PHYSICAL_LENGTH.test(attribs.width ?? attribs.height ?? '');
  const scale = isPhysical ? POINTS_PER_PIXEL : 1;
  const ops = group(await drawing.drawLoaded(width, height), { transform: scaling(scale) });
  const picture = doc.addValidGroup({ ops, width: width * scale, height: height * scale }, { id: options.id });
  for (const warning of warnings.values()) doc.library.warn(warning);
  return picture;
}
