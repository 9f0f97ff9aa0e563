// From fragments to ops, in the order of CSS 2.2, Appendix E.
import type { Warn } from '../../base/error.js';
import type { Rect } from '../../base/geometry.js';
import type { PageView } from '../../ops/schema/link.js';
import type { Op } from '../../ops/schema/ops.js';
import type { Paint } from '../../ops/schema/paint.js';
import { type Box, textOf } from '../boxes/box.js';
import type { Fragment } from '../layout/fragment.js';
import { type Label, labelLeft } from '../layout/inline/label.js';
import type { Pictures } from '../resources/pictures.js';
import { fragmentOf } from '../source/parse.js';
import { clipsOverflow, fontOf, isAbsolute } from '../style/style.js';
import { textPaintOf } from './backgrounds.js';
import { paintDecoration, paintOutline, pictureOps, surfaceOf } from './box.js';
import { clipRectOf, type Effects, effectsOf, hasEffects } from './effects.js';
import { paintCollapsedBorders, paintColumnRules } from './rules.js';
import { inset, pathOf, rectData } from './shapes.js';
import type { Tagger } from './tagger.js';
import { paintDecorations, type ShownText, textOp } from './text.js';

/** A positioned box, or a stacking context. */
interface Layer {
  z: number;
  ops: Op[];
  /** Whether its containing block lies further out still, so that it is not clipped on the way there. */
  escapes: boolean;
}

/** What a part of the tree draws, sorted by the step of painting that it belongs to. */
interface Steps {
  backgrounds: Op[];
  floats: Op[];
  content: Op[];
  layers: Layer[];
}

/** Content this far outside a clip cannot reach into it. */
const INK_MARGIN = 50;
const FAR = 1e5;

function newSteps(): Steps {
  return { backgrounds: [], floats: [], content: [], layers: [] };
}

function append(ops: Op[], more: Op[]): void {
  for (const op of more) ops.push(op);
}

function flatten({ backgrounds, floats, content, layers }: Steps, own: Op[] = []): Op[] {
  const sorted = layers.sort((a, b) => a.z - b.z);
  const opsOf = (isBehind: boolean): Op[] => sorted.filter(({ z }) => z < 0 === isBehind).flatMap(({ ops }) => ops);
  return own.concat(opsOf(true), backgrounds, floats, content, opsOf(false));
}

export class Painter {
  readonly #pictures: Pictures;
  readonly #destinations: ReadonlyMap<string, PageView>;
  readonly #tagger: Tagger | undefined;
  readonly #warn: Warn;
  /** Text outside this cannot be seen, and is left out so that it is not copied either. Unknown under a transform. */
  #visible: Rect | undefined;
  #textPaint: Paint | undefined;
  #isRepeat = false;

  constructor(pictures: Pictures, destinations: ReadonlyMap<string, PageView>, tagger: Tagger | undefined, warn: Warn) {
    this.#pictures = pictures;
    this.#destinations = destinations;
    this.#tagger = tagger;
    this.#warn = warn;
  }

  /** It may throw `NotLoaded`. */
  paint(fragments: Fragment[], sheet: Rect): Op[] {
    const steps = newSteps();
    this.#visible = sheet;
    for (const fragment of fragments) this.#visit(fragment, 0, 0, steps);
    return flatten(steps);
  }

  group(ops: Op[], effects: Effects): Op[] {
    if (ops.length === 0) return ops;
    const op: Op = { type: 'draw-group', data: { ...effects, ops } };
    this.#tagger?.groups.add(op);
    return [op];
  }

  #visit(fragment: Fragment, left: number, top: number, steps: Steps): void {
    const { role, box, shift } = fragment;
    const x = left + fragment.x + (shift?.[0] ?? 0);
    const y = top + fragment.y + (shift?.[1] ?? 0);
    if (role === 'text') this.#paintText(fragment, x, y, steps.content);
    else if (role === 'line' || role === 'placeholder')
      for (const child of fragment.children) this.#visit(child, x, y, steps);
    else if (role === 'decoration') this.#paintBox(fragment, x, y, steps, steps.backgrounds);
    else {
      const { style } = box;
      const isPositioned = style.position === 'relative' || isAbsolute(style);
      const z = isPositioned || box.isItem ? style.zIndex : 'auto';
      const isContext =
        z !== 'auto' || style.position === 'fixed' || style.isolation === 'isolate' || hasEffects(style);
      if (isContext) this.#paintContext(fragment, x, y, steps, z === 'auto' ? 0 : z);
      else if (isPositioned) {
        const layer: Layer = { z: 0, ops: [], escapes: isAbsolute(style) };
        const first = steps.layers.push(layer);
        layer.ops = this.#paintAtomic(fragment, x, y, steps);
        for (const inner of steps.layers.slice(first)) inner.escapes = layer.escapes;
      } else if (box.kind === 'inline') this.#paintBox(fragment, x, y, steps, steps.content);
      else if (box.level === 'block' && !box.isItem) this.#paintBox(fragment, x, y, steps, steps.backgrounds);
      else append(box.level === 'float' ? steps.floats : steps.content, this.#paintAtomic(fragment, x, y, steps));
    }
  }

  /** Paints a box in one piece, but for the positioned boxes in it, which join those around it. */
  #paintAtomic(fragment: Fragment, x: number, y: number, { layers }: Steps): Op[] {
    const inner = { ...newSteps(), layers };
    this.#paintBox(fragment, x, y, inner, inner.backgrounds);
    return inner.backgrounds.concat(inner.floats, inner.content);
  }

  #paintContext(fragment: Fragment, x: number, y: number, steps: Steps, z: number): void {
    const { box, width, height } = fragment;
    const { style } = box;
    const rect = { x, y, width, height };
    const clip = clipRectOf(style, rect);
    if (style.opacity === 0 || (clip && (clip.width <= 1 || clip.height <= 1))) return;
    const effects = hasEffects(style) ? effectsOf(style, rect, box.kind !== 'inline') : undefined;
    const [inner, own, visible] = [newSteps(), [], this.#visible];
    if (effects?.transform) this.#visible = undefined;
    this.#paintBox(fragment, x, y, inner, own);
    this.#visible = visible;
    const ops = flatten(inner, own);
    steps.layers.push({ z, ops: effects ? this.group(ops, effects) : ops, escapes: isAbsolute(style) });
  }

  /** The box's own background and border go to `own`. */
  #paintBox(fragment: Fragment, x: number, y: number, steps: Steps, own: Op[]): void {
    const { box, role, children, label } = fragment;
    const { style, kind } = box;
    const isShown = style.visibility === 'visible';
    const textPaint = this.#textPaint;
    const wasRepeat = this.#isRepeat;
    this.#isRepeat ||= fragment.isRepeat;
    if (!this.#isRepeat) this.#tagger?.meet(box);
    if (isShown && role !== 'frame') paintDecoration(own, fragment, x, y, this.#pictures);
    if (isShown && box.picture) for (const op of pictureOps(fragment, x, y)) this.#addContent(steps.content, op, box);
    if (isShown && box.link !== undefined) this.#addLink(steps.content, fragment, x, y);
    if (style.backgroundClip[0] === 'text')
      this.#textPaint = textPaintOf(style, { x, y, width: fragment.width, height: fragment.height });
    const clips =
      (children.length > 0 || label) && kind !== 'inline' && kind !== 'row' && role !== 'frame' && clipsOverflow(style);
    const inner = clips ? newSteps() : steps;
    const visible = this.#visible;
    const clip = clips ? this.#clipOf(fragment, x, y) : undefined;
    if (label) this.#paintLabel(fragment, label, x, y, inner.content);
    for (const child of children) this.#visit(child, x, y, inner);
    if (isShown && kind === 'table' && box.edges && role !== 'frame')
      paintCollapsedBorders(inner.backgrounds, fragment, x, y);
    if (isShown && kind === 'columns') paintColumnRules(inner.backgrounds, fragment, x, y);
    if (clip) {
      for (const step of ['backgrounds', 'floats', 'content'] as const)
        append(steps[step], this.group(inner[step], { clip }));
      const contains = style.position !== 'static' || hasEffects(style);
      for (const layer of inner.layers)
        steps.layers.push(layer.escapes && !contains ? layer : { ...layer, ops: this.group(layer.ops, { clip }) });
    }
    if (isShown && style.outlineStyle !== 'none' && style.outlineStyle !== 'hidden')
      paintOutline(steps.content, fragment, x, y);
    this.#visible = visible;
    this.#textPaint = textPaint;
    this.#isRepeat = wasRepeat;
  }

  #clipOf(fragment: Fragment, x: number, y: number): string {
    const { overflowX, overflowY, position } = fragment.box.style;
    const { shape, border } = surfaceOf(fragment, x, y);
    const padding = inset(shape, fragment.box.edges ? 0 : border);
    if (position !== 'static' && overflowX !== 'visible' && overflowY !== 'visible') this.#visible = padding;
    if (overflowX === 'clip' && overflowY === 'visible') return pathOf(inset(padding, [-FAR, 0, -FAR, 0]));
    return pathOf(overflowY === 'clip' && overflowX === 'visible' ? inset(padding, [0, -FAR, 0, -FAR]) : padding);
  }

  #paintLabel(block: Fragment, label: Label, x: number, y: number, ops: Op[]): void {
    const [box] = block.box.children;
    const { ascent, descent } = fontOf(box.style);
    const text = { box, text: label.text, width: label.max, height: ascent + descent, stretch: 0, rtl: false };
    this.#paintText(text, x + labelLeft(block, label), y + (block.baseline as number) - ascent, ops);
  }

  #paintText(fragment: ShownText, x: number, y: number, ops: Op[]): void {
    const { style } = fragment.box;
    const visible = this.#visible;
    if (!fragment.text || style.visibility !== 'visible' || style.fontSize < 0.01) return;
    if (visible && (x + fragment.width < visible.x - INK_MARGIN || y + fragment.height < visible.y - INK_MARGIN))
      return;
    this.#addContent(ops, textOp(fragment, x, y, this.#textPaint), fragment.box);
    if (style.decorators.length > 0) paintDecorations(ops, fragment, x, y);
  }

  #addContent(ops: Op[], op: Op, { tag }: Box): void {
    ops.push(op);
    if (tag && !this.#isRepeat) this.#tagger?.owners.set(op, tag);
  }

  #addLink(ops: Op[], fragment: Fragment, x: number, y: number): void {
    const { box } = fragment;
    const url = box.link as string;
    const id = url.startsWith('#') ? fragmentOf(url) : undefined;
    const destination =
      id === undefined ? undefined : this.#destinations.has(id) ? id : /^(top)?$/i.test(id) ? 1 : undefined;
    if (id !== undefined && destination === undefined) {
      const message = `the link to ${url.slice(0, 80)} is left out: no element with that id has a box on one page`;
      this.#warn({ code: 'missing-target', message });
      return;
    }
    if (!url || /^(javascript|vbscript|data):/i.test(url.replace(/[\0- ]/g, ''))) return;
    const description = this.#tagger && (box.element?.attribs.title || textOf(box).replace(/\s+/g, ' ').trim() || url);
    // A picture in a link is mostly taller than the link's own box.
    const taller = box.kind === 'inline' ? fragment.children.filter(({ height }) => height > fragment.height) : [];
    for (const part of [{ x: 0, y: 0, width: fragment.width, height: fragment.height }, ...taller]) {
      const rect = rectData({ x: x + part.x, y: y + part.y, width: part.width, height: part.height });
      const target = destination === undefined ? { url } : { destination };
      if (rect.width > 0 && rect.height > 0)
        this.#addContent(ops, { type: 'draw-link', data: { ...rect, ...target, description } }, box);
    }
  }
}
