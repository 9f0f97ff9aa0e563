import type { DocumentJson, Op, Paint } from 'platen-pdf';
import { circle, FONTS, path, rect, round, rule, type TextStyle, text } from './ops.js';

const [WINE, GOLD, CREAM, GREY] = ['#4a1424', '#b08a3e', '#fcf8ef', '#6f6258'];
const MIDDLE = 526;

const foil: Paint = {
  type: 'linear-gradient',
  data: {
    x1: 60,
    y1: 240,
    x2: 170,
    y2: 350,
    stops: [
      { offset: 0, color: '#a67c2e' },
      { offset: 0.55, color: '#f3dc9b' },
      { offset: 1, color: '#b8903f' },
    ],
  },
};

const scales: Paint = {
  type: 'pattern',
  data: {
    width: 35,
    height: 35,
    ops: [
      [0, 0],
      [35, 0],
      [0, 35],
      [35, 35],
    ].map(([x, y]) => circle(x, y, 24.7, { stroke: '#6b2a38', strokeWidth: 0.6 })),
  },
};

function star(x: number, y: number, points: number, outer: number, inner: number): string {
  const corners = Array.from({ length: 2 * points }, (_, corner) => {
    const [radius, angle] = [corner % 2 ? inner : outer, (corner * Math.PI) / points];
    return `${round(x + radius * Math.sin(angle))} ${round(y + radius * Math.cos(angle))}`;
  });
  return `M ${corners.join(' ')} Z`;
}

const capitals: TextStyle = { font: 'bold', size: 9, letterSpacing: 2.4, color: GREY, align: 'center' };

function signatureLine(x: number, value: string, meaning: string): Op[] {
  return [
    text(value, x, 126, { font: 'italic', size: 17, color: WINE, align: 'center' }),
    rule(x - 90, 114, 180, GOLD, 0.75),
    text(meaning, x, 98, { ...capitals, size: 7.5 }),
  ];
}

export const source: DocumentJson = {
  metadata: { info: { title: 'Certificate of mastery', language: 'en' } },
  resources: { fonts: { ...FONTS, italic: 'Fraunces-Italic.woff' } },
  pages: [
    {
      size: 'a4',
      landscape: true,
      ops: [
        rect(0, 0, 842, 596, { fill: CREAM }),
        text('THE GUILD OF LETTERPRESS PRINTERS', MIDDLE, 500, capitals),
        text('Certificate of Mastery', MIDDLE, 432, { font: 'display', size: 44, color: WINE, align: 'center' }),
        text('IS AWARDED TO', MIDDLE, 366, capitals),
        text('Your Name Here', MIDDLE, 304, { font: 'italic', size: 52, color: GOLD, align: 'center' }),
        text(
          'for setting, proofing and printing a book of sixty-four pages by hand, to the standard of the Guild and with distinction.',
          MIDDLE - 190,
          232,
          { font: 'body', size: 12, lineHeight: 20, color: GREY, width: 380, align: 'center' },
        ),
        path(`M ${MIDDLE - 190} 274 h 174 m 32 0 h 174`, { stroke: GOLD, strokeWidth: 0.75 }),
        path(star(MIDDLE, 274, 4, 8, 2.5), { fill: GOLD }),
        ...signatureLine(MIDDLE - 125, '12 June 2026', 'DATE'),
        ...signatureLine(MIDDLE + 125, 'No. 0417', 'REGISTER'),
        rect(234, 24, 584, 547, { stroke: GOLD, strokeWidth: 1.5 }),
        rect(240, 30, 572, 535, { stroke: GOLD, strokeWidth: 0.4 }),
        rect(0, 0, 210, 596, { fill: WINE }),
        rect(0, 0, 210, 596, { fill: scales }),
        path('M 83 596 V 150 l 22 20 l 22 -20 V 596 z', { fill: '#8f2a3c' }),
        path(star(105, 298, 28, 70, 63), { fill: foil }),
        circle(105, 298, 53, { stroke: WINE, strokeWidth: 1 }),
        circle(105, 298, 48, { stroke: WINE, strokeWidth: 1.4, dash: [0, 4.02], lineCap: 'round' }),
        text('&', 105, 277, { font: 'italic', size: 62, color: WINE, align: 'center' }),
      ],
    },
  ],
};
