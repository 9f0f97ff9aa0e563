import type { DocumentJson, Op } from 'platen-pdf';
import { circle, FONTS, rect, rule, type TextStyle, text } from './ops.js';

const [TEAL, INK, GREY, MIST, EDGE] = ['#0b6b73', '#14282b', '#56696c', '#f0f7f7', '#a9c4c6'];

const label: TextStyle = { font: 'bold', size: 8.5, color: GREY };
const body: TextStyle = { font: 'body', size: 10, color: INK };
const look = { background: MIST, borderColor: EDGE, borderWidth: 0.75, color: INK };
const box = (x: number, y: number, width: number, height = 28) => ({ x, y, width, height, ...look, size: 11 });

const TICKETS: [name: string, price: string][] = [
  ['One day', '€120'],
  ['Both days', '€210'],
  ['Student', '€60'],
];

function section(number: number, title: string, y: number): Op[] {
  return [
    circle(66, y + 4.5, 10, { fill: TEAL }),
    text(String(number), 66, y + 1, { font: 'bold', size: 10, color: '#ffffff', align: 'center' }),
    text(title, 84, y, { font: 'display', size: 15, color: INK }),
  ];
}

export const source: DocumentJson = {
  metadata: { info: { title: 'Registration', language: 'en' } },
  resources: { fonts: FONTS },
  pages: [
    {
      size: 'a4',
      fields: [
        {
          type: 'text',
          data: { name: 'name', tooltip: 'Full name', required: true, value: 'Your Name Here', ...box(56, 590, 233) },
        },
        { type: 'text', data: { name: 'email', tooltip: 'Email', required: true, ...box(306, 590, 233) } },
        {
          type: 'dropdown',
          data: {
            name: 'country',
            tooltip: 'Country',
            options: ['Denmark', 'Ireland', 'Portugal'],
            value: 'Portugal',
            ...box(56, 530, 233),
          },
        },
        {
          type: 'text',
          data: {
            name: 'member',
            tooltip: 'Member number',
            comb: true,
            maxLength: 8,
            value: '20260417',
            ...box(306, 530, 233),
          },
        },
        {
          type: 'radio',
          data: {
            name: 'ticket',
            tooltip: 'Ticket',
            value: 'Both days',
            ...look,
            color: TEAL,
            options: TICKETS.map(([value], index) => ({ value, x: 70 + index * 166, y: 419, width: 16, height: 16 })),
          },
        },
        {
          type: 'checkbox',
          data: {
            name: 'dinner',
            tooltip: 'Dinner',
            checked: true,
            x: 56,
            y: 360,
            width: 16,
            height: 16,
            ...look,
            color: TEAL,
          },
        },
        {
          type: 'checkbox',
          data: { name: 'boat', tooltip: 'Boat trip', x: 306, y: 360, width: 16, height: 16, ...look, color: TEAL },
        },
        { type: 'text', data: { name: 'notes', tooltip: 'Notes', multiline: true, ...box(56, 176, 483, 90) } },
        {
          type: 'button',
          data: {
            name: 'reset',
            label: 'Clear the form',
            action: { type: 'reset' },
            ...box(429, 108, 110),
            size: 10,
            background: TEAL,
            borderColor: TEAL,
            color: '#ffffff',
          },
        },
      ],
      ops: [
        rect(0, 704, 596, 138, { fill: TEAL }),
        ...[96, 68, 40].map((radius) => circle(520, 812, radius, { stroke: '#4f9aa0', strokeWidth: 1 })),
        text('Registration', 56, 762, { font: 'display', size: 36, color: '#ffffff' }),
        text('Coastal Research Days · Porto, 14 and 15 May', 56, 736, { font: 'body', size: 11, color: '#cfe9eb' }),
        ...section(1, 'About you', 654),
        text('Full name', 56, 625, label),
        text('Email', 306, 625, label),
        text('Country', 56, 565, label),
        text('Member number', 306, 565, label),
        ...section(2, 'Your ticket', 476),
        ...TICKETS.flatMap(([name, price], index) => [
          rect(56 + index * 166, 400, 151, 54, { radius: 6, stroke: EDGE, strokeWidth: 0.75 }),
          text([{ text: `${name}\n`, font: 'bold' }, price], 98 + index * 166, 431, { ...body, lineHeight: 15 }),
        ]),
        text('I will come to the dinner', 80, 364.5, body),
        text('I will join the boat trip', 330, 364.5, body),
        ...section(3, 'Anything else', 302),
        text('Access needs, diet or questions', 56, 273, label),
        rule(56, 156, 483, EDGE),
        text('These are real fields. Fill them in, then save or print.', 56, 118, { ...body, color: GREY }),
      ],
    },
  ],
};
