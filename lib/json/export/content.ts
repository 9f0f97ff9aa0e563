import type { Matrix } from '../../base/geometry.js';
import { asDict, asStream, PdfDict, type PdfStream } from '../../object/dict.js';
import { type PdfDirect, type PdfValue, resolve } from '../../object/value.js';
import type { Op } from '../../ops/schema/ops.js';
import type { DictItem, DictItems } from '../../ops/schema/raw.js';
import { ContentReader } from '../../reader/content.js';
import { Op as Operator } from '../../reader/operators.js';
import { balanced } from './balance.js';
import type { NamedSpace } from './colors.js';
import type { ExportContext } from './context.js';
import { convertColor, convertPath, lineStyleOp } from './graphics.js';
import { graphicsStateOf } from './graphics-state.js';
import { PathBuilder } from './path.js';
import { INITIAL_TEXT, TextExporter, type TextState } from './text.js';
import { foldImage, inlineImageOps, placementOf } from './xobjects.js';

/** The colour spaces are absent while they are raw or inherited. */
interface State extends TextState {
  fill?: NamedSpace;
  stroke?: NamedSpace;
}

export interface ExportedContent {
  ops: Op[];
  /** What the raw ops among them name. */
  resources: DictItems | undefined;
}

const BARE_OPS: Readonly<Partial<Record<Operator, Op['type']>>> = {
  [Operator.EMC]: 'end-marked-content',
  [Operator.BX]: 'begin-compatibility-section',
  [Operator.EX]: 'end-compatibility-section',
};

/** Turns one content stream into ops, operator by operator. What has no op of its own becomes an `unknown` op. */
export class ContentExporter {
  readonly context: ExportContext;
  readonly reader: ContentReader;
  readonly ops: Op[] = [];
  readonly path: PathBuilder = new PathBuilder();
  /** How many forms it is inside. */
  readonly depth: number;
  state: State;
  readonly #resources: PdfDict | undefined;
  readonly #kept: PdfDict = new PdfDict();
  readonly #saved: State[] = [];

  constructor(context: ExportContext, content: Uint8Array, resources: PdfDict | undefined, parent?: ContentExporter) {
    this.context = context;
    this.reader = new ContentReader(content, context.options.limits);
    this.depth = parent ? parent.depth + 1 : 0;
    this.state = { ...(parent?.state ?? INITIAL_TEXT), statedWordSpacing: 0, fill: undefined, stroke: undefined };
    this.#resources = resources;
  }

  run(): ExportedContent {
    const text = new TextExporter(this);
    // These change what the device colour spaces mean (ISO 32000 8.6.5.6).
    for (const name of ['DefaultGray', 'DefaultRGB', 'DefaultCMYK']) this.keepResource('ColorSpace', name);
    while (this.reader.next()) {
      if (!text.convert() && !convertPath(this) && !convertColor(this)) this.#convertOther();
    }
    return { ops: balanced(this.ops), resources: this.context.raw.entries(this.#kept) };
  }

  /** Converts a form's content. One without resources has those of this content. */
  nested(content: Uint8Array, resources: PdfDict | undefined): ExportedContent {
    return new ContentExporter(this.context, content, resources ?? this.#resources, this).run();
  }

  /** The resource that the first operand names. */
  resource(category: string, name: string | undefined = this.reader.name(0)): PdfDirect {
    return name === undefined ? null : (this.#resources?.dict(category)?.get(name) ?? null);
  }

  matrix(): Matrix {
    return [0, 1, 2, 3, 4, 5].map((index) => this.reader.number(index)) as unknown as Matrix;
  }

  /** Adds an operation raw; the current one by default. */
  keep(key: string = this.reader.operator, operands: readonly PdfValue[] = this.reader.operands()): void {
    const value = operands.map((operand) => this.context.raw.item(operand));
    this.ops.push({ type: 'unknown', data: value.length > 0 ? { key, value } : { key } });
  }

  keepResource(category: string, name: string): void {
    const value = this.#resources?.dict(category)?.raw(name);
    if (value !== undefined) this.#kept.set(category, (this.#kept.dict(category) ?? new PdfDict()).set(name, value));
  }

  keepWithResource(category: string, name: string): void {
    this.keepResource(category, name);
    this.keep();
  }

  /** For raw content that has no resources of its own. */
  keepAllResources(): void {
    for (const [category, names] of this.#resources ?? []) {
      for (const name of asDict(names)?.keys() ?? []) this.keepResource(category, name);
    }
  }

  #convertOther(): void {
    const { reader, ops } = this;
    const name = reader.name(0) ?? '';
    switch (reader.op) {
      case Operator.q:
        this.#saved.push({ ...this.state });
        ops.push({ type: 'save-graphics-state' });
        break;
      case Operator.Q:
        this.state = this.#saved.pop() ?? this.state;
        if (!foldImage(ops)) ops.push({ type: 'restore-graphics-state' });
        break;
      case Operator.cm:
        if (reader.last - reader.first < 6) this.keep();
        else ops.push({ type: 'set-transformation-matrix', data: { matrix: this.matrix() } });
        break;
      case Operator.gs:
        this.#loadState(asDict(this.resource('ExtGState')));
        break;
      case Operator.Do: {
        const xobject = asStream(this.resource('XObject'));
        const op = xobject && placementOf(this, xobject);
        if (op) ops.push(op);
        else this.#skip('an XObject that is missing, or that draws itself');
        break;
      }
      case Operator.BI:
        ops.push(...inlineImageOps(this, reader.operands()[0] as PdfStream));
        break;
      case Operator.sh:
        this.keepWithResource('Shading', name);
        break;
      case Operator.MP:
        ops.push({ type: 'marker', data: { id: name } });
        break;
      case Operator.BMC:
      case Operator.BDC:
      case Operator.DP:
        ops.push(this.#markedContent(name));
        break;
      default: {
        const type = BARE_OPS[reader.op];
        const op = type ? ({ type } as Op) : lineStyleOp(this);
        if (op) ops.push(op);
        else if (/^(?!(BI|ID|EI)$)[A-Za-z'"][\w*'"]*$/.test(reader.operator)) this.keep();
        else this.#skip('something that is not an operator');
      }
    }
  }

  #skip(subject: string): void {
    this.context.options.warn({ code: 'content-skipped', message: `the content has ${subject}; it is left out` });
  }

  #loadState(dict: PdfDict | undefined): void {
    const { states, raw, fonts } = this.context;
    if (!dict) {
      this.#skip('a graphics state that is missing');
      return;
    }
    const state = graphicsStateOf(dict, raw);
    const gs = states.idOf(JSON.stringify(state), 'state-', () => state);
    this.ops.push({ type: 'load-graphics-state', data: { gs } });
    const [font, size] = dict.array('Font')?.map(resolve) ?? [];
    if (font instanceof PdfDict && typeof size === 'number') {
      Object.assign(this.state, { font: fonts.read(font), fontName: undefined, size });
    }
  }

  #markedContent(tag: string): Op {
    const { reader, context } = this;
    const operand = reader.op === Operator.BMC ? null : reader.operands()[1];
    const dict = asDict(typeof operand === 'string' ? this.resource('Properties', operand) : operand);
    const isPoint = reader.op === Operator.DP;
    if (!dict) return isPoint ? { type: 'marker', data: { id: tag } } : { type: 'begin-marked-content', data: { tag } };
    const layerId = tag === 'OC' && !isPoint && context.layerIds.get(dict);
    if (layerId) return { type: 'begin-layer', data: { layerId } };
    let properties: DictItem | DictItems;
    if (typeof operand === 'string') properties = { type: 'ref', data: { obj: context.raw.numberOf(dict) } };
    else properties = dict.has('type') ? context.raw.item(dict) : (context.raw.entries(dict) ?? {});
    const type = isPoint ? 'define-marked-content-point' : 'begin-marked-content-with-properties';
    return { type, data: { tag, properties } };
  }
}
