import type { DocumentJson, Op } from 'platen-pdf';
import { circle, FONTS, path, rect, text } from './ops.js';

const [INK, RED, BLUE, GOLD, GREY] = ['#1c1b1a', '#c8401a', '#24589e', '#f0b43c', '#6f6b66'];
const [WIDTH, HEIGHT, GAP] = [161, 132, 10];

/** In Fraunces. */
const [GLYPH_A, GLYPH_V] = [3, 24];
const BODY = { font: 'body', size: 12 };
const write = (words: string): Op => ({ type: 'write-text', data: { items: [words], ...BODY } });
const cursor = (x: number, y: number): Op => ({ type: 'set-text-cursor', data: { pos: { x, y } } });
const section = (...ops: Op[]): Op[] => [{ type: 'start-text-section' }, ...ops, { type: 'end-text-section' }];
const points = (...pairs: [number, number][]): { x: number; y: number }[] => pairs.map(([x, y]) => ({ x, y }));

/** Each is drawn in a cell of its own, from (0, 0) at the lower left. */
const SAMPLES: Record<string, Op[]> = {
  Shapes: [
    rect(14, 26, 44, 60, { radius: 6, fill: RED }),
    circle(82, 56, 30, { fill: GOLD, opacity: 0.85 }),
    path('M 96 26 l 26 60 l 26 -60 z', { fill: BLUE }),
  ],
  'Wrapped text': [
    text(
      [
        'Spans may be ',
        { text: 'bold', font: 'bold' },
        ', ',
        { text: 'red', color: RED },
        ' or ',
        { text: 'underlined', underline: true },
        ', and lines wrap at a width.',
      ],
      14,
      80,
      { ...BODY, width: 134, lineHeight: 18 },
    ),
  ],
  'Images and XObjects': [
    { type: 'draw-image', data: { id: 'tile', x: 14, y: 26, width: 60 } },
    {
      type: 'use-xobject',
      data: { id: 'tile', transform: { translateX: 116, translateY: 26, rotate: { angleCcwDegrees: 45 } } },
    },
  ],
  'Lines and polygons': [
    { type: 'set-outline-color', data: { col: BLUE } },
    { type: 'set-outline-thickness', data: { pt: 6 } },
    { type: 'set-line-cap-style', data: { cap: 'round' } },
    { type: 'set-line-join-style', data: { join: 'miter' } },
    { type: 'set-miter-limit', data: { limit: 8 } },
    { type: 'draw-line', data: { line: { points: points([18, 30], [36, 78], [54, 36], [72, 80]) } } },
    { type: 'set-outline-thickness', data: { pt: 2 } },
    { type: 'set-line-dash-pattern', data: { dash: [4, 5] } },
    {
      type: 'draw-polygon',
      data: { polygon: { points: points([100, 28], [134, 28], [145, 62], [117, 84], [89, 62]), fill: false } },
    },
  ],
  'Graphics state': [
    { type: 'set-rendering-intent', data: { intent: 'perceptual' } },
    { type: 'set-fill-color', data: { col: RED } },
    { type: 'save-graphics-state' },
    { type: 'load-graphics-state', data: { gs: 'faint' } },
    { type: 'set-transformation-matrix', data: { matrix: { type: 'translate-rotate', data: [98, 18, 30] } } },
    rect(0, 0, 56, 56, {}),
    { type: 'restore-graphics-state' },
    rect(28, 26, 56, 56, {}),
  ],
  'Groups and blending': [
    circle(62, 56, 34, { fill: GOLD }),
    { type: 'draw-group', data: { blendMode: 'multiply', ops: [circle(100, 56, 34, { fill: '#7db4f0' })] } },
  ],
  'Text sections': section(
    cursor(14, 80),
    { type: 'set-line-height', data: { lh: 18 } },
    write('An embedded font'),
    { type: 'add-line-break' },
    { type: 'write-text-builtin-font', data: { items: ['A built-in font'], font: 'times-italic', size: 14 } },
    { type: 'set-font-size', data: { font: 'display', size: 13 } },
    { type: 'move-to-next-line-show-text', data: { text: 'The next line' } },
    { type: 'set-spacing-move-and-show-text', data: { wordSpacing: 6, charSpacing: 1, text: 'and one more' } },
  ),
  Spacing: section(
    cursor(14, 80),
    { type: 'set-character-spacing', data: { multiplier: 4 } },
    write('Letters'),
    { type: 'set-character-spacing', data: { multiplier: 0 } },
    { type: 'move-text-cursor', data: { tx: 0, ty: -24 } },
    { type: 'set-word-spacing', data: { percent: 400 } },
    write('Words far apart'),
    { type: 'move-text-cursor-and-set-leading', data: { tx: 0, ty: -24 } },
    { type: 'set-horizontal-scaling', data: { percent: 160 } },
    write('Wide'),
    { type: 'set-line-offset', data: { multiplier: 6 } },
    write('raised'),
  ),
  'Text matrix and mode': section(
    { type: 'set-outline-color', data: { col: RED } },
    { type: 'set-text-rendering-mode', data: { mode: 'stroke' } },
    { type: 'set-text-matrix', data: { matrix: { 'translate-rotate': [26, 26, 14] } } },
    { type: 'write-text', data: { items: ['Tilted'], font: 'bold', size: 42 } },
  ),
  'Glyphs by number': section(
    cursor(14, 42),
    {
      type: 'write-codepoints',
      data: {
        font: 'display',
        size: 40,
        cp: [
          [GLYPH_A, 'A'],
          [GLYPH_V, 'V'],
        ],
      },
    },
    { type: 'set-fill-color', data: { col: BLUE } },
    cursor(92, 42),
    {
      type: 'write-codepoints-with-kerning',
      data: {
        font: 'display',
        size: 40,
        cpk: [
          [0, GLYPH_A, 'A'],
          [180, GLYPH_V, 'V'],
        ],
      },
    },
  ),
  'Inline image': [
    { type: 'set-transformation-matrix', data: { matrix: [132, 0, 0, 60, 14, 26] } },
    { type: 'begin-inline-image', data: { width: 4, height: 2, colorSpace: 'gray' } },
    { type: 'begin-inline-image-data', data: { bytes: [30, 90, 150, 210, 210, 150, 90, 30] } },
    { type: 'end-inline-image' },
  ],
  Links: [
    rect(14, 60, 132, 28, { radius: 14, fill: BLUE }),
    text('example.com', 80, 70, { ...BODY, color: '#ffffff', align: 'center' }),
    { type: 'draw-link', data: { x: 14, y: 60, width: 132, height: 28, url: 'https://example.com' } },
    text('Back to the top', 80, 32, { ...BODY, color: BLUE, underline: true, align: 'center' }),
    {
      type: 'link-annotation',
      data: { link: { rect: { x: 418, y: 210, width: 92, height: 18 }, actions: { type: 'goto', data: 1 } } },
    },
  ],
  'Layers and tags': [
    { type: 'begin-layer', data: { layerId: 'extra' } },
    { type: 'begin-tag', data: { tag: 'Figure', alt: 'Two sheets, one above the other' } },
    path('M 28 44 l 52 -22 l 52 22 l -52 22 z', { fill: BLUE }),
    path('M 28 66 l 52 -22 l 52 22 l -52 22 z', { fill: GOLD }),
    { type: 'end-tag' },
    { type: 'end-layer' },
  ],
  'Marked content': [
    { type: 'marker', data: { id: 'here' } },
    { type: 'define-marked-content-point', data: { tag: 'Note' } },
    { type: 'begin-marked-content', data: { tag: 'Artifact' } },
    rect(14, 44, 132, 28, { fill: GOLD }),
    { type: 'end-marked-content' },
    {
      type: 'begin-marked-content-with-properties',
      data: { tag: 'Span', properties: { Lang: { type: 'string', data: 'fr' } } },
    },
    text('Bonjour', 80, 54, { ...BODY, align: 'center' }),
    { type: 'end-marked-content' },
  ],
  'Any operator': [
    { type: 'begin-compatibility-section' },
    { type: 'set-fill-color', data: { col: RED } },
    { type: 'unknown', data: { key: 're', value: [50, 26, 60, 60].map((data) => ({ type: 'int', data })) } },
    { type: 'unknown', data: { key: 'f' } },
    { type: 'end-compatibility-section' },
  ],
};

function cell([title, ops]: [string, Op[]], index: number): Op {
  const origin = [46 + (index % 3) * (WIDTH + GAP), 608 - Math.floor(index / 3) * (HEIGHT + GAP)] as const;
  const card = [
    rect(0, 0, WIDTH, HEIGHT, { radius: 8, fill: '#f6f4f0' }),
    text(title, 14, 110, { font: 'bold', size: 9, color: GREY }),
  ];
  return { type: 'draw-group', data: { transform: { type: 'translate', data: origin }, ops: [...card, ...ops] } };
}

export const source: DocumentJson = {
  metadata: { info: { title: 'Every op', language: 'en' } },
  resources: {
    fonts: FONTS,
    extgstates: { faint: { currentFillAlpha: 0.35 } },
    layers: { extra: { name: 'Two sheets' } },
    xobjects: {
      tile: {
        type: 'group',
        data: { width: 42, height: 42, ops: [rect(0, 0, 42, 42, { fill: BLUE }), circle(0, 0, 32, { fill: GOLD })] },
      },
    },
  },
  pages: [
    {
      size: 'a4',
      ops: [
        text('Every op', 46, 768, { font: 'display', size: 36, color: INK }),
        text('Hover over a type in the editor to read what it does.', 549, 768, {
          font: 'body',
          size: 10,
          color: GREY,
          align: 'right',
        }),
        ...Object.entries(SAMPLES).map(cell),
      ],
    },
  ],
};
