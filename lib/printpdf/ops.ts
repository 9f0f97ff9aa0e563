import { at, PdfError, type Warn } from '../base/error.js';
import { unknownName } from '../base/spelling.js';
import { balanced } from '../json/export/balance.js';
import type { Op } from '../ops/schema/ops.js';
import { isObject } from '../ops/schema/schema.js';
import { colorOf, dashOf, lineOps, polygonOps, rectangleOps, shadingOp } from './graphics.js';
import { type Loose, listOf, objectOf } from './loose.js';

/** printpdf calls these F1 to F14, in this order. */
// biome-ignore format: a table
const BUILTIN_FONTS = [
  'times-roman', 'times-bold', 'times-italic', 'times-bold-italic', 'helvetica', 'helvetica-bold', 'helvetica-oblique',
  'helvetica-bold-oblique', 'courier', 'courier-oblique', 'courier-bold', 'courier-bold-oblique', 'symbol',
  'zapf-dingbats',
];

const LINK_DEFAULTS = { border: { type: 'solid', data: [0, 0, 1] }, color: { type: 'rgb', data: [0, 1, 1] } };

export interface OpsContext {
  /** As the document gives them. */
  resources: Loose;
  /** Whether the document came from `toJson`, though printpdf's ops may have been added to it. */
  isOpJson: boolean;
  dropUnknown: boolean;
  warn: Warn;
}

/** Converts one page's ops. Each is known by its own keys, so the dialects may be mixed, with op JSON too. */
class OpConverter {
  readonly #context: OpsContext;
  #font: Loose = { font: 'helvetica', size: 12 };
  readonly #savedFonts: Loose[] = [];

  constructor(context: OpsContext) {
    this.#context = context;
  }

  convert(op: Loose, path: string): Loose[] {
    const { type } = op;
    const data = objectOf(op.data ?? {}, 'data');
    const { resources, isOpJson, dropUnknown, warn } = this.#context;
    const part = <T>(key: string, convert: (value: Loose) => T): T =>
      at(`data.${key}`, () => convert(objectOf(data[key])));
    switch (type) {
      case 'save-graphics-state':
        this.#savedFonts.push(this.#font);
        return [op];
      case 'restore-graphics-state':
        this.#font = this.#savedFonts.pop() ?? this.#font;
        return [op];
      case 'set-font':
      case 'set-font-size':
      case 'set-font-size-builtin-font':
        return [{ type: 'set-font-size', data: this.#useFont(data) }];
      case 'show-text':
      case 'write-text':
      case 'write-text-builtin-font':
        return textOps(listOf(data.items, 'data.items'), this.#useFont(data));
      case 'write-codepoints':
      case 'write-codepoints-with-kerning':
        return [{ type, data: { ...data, ...this.#useFont(data) } }];
      case 'set-text-cursor':
        return part('pos', ({ x, y }) => [{ type: 'move-text-cursor', data: { tx: x, ty: y } }]);
      case 'begin-optional-content':
        return [{ type: 'begin-layer', data }];
      case 'end-optional-content':
      case 'end-marked-content-with-properties':
        return [{ type: 'end-marked-content' }];
      case 'set-fill-color':
      case 'set-outline-color':
        return [{ type, data: { col: colorOf(data.col, objectOf(resources.iccProfiles ?? {})) } }];
      case 'set-color-space-fill':
      case 'set-color-space-stroke': {
        const key = type === 'set-color-space-fill' ? 'cs' : 'CS';
        // printpdf has no colour spaces among its resources, so any other name leads nowhere.
        const isDevice = /^Device(Gray|RGB|CMYK)$/.test(String(data.id));
        if (isDevice) return [{ type: 'unknown', data: { key, value: [{ type: 'name', data: data.id }] } }];
        warn({ code: 'op-dropped', message: 'the colour space is not defined, so the op is left out', path });
        return [];
      }
      case 'set-line-dash-pattern':
        return [{ type, data: { dash: dashOf(data.dash) } }];
      case 'draw-line':
        return part('line', lineOps);
      case 'draw-polygon':
        return part('polygon', polygonOps);
      case 'draw-rectangle':
        return part('rectangle', rectangleOps);
      case 'paint-shading':
        return [shadingOp(this.#shading(String(data.id)))];
      case 'use-xobject':
        return [this.#placement(data)];
      case 'link-annotation':
        return isOpJson ? [op] : part('link', (link) => [{ type, data: { link: { ...LINK_DEFAULTS, ...link } } }]);
      case 'unknown':
        if (isOpJson || !dropUnknown) return [op];
        warn({ code: 'op-dropped', message: 'an unknown op is left out; set secure to false to keep it', path });
        return [];
      default:
        return [op];
    }
  }

  /** What an op leaves out is as it was set last. */
  #useFont({ font: given, size }: Loose): Loose {
    const id = (isObject(given) ? given.data : given) ?? this.#font.font;
    const isOwn = Object.hasOwn(objectOf(this.#context.resources.fonts ?? {}), String(id));
    const builtin = isOwn ? undefined : BUILTIN_FONTS[Number(/^F(\d+)$/.exec(String(id))?.[1]) - 1];
    this.#font = { font: builtin ?? id, size: size ?? this.#font.size };
    return this.#font;
  }

  #shading(id: string): Loose {
    const shadings = objectOf(this.#context.resources.shadings ?? {});
    if (Object.hasOwn(shadings, id)) return objectOf(shadings[id]);
    throw new PdfError('missing-resource', unknownName('shading', id, Object.keys(shadings)), { path: 'data.id' });
  }

  #placement({ id, transform: given }: Loose): Loose {
    const { no_auto_scale: isUnit, ...transform } = objectOf(given ?? {}, 'data.transform');
    const xobject = objectOf(this.#context.resources.xobjects ?? {})[String(id)];
    const data = isObject(xobject) && isObject(xobject.data) ? xobject.data : {};
    const [width, height] = Array.isArray(data.size) ? data.size : [data.width, data.height];
    // printpdf places by the op's resolution alone, never by the XObject's.
    if (data.dpi) transform.dpi ??= 300;
    if (isUnit && width && height) {
      const pixel = 72 / Number(transform.dpi ?? 300);
      transform.scale_x = Number(transform.scale_x ?? 1) / (width * pixel);
      transform.scale_y = Number(transform.scale_y ?? 1) / (height * pixel);
    }
    return { type: 'use-xobject', data: { id, transform } };
  }
}

/** In a list of glyphs, each offset comes after its glyph. */
function textOps(items: readonly unknown[], font: Loose): Loose[] {
  const ops: Loose[] = [];
  let plain: unknown[] = [];
  const flush = (): void => {
    if (plain.length > 0) ops.push({ type: 'write-text', data: { items: plain, ...font } });
    plain = [];
  };
  for (const item of items) {
    if (!Array.isArray(item)) {
      plain.push(item);
      continue;
    }
    flush();
    const glyphs = item.map((glyph) => objectOf(glyph, 'data.items'));
    const cpk = glyphs.map(({ gid, cid }, i) => [glyphs[i - 1]?.offset ?? 0, gid, cid ?? '']);
    ops.push({ type: 'write-codepoints-with-kerning', data: { cpk, ...font } });
    if (glyphs.at(-1)?.offset) plain.push(glyphs.at(-1)?.offset);
  }
  flush();
  return ops;
}

export function convertOps(ops: unknown, context: OpsContext, path: string): Op[] {
  const converter = new OpConverter(context);
  const converted = listOf(ops ?? [], path).flatMap((op, i) =>
    at(`${path}[${i}]`, () => converter.convert(objectOf(op), `${path}[${i}]`)),
  );
  return balanced(converted as Op[]);
}
