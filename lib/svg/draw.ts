import type { Element } from 'domhandler';
import {
  type Box,
  IDENTITY,
  isIdentity,
  type Matrix,
  multiply,
  type Rect,
  transformBox,
  translation,
} from '../base/geometry.js';
import type { Op } from '../ops/schema/ops.js';
import { fitViewBox, parseViewBox } from './attributes.js';
import { applyClip, applyMask } from './clip.js';
import { SHAPES } from './geometry.js';
import { group, isDrawable } from './group.js';
import { drawImage } from './image.js';
import { Lengths, rectPath } from './lengths.js';
import { linkOps } from './link.js';
import { Outline, unite } from './outline.js';
import { solid } from './paint.js';
import { type Context, type Drawing, lookUp, NOT_RENDERED } from './scene.js';
import { drawShape } from './shape.js';
import type { SvgSource } from './source.js';
import { clipsOverflow, type Style } from './style.js';
import { drawForeignText, drawText } from './text/draw.js';
import { transformOf } from './transform.js';
import { childElements } from './xml.js';

/** The size that a `use` gives to the `svg` or `symbol` it refers to. */
interface Instance {
  width?: number;
  height?: number;
}

const NOTHING: Drawing = { ops: [] };
/** Up to this many clip shapes are compared with each other to see if one path can stand for them. */
const MAX_JOINED_SHAPES = 64;

function overlap(a: Box | undefined, b: Box | undefined): boolean {
  return !!a && !!b && a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
}

function joinSilhouettes(parts: Drawing[]): Drawing['silhouette'] {
  const evenOdd = parts[0]?.silhouette?.evenOdd;
  if (evenOdd === undefined || parts.length > MAX_JOINED_SHAPES) return undefined;
  const joinable = (part: Drawing, i: number): boolean =>
    part.silhouette?.evenOdd === evenOdd && !parts.slice(0, i).some((other) => overlap(part.box, other.box));
  if (!parts.every(joinable)) return undefined;
  const outline = new Outline();
  outline.segments = parts.flatMap((part) => part.silhouette?.outline.segments ?? []);
  return { outline, evenOdd };
}

export function drawChildren(parent: Element, style: Style, context: Context): Drawing {
  let children = childElements(parent);
  if (parent.name === 'switch') {
    const eligible = children.filter(
      (child) => !NOT_RENDERED.test(child.name) && context.source.passesConditions(child),
    );
    // Editors put plain text after a `foreignObject` for renderers such as this one.
    children = [eligible.find(({ name }) => name !== 'foreignObject') ?? eligible[0] ?? []].flat();
  }
  const parts = children.map((child) => drawElement(child, style, context));
  return {
    ops: parts.flatMap(({ ops }) => ops),
    box: parts.reduce<Box | undefined>((all, { box }) => unite(all, box), undefined),
    blends: parts.some(({ blends }) => blends),
    silhouette: context.purpose === 'clip' ? joinSilhouettes(parts.filter(({ ops }) => ops.length > 0)) : undefined,
  };
}

function transformed(drawing: Drawing, transform: Matrix): Drawing {
  if (isIdentity(transform)) return drawing;
  const { ops, box, blends, silhouette } = drawing;
  return {
    ops: group(ops, { transform }),
    box: box && transformBox(transform, box),
    blends,
    silhouette: silhouette && { ...silhouette, outline: silhouette.outline.transformed(transform) },
  };
}

/** The content of an `svg` or a `symbol`, in the coordinates that `viewport` is given in. */
function drawViewport(
  element: Element,
  style: Style,
  viewport: Rect,
  context: Context,
  attributes = element.attribs,
): Drawing {
  const viewBox = parseViewBox(attributes.viewBox);
  const transform = fitViewBox(viewBox, viewport, attributes.preserveAspectRatio);
  const ctm = multiply(transform, context.ctm);
  if (viewport.width <= 0 || viewport.height <= 0 || !isDrawable(ctm)) return NOTHING;
  const { width, height } = viewBox ?? viewport;
  return transformed(drawChildren(element, style, { ...context, ctm, viewport: { width, height } }), transform);
}

function drawNestedSvg(element: Element, style: Style, context: Context, instance: Instance = {}): Drawing {
  const lengths = new Lengths(element.attribs, style, context.viewport);
  const viewport = {
    x: lengths.get('x') ?? 0,
    y: lengths.get('y') ?? 0,
    width: instance.width ?? lengths.orShare('width', 1),
    height: instance.height ?? lengths.orShare('height', 1),
  };
  const drawing = drawViewport(element, style, viewport, context);
  return clipsOverflow(style) ? { ...drawing, ops: group(drawing.ops, { clip: rectPath(viewport) }) } : drawing;
}

function contains(ancestor: Element, element: Element): boolean {
  for (let node: Element['parent'] = element; node; node = node.parent) if (node === ancestor) return true;
  return false;
}

function drawUse(use: Element, style: Style, context: Context): Drawing {
  const [target, home] = lookUp(use.attribs.href ?? '', /./, context);
  if (!target || !home || (context.purpose === 'clip' && target.name === 'use')) return NOTHING;
  if (contains(target, use)) {
    context.scene.invalid(`<use href="${use.attribs.href}"> is part of what it refers to and is left out`);
    return NOTHING;
  }
  const lengths = new Lengths(use.attribs, style, context.viewport);
  const instance = { width: lengths.get('width'), height: lengths.get('height') };
  let measured: Drawing | undefined;
  const box = (): Box | undefined => {
    measured ??= drawElement(target, style, { ...home, owner: undefined }, instance);
    return measured.box;
  };
  const inside = { ...home, owner: { style, context, box } };
  return context.scene.follow(target, () => drawElement(target, style, inside, instance)) ?? NOTHING;
}

function drawLink(element: Element, style: Style, context: Context): Drawing {
  const drawing = drawChildren(element, style, context);
  return { ...drawing, ops: [...drawing.ops, ...linkOps(element, drawing.box, context)] };
}

function drawContent(element: Element, style: Style, context: Context, instance?: Instance): Drawing {
  const { name } = element;
  if (SHAPES.test(name)) return drawShape(element, style, context);
  if (name === 'text') return drawText(element, style, context);
  if (name === 'use') return drawUse(element, style, context);
  if (context.purpose === 'clip') return NOTHING;
  if (name === 'g' || name === 'switch') return drawChildren(element, style, context);
  if (name === 'a') return drawLink(element, style, context);
  if (name === 'svg' || name === 'symbol') return drawNestedSvg(element, style, context, instance);
  if (name === 'image') return drawImage(element, style, context, drawDocument);
  if (name === 'foreignObject') return drawForeignText(element, style, context);
  context.scene.unsupported(`the element <${name}> is not supported and is left out`);
  return NOTHING;
}

/** Clipping, masking, opacity and blending, each of which isolates what blends inside (Compositing 1, 3.2). */
function withEffects(drawing: Drawing, style: Style, context: Context): Drawing {
  const { box } = drawing;
  const clipped = (ops: Op[]): Op[] => applyClip(ops, style, box, context);
  if (context.purpose === 'clip') return style['clip-path'] ? { ops: clipped(drawing.ops), box } : drawing;
  if (style.filter) context.scene.unsupported('filter is not supported; the element is drawn without it');
  if (style.opacity === 0) return { ops: [], box };
  const blendMode = style['mix-blend-mode'] === 'normal' ? undefined : style['mix-blend-mode'];
  const isolates =
    style.isolation === 'isolate' || style.opacity < 1 || style['clip-path'] || style.mask || style.filter || blendMode;
  const effects = { opacity: style.opacity, blendMode, isolated: isolates && drawing.blends ? true : undefined };
  const ops = group(applyMask(clipped(drawing.ops), style, box, context), effects);
  return { ops, box, blends: !!blendMode || (drawing.blends && !isolates) };
}

function drawElement(element: Element, parent: Style, context: Context, instance?: Instance): Drawing {
  const { scene, source } = context;
  scene.spend(1);
  const isInstance = instance && element.name === 'symbol';
  if ((NOT_RENDERED.test(element.name) && !isInstance) || !source.passesConditions(element)) return NOTHING;
  const style = source.styler.compute(element, parent);
  if (style.display === 'none' && !isInstance) return NOTHING;
  return scene.nested(() => {
    const measure = (): Box | undefined => scene.repeated(() => drawContent(element, style, context, instance)).box;
    let transform = transformOf(element, style, context, measure);
    if (element.name === 'use') {
      const lengths = new Lengths(element.attribs, style, context.viewport);
      transform = multiply(translation(lengths.get('x') ?? 0, lengths.get('y') ?? 0), transform);
    }
    const inside = transform === IDENTITY ? context : { ...context, ctm: multiply(transform, context.ctm) };
    if (!isDrawable(inside.ctm)) return NOTHING;
    return transformed(withEffects(drawContent(element, style, inside, instance), style, inside), transform);
  });
}

/** A whole document in a viewport, which the caller clips to. `aspect` overrides its `preserveAspectRatio`. */
export function drawDocument(
  source: SvgSource,
  viewport: Rect,
  outer: Omit<Context, 'source' | 'viewport'>,
  aspect?: string,
): Op[] {
  const { root } = source;
  const style = source.styler.inPlace(root);
  if (style.display === 'none' || !source.passesConditions(root)) return [];
  const context: Context = {
    ...outer,
    source,
    viewport: { width: viewport.width, height: viewport.height },
    owner: undefined,
  };
  const attributes = {
    viewBox: source.viewBox,
    preserveAspectRatio: aspect ?? root.attribs.preserveAspectRatio,
  };
  let drawing = drawViewport(root, style, viewport, context, attributes);
  // HTML paints the box of an `svg` element within it.
  if (!source.isInline) {
    const background = style['background-color'] && solid(style['background-color'], style, context);
    const backdrop: Op[] = background
      ? [{ type: 'draw-rect', data: { ...viewport, fill: background.paint, opacity: background.opacity } }]
      : [];
    const { x, y, width, height } = viewport;
    const whole: Drawing = { ...drawing, ops: [...backdrop, ...drawing.ops], box: [x, y, x + width, y + height] };
    // The outermost element is a CSS box, which turns about its centre.
    const centred: Style = { ...style, 'transform-origin': style['transform-origin'] ?? [width / 2, height / 2] };
    drawing = transformed(withEffects(whole, style, context), transformOf(root, centred, context));
  }
  return group(drawing.ops, { isolated: drawing.blends || undefined });
}
