import { IDENTITY, type Matrix } from '../../base/geometry.js';
import type { PdfDict, PdfStream } from '../../object/dict.js';
import type { PdfDirect } from '../../object/value.js';
import type { Font } from '../font/font.js';

/** A colour as the content gives it (ISO 32000 8.6.8). */
export interface Ink {
  /** A family name such as `DeviceRGB`, or the array that the resources hold. */
  readonly space: PdfDirect;
  /** Empty for the space's initial colour. */
  readonly components: readonly number[];
  readonly pattern?: PdfDict | PdfStream;
  /** What the pattern's own matrix is relative to: the CTM at the start of the page or form (8.7.2). */
  readonly patternBase?: Matrix;
}

export interface SoftMask {
  readonly dict: PdfDict;
  /** The CTM when it was set. */
  readonly ctm: Matrix;
}

/** ISO 32000 8.4 and 9.3. The clip is the device's to keep. Fields are replaced, never changed in place. */
export interface GraphicsState {
  ctm: Matrix;
  fill: Ink;
  stroke: Ink;
  fillAlpha: number;
  strokeAlpha: number;
  blendMode: string;
  softMask: SoftMask | undefined;
  lineWidth: number;
  lineCap: number;
  lineJoin: number;
  miterLimit: number;
  dash: readonly number[];
  dashPhase: number;
  font: Font | undefined;
  fontSize: number;
  characterSpacing: number;
  wordSpacing: number;
  /** 1 is the normal width. */
  horizontalScale: number;
  leading: number;
  rise: number;
  renderMode: number;
}

const BLACK: Ink = { space: 'DeviceGray', components: [0] };

export function initialState(ctm: Matrix = IDENTITY): GraphicsState {
  return {
    ctm,
    fill: BLACK,
    stroke: BLACK,
    fillAlpha: 1,
    strokeAlpha: 1,
    blendMode: 'Normal',
    softMask: undefined,
    lineWidth: 1,
    lineCap: 0,
    lineJoin: 0,
    miterLimit: 10,
    dash: [],
    dashPhase: 0,
    font: undefined,
    fontSize: 0,
    characterSpacing: 0,
    wordSpacing: 0,
    horizontalScale: 1,
    leading: 0,
    rise: 0,
    renderMode: 0,
  };
}
