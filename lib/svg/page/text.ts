// Text in embedded fonts, as the outlines of its glyphs.

import { IDENTITY, invert, type Matrix, multiply, scaling, transformBox } from '../../base/geometry.js';
import type { PathSink } from '../../base/path.js';
import { escapeXml } from '../../base/xml.js';
import type { Frame } from '../../extract/content/device.js';
import type { ShownText } from '../../extract/content/shown-text.js';
import { type GraphicsState, initialState } from '../../extract/content/state.js';
import type { Font, Glyph } from '../../extract/font/font.js';
import { type GlyphProgram, glyphProgramOf } from '../../extract/font/glyph-program.js';
import { type3Matrix, type3Procedure } from '../../extract/font/type3.js';
import { Canvas } from './canvas.js';
import { element, PathData, scaleOf, transformOf } from './markup.js';
import { opacityOf, paintOf, styleOf, TEXT_INK } from './paint.js';
import type { Scene } from './scene.js';
import { standInElements } from './stand-in.js';
import { composite } from './transparency.js';

/** Glyphs are defined in these units, as whole numbers. */
const UNITS_PER_EM = 2048;
/** How many ems a Type 3 glyph may reach from its origin, for its masks and shadings. */
const GLYPH_REACH = 8;

function wholeUnits(path: PathData): PathSink {
  const unit = (ems: number): number => Math.round(ems * UNITS_PER_EM);
  return {
    moveTo: (x, y) => path.moveTo(unit(x), unit(y)),
    lineTo: (x, y) => path.lineTo(unit(x), unit(y)),
    curveTo: (x1, y1, x2, y2, x, y) => path.curveTo(unit(x1), unit(y1), unit(x2), unit(y2), unit(x), unit(y)),
    close: () => path.close(),
  };
}

/** Whether a damaged program has none of several letters, which then read better in another font than as .notdef. */
function isLost(program: GlyphProgram, { font, glyphs, count }: ShownText): boolean {
  if (font.kind !== 'simple' || program.glyphId(glyphs[0]) !== 0) return false;
  const shown = glyphs.slice(0, count);
  return (
    shown.every((glyph) => program.glyphId(glyph) === 0) && new Set(shown.filter(({ text }) => text.trim())).size > 1
  );
}

/** TeX's fonts have no space, and nothing at its code. */
function isUnencodedSpace({ outlines }: GlyphProgram, { code, length, name }: Glyph): boolean {
  return code === 32 && length === 1 && outlines.format !== 'truetype' && !name && !outlines.nameOfCode(code);
}

export class TextPainter {
  readonly #scene: Scene;
  readonly #programs: Map<Font, GlyphProgram | undefined> = new Map();
  /** The id of each glyph's definition; empty for a blank one. */
  readonly #glyphIds: Map<Glyph, string> = new Map();
  /** The shapes that the text object clips to when it ends. */
  #clipShapes: string | undefined;

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  show(text: ShownText, state: GraphicsState, frame: Frame): void {
    const scene = this.#scene;
    const { font } = text;
    const mode = state.renderMode & 3;
    const [fill, stroke, clips] = [
      mode === 0 || mode === 2 ? ('nonzero' as const) : undefined,
      mode === 1 || mode === 2,
      state.renderMode > 3,
    ];
    if (text.count === 0 || (mode === 3 && !clips)) return;
    // From the ems of the first glyph to the canvas. The others differ from it by a shift.
    const matrix = text.glyphMatrix(0, state);
    if (!invert(matrix)) return;
    const program = this.#programOf(font);
    let markup = '';
    if (font.kind === 'type3') {
      if (clips) scene.warn('approximated', 'text in a Type 3 font does not clip what follows it');
      if (mode !== 3) markup = this.#type3Uses(text, state, frame);
    } else if (!program || isLost(program, text)) {
      for (const { attributes, content, matrix } of standInElements(scene, text, state)) {
        markup += element('text', { ...attributes, ...styleOf(scene, state, matrix, fill, stroke) }, content);
        if (clips) this.#addClip(element('text', { ...attributes, transform: transformOf(matrix) }, content));
      }
    } else if (state.renderMode === 0 && !state.fill.pattern) {
      const placed = multiply(scaling(1 / UNITS_PER_EM), matrix);
      const uses = this.#uses(text, state, placed, UNITS_PER_EM, (glyph) => this.#outlineId(program, glyph));
      markup =
        uses && element('g', { ...styleOf(scene, state, placed, fill, false), 'aria-label': labelOf(text) }, uses);
    } else {
      // Line styles and patterns are in the coordinates of the CTM, so the outlines have to be too.
      const d = this.#joinedOutlines(program, text, state);
      markup = d && element('path', { d, ...styleOf(scene, state, state.ctm, fill, stroke) });
      if (clips) this.#addClip(element('path', { d, transform: transformOf(state.ctm) }));
    }
    if (markup && mode !== 3) composite(scene, markup, state);
  }

  /** `ET` (ISO 32000 9.3.6). */
  end(): void {
    const { canvas, definitions } = this.#scene;
    const shapes = this.#clipShapes;
    if (shapes) canvas.clip = { id: definitions.add((id) => element('clipPath', { id }, shapes)), outer: canvas.clip };
    this.#clipShapes = undefined;
  }

  #addClip(shape: string): void {
    this.#clipShapes = (this.#clipShapes ?? '') + shape;
  }

  #programOf(font: Font): GlyphProgram | undefined {
    if (!this.#programs.has(font)) this.#programs.set(font, glyphProgramOf(font, this.#scene.options));
    return this.#programs.get(font);
  }

  #draw(program: GlyphProgram, glyph: Glyph, sink: PathSink): void {
    if (isUnencodedSpace(program, glyph)) return;
    const id = program.glyphId(glyph);
    // Subsets often lack the space, which is no reason to show .notdef.
    if (id !== 0 || glyph.text.trim() || !glyph.text)
      this.#scene.orSkip('a glyph', () => program.outlines.draw(id, sink));
  }

  #outlineId(program: GlyphProgram, glyph: Glyph): string {
    let id = this.#glyphIds.get(glyph);
    if (id === undefined) {
      const path = new PathData();
      this.#draw(program, glyph, wholeUnits(path));
      const d = path.take();
      id = d && this.#scene.definitions.add((id) => element('path', { id, d }));
      this.#glyphIds.set(glyph, id);
    }
    return id;
  }

  /** A `<use>` for each glyph, in the coordinates that `placed` leads from. These have `units` to the em. */
  #uses(text: ShownText, state: GraphicsState, placed: Matrix, units: number, idOf: (glyph: Glyph) => string): string {
    const back = invert(placed) ?? IDENTITY;
    const precision = 10 ** Math.ceil(Math.log10(UNITS_PER_EM / units));
    let uses = '';
    for (let i = 0; i < text.count; i++) {
      const id = idOf(text.glyphs[i]);
      if (!id) continue;
      const [x, y] = multiply(text.glyphMatrix(i, state), back)
        .slice(4)
        .map((shift) => Math.round(shift * precision) / precision || undefined);
      uses += element('use', { href: `#${id}`, x, y });
    }
    return uses;
  }

  #joinedOutlines(program: GlyphProgram, text: ShownText, state: GraphicsState): string {
    const path = new PathData();
    const toUser = invert(state.ctm) ?? IDENTITY;
    for (let i = 0; i < text.count; i++) {
      path.matrix = multiply(text.glyphMatrix(i, state), toUser);
      this.#draw(program, text.glyphs[i], path);
    }
    return path.take();
  }

  /** Each glyph is drawn once, with `currentColor` for the colour of the text (9.6.4). */
  #type3Uses(text: ShownText, state: GraphicsState, frame: Frame): string {
    const scene = this.#scene;
    const { font } = text;
    const fontMatrix = type3Matrix(font.dict);
    const placed = multiply(fontMatrix, text.glyphMatrix(0, state));
    const reach = GLYPH_REACH * font.em;
    const box = transformBox(invert(fontMatrix) ?? IDENTITY, [-reach, -reach, reach, reach]);
    const uses = this.#uses(text, state, placed, font.em / scaleOf(fontMatrix), (glyph) => {
      const procedure = type3Procedure(font, glyph);
      if (!procedure) return '';
      return scene.definitions.once(procedure, 'glyph', (id) => {
        const canvas = new Canvas(box, scene.canvas.unit * scaleOf(placed));
        const start = { ...initialState(), fill: TEXT_INK, stroke: TEXT_INK };
        const resources = font.dict.dict('Resources') ?? frame.resources;
        return element(
          'g',
          { id },
          scene.capture(canvas, () => scene.interpreter.runStream(procedure, start, resources)),
        );
      });
    });
    const paint = paintOf(scene, state.fill, placed);
    if (paint.startsWith('url')) scene.warn('approximated', 'a pattern on text in a Type 3 font is shown as black');
    const color = paint.startsWith('#') ? paint : paint === 'currentColor' ? undefined : '#000000';
    const attributes = {
      transform: transformOf(placed),
      color,
      opacity: opacityOf(state.fillAlpha),
      'aria-label': labelOf(text),
    };
    return uses && paint !== 'none' ? element('g', attributes, uses) : '';
  }
}

function labelOf({ glyphs, count }: ShownText): string {
  return escapeXml(
    glyphs
      .slice(0, count)
      .map((glyph) => glyph.text)
      .join(''),
  );
}
