import { type DocumentJson, renderPdf } from 'platen-pdf';
import type { AnnotationInit, FieldInit } from 'platen-pdf/forms';
import { logoPng } from '../fixtures/index.js';

/** A cell of a grid of two columns, counted from the top of a 400 x 400 page. */
export const cell = (row: number, column = 0, width = 170, height = 22) => ({
  x: 20 + 190 * column,
  y: 390 - 32 * row - height,
  width,
  height,
});

const square = (row: number, index: number, column = 0) => ({
  ...cell(row, column, 20, 20),
  x: 20 + 190 * column + 30 * index,
});
const marks = ['check', 'circle', 'cross', 'diamond', 'square', 'star'] as const;

export const everyField: FieldInit[] = [
  { type: 'text', data: { name: 'name', ...cell(0), value: 'Zoë Łukasz', tooltip: 'Your name', required: true } },
  {
    type: 'text',
    data: {
      name: 'amount',
      ...cell(0, 1),
      value: '1,250.00',
      align: 'right',
      font: 'times-bold',
      color: 'navy',
      background: '#ffd',
    },
  },
  { type: 'text', data: { name: 'address.zip', ...cell(1), value: '04109', comb: true, maxLength: 8 } },
  { type: 'text', data: { name: 'pin', ...cell(1, 1), value: 'secret', password: true, borderStyle: 'inset' } },
  {
    type: 'text',
    data: {
      name: 'address.street',
      ...cell(2, 0, 170, 54),
      value: 'A first line\nand a second one, which is long enough to wrap',
      multiline: true,
      size: 'auto',
    },
  },
  {
    type: 'list',
    data: {
      name: 'fruit',
      ...cell(2, 1, 170, 54),
      options: ['Apple', 'Banana', 'Cherry', 'Date'],
      value: ['Apple', 'Cherry'],
      multiSelect: true,
    },
  },
  ...marks.map(
    (mark, i): FieldInit => ({ type: 'checkbox', data: { name: mark, ...square(4, i), mark, checked: true } }),
  ),
  { type: 'checkbox', data: { name: 'unchecked', ...square(4, 0, 1) } },
  {
    type: 'radio',
    data: {
      name: 'plan',
      options: ['basic', 'pro', 'team'].map((value, i) => ({ value, ...square(5, i) })),
      value: 'pro',
    },
  },
  {
    type: 'radio',
    data: {
      name: 'unison',
      options: ['a', 'b', 'a'].map((value, i) => ({ value, ...square(5, i, 1) })),
      value: 'a',
      inUnison: true,
    },
  },
  {
    type: 'dropdown',
    data: {
      name: 'country',
      ...cell(6),
      options: [
        { value: 'de', label: 'Germany' },
        { value: 'fr', label: 'France' },
      ],
      value: 'fr',
    },
  },
  {
    type: 'dropdown',
    data: {
      name: 'title',
      ...cell(6, 1),
      options: ['Dr'],
      value: 'Captain',
      editable: true,
      borderStyle: 'underline',
      align: 'center',
    },
  },
  {
    type: 'button',
    data: { name: 'reset', ...cell(7, 0, 80), label: 'Reset', action: { type: 'reset' }, borderStyle: 'beveled' },
  },
  {
    type: 'button',
    data: {
      name: 'send',
      ...cell(7, 0, 80),
      x: 110,
      label: 'Send',
      action: { type: 'submit', data: { url: 'https://example.com/form', fields: ['address'] } },
    },
  },
  {
    type: 'button',
    data: {
      name: 'logo',
      ...cell(7, 1, 80, 54),
      label: 'Hello',
      image: 'logo',
      action: { type: 'javascript', data: 'app.alert("Hello")' },
    },
  },
  { type: 'text', data: { name: 'turned', ...cell(7, 1, 22, 100), x: 358, value: 'Upwards', rotate: 90 } },
  { type: 'text', data: { name: 'fitted', ...cell(8), value: 'An automatic size makes long text fit', size: 'auto' } },
  { type: 'signature', data: { name: 'signature', ...cell(9, 0, 170, 54), borderStyle: 'dashed' } },
];

const line = (row: number) => [{ ...cell(row, 0, 110, 14) }];
const at = (x: number, y: number) => ({ x, y });

export const everyAnnotation: AnnotationInit[] = [
  { type: 'highlight', data: { rects: line(0), contents: 'Look', author: 'Zoë', date: '2026-03-01T09:30:00Z' } },
  { type: 'underline', data: { rects: line(1) } },
  { type: 'strike-out', data: { rects: line(2) } },
  { type: 'squiggly', data: { rects: line(3), color: 'green' } },
  { type: 'link', data: { ...line(4)[0], url: 'https://example.com/', color: 'blue' } },
  { type: 'note', data: { x: 210, y: 365, contents: 'A note' } },
  {
    type: 'file-attachment',
    data: { x: 250, y: 365, file: new TextEncoder().encode('a,b'), name: 'données.csv', mimeType: 'text/csv' },
  },
  {
    type: 'free-text',
    data: {
      ...cell(1, 1, 170, 44),
      contents: 'Free text, which wraps within its box',
      borderColor: 'teal',
      background: '#eff',
    },
  },
  { type: 'stamp', data: { ...cell(3, 1, 120, 40), text: 'APPROVED', color: 'green' } },
  { type: 'stamp', data: { ...cell(3, 1, 40, 40), x: 340, image: 'logo' } },
  { type: 'rect', data: { ...cell(5, 0, 80, 50), strokeWidth: 3, fill: 'gold', opacity: 0.5 } },
  { type: 'ellipse', data: { ...cell(5, 0, 80, 50), x: 110, dash: [4, 2] } },
  {
    type: 'line',
    data: {
      start: at(215, 185),
      end: at(370, 220),
      startEnding: 'circle',
      endEnding: 'closed-arrow',
      fill: 'red',
      strokeWidth: 2,
    },
  },
  { type: 'polygon', data: { points: [at(20, 90), at(100, 90), at(60, 160)], fill: 'pink' } },
  {
    type: 'polyline',
    data: { points: [at(120, 90), at(150, 160), at(185, 100)], endEnding: 'arrow', color: 'purple' },
  },
  {
    type: 'ink',
    data: {
      paths: [[at(220, 100), at(240, 150), at(260, 100), at(300, 140)], [at(320, 120)]],
      strokeWidth: 4,
      color: 'navy',
    },
  },
];

export function pageWith(page: DocumentJson['pages'][number], fonts = {}) {
  return renderPdf({
    resources: { fonts, xobjects: { logo: { type: 'image', data: logoPng() } } },
    pages: [{ size: [400, 400], ...page }],
  });
}

export const everyFieldPdf = () => pageWith({ fields: everyField });

export const everyAnnotationPdf = () =>
  pageWith({
    ops: [0, 1, 2, 3, 4].map((row) => ({
      type: 'draw-text',
      data: { text: 'Some words to mark', x: 21, y: line(row)[0].y + 3 },
    })),
    annotations: everyAnnotation,
  });
