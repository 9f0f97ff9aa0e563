import type { DocumentJson, Op } from 'platen-pdf';
import { FONTS, rect, rule, type TextStyle, text } from './ops.js';

const [GREEN, INK, GREY, SAND, LINE] = ['#12372f', '#1d2421', '#66706b', '#f5f1e8', '#dcdfd9'];
const [LEFT, RIGHT] = [56, 539];

const ITEMS: [name: string, detail: string, quantity: number, price: number][] = [
  ['Brand identity', 'Wordmark, colour system and a 24-page guide', 1, 4800],
  ['Packaging design', 'Three coffee bags, with dielines for print', 3, 920],
  ['Illustration', 'Botanical drawings for the origin series', 6, 240],
  ['Press check', 'On site at the printer, per half day', 2, 310],
];

const label: TextStyle = { font: 'bold', size: 7.5, letterSpacing: 1, color: GREY };
const body: TextStyle = { font: 'body', size: 10, color: INK };
const figure: TextStyle = { ...body, align: 'right' };
const euros = (amount: number): string => `€${amount.toLocaleString('en', { minimumFractionDigits: 2 })}`;
const net: number = ITEMS.reduce((sum, [, , quantity, price]) => sum + quantity * price, 0);

function row([name, detail, quantity, price]: (typeof ITEMS)[number], index: number): Op[] {
  const y = 486 - index * 48;
  return [
    text(name, LEFT, y, { ...body, font: 'bold' }),
    text(detail, LEFT, y - 14, { font: 'body', size: 9, color: GREY }),
    text(String(quantity), 360, y, figure),
    text(euros(price), 450, y, figure),
    text(euros(quantity * price), RIGHT, y, figure),
    rule(LEFT, y - 27, RIGHT - LEFT, LINE),
  ];
}

export const assets: Record<string, string> = {
  'logo.svg': `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 40">
  <path d="M0 0a19 19 0 0 1 19 19A19 19 0 0 1 0 0M21 21a19 19 0 0 1 19 19 19 19 0 0 1-19-19" fill="#f5f1e8"/>
  <path d="M40 0a19 19 0 0 1-19 19A19 19 0 0 1 40 0" fill="#f0a94b"/>
  <path d="M19 21A19 19 0 0 1 0 40a19 19 0 0 1 19-19" fill="#7fb69e"/>
</svg>
`,
};

export const source: DocumentJson = {
  metadata: { info: { title: 'Invoice 2041', language: 'en' } },
  resources: { fonts: FONTS, xobjects: { logo: { type: 'svg', data: 'logo.svg' } } },
  pages: [
    {
      size: 'a4',
      ops: [
        rect(0, 672, 596, 170, { fill: GREEN }),
        text('Invoice', LEFT, 706, { font: 'display', size: 44, color: SAND }),
        { type: 'draw-image', data: { id: 'logo', x: LEFT, y: 776, width: 24 } },
        text('Fernhill Studio', 90, 783.5, { font: 'bold', size: 13, color: SAND }),
        text('No. 2041', RIGHT, 706, { font: 'display', size: 18, color: '#f0a94b', align: 'right' }),
        text('14 Tannery Lane, Dublin 8\nhello@fernhill.example', RIGHT, 792, {
          font: 'body',
          size: 9,
          lineHeight: 14,
          color: '#b9d3c7',
          align: 'right',
        }),
        text('BILLED TO', LEFT, 628, label),
        text([{ text: 'Northlight Coffee Roasters\n', font: 'bold' }, '82 Harbour Road\nGalway, Ireland'], LEFT, 610, {
          ...body,
          lineHeight: 15,
        }),
        text('ISSUED', 320, 628, label),
        text('2 March 2026', 320, 610, body),
        text('DUE', RIGHT, 628, { ...label, align: 'right' }),
        text('1 April 2026', RIGHT, 610, { ...figure, font: 'bold' }),
        text('DESCRIPTION', LEFT, 520, label),
        text('QTY', 360, 520, { ...label, align: 'right' }),
        text('RATE', 450, 520, { ...label, align: 'right' }),
        text('AMOUNT', RIGHT, 520, { ...label, align: 'right' }),
        rule(LEFT, 509, RIGHT - LEFT, GREEN, 1),
        ...ITEMS.flatMap(row),
        text('Subtotal\nVAT at 23%', 336, 288, { ...body, color: GREY, lineHeight: 20 }),
        text(`${euros(net)}\n${euros(net * 0.23)}`, RIGHT, 288, { ...figure, lineHeight: 20 }),
        rect(320, 204, 235, 46, { radius: 8, fill: SAND }),
        text('Total due', 336, 223, { ...body, font: 'bold' }),
        text(euros(net * 1.23), RIGHT, 220, { font: 'display', size: 20, color: GREEN, align: 'right' }),
        text('Thank you.', LEFT, 124, { font: 'display', size: 18, color: GREEN }),
        rule(LEFT, 106, RIGHT - LEFT, LINE),
        text(
          [
            'Please pay within 30 days and quote the invoice number, or pay by card at ',
            { text: 'fernhill.example/pay', font: 'bold', color: GREEN, link: 'https://fernhill.example/pay' },
            '.',
          ],
          LEFT,
          86,
          { font: 'body', size: 9, color: GREY, width: 250, lineHeight: 14 },
        ),
        text('IBAN IE00 BANK 0000 0000 0000 00\nVAT IE 0000000X', RIGHT, 86, {
          font: 'body',
          size: 9,
          color: GREY,
          lineHeight: 14,
          align: 'right',
        }),
      ],
    },
  ],
};
