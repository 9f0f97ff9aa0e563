import type { Element } from 'domhandler';
import { type Box, IDENTITY, invert, type Matrix, multiply, translation } from '../base/geometry.js';
import { decodeSrgb } from '../color/transfer.js';
import type { Rgba } from '../css/color.js';
import { parseNumber, resolveLength } from '../css/length.js';
import { aboutPoint } from '../css/transform.js';
import { parseValues } from '../css/value.js';
import type { Color, Paint } from '../ops/schema/paint.js';
import { fitViewBox, parseTransformList, parseViewBox } from './attributes.js';
import { group, isDrawable } from './group.js';
import { hasArea, Lengths, unitsOf } from './lengths.js';
import { inLinearLight, type Stop } from './linear-light.js';
import type { StyleColor } from './properties.js';
import { type Context, lookUpResource, type PaintOwner } from './scene.js';
import type { Style } from './style.js';
import { childElements } from './xml.js';

export interface ResolvedPaint {
  paint: Paint;
  opacity: number;
}

/** A gradient or pattern with what it takes over through `href` (SVG 2, 14.1.1). */
interface Server {
  attributes: Element['attribs'];
  style: Style;
  /** The element whose children count. */
  content: Element;
  context: Context;
  /** From the server's own coordinates to those of the shape. */
  transform: Matrix;
}

/** A `Paint` for a server that paints, `none` for one that paints nothing, or `undefined` to ask for the fallback. */
type Served = ResolvedPaint | 'none' | undefined;

const MAX_TEMPLATES = 64;

/** PDF weighs the channels of a luminosity mask otherwise than SVG does, but the two agree on greys. */
function colorFor({ r, g, b }: Rgba, { purpose }: Context): Color {
  if (!purpose.endsWith('luminance')) return { type: 'rgb', data: { r, g, b } };
  const [red, green, blue] = purpose === 'luminance' ? [r, g, b] : [r, g, b].map(decodeSrgb);
  const grey = Math.min(1, 0.2125 * red + 0.7154 * green + 0.0721 * blue);
  return { type: 'rgb', data: { r: grey, g: grey, b: grey } };
}

export function solid(color: StyleColor, style: Style, context: Context): { paint: Color; opacity: number } {
  const rgba = color === 'currentcolor' ? style.color : color;
  return { paint: colorFor(rgba, context), opacity: rgba.alpha };
}

function serverOf(element: Element, context: Context, toShape: Matrix): Server {
  const isPattern = element.name === 'pattern';
  const chain = [element];
  while (chain.length < MAX_TEMPLATES) {
    const [template, source] = context.source.find(chain[chain.length - 1].attribs.href ?? '');
    if (!template || source !== context.source || chain.includes(template)) break;
    if (!(isPattern ? template.name === 'pattern' : template.name.endsWith('Gradient'))) break;
    chain.push(template);
  }
  const hasContent = (link: Element): boolean => childElements(link).some(({ name }) => isPattern || name === 'stop');
  // A gradient of the other kind lends no geometry.
  const lent = ({ name, attribs }: Element): [string, string][] =>
    Object.entries(attribs).filter(([key]) => name === element.name || /^(gradient|spreadMethod)/.test(key));
  const attributes = Object.fromEntries(chain.toReversed().flatMap(lent));
  const style = context.source.styler.inPlace(element);
  const listed = parseTransformList(attributes[isPattern ? 'patternTransform' : 'gradientTransform'] ?? '');
  const { width, height } = context.viewport;
  const [x, y] = style['transform-origin'] ?? [0, 0];
  const own = aboutPoint(
    style.transform?.(width, height) ?? listed ?? IDENTITY,
    resolveLength(x, width),
    resolveLength(y, height),
  );
  return { attributes, style, content: chain.find(hasContent) ?? element, context, transform: multiply(own, toShape) };
}

function stopsOf({ content, context, style: own }: Server): { offset: number; color: Color; opacity: number }[] {
  const stops = childElements(content).filter(({ name }) => name === 'stop');
  context.scene.spend(stops.length);
  let last = 0;
  const colors = stops.map((stop): Stop => {
    const style = context.source.styler.inPlace(stop);
    const color = style['stop-color'] === 'currentcolor' ? style.color : style['stop-color'];
    last = Math.min(1, Math.max(last, parseNumber(parseValues(stop.attribs.offset ?? '')[0], 1) ?? 0));
    return { ...color, offset: last, alpha: color.alpha * style['stop-opacity'] };
  });
  const shown = own['color-interpolation'] === 'linearrgb' ? inLinearLight(colors) : colors;
  return shown.map((stop) => ({ offset: stop.offset, color: colorFor(stop, context), opacity: stop.alpha }));
}

function gradientOf(element: Element, context: Context, box: Box | undefined, toShape: Matrix): Served {
  const server = serverOf(element, context, IDENTITY);
  const { attributes, style } = server;
  const inUserSpace = attributes.gradientUnits === 'userSpaceOnUse';
  const units = inUserSpace ? IDENTITY : hasArea(box) && unitsOf(box);
  if (!units) return undefined;
  const stops = stopsOf(server);
  const transform = [server.transform, units, toShape].reduce(multiply);
  if (stops.length === 0 || !isDrawable(transform)) return 'none';
  const last = { paint: stops[stops.length - 1].color, opacity: stops[stops.length - 1].opacity };
  if (stops.length === 1) return last;
  const lengths = inUserSpace ? new Lengths(attributes, style, context.viewport) : Lengths.fractions(attributes, style);
  const spread = (['reflect', 'repeat'] as const).find((name) => name === attributes.spreadMethod);
  if (element.name === 'linearGradient') {
    const [x1, y1, x2, y2] = ['x1', 'y1', 'x2', 'y2'].map((name) => lengths.orShare(name, name === 'x2' ? 1 : 0));
    if (x1 === x2 && y1 === y2) return last;
    return { paint: { type: 'linear-gradient', data: { x1, y1, x2, y2, stops, spread, transform } }, opacity: 1 };
  }
  const [cx, cy, r] = ['cx', 'cy', 'r'].map((name) => lengths.orShare(name, 0.5));
  if (r <= 0) return last;
  const focus = { fx: lengths.get('fx'), fy: lengths.get('fy'), fr: Math.max(lengths.get('fr') ?? 0, 0) };
  return { paint: { type: 'radial-gradient', data: { cx, cy, r, ...focus, stops, spread, transform } }, opacity: 1 };
}

function patternOf(element: Element, context: Context, box: Box | undefined, toShape: Matrix): Served {
  const server = serverOf(element, context, toShape);
  const { attributes, style, content } = server;
  const inUserSpace = attributes.patternUnits === 'userSpaceOnUse';
  const [boxWidth, , , boxHeight, left, top] = box ? unitsOf(box) : [0, 0, 0, 0, 0, 0];
  const lengths = inUserSpace ? new Lengths(attributes, style, context.viewport) : Lengths.fractions(attributes, style);
  let [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => lengths.get(name) ?? 0);
  if (!inUserSpace)
    [x, y, width, height] = [left + x * boxWidth, top + y * boxHeight, width * boxWidth, height * boxHeight];
  if (!(width > 1e-6 && height > 1e-6)) return undefined;
  const viewBox = parseViewBox(attributes.viewBox);
  const scalesWithBox = !viewBox && attributes.patternContentUnits === 'objectBoundingBox';
  const toTile: Matrix = scalesWithBox
    ? [boxWidth, 0, 0, boxHeight, 0, 0]
    : fitViewBox(viewBox, { x: 0, y: 0, width, height }, attributes.preserveAspectRatio);
  const transform = multiply(translation(x, y), server.transform);
  if (!isDrawable(transform) || !isDrawable(toTile)) return 'none';
  const inside = { ...context, ctm: [toTile, transform, context.ctm].reduce(multiply) };
  const { ops } = context.scene.drawChildren(content, context.source.styler.inPlace(content), inside);
  if (ops.length === 0) return 'none';
  return {
    paint: { type: 'pattern', data: { ops: group(ops, { transform: toTile }), width, height, transform } },
    opacity: 1,
  };
}

/** The fill or stroke of `owner`, for a shape drawn in `context`. Gives `undefined` for none. */
export function resolvePaint(
  target: 'fill' | 'stroke',
  owner: PaintOwner,
  context: Context,
): ResolvedPaint | undefined {
  const { url, color } = owner.style[target];
  const [element, home] =
    url === undefined ? [] : lookUpResource(url, /^((linear|radial)Gradient|pattern)$/, owner.context);
  if (element && home) {
    const toShape = owner.context === context ? IDENTITY : multiply(owner.context.ctm, invert(context.ctm) ?? IDENTITY);
    const serve = element.name === 'pattern' ? patternOf : gradientOf;
    const box = owner.box();
    const served = context.scene.follow(element, () =>
      serve(element, { ...home, purpose: context.purpose }, box, toShape),
    );
    if (served) return served === 'none' ? undefined : served;
  }
  if (color !== 'context-fill' && color !== 'context-stroke') {
    return color === 'none' ? undefined : solid(color, owner.style, context);
  }
  const outer = owner.context.owner;
  return outer && resolvePaint(color === 'context-fill' ? 'fill' : 'stroke', outer, context);
}
