import { logoPng, notoSans, packageFile } from '../fixtures/index.js';

const dataUrl = (type: string, bytes: Uint8Array) => `data:${type};base64,${Buffer.from(bytes).toString('base64')}`;

const text = (content: string, x: number, y: number, more = {}) => ({
  type: 'draw-text',
  data: { text: content, x, y, font: 'body', size: 11, ...more },
});

function row([item, quantity, amount]: string[], index: number) {
  const y = 660 - 24 * index;
  const fill = index % 2 ? '#ffffff' : '#eef2f8';
  return [
    { type: 'draw-rect', data: { x: 50, y: y - 8, width: 495, height: 24, fill } },
    text(item, 58, y, { width: 280 }),
    text(quantity, 350, y, { width: 60, align: 'right' }),
    text(amount, 437, y, { width: 100, align: 'right' }),
  ];
}

/** The main job: an embedded TrueType font, a logo with alpha, a table and a link. */
export function invoice() {
  const rows = [
    ['Item', 'Quantity', 'Amount'],
    ['Office fittings', '4', '€960.00'],
    ['Delivery – café floor', '1', '€280.00'],
    ['Total', '5', '€1,240.00'],
  ];
  const link = {
    rect: { x: 50, y: 516, width: 60, height: 16 },
    actions: { type: 'uri', data: 'https://example.com/pay' },
  };
  const rule = { points: [50, 545].map((x) => ({ x, y: 580 })) };
  const ops = [
    text('Invoice 2041', 50, 770, { size: 24, color: '#145ac8' }),
    { type: 'draw-image', data: { id: 'logo', x: 465, y: 730, width: 80, height: 80 } },
    ...rows.flatMap(row),
    { type: 'draw-line', data: { line: rule } },
    text('Pay online', 50, 520),
    { type: 'link-annotation', data: { link } },
  ];
  return {
    metadata: { info: { documentTitle: 'Invoice 2041' } },
    resources: {
      fonts: { body: dataUrl('font/ttf', notoSans()) },
      xobjects: { logo: { type: 'image', data: dataUrl('image/png', logoPng()) } },
    },
    pages: [{ size: 'a4', ops }],
  };
}

/** Needs parts that load on demand: the metrics of a built-in font, and HarfBuzz with its own wasm. */
export function greeting() {
  const arabic = packageFile('@expo-google-fonts/noto-sans-arabic/400Regular/NotoSansArabic_400Regular.ttf');
  return {
    resources: { fonts: { body: dataUrl('font/ttf', arabic) } },
    pages: [{ size: 'a4', ops: [text('Welcome', 50, 770, { font: 'helvetica' }), text('مرحبا', 50, 740)] }],
  };
}
