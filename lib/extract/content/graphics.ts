// The operators for paths, colours and line styles (ISO 32000 8.4 to 8.7).

import type { Matrix } from '../../base/geometry.js';
import type { PathSink } from '../../base/path.js';
import { dictOrStream, PdfDict } from '../../object/dict.js';
import { isArray, type PdfDirect, type PdfValue, resolve } from '../../object/value.js';
import { Op } from '../../reader/operators.js';
import type { Device, FillRule, Frame } from './device.js';
import type { GraphicsState, Ink } from './state.js';

/** The resource of this category with this name, which is the first operand unless given. */
export function resourceOf(
  { reader, resources }: Pick<Frame, 'reader' | 'resources'>,
  category: string,
  name = reader.name(0),
): PdfDirect {
  return name === undefined ? null : (resources?.dict(category)?.get(name) ?? null);
}

function numbersIn(values: readonly PdfValue[]): number[] {
  return values.map(resolve).filter((value) => typeof value === 'number');
}

function setDash(state: GraphicsState, values: readonly PdfValue[]): void {
  const [dash, phase] = values.map(resolve);
  state.dash = isArray(dash) ? numbersIn(dash) : [];
  state.dashPhase = typeof phase === 'number' ? phase : 0;
}

/** Applies an ExtGState, all but its font. */
export function applyParameters(state: GraphicsState, parameters: PdfDict): void {
  state.lineWidth = parameters.number('LW') ?? state.lineWidth;
  state.lineCap = parameters.number('LC') ?? state.lineCap;
  state.lineJoin = parameters.number('LJ') ?? state.lineJoin;
  state.miterLimit = parameters.number('ML') ?? state.miterLimit;
  state.strokeAlpha = parameters.number('CA') ?? state.strokeAlpha;
  state.fillAlpha = parameters.number('ca') ?? state.fillAlpha;
  const blendMode = resolve(parameters.array('BM')?.[0] ?? parameters.get('BM'));
  if (typeof blendMode === 'string') state.blendMode = blendMode;
  const dash = parameters.array('D');
  if (dash) setDash(state, dash);
  const mask = parameters.get('SMask');
  if (mask !== null) state.softMask = mask instanceof PdfDict ? { dict: mask, ctm: state.ctm } : undefined;
}

function deviceInk(space: string, { reader }: Frame): Ink {
  return { space, components: numbersIn(reader.operands()) };
}

function initialInk(frame: Frame): Ink {
  return { space: resourceOf(frame, 'ColorSpace') ?? frame.reader.name(0) ?? 'DeviceGray', components: [] };
}

/** Runs these operators for one frame. */
export class Graphics {
  readonly #device: Device;
  readonly #path: PathSink;
  readonly #frame: Frame;
  readonly #base: Matrix;
  #clip: FillRule | undefined;
  #x = 0;
  #y = 0;
  #startX = 0;
  #startY = 0;

  constructor(device: Device, path: PathSink, frame: Frame, base: Matrix) {
    this.#device = device;
    this.#path = path;
    this.#frame = frame;
    this.#base = base;
  }

  run(state: GraphicsState): void {
    if (!this.#construct() && !this.#paint(state)) this.#style(state);
  }

  #construct(): boolean {
    const { reader } = this.#frame;
    const path = this.#path;
    const a = reader.number(0);
    const b = reader.number(1);
    const c = reader.number(2);
    const d = reader.number(3);
    switch (reader.op) {
      case Op.m:
        this.#move(a, b);
        return true;
      case Op.l:
        path.lineTo(a, b);
        return this.#reach(a, b);
      case Op.c:
        path.curveTo(a, b, c, d, reader.number(4), reader.number(5));
        return this.#reach(reader.number(4), reader.number(5));
      case Op.v:
        path.curveTo(this.#x, this.#y, a, b, c, d);
        return this.#reach(c, d);
      case Op.y:
        path.curveTo(a, b, c, d, c, d);
        return this.#reach(c, d);
      case Op.re:
        this.#move(a, b);
        path.lineTo(a + c, b);
        path.lineTo(a + c, b + d);
        path.lineTo(a, b + d);
        path.close();
        return true;
      case Op.h:
        path.close();
        return this.#reach(this.#startX, this.#startY);
      default:
        return false;
    }
  }

  #move(x: number, y: number): void {
    this.#path.moveTo(x, y);
    this.#startX = x;
    this.#startY = y;
    this.#reach(x, y);
  }

  #reach(x: number, y: number): true {
    this.#x = x;
    this.#y = y;
    return true;
  }

  #paint(state: GraphicsState): boolean {
    const { op } = this.#frame.reader;
    if (op === Op.W || op === Op['W*']) {
      this.#clip = op === Op.W ? 'nonzero' : 'evenodd';
      return true;
    }
    const closes = op === Op.s || op === Op.b || op === Op['b*'];
    const stroke = closes || op === Op.S || op === Op.B || op === Op['B*'];
    const evenOdd = op === Op['f*'] || op === Op['B*'] || op === Op['b*'];
    const nonzero = op === Op.f || op === Op.F || op === Op.B || op === Op.b;
    if (!stroke && !evenOdd && !nonzero && op !== Op.n) return false;
    if (closes) this.#path.close();
    const fill = evenOdd ? 'evenodd' : nonzero ? 'nonzero' : undefined;
    this.#device.paintPath?.({ fill, stroke, clip: this.#clip }, state);
    this.#clip = undefined;
    return true;
  }

  #style(state: GraphicsState): void {
    const frame = this.#frame;
    const { reader } = frame;
    const { op } = reader;
    if (op === Op.w) state.lineWidth = reader.number(0);
    else if (op === Op.J) state.lineCap = reader.number(0);
    else if (op === Op.j) state.lineJoin = reader.number(0);
    else if (op === Op.M) state.miterLimit = reader.number(0);
    else if (op === Op.d) setDash(state, reader.operands());
    else if (op === Op.g) state.fill = deviceInk('DeviceGray', frame);
    else if (op === Op.G) state.stroke = deviceInk('DeviceGray', frame);
    else if (op === Op.rg) state.fill = deviceInk('DeviceRGB', frame);
    else if (op === Op.RG) state.stroke = deviceInk('DeviceRGB', frame);
    else if (op === Op.k) state.fill = deviceInk('DeviceCMYK', frame);
    else if (op === Op.K) state.stroke = deviceInk('DeviceCMYK', frame);
    else if (op === Op.cs) state.fill = initialInk(frame);
    else if (op === Op.CS) state.stroke = initialInk(frame);
    else if (op === Op.sc || op === Op.scn) state.fill = this.#ink(state.fill);
    else if (op === Op.SC || op === Op.SCN) state.stroke = this.#ink(state.stroke);
  }

  #ink({ space }: Ink): Ink {
    const operands = this.#frame.reader.operands();
    const components = numbersIn(operands);
    const name = operands.at(-1);
    if (typeof name !== 'string') return { space, components };
    const pattern = dictOrStream(resourceOf(this.#frame, 'Pattern', name));
    return { space, components, pattern, patternBase: this.#base };
  }
}
