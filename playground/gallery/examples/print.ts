import type { Color, DocumentJson, Op } from 'platen-pdf';
import { circle, FONTS, path, rect, text } from './ops.js';

/** An A5 page on a sheet with room for marks, and 3 mm of bleed. */
const [MARGIN, WIDTH, HEIGHT, BLEED] = [36, 420, 595, 8.5];
const [RIGHT, TOP] = [MARGIN + WIDTH, MARGIN + HEIGHT];
const bleedBox = { x: MARGIN - BLEED, y: MARGIN - BLEED, width: WIDTH + 2 * BLEED, height: HEIGHT + 2 * BLEED };

const cmyk = (c: number, m: number, y: number, k: number): Color => ({ type: 'cmyk', data: { c, m, y, k } });
const orange = (tint = 1): Color => ({
  type: 'spot-color',
  data: { name: 'Signal Orange', c: 0, m: 0.7, y: 0.95, k: 0, tint },
});
const [NIGHT, PAPER, BLACK] = [cmyk(1, 0.85, 0.3, 0.45), cmyk(0, 0.03, 0.12, 0), cmyk(0, 0, 0, 1)];
/** Marks in the ink named All print on every plate. */
const REGISTRATION: Color = { type: 'spot-color', data: { name: 'All', c: 1, m: 1, y: 1, k: 1 } };

function layer(layerId: string, ops: Op[]): Op[] {
  return [{ type: 'begin-layer', data: { layerId } }, ...ops, { type: 'end-layer' }];
}

const cropMarks: string = [
  ...[MARGIN, RIGHT].map((x) => `M ${x} 6 v 18 M ${x} ${TOP + 12} v 18`),
  ...[MARGIN, TOP].map((y) => `M 6 ${y} h 18 M ${RIGHT + 12} ${y} h 18`),
].join(' ');

export const source: DocumentJson = {
  metadata: { info: { title: 'After Hours', language: 'en' } },
  resources: {
    fonts: FONTS,
    layers: { artwork: { name: 'Artwork' }, type: { name: 'Type' }, marks: { name: 'Printer’s marks' } },
  },
  viewerPreferences: { pageMode: 'layers' },
  pages: [
    {
      size: [RIGHT + MARGIN, TOP + MARGIN],
      bleedBox,
      trimBox: { x: MARGIN, y: MARGIN, width: WIDTH, height: HEIGHT },
      ops: [
        ...layer('artwork', [
          { type: 'save-graphics-state' },
          { type: 'draw-rect', data: { ...bleedBox, fill: NIGHT, clip: true } },
          ...[1, 0.8, 0.6, 0.4, 0.2].map((tint, ring) =>
            circle(330, 470 - ring * 14, 190 - ring * 32, { fill: orange(tint) }),
          ),
          circle(330, 400, 30, { fill: NIGHT }),
          ...[0, 1, 2, 3, 4].map((line) => rect(20, 284 + line * 17, 460, 11 - line * 2, { fill: NIGHT })),
          { type: 'restore-graphics-state' },
        ]),
        ...layer('type', [
          text('After\nHours', 64, 208, { font: 'display', size: 84, lineHeight: 74, color: PAPER }),
          text('JAZZ AT THE OLD FOUNDRY', 68, 92, { font: 'bold', size: 11, letterSpacing: 2, color: orange() }),
          text('Three nights, twelve bands, doors at eight', 68, 72, { font: 'body', size: 11, color: PAPER }),
          text('9–11\nOctober', 426, 96, { font: 'display', size: 22, lineHeight: 24, color: PAPER, align: 'right' }),
        ]),
        ...layer('marks', [
          path(cropMarks, { stroke: REGISTRATION, strokeWidth: 0.3 }),
          ...[cmyk(1, 0, 0, 0), cmyk(0, 1, 0, 0), cmyk(0, 0, 1, 0), BLACK, orange(), orange(0.5)].map((fill, index) =>
            rect(RIGHT - 84 + index * 12, 9, 12, 12, { fill }),
          ),
          text('A5 with 3 mm bleed · CMYK and Signal Orange', 48, 12, { font: 'body', size: 6.5, color: BLACK }),
        ]),
      ],
    },
  ],
};
