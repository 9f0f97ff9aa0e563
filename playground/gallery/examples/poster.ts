import type { DocumentJson } from 'platen-pdf';
import landscape from './landscape.svg?raw';
import { FONTS, rect, text } from './ops.js';

export const assets: Record<string, string> = { 'landscape.svg': landscape };

export const source: DocumentJson = {
  metadata: { info: { title: 'The High Lakes', language: 'en' } },
  resources: { fonts: FONTS, xobjects: { landscape: { type: 'svg', data: 'landscape.svg' } } },
  pages: [
    {
      size: 'a4',
      ops: [
        rect(0, 0, 596, 842, { fill: '#fdf3e3' }),
        { type: 'draw-image', data: { id: 'landscape', x: 48, y: 248, width: 499 } },
        text('The High Lakes', 297.5, 166, { font: 'display', size: 62, color: '#251a45', align: 'center' }),
        text('BY NIGHT TRAIN, ALL SUMMER', 297.5, 126, {
          font: 'bold',
          size: 13,
          letterSpacing: 4,
          color: '#c2455f',
          align: 'center',
        }),
        text('The picture is an SVG file, and stays vectors at any zoom.', 297.5, 60, {
          font: 'body',
          size: 10,
          color: '#6d5f78',
          align: 'center',
        }),
      ],
    },
  ],
};
