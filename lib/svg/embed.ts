// The way in for `addSvg`, for op JSON, and for HTML's `img` and `svg` elements.
import type { Element } from 'domhandler';
import type { Warn } from '../base/error.js';
import { IDENTITY } from '../base/geometry.js';
import { whenLoaded } from '../base/lazy.js';
import type { Cascade } from '../css/cascade.js';
import type { Rgba } from '../css/color.js';
import type { FontQuery } from '../css/font-family.js';
import type { Variables } from '../css/variables.js';
import type { PdfDocument } from '../document/document.js';
import type { Resolve } from '../document/file-input.js';
import type { Op } from '../ops/schema/ops.js';
import { drawChildren, drawDocument } from './draw.js';
import type { FontChooser } from './fonts.js';
import { group } from './group.js';
import { Loader } from './load.js';
import { Scene } from './scene.js';
import { type IntrinsicSize, intrinsicSize } from './size.js';
import { INITIAL_STYLE, type Style } from './style.js';

export { looksLikeSvg } from './load.js';

/** What an `svg` element within HTML takes from the page. All but the cascade are its parent's computed values. */
export interface Surroundings {
  cascade: Cascade;
  color?: Rgba;
  font?: FontQuery;
  fontSize?: number;
  variables?: Variables;
  /** By default, the fonts of the PDF document go by their own family names. */
  chooseFonts?: FontChooser;
}

export interface EmbedOptions {
  resolve?: Resolve;
  /** The drawing's own address, which its URLs are relative to. */
  url?: string;
  language?: string;
  /** The document's by default. */
  warn?: Warn;
  inline?: Surroundings;
}

export interface EmbeddedSvg extends IntrinsicSize {
  root: Element;
  /** The drawing in a viewport of so many CSS pixels, with its origin at the lower left. It is not clipped. It may throw `NotLoaded`. */
  draw(width: number, height: number): Op[];
  /** `draw`, waiting for what it needs. */
  drawLoaded(width: number, height: number): Promise<Op[]>;
}

function inheritedStyle({ color, font, fontSize, variables }: Surroundings): Style {
  return {
    ...INITIAL_STYLE,
    color: color ?? INITIAL_STYLE.color,
    variables: variables ?? INITIAL_STYLE.variables,
    'font-family': [...(font?.families ?? INITIAL_STYLE['font-family'])],
    'font-weight': font?.weight ?? 400,
    'font-style': font?.italic ? 'italic' : 'normal',
    'font-size': fontSize ?? INITIAL_STYLE['font-size'],
  };
}

/** Reads an SVG document, or an `svg` element of an HTML tree, and loads what it refers to. */
export async function embedSvg(
  doc: PdfDocument,
  input: string | Uint8Array | Element,
  options: EmbedOptions = {},
): Promise<EmbeddedSvg> {
  const { inline, warn = doc.library.warn } = options;
  const loader = new Loader(doc, warn, options.resolve, options.language);
  const root = typeof input === 'object' && 'attribs' in input ? input : loader.parse(input);
  const source = await loader.load(root, options.url, inline && { ...inline, style: inheritedStyle(inline) });
  const draw = (width: number, height: number): Op[] => {
    const scene = new Scene(doc.library.limits, warn, drawChildren);
    const ops = drawDocument(source, { x: 0, y: 0, width, height }, { scene, ctm: IDENTITY, purpose: 'picture' });
    return group(ops, { transform: [1, 0, 0, -1, 0, height] });
  };
  return { ...intrinsicSize(root), root, draw, drawLoaded: (width, height) => whenLoaded(() => draw(width, height)) };
}
