import type { PathSink } from '../../base/path.js';
import type { PdfDict, PdfStream } from '../../object/dict.js';
import type { ContentReader } from '../../reader/content.js';
import type { ShownText } from './shown-text.js';
import type { GraphicsState } from './state.js';

export type FillRule = 'nonzero' | 'evenodd';

/** What to do with the path that was built. All three are absent for a plain `n`. */
export interface PathPainting {
  fill: FillRule | undefined;
  stroke: boolean;
  /** Applies after the painting, until the matching `restore`. */
  clip: FillRule | undefined;
}

/** One run through a content stream: a page's, a form's, a pattern's or a glyph's. */
export interface Frame {
  readonly reader: ContentReader;
  readonly resources: PdfDict | undefined;
  /** Absent for a page. */
  readonly stream: PdfStream | undefined;
  /** The frame whose `Do` led here. */
  readonly parent: Frame | undefined;
  /** The range of that operation in the content of the parent. */
  readonly callStart: number;
  readonly callEnd: number;
}

/**
 * Hears what content draws. Every member is optional, and what nobody hears is not worked out. `state` and `text` are
 * reused, so copy what you keep. Saves and marked content always arrive balanced, whatever the stream does.
 */
export interface Device {
  /** Every operation, before it takes effect. */
  operation?(frame: Frame): void;
  save?(): void;
  restore?(): void;
  /** Receives path segments, in user space. Colours and line styles are only tracked for a device that has it. */
  readonly path?: PathSink;
  /** Ends the path that `path` received. */
  paintPath?(painting: PathPainting, state: GraphicsState): void;
  text?(text: ShownText, state: GraphicsState, frame: Frame): void;
  /** `ET`, where text in a clipping mode becomes the clip. */
  endText?(): void;
  /** An XObject, or an inline image with its keys and colour space spelled out. It fills the unit square. */
  image?(image: PdfStream, state: GraphicsState, frame: Frame): void;
  shading?(shading: PdfDict | PdfStream, state: GraphicsState): void;
  /**
   * Comes after a `save`, with the form's matrix in `state.ctm`. Clipping to /BBox is the device's job, as is
   * resetting the alphas, blend mode and soft mask in `state` for a group. `false` skips the form and its `endForm`.
   */
  beginForm?(form: PdfStream, state: GraphicsState): boolean;
  endForm?(form: PdfStream): void;
  beginMarkedContent?(tag: string, properties: PdfDict | undefined, frame: Frame): void;
  endMarkedContent?(): void;
}
