import { logoPng, notoSans, notoSansFor } from '../fixtures/index.js';

const dataUrl = (type: string, bytes: Uint8Array) => `data:${type};base64,${Buffer.from(bytes).toString('base64')}`;

const text = (content: string, x: number, y: number, more = {}) => ({
  type: 'draw-text',
  data: { text: content, x, y, font: 'body', size: 11, ...more },
});

const [INK, GREY] = ['#145ac8', '#667085'];
const bold = { font: 'bold' };
const band = (x: number, y: number, fill: string) => ({
  type: 'draw-rect',
  data: { x, y: y - 10, width: 545 - x, height: 28, radius: 4, fill },
});

function row([item, ...figures]: string[], y: number, style = {}) {
  const cells = figures.map((figure, i) => text(figure, 275 + 90 * i, y, { width: 80, align: 'right', ...style }));
  return [text(item, 60, y, { width: 230, ...style }), ...cells];
}

/** The main job: embedded TrueType fonts, a logo with alpha, a table and a link. */
export function invoice() {
  const items = [
    ['Office fittings', '4', '€190.00', '€760.00'],
    ['Oak shelving, per metre', '5', '€40.00', '€200.00'],
    ['Delivery – café floor', '1', '€280.00', '€280.00'],
  ];
  const link = {
    rect: { x: 50, y: 396, width: 60, height: 16 },
    actions: { type: 'uri', data: 'https://example.com/pay' },
  };
  const rule = (y: number) => ({ type: 'draw-line', data: { line: { points: [50, 545].map((x) => ({ x, y })) } } });
  const ops = [
    text('Invoice 2041', 50, 775, { ...bold, size: 28, color: INK }),
    text('Issued 2 March 2026 · due 1 April 2026', 50, 752, { color: GREY }),
    { type: 'draw-image', data: { id: 'logo', x: 465, y: 730, width: 80, height: 80 } },
    ...[
      ['FROM', 'Example Joinery\n12 Sample Street\nExampleton'],
      ['TO', 'Example Café\n7 Specimen Square\nExampleton'],
    ].flatMap(([label, address], i) => [
      text(label, 50 + 250 * i, 690, { ...bold, size: 8, color: GREY, letterSpacing: 0.6 }),
      text(address, 50 + 250 * i, 672),
    ]),
    band(50, 585, INK),
    ...row(['Item', 'Quantity', 'Price', 'Amount'], 585, { ...bold, color: '#ffffff' }),
    { type: 'set-outline-color', data: { col: '#d9dee7' } },
    ...items.flatMap((item, i) => [...row(item, 555 - 30 * i), rule(544 - 30 * i)]),
    band(345, 455, '#eef2f8'),
    ...row(['', '', 'Total', '€1,240.00'], 455, bold),
    text('Pay online', 50, 400, { color: INK, underline: true }),
    { type: 'link-annotation', data: { link } },
    rule(70),
    text('Thank you for your order.', 50, 52, { size: 9, color: GREY }),
  ];
  return {
    metadata: { info: { documentTitle: 'Invoice 2041' } },
    resources: {
      fonts: { body: dataUrl('font/ttf', notoSans()), bold: dataUrl('font/ttf', notoSans('700Bold')) },
      xobjects: { logo: { type: 'image', data: dataUrl('image/png', logoPng()) } },
    },
    pages: [{ size: 'a4', ops }],
  };
}

/** Needs parts that load on demand: the metrics of a built-in font, and HarfBuzz with its own wasm. */
export function greeting() {
  const arabic = notoSansFor('Arabic');
  return {
    resources: { fonts: { body: dataUrl('font/ttf', arabic) } },
    pages: [{ size: 'a4', ops: [text('Welcome', 50, 770, { font: 'helvetica' }), text('مرحبا', 50, 740)] }],
  };
}
