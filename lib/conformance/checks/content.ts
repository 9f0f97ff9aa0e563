// Walks content streams. Only what they use is checked, as unused resources are exempt (ISO 19005-2 6.2.2).

import { checkLimit } from '../../base/limits.js';
import { inlineImage } from '../../extract/content/inline-image.js';
import { Token } from '../../kernel/syntax.js';
import { asDict, asStream, dictOf, type PdfDict, type PdfStream } from '../../object/dict.js';
import type { PdfValue } from '../../object/value.js';
import { ContentReader } from '../../reader/content.js';
import { Op } from '../../reader/operators.js';
import { valuesOf } from '../graph.js';
import type { Inspection } from '../inspection.js';
import { holds } from '../rule.js';
import { checkColorSpace, isProfiledCmyk } from './color.js';
import type { ShownStrings } from './fonts.js';
import {
  checkGraphicsState,
  checkGroup,
  checkImage,
  INLINE_IMAGE_RULES,
  INTENT_RULES,
  isTransparencyGroup,
  XOBJECT_RULES,
} from './graphics.js';
import { ALL_TAGGED, checkMarking, enter, type Marking } from './marked-content.js';
import { type State, type Target, withParameters } from './paint-state.js';
import { checkTokens, LIMITS } from './tokens.js';

/** What the streams of one page share. */
export interface PageScope {
  inspection: Inspection;
  resources: PdfDict | undefined;
  shown: ShownStrings;
}

/** What a stream takes over from what paints it. */
export interface Setting {
  state?: State;
  /** Absent where content needs no tags: in patterns, glyphs, masks and appearances. */
  marking?: Marking;
  /** Of a Type 3 font, which its glyphs use as their own. */
  resources?: PdfDict;
}

const MAX_SAVES = 28;
const INVISIBLE = 3;
const PAINTED: ReadonlyMap<Op, Target[]> = new Map([
  ...[Op.f, Op.F, Op['f*']].map((op): [Op, Target[]] => [op, ['fill']]),
  ...[Op.s, Op.S].map((op): [Op, Target[]] => [op, ['stroke']]),
  ...[Op.b, Op.B, Op['b*'], Op['B*']].map((op): [Op, Target[]] => [op, ['fill', 'stroke']]),
]);
const TEXT_TARGETS: Target[][] = [['fill'], ['stroke'], ['fill', 'stroke'], []];
const DEVICE_SPACES: Record<string, string> = { g: 'DeviceGray', rg: 'DeviceRGB', k: 'DeviceCMYK' };

/** By stream, then by the state that it inherits: whether it is transparent. It also ends loops. */
function walked(): Map<PdfStream, Map<string, boolean>> {
  return new Map();
}

function paintedForms(): Set<PdfStream> {
  return new Set();
}

/** One content stream, being checked. */
export class ContentCheck {
  /** Whether it paints with transparency (ISO 19005-2 annex A). */
  transparent = false;
  readonly #scope: PageScope;
  readonly #inspection: Inspection;
  /** The page or the stream's dictionary. */
  readonly #owner: PdfDict;
  readonly #ownResources: PdfDict | undefined;
  readonly #resources: PdfDict | undefined;
  readonly #depth: number;
  readonly #saved: State[] = [];
  readonly #markings: Marking[];
  readonly #checked: Set<unknown> = new Set();
  #state: State;

  constructor(scope: PageScope, owner: PdfDict, { state, marking, resources }: Setting, depth = 0) {
    this.#scope = scope;
    this.#inspection = scope.inspection;
    this.#owner = owner;
    this.#ownResources = owner.dict('Resources') ?? resources;
    this.#resources = this.#ownResources ?? scope.resources;
    this.#markings = marking ? [marking] : [];
    this.#state = { fill: {}, stroke: {}, colorless: owner.number('PaintType') === 2, ...state };
    this.#depth = depth;
  }

  run(content: Uint8Array): this {
    const inspection = this.#inspection;
    const reader = new ContentReader(content, inspection.document.objects.limits);
    checkGroup(inspection, this.#owner, this.#resources);
    while (reader.next()) {
      if (this.#depth === 0) inspection.position.offset = reader.end - 1;
      checkTokens(inspection, reader.tokens, reader.first, reader.last, this.#owner);
      this.#operate(reader);
    }
    if (this.#depth === 0) inspection.position.offset = undefined;
    return this;
  }

  /** Checks a form, a tile, a glyph or an appearance. */
  nested(stream: PdfStream, setting: Setting = {}): void {
    const inspection = this.#inspection;
    const { numbers } = inspection.index;
    const runs = inspection.state(walked).get(stream) ?? new Map<string, boolean>();
    inspection.state(walked).set(stream, runs);
    const borrowed = stream.dict.dict('Resources') ? undefined : this.#scope.resources;
    const key = JSON.stringify([setting, borrowed], (_, value) => numbers.get(value) ?? value?.id ?? value);
    if (!runs.has(key)) {
      const { limits } = inspection.document.objects;
      checkLimit(limits, 'depth', this.#depth, 'the nesting of content streams');
      checkLimit(limits, 'expansions', runs.size, 'the number of states that one XObject is painted in');
      runs.set(key, false);
      inspection.apply(XOBJECT_RULES, stream.dict);
      const inner = new ContentCheck(this.#scope, stream.dict, setting, this.#depth + 1);
      runs.set(key, stream.dict.name('Subtype') !== 'PS' && inner.run(inspection.bytesOf(stream)).transparent);
    }
    this.transparent ||= runs.get(key) || isTransparencyGroup(stream.dict);
  }

  #operate(reader: ContentReader): void {
    const inspection = this.#inspection;
    const { op } = reader;
    const markings = this.#markings;
    switch (op) {
      case Op.Unknown: {
        const message = `the operator ${JSON.stringify(reader.operator.slice(0, 20))} is unknown; remove it`;
        inspection.fail('operator', { a1: '6.2.10', a2: '6.2.2', x: true }, message, this.#owner);
        break;
      }
      case Op.q:
        if (this.#saved.push({ ...this.#state }) <= MAX_SAVES) break;
        inspection.fail(
          'state-nesting',
          LIMITS,
          `graphics states nest over ${MAX_SAVES} deep; nest fewer groups`,
          this.#owner,
        );
        break;
      case Op.Q:
        this.#state = this.#saved.pop() ?? this.#state;
        break;
      case Op.g:
      case Op.G:
      case Op.rg:
      case Op.RG:
      case Op.k:
      case Op.K:
      case Op.cs:
      case Op.CS:
        this.#setSpace(reader);
        break;
      case Op.scn:
      case Op.SCN:
        this.#usePattern(this.#resource('Pattern', reader.name(reader.last - reader.first - 1)));
        break;
      case Op.gs:
        this.#loadState(asDict(this.#resource('ExtGState', reader.name(0))));
        break;
      case Op.ri:
        inspection.apply(INTENT_RULES, reader.name(0), this.#owner);
        break;
      case Op.d1:
        this.#state.colorless = true;
        break;
      case Op.Tf:
        this.#state.font = asDict(this.#resource('Font', reader.name(0)));
        break;
      case Op.Tr:
        this.#state.textMode = reader.number(0);
        break;
      case Op.Tj:
      case Op.TJ:
      case Op["'"]:
      case Op['"']:
        this.#show(reader);
        break;
      case Op.sh:
        this.#useSpace(dictOf(this.#resource('Shading', reader.name(0)))?.raw('ColorSpace'));
        this.#paint([]);
        break;
      case Op.Do:
        this.#paintXObject(asStream(this.#resource('XObject', reader.name(0))));
        break;
      case Op.BI: {
        const image = inlineImage({ reader, resources: this.#resources });
        const space = (reader.operands()[0] as PdfStream).dict.name('CS');
        if (this.#resources?.dict('ColorSpace')?.has(space ?? '')) this.#resource('ColorSpace', space);
        inspection.apply(INLINE_IMAGE_RULES, image.dict, this.#owner);
        this.#paintImage(image, this.#owner);
        break;
      }
      case Op.BMC:
      case Op.BDC: {
        const properties = asDict(this.#resource('Properties', reader.name(1)) ?? reader.operands()[1]);
        const outer = markings.at(-1);
        if (outer) markings.push(enter(inspection, outer, this.#owner, reader.name(0), properties));
        break;
      }
      case Op.EMC:
        if (markings.length > 1) markings.pop();
        break;
      default:
        if (PAINTED.has(op)) this.#paint(PAINTED.get(op) as Target[]);
    }
  }

  #resource(category: string, name: string | undefined): PdfValue | undefined {
    if (name === undefined) return undefined;
    const own = this.#ownResources?.dict(category)?.raw(name);
    const value = own ?? this.#scope.resources?.dict(category)?.raw(name);
    if (own === undefined && value !== undefined) {
      const message = `content uses /${name} from resources that are not its own; give it its own /Resources`;
      this.#inspection.fail('inherited-resources', { a2: '6.2.2', x4: true }, message, this.#owner);
    }
    return value;
  }

  #isNew(item: unknown): boolean {
    return this.#checked.size < this.#checked.add(item).size;
  }

  #useSpace(space: PdfValue | undefined): void {
    if (this.#isNew(space)) checkColorSpace(this.#inspection, space, this.#resources, this.#owner);
  }

  #setSpace(reader: ContentReader): void {
    if (this.#state.colorless) return;
    const { operator } = reader;
    const name = DEVICE_SPACES[operator.toLowerCase()] ?? reader.name(0);
    const space = /^(Device(Gray|RGB|CMYK)|Pattern)$/.test(name) ? name : this.#resource('ColorSpace', name);
    const target = operator === operator.toLowerCase() ? 'fill' : 'stroke';
    this.#state[target] = { ...this.#state[target], space };
    this.#useSpace(space);
  }

  #usePattern(value: PdfValue | undefined): void {
    if (!value || !this.#isNew(value)) return;
    const tile = asStream(value);
    if (tile) this.nested(tile);
    const parameters = asDict(value)?.dict('ExtGState');
    if (parameters) checkGraphicsState(this.#inspection, parameters);
    this.#useSpace(dictOf(asDict(value)?.raw('Shading'))?.raw('ColorSpace'));
  }

  #loadState(parameters: PdfDict | undefined): void {
    if (!parameters) return;
    this.#state = withParameters(this.#state, parameters);
    if (!this.#isNew(parameters)) return;
    checkGraphicsState(this.#inspection, parameters);
    const mask = parameters.dict('SMask')?.stream('G');
    if (mask) this.nested(mask);
  }

  /** No targets stands for an image or a shading, which have colours of their own. */
  #paint(targets: Target[], isText = false): void {
    const state = this.#state;
    const marking = this.#markings.at(-1);
    if (marking && this.#inspection.demands(ALL_TAGGED)) checkMarking(this.#inspection, marking, isText, this.#owner);
    if (state.blends || state.masked || (targets.length === 0 && !isText && state.fill.translucent))
      this.transparent = true;
    for (const target of targets) {
      const { space, translucent, overprint } = state[target];
      if (translucent) this.transparent = true;
      if (!space && !state.colorless) this.#useSpace('DeviceGray');
      if (overprint && state.overprintMode && isProfiledCmyk(space, this.#resources)) {
        const message = 'a CMYK colour with a profile overprints in mode 1; set the overprint mode to 0';
        this.#inspection.fail('overprint', { a2: '6.2.4.2', x4: true }, message, this.#owner);
      }
    }
  }

  #show({ tokens, first, last }: ContentReader): void {
    const { font, textMode = 0 } = this.#state;
    const isType3 = font?.name('Subtype') === 'Type3';
    this.#paint(isType3 ? [] : (TEXT_TARGETS[textMode % 4] ?? []), true);
    if (!font) return;
    for (const value of isType3 && this.#isNew(font) ? valuesOf(font.dict('CharProcs')) : []) {
      const procedure = asStream(value);
      if (procedure) this.nested(procedure, { state: this.#state, resources: font.dict('Resources') });
    }
    const strings = this.#scope.shown.get(font) ?? [];
    this.#scope.shown.set(font, strings);
    const { offset } = this.#inspection.position;
    const actualText = this.#markings.at(-1)?.actualText ?? false;
    for (let i = first; i < last; i++) {
      if (tokens.kinds[i] !== Token.String && tokens.kinds[i] !== Token.HexString) continue;
      strings.push({ bytes: tokens.bytes(i), rendered: textMode !== INVISIBLE, actualText, offset });
    }
  }

  #paintImage(image: PdfStream, holder: unknown): void {
    if (this.#isNew(image)) checkImage(this.#inspection, image, this.#resources, holder);
    if (holds(image.dict, 'SMask') || image.dict.number('SMaskInData')) this.transparent = true;
    this.#paint(image.dict.boolean('ImageMask') ? ['fill'] : []);
  }

  #paintXObject(xobject: PdfStream | undefined): void {
    if (!xobject) return;
    const inspection = this.#inspection;
    const outer = this.#markings.at(-1);
    const isWhole = outer && inspection.structure.ownerOf(xobject.dict);
    const marking = isWhole ? { ...outer, tagged: true, language: isWhole.language ?? outer.language } : outer;
    if (xobject.dict.name('Subtype') === 'Image') {
      if (marking) this.#markings.push(marking);
      this.#paintImage(xobject, xobject);
      this.#markings.pop();
      return;
    }
    if (xobject.dict.has('StructParents') && inspection.state(paintedForms).has(xobject)) {
      inspection.fail(
        'form-xobject',
        { ua: '7.20' },
        'a form XObject with tagged content is painted twice; copy it',
        xobject,
      );
    }
    inspection.state(paintedForms).add(xobject);
    this.nested(xobject, { marking, state: this.#state });
  }
}
