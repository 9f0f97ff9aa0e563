import { asDict, type PdfDict } from '../../object/dict.js';
import type { PdfValue } from '../../object/value.js';
import { holds } from '../rule.js';
import { blends } from './graphics.js';

export type Target = 'fill' | 'stroke';

interface Ink {
  /** Absent until it is set, when it is DeviceGray. */
  readonly space?: PdfValue;
  readonly translucent?: boolean;
  readonly overprint?: boolean;
}

/** The part of the graphics state that rules ask about. */
export interface State extends Record<Target, Ink> {
  font?: PdfDict;
  textMode?: number;
  overprintMode?: number;
  blends?: boolean;
  masked?: boolean;
  /** In a stencil, which takes its colour from outside. */
  colorless?: boolean;
}

function changed(ink: Ink, alpha: number | undefined, overprint: boolean | undefined): Ink {
  return {
    ...ink,
    translucent: alpha === undefined ? ink.translucent : alpha < 1,
    overprint: overprint ?? ink.overprint,
  };
}

/** The state after `gs` (ISO 32000 8.4.5). */
export function withParameters(state: State, parameters: PdfDict): State {
  return {
    ...state,
    fill: changed(state.fill, parameters.number('ca'), parameters.boolean('op') ?? parameters.boolean('OP')),
    stroke: changed(state.stroke, parameters.number('CA'), parameters.boolean('OP')),
    font: asDict(parameters.array('Font')?.[0]) ?? state.font,
    overprintMode: parameters.number('OPM') ?? state.overprintMode,
    blends: holds(parameters, 'BM') ? blends(parameters) : state.blends,
    masked: holds(parameters, 'SMask') ? parameters.get('SMask') !== 'None' : state.masked,
  };
}
