import { logoPng, notoSans, photoJpeg } from '../fixtures/index.js';
import { op, square } from './draw.js';

const base64 = (bytes: Uint8Array | string) => Buffer.from(bytes).toString('base64');
const rgb = (r: number, g: number, b: number) => op('rgb', { r, g, b });
const points = (...pairs: number[][]) => pairs.map(([x, y]) => ({ x, y }));
const write = (...items: (string | number)[]) => op('write-text', { items, size: 13, font: 'body' });
const text = (...ops: object[]) => [
  op('start-text-section'),
  op('set-text-cursor', { pos: { x: 0, y: 70 } }),
  ...ops,
  op('end-text-section'),
];
const zigzag = op('draw-line', { line: { points: points([8, 10], [40, 70], [72, 10], [104, 70]) } });
const stops = [
  { offset: 0, color: '#145ac8' },
  { offset: 1, color: '#f08c1e' },
];

/** Each cell is a caption and ops that draw in 120 by 90 points. */
// biome-ignore format: a table
const CELLS: Record<string, object[]> = {
  Colours: [rgb(0.1, 0.4, 0.8), op('cmyk', { c: 0, m: 0, y: 0, k: 0.5 }), op('greyscale', { percent: 0.8 }), op('spot-color', { c: 0, m: 0.5, y: 1, k: 0, name: 'Orange' })]
    .flatMap((col, i) => [op('set-fill-color', { col }), square(i * 30, 30, 26, {})]),
  Strokes: [
    op('set-outline-color', { col: rgb(0.8, 0.2, 0.2) }), op('set-outline-thickness', { pt: 8 }), op('set-miter-limit', { limit: 4 }),
    op('set-line-join-style', { join: 'round' }), op('set-line-cap-style', { cap: 'round' }), op('set-rendering-intent', { intent: 'perceptual' }), zigzag,
  ],
  Dashes: [op('set-outline-thickness', { pt: 3 }), op('set-line-dash-pattern', { dash: { array: [9, 4], phase: 2 } }), zigzag],
  Polygon: [op('draw-polygon', { polygon: { points: points([10, 52], [90, 52], [25, 5], [50, 82], [75, 5]), fillRule: 'even-odd' } })],
  Shapes: [
    op('draw-rect', { x: 0, y: 10, width: 55, height: 60, radius: 10, fill: op('linear-gradient', { x1: 0, y1: 0, x2: 55, y2: 0, stops }) }),
    op('draw-ellipse', { x: 88, y: 55, rx: 25, ry: 18, fill: 'gold', stroke: 'black' }),
    op('draw-path', { d: 'M62 15q13 25 26 0t26 0', stroke: 'teal', strokeWidth: 3 }),
  ],
  Transparency: [
    op('draw-group', { opacity: 0.6, ops: [square(0, 0, 50, { fill: 'crimson' }), square(20, 20, 50, { fill: 'navy' })] }),
    op('load-graphics-state', { gs: 'veil' }), square(50, 10, 50, { fill: 'gold' }),
  ],
  Images: [op('draw-image', { id: 'photo', y: 10, width: 100 }), op('use-xobject', { id: 'logo', transform: { translateX: 60, translateY: 25 } })],
  XObjects: [op('use-xobject', { id: 'form' }), op('draw-image', { id: 'external', x: 60, y: 0, width: 50, height: 50 })],
  'Inline image': [
    op('set-transformation-matrix', { matrix: op('scale', [64, 64]) }),
    op('begin-inline-image', { width: 32, height: 32, colorSpace: 'gray' }),
    op('begin-inline-image-data', { bytes: Array.from({ length: 1024 }, (_, i) => 4 * ((i % 32) + (i >> 5))) }),
    op('end-inline-image'),
  ],
  Lines: text(
    op('set-line-height', { lh: 16 }), write('First'), op('add-line-break'), write('Second'),
    op('move-to-next-line-show-text', { text: 'Third' }), op('set-spacing-move-and-show-text', { wordSpacing: 12, charSpacing: 0, text: 'Fourth line' }),
  ),
  Spacing: text(
    op('set-word-spacing', { percent: 400 }), write('Word gap'), op('move-text-cursor', { tx: 0, ty: -20 }),
    op('set-character-spacing', { multiplier: 1 }), write('Tracked'), op('move-text-cursor-and-set-leading', { tx: 0, ty: -20 }),
    op('set-horizontal-scaling', { percent: 160 }), write('Broad'), op('set-line-offset', { multiplier: 4 }), write('er'),
  ),
  Fonts: text(
    op('set-font-size', { font: 'times-roman', size: 13 }), op('write-text-builtin-font', { items: ['Times'], size: 13, font: 'times-roman' }),
    op('move-text-cursor', { tx: 0, ty: -20 }), op('write-codepoints', { font: 'body', size: 13, cp: [[43, 'H'], [76, 'i']] }),
    op('move-text-cursor', { tx: 0, ty: -20 }), op('write-codepoints-with-kerning', { font: 'body', size: 13, cpk: [[0, 36, 'A'], [90, 57, 'V']] }),
  ),
  'Text matrix': text(
    op('set-text-rendering-mode', { mode: 'stroke' }), op('set-outline-thickness', { pt: 0.5 }),
    op('set-text-matrix', { matrix: { 'translate-rotate': [10, 5, 30] } }), op('write-text', { items: ['Turned'], size: 28, font: 'body' }),
  ),
  Paragraph: [op('draw-text', { text: 'An office affair, wrapped and set flush in its box.', y: 70, width: 115, align: 'justify', font: 'body' })],
  Links: [
    op('draw-text', { text: 'To the top', y: 50, font: 'body', color: '#145ac8' }), op('draw-link', { x: 0, y: 46, width: 60, height: 16, destination: 1 }),
    op('link-annotation', { link: { rect: { x: 30, y: 780, width: 120, height: 24 }, actions: op('uri', 'https://example.com/') } }),
  ],
  Layers: ['shown', 'hidden'].flatMap((layerId, i) => [op('begin-layer', { layerId }), square(i * 55, 10, 50, { fill: 'seagreen' }), op('end-layer', { layerId })]),
  Marks: [
    op('marker', { id: 'here' }), op('define-marked-content-point', { tag: 'Point', properties: [op('name', 'N'), op('int', 1)] }),
    op('begin-marked-content', { tag: 'Outer' }), op('begin-marked-content-with-properties', { tag: 'Span', properties: { Lang: op('string', 'en') } }),
    square(0, 10, 50, { fill: 'purple' }), op('end-marked-content'), op('end-marked-content'),
  ],
  'Any operator': [
    op('begin-compatibility-section'), op('unknown', { key: 're', value: [0, 10, 80, 40].map((n) => op('int', n)) }),
    op('unknown', { key: 'S' }), op('end-compatibility-section'),
  ],
  Tags: [op('begin-tag', { tag: 'Figure', alt: 'A square' }), square(0, 10, 50, { fill: 'tomato' }), op('end-tag')],
};

/** One page that uses every op. */
export function everyOp() {
  const cells = Object.entries(CELLS).flatMap(([caption, ops], i) => [
    op('save-graphics-state'),
    op('set-transformation-matrix', { matrix: op('translate', [30 + (i % 4) * 138, 650 - (i >> 2) * 135]) }),
    op('draw-text', { text: caption, y: 96, font: 'body', size: 9, color: '#666' }),
    ...ops,
    op('restore-graphics-state'),
  ]);
  const dict = {
    Subtype: op('name', 'Image'),
    Width: op('int', 1),
    Height: op('int', 1),
    BitsPerComponent: op('int', 8),
    ColorSpace: op('name', 'DeviceRGB'),
  };
  const xobjects = {
    logo: op('image', base64(logoPng())),
    photo: op('image', base64(photoJpeg())),
    form: op('form', {
      bbox: { x: 0, y: 0, width: 50, height: 50 },
      bytes: base64('0 .6 .6 rg 0 0 m 50 0 l 25 50 l f'),
    }),
    external: op('external', { stream: { dict, content: [200, 60, 140] }, width: 1, height: 1 }),
  };
  return {
    metadata: { info: { documentTitle: 'Every op' } },
    resources: {
      fonts: { body: base64(notoSans()) },
      xobjects,
      extgstates: { veil: { currentFillAlpha: 0.7, blendMode: 'multiply' } },
      layers: { shown: { name: 'Shown' }, hidden: { name: 'Hidden', visible: false } },
    },
    bookmarks: { top: { name: 'The sheet', page: 1 } },
    pages: [
      { size: 'a4', ops: [op('draw-text', { text: 'Every op', x: 30, y: 785, font: 'body', size: 24 }), ...cells] },
    ],
  };
}
