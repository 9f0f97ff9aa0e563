import { asBox } from '../../document/page-geometry.js';
import type { Device, Frame, PathPainting } from '../../extract/content/device.js';
import type { ReadOptions } from '../../extract/content/page-content.js';
import type { ShownText } from '../../extract/content/shown-text.js';
import type { GraphicsState } from '../../extract/content/state.js';
import type { PdfDict, PdfStream } from '../../object/dict.js';
import { Op } from '../../reader/operators.js';
import { Canvas, type Clip } from './canvas.js';
import { drawImage } from './image/draw.js';
import { boxPath, element, PathData } from './markup.js';
import { opacityOf, paintShading, styleOf } from './paint.js';
import { Scene } from './scene.js';
import { TextPainter } from './text.js';
import { composite } from './transparency.js';

/** A form that is being drawn as one piece. */
interface Group {
  outer: Canvas;
  state: GraphicsState;
  isIsolated: boolean;
}

/** Draws what the interpreter finds onto the scene's canvas. */
export class SvgDevice implements Device {
  readonly path: PathData = new PathData();
  readonly scene: Scene;
  readonly #text: TextPainter;
  readonly #isVisible: (content: PdfDict | undefined) => boolean;
  readonly #clips: (Clip | undefined)[] = [];
  readonly #groups: (Group | undefined)[] = [];
  /** For each open marked content, whether it is hidden or inside one that is. */
  readonly #hidden: boolean[] = [];

  constructor(canvas: Canvas, isVisible: (content: PdfDict | undefined) => boolean, options: ReadOptions) {
    this.scene = new Scene(this, canvas, options);
    this.#text = new TextPainter(this.scene);
    this.#isVisible = isVisible;
  }

  operation({ reader, stream }: Frame): void {
    // A glyph that starts with `d1` has no colours of its own (ISO 32000 9.6.4).
    if (reader.op === Op.d1 && stream && !stream.dict.has('BBox')) this.scene.canvas.fixedColor = 'currentColor';
  }

  save(): void {
    this.#clips.push(this.scene.canvas.clip);
  }

  restore(): void {
    this.scene.canvas.clip = this.#clips.pop();
  }

  paintPath({ fill, stroke, clip }: PathPainting, state: GraphicsState): void {
    const { scene } = this;
    const d = this.path.take();
    if (d && (fill || stroke) && this.#shows) {
      composite(scene, element('path', { d, ...styleOf(scene, state, state.ctm, fill, stroke) }), state);
    }
    if (d && clip) scene.clipTo(d, state.ctm, clip === 'evenodd' ? clip : undefined);
  }

  text(text: ShownText, state: GraphicsState, frame: Frame): void {
    if (this.#shows) this.#text.show(text, state, frame);
  }

  endText(): void {
    this.#text.end();
  }

  image(image: PdfStream, state: GraphicsState): void {
    if (this.#shows && this.#isVisible(image.dict.dict('OC'))) drawImage(this.scene, image, state);
  }

  shading(shading: PdfDict | PdfStream, state: GraphicsState): void {
    if (this.#shows) paintShading(this.scene, shading, state);
  }

  beginForm({ dict }: PdfStream, state: GraphicsState): boolean {
    const { scene } = this;
    if (!this.#shows || !this.#isVisible(dict.dict('OC'))) return false;
    const box = asBox(dict.get('BBox'));
    if (box) scene.clipTo(boxPath(box), state.ctm);
    else if (dict.numbers('BBox')?.length === 4) return false;
    const group = dict.dict('Group');
    if (group?.boolean('K')) scene.warn('approximated', 'a knockout group is shown as a plain group');
    const isIsolated = group?.boolean('I') ?? false;
    const isOnePiece = isIsolated || state.fillAlpha < 1 || state.blendMode !== 'Normal' || state.softMask;
    this.#groups.push(group && isOnePiece ? { outer: scene.canvas, state: { ...state }, isIsolated } : undefined);
    if (group && isOnePiece) {
      scene.canvas = new Canvas(scene.canvas.box, scene.canvas.unit, scene.canvas.fixedColor);
      Object.assign(state, { fillAlpha: 1, strokeAlpha: 1, blendMode: 'Normal', softMask: undefined });
    }
    return true;
  }

  endForm(): void {
    const { scene } = this;
    const group = this.#groups.pop();
    if (!group) return;
    const { outer, state, isIsolated } = group;
    const markup = scene.canvas.finish();
    scene.canvas = outer;
    const blends = markup.includes('style="mix-blend-mode');
    const style = blends ? 'isolation:isolate' : undefined;
    if (blends && !isIsolated)
      scene.warn('approximated', 'content in a transparent group blends only within that group');
    if (markup) composite(scene, element('g', { opacity: opacityOf(state.fillAlpha), style }, markup), state);
  }

  beginMarkedContent(tag: string, properties: PdfDict | undefined): void {
    this.#hidden.push(!this.#shows || (tag === 'OC' && !this.#isVisible(properties)));
  }

  endMarkedContent(): void {
    this.#hidden.pop();
  }

  get #shows(): boolean {
    return !this.#hidden.at(-1);
  }
}
