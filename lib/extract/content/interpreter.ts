import { asMatrix, IDENTITY, type Matrix, multiply } from '../../base/geometry.js';
import { checkLimit, limitError } from '../../base/limits.js';
import { quote } from '../../base/spelling.js';
import { inherited } from '../../document/page-geometry.js';
import { decodeStream } from '../../filter/decode.js';
import { Token } from '../../kernel/syntax.js';
import { asDict, asStream, dictOrStream, PdfDict, type PdfStream } from '../../object/dict.js';
import { resolve } from '../../object/value.js';
import { ContentReader } from '../../reader/content.js';
import { Op } from '../../reader/operators.js';
import { Tokens } from '../../reader/tokens.js';
import type { Font } from '../font/font.js';
import { readFont } from '../font/read-font.js';
import type { Device, Frame } from './device.js';
import { applyParameters, Graphics, resourceOf } from './graphics.js';
import { inlineImage } from './inline-image.js';
import { pageContent, type ReadOptions } from './page-content.js';
import { ShownText } from './shown-text.js';
import { type GraphicsState, initialState } from './state.js';

/** Deeper than this overflows the call stack, whatever the limits allow. */
const MAX_NESTING = 400;
const BYTES_PER_EXPANSION = 256;
/** Stands in for a font that the resources lack, as in viewers. */
const MISSING_FONT: PdfDict = /* @__PURE__ */ new PdfDict({ BaseFont: 'Helvetica', Encoding: 'WinAnsiEncoding' });

/** A dictionary's /Matrix, or the identity. */
export function matrixOf(dict: PdfDict): Matrix {
  return asMatrix(dict.numbers('Matrix')) ?? IDENTITY;
}

function shifted(m: Matrix, x: number, y: number): Matrix {
  return [m[0], m[1], m[2], m[3], x * m[0] + y * m[2] + m[4], x * m[1] + y * m[3] + m[5]];
}

function matrixOperand(reader: ContentReader): Matrix {
  return [reader.number(0), reader.number(1), reader.number(2), reader.number(3), reader.number(4), reader.number(5)];
}

/**
 * Runs the content of one page for a device. Fonts may throw `NotLoaded`, so make the device and the interpreter
 * inside `whenLoaded`. A device may call `runForm` and `runStream` while it is being called; the limits count it all.
 */
export class Interpreter {
  readonly #device: Device;
  readonly #options: ReadOptions;
  readonly #fonts: Map<PdfDict, Font> = new Map();
  readonly #tokens: Map<PdfStream, Tokens> = new Map();
  readonly #open: Set<PdfStream> = new Set();
  /** One for each level of nesting, since a device may run a Type 3 glyph while it holds the text. */
  readonly #shown: ShownText[] = [];
  #frame: Frame | undefined;
  /** ISO 32000 9.4.2. */
  #textMatrix: Matrix = IDENTITY;
  #lineMatrix: Matrix = IDENTITY;
  #expansions = 0;
  #expandedBytes = 0;

  constructor(device: Device, options: ReadOptions) {
    this.#device = device;
    this.#options = options;
  }

  /** `ctm` leads from the page's own coordinates to the device's. Settle the document first. */
  runPage(page: PdfDict, ctm: Matrix = IDENTITY): void {
    this.#run(pageContent(page, this.#options), asDict(inherited(page, 'Resources')), initialState(ctm));
  }

  /** Runs a form as `Do` does: an appearance, say, or the group of a soft mask. */
  runForm(form: PdfStream, outer: GraphicsState): void {
    const device = this.#device;
    // In V8 a plain copy is much faster than a spread with an override.
    const state = { ...outer };
    state.ctm = multiply(matrixOf(form.dict), outer.ctm);
    device.save?.();
    if (device.beginForm?.(form, state) ?? true) {
      this.runStream(form, state);
      device.endForm?.(form);
    }
    device.restore?.();
  }

  /** Runs a form's, a pattern's or a Type 3 glyph's content. `resources` serve if the stream has none. */
  runStream(stream: PdfStream, state: GraphicsState, resources: PdfDict | undefined = this.#frame?.resources): void {
    const { limits, warn } = this.#options;
    if (this.#open.has(stream)) {
      warn({ code: 'recursive-content', message: 'a form, pattern or glyph draws itself; the inner use is left out' });
      return;
    }
    if (this.#open.size >= Math.min(limits.depth, MAX_NESTING)) {
      throw limitError(limits, 'depth', 'the nesting of XObjects');
    }
    const known = this.#tokens.get(stream);
    const tokens = known ?? new Tokens(decodeStream(stream, this.#options));
    this.#tokens.set(stream, tokens);

    this.#expandedBytes += tokens.source.length;
    checkLimit(limits, 'streamBytes', this.#expandedBytes, "the size of a page's content with its XObjects expanded");
    // Repeating a long stream is as much work as repeating many short ones.
    this.#expansions += known ? 1 + Math.floor(tokens.source.length / BYTES_PER_EXPANSION) : 1;
    checkLimit(limits, 'expansions', this.#expansions, 'the number of XObjects drawn on a page');
    this.#open.add(stream);
    try {
      this.#run(tokens, stream.dict.dict('Resources') ?? resources, state, stream);
    } finally {
      this.#open.delete(stream);
    }
  }

  /** Runs decoded content. It changes `state`. */
  #run(content: Uint8Array | Tokens, resources: PdfDict | undefined, state: GraphicsState, stream?: PdfStream): void {
    const textMatrix = this.#textMatrix;
    const lineMatrix = this.#lineMatrix;
    const parent = this.#frame;
    const reader = new ContentReader(content, this.#options.limits);
    this.#frame = {
      reader,
      resources,
      stream,
      parent,
      callStart: parent?.reader.start ?? 0,
      callEnd: parent?.reader.end ?? 0,
    };
    try {
      this.#runFrame(this.#frame, state);
    } finally {
      this.#frame = parent;
      this.#textMatrix = textMatrix;
      this.#lineMatrix = lineMatrix;
    }
  }

  #runFrame(frame: Frame, initial: GraphicsState): void {
    const device = this.#device;
    const { reader } = frame;
    const graphics = device.path && new Graphics(device, device.path, frame, initial.ctm);
    const saved: GraphicsState[] = [];
    let state = initial;
    let marks = 0;
    while (reader.next()) {
      device.operation?.(frame);
      if (this.#runText(frame, state)) continue;
      switch (reader.op) {
        case Op.q:
          checkLimit(this.#options.limits, 'expansions', saved.push(state), 'the number of saved graphics states');
          state = { ...state };
          device.save?.();
          break;
        case Op.Q:
          if (saved.length > 0) device.restore?.();
          state = saved.pop() ?? state;
          break;
        case Op.cm:
          if (reader.last - reader.first >= 6) state.ctm = multiply(matrixOperand(reader), state.ctm);
          break;
        case Op.gs:
          this.#setParameters(frame, state);
          break;
        case Op.Do:
          this.#drawXObject(frame, state);
          break;
        case Op.BI:
          device.image?.(inlineImage(frame), state, frame);
          break;
        case Op.sh: {
          const shading = device.shading && dictOrStream(resourceOf(frame, 'Shading'));
          if (shading) device.shading?.(shading, state);
          break;
        }
        case Op.BMC:
        case Op.BDC:
          marks++;
          device.beginMarkedContent?.(reader.name(0) ?? '', propertiesOf(frame), frame);
          break;
        case Op.EMC:
          if (marks > 0) device.endMarkedContent?.();
          marks = Math.max(marks - 1, 0);
          break;
        default:
          graphics?.run(state);
      }
    }
    for (; marks > 0; marks--) device.endMarkedContent?.();
    while (saved.pop()) device.restore?.();
  }

  /** Says whether the operation was a text operation. */
  #runText(frame: Frame, state: GraphicsState): boolean {
    const { reader } = frame;
    switch (reader.op) {
      case Op.TJ:
      case Op.Tj:
        this.#show(frame, reader.first, state);
        break;
      case Op.Td:
        this.#moveLine(reader.number(0), reader.number(1));
        break;
      case Op.Tf:
        state.font = this.#font(asDict(resourceOf(frame, 'Font')));
        state.fontSize = reader.number(1);
        break;
      case Op.BT:
      case Op.Tm:
        this.#lineMatrix = reader.op === Op.BT ? IDENTITY : matrixOperand(reader);
        this.#textMatrix = this.#lineMatrix;
        break;
      case Op.ET:
        this.#device.endText?.();
        break;
      case Op.TD:
        state.leading = -reader.number(1);
        this.#moveLine(reader.number(0), reader.number(1));
        break;
      case Op['T*']:
        this.#moveLine(0, -state.leading);
        break;
      case Op['"']:
      case Op["'"]:
        if (reader.op === Op['"']) [state.wordSpacing, state.characterSpacing] = [reader.number(0), reader.number(1)];
        this.#moveLine(0, -state.leading);
        this.#show(frame, Math.max(reader.first, reader.last - 1), state);
        break;
      case Op.Tc:
        state.characterSpacing = reader.number(0);
        break;
      case Op.Tw:
        state.wordSpacing = reader.number(0);
        break;
      case Op.Tz:
        state.horizontalScale = reader.number(0) / 100;
        break;
      case Op.TL:
        state.leading = reader.number(0);
        break;
      case Op.Ts:
        state.rise = reader.number(0);
        break;
      case Op.Tr:
        state.renderMode = reader.number(0);
        break;
      default:
        return false;
    }
    return true;
  }

  #moveLine(x: number, y: number): void {
    this.#lineMatrix = shifted(this.#lineMatrix, x, y);
    this.#textMatrix = this.#lineMatrix;
  }

  #show(frame: Frame, first: number, state: GraphicsState): void {
    if (!this.#device.text) return;
    const font = state.font ?? this.#font(undefined);
    this.#shown[this.#open.size] ??= new ShownText();
    const text = this.#shown[this.#open.size];
    text.read(frame.reader, first, font, state);
    text.matrix = multiply(this.#textMatrix, state.ctm);
    this.#device.text(text, state, frame);
    const { advance } = text;
    this.#textMatrix = font.vertical ? shifted(this.#textMatrix, 0, advance) : shifted(this.#textMatrix, advance, 0);
  }

  #font(dict: PdfDict = MISSING_FONT): Font {
    let font = this.#fonts.get(dict);
    if (!font) {
      font = readFont(dict, this.#options);
      this.#fonts.set(dict, font);
      if (dict === MISSING_FONT) {
        this.#options.warn({
          code: 'missing-font',
          message: 'text uses a font that the file lacks; Helvetica stands in',
        });
      }
    }
    return font;
  }

  #setParameters(frame: Frame, state: GraphicsState): void {
    const parameters = asDict(resourceOf(frame, 'ExtGState'));
    if (!parameters) return;
    applyParameters(state, parameters);
    const [font, size] = parameters.array('Font')?.map(resolve) ?? [];
    if (font instanceof PdfDict && typeof size === 'number') [state.font, state.fontSize] = [this.#font(font), size];
  }

  #drawXObject(frame: Frame, state: GraphicsState): void {
    const xobject = asStream(resourceOf(frame, 'XObject'));
    if (!xobject) {
      const name = quote(frame.reader.name(0) ?? '');
      this.#options.warn({ code: 'missing-resource', message: `the file lacks the XObject ${name}; it is left out` });
      return;
    }
    const subtype = xobject.dict.name('Subtype') ?? (xobject.dict.has('BBox') ? 'Form' : 'Image');
    if (subtype === 'Form') this.runForm(xobject, state);
    else if (subtype === 'Image') this.#device.image?.(xobject, state, frame);
  }
}

function propertiesOf(frame: Frame): PdfDict | undefined {
  const { reader } = frame;
  if (reader.op === Op.BMC) return undefined;
  const isInline = reader.tokens.kinds[reader.first + 1] === Token.DictStart;
  return asDict(isInline ? reader.operands()[1] : resourceOf(frame, 'Properties', reader.name(1) ?? ''));
}
