import { IDENTITY, type Matrix } from '../base/geometry.js';
import { INITIAL_TEXT_STATE, type TextState } from './text/state.js';

export type Target = 'fill' | 'stroke';

/** The part of the graphics state (ISO 32000 8.4) that ops need to know. Values are replaced, never changed. */
export interface GraphicsState extends TextState {
  /** From the current coordinates to those of the content stream. */
  ctm: Matrix;
  lineWidth: number;
  /** As graphics states set them. What is painted is this times the colour's own alpha. */
  fillAlpha: number;
  strokeAlpha: number;
  fillColorAlpha: number;
  strokeColorAlpha: number;
}

export const INITIAL_STATE: Readonly<GraphicsState> = {
  ...INITIAL_TEXT_STATE,
  ctm: IDENTITY,
  lineWidth: 1,
  fillAlpha: 1,
  strokeAlpha: 1,
  fillColorAlpha: 1,
  strokeColorAlpha: 1,
};
