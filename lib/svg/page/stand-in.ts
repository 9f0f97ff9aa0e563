// Text in a font that the file does not embed. Like a PDF viewer, the browser finds one that is like it.

import { invert, type Matrix, multiply } from '../../base/geometry.js';
import { escapeXml } from '../../base/xml.js';
import type { ShownText } from '../../extract/content/shown-text.js';
import type { GraphicsState } from '../../extract/content/state.js';
import { standInFor } from '../../extract/font/descriptor.js';
import { type StandardFace, standardFace } from '../../font/standard/face.js';
import { standardFontIndex } from '../../font/standard/names.js';
import { type Attributes, numeral } from './markup.js';
import type { Scene } from './scene.js';

export interface TextElement {
  attributes: Attributes;
  content: string;
  /** From the element's coordinates to the canvas's. */
  matrix: Matrix;
}

/** Fonts with the widths of Times, Helvetica and Courier, then those for Symbol and ZapfDingbats. */
const FAMILIES = [
  "'Times New Roman',Times,'Liberation Serif',Tinos,serif",
  "Helvetica,Arial,'Liberation Sans',Arimo,sans-serif",
  "Courier,'Courier New','Liberation Mono',Cousine,monospace",
  'serif',
];
/** Browsers round the metrics of small fonts, and may have a minimum size. */
const FONT_SIZE = 100;
/** What can share an element: one UTF-16 unit that browsers neither join nor reorder. */
const SIMPLE =
  /^[ -\u02ff\u0370-\u058f\u1e00-\u1fff\u2010-\u2027\u2030-\u205e\u2070-\u20cf\u2100-\ud7ff\uff00-\uffef]$/;

/** How much narrower the file's glyphs are than the stand-in's. They are never widened. */
function narrowing({ glyphs, count }: ShownText, face: StandardFace): number {
  let [stated, own] = [0, 0];
  for (const { text, width } of glyphs.slice(0, count)) {
    const code = text.trim().length === 1 && width > 0 ? face.glyphOf(text.charCodeAt(0)) : 0;
    if (code) [stated, own] = [stated + width, own + face.advanceOf(code) / 1000];
  }
  return stated < 0.98 * own ? stated / own : 1;
}

export function standInElements(scene: Scene, text: ShownText, state: GraphicsState): TextElement[] {
  const { font, glyphs, count } = text;
  const face = standardFace(standInFor(font.name, font.descriptor)) as StandardFace;
  if (standardFontIndex(font.name) < 0) {
    scene.warn(
      'font-substituted',
      `the file does not embed the font ${font.name}; one like ${face.postScriptName} stands in`,
    );
  }
  const matrix = multiply([narrowing(text, face) / FONT_SIZE, 0, 0, -1 / FONT_SIZE, 0, 0], text.glyphMatrix(0, state));
  const back = invert(matrix);
  const runs: { content: string; xs: number[]; y: number; isSimple: boolean }[] = [];
  for (let i = 0; back && i < count; i++) {
    const content = glyphs[i].text.replace(/\p{Cc}/gu, '');
    if (!glyphs[i].text && font.kind === 'composite')
      scene.warn('not-shown', `glyphs of ${font.name} have neither outlines nor text`);
    if (!content) continue;
    const [x, y] = multiply(text.glyphMatrix(i, state), back)
      .slice(4)
      .map((shift) => Math.round(shift * 100) / 100);
    const isSimple = SIMPLE.test(content);
    const run = runs.at(-1);
    if (run?.isSimple && isSimple && run.y === y) {
      run.content += content;
      run.xs.push(x);
    } else runs.push({ content, xs: [x], y, isSimple });
  }
  const isLatin = face.standard < 12;
  const style = {
    'font-family': FAMILIES[face.standard >> 2],
    'font-size': FONT_SIZE,
    'font-weight': isLatin && face.standard & 1 ? 'bold' : undefined,
    'font-style': isLatin && face.standard & 2 ? 'italic' : undefined,
    'xml:space': 'preserve',
  };
  return runs.map(({ content, xs, y }) => ({
    attributes: { x: xs.map(numeral).join(' '), y: y || undefined, ...style },
    content: escapeXml(content),
    matrix,
  }));
}
