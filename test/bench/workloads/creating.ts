import assert from 'node:assert/strict';
import { logoPng, notoSans, photoPng, seededRandom } from '../../fixtures/index.js';
import { colorAt, colorDistance, decodePng, mupdf } from '../../judges/index.js';
import { checkPdf } from './checks.js';
import { cjkFont } from './cjk-font.js';
import { proseLines } from './manuals.js';
import { type Drawing, type Prepared, sequence, type Workload } from './workload.js';

/** The ideographs of GB 2312, which every Chinese font has; the commonest come first. */
export function hanzi(count: number): string[] {
  const decoder = new TextDecoder('gb18030');
  return sequence(count, (i) => decoder.decode(Uint8Array.of(0xb0 + (Math.floor(i / 94) % 39), 0xa1 + (i % 94))));
}

const column = (lines: string[], top: number, leading: number) =>
  lines.map((text, row) => ({ text, x: 50, y: top - leading * row, size: 10 }));

function drawn(files: Uint8Array[], pages: Drawing[]): Prepared {
  const textsOf = (page?: Drawing) => page?.texts?.map(({ text }) => text) ?? [];
  const check = async (pdf: Uint8Array) => {
    await checkPdf(pdf, pages.length, textsOf(pages[0]), textsOf(pages.at(-1)));
    const { image, lines = [] } = pages[0];
    const picture = await mupdf.render(pdf, { scale: 2 });
    for (const [{ x, y }] of lines) {
      const near = [-0.4, 0, 0.4].flatMap((dy) => [0, 0.4].map((dx) => colorAt(picture, x + dx, y + dy)[0]));
      assert(Math.min(...near) < 220, `no line starts at ${x}, ${y}`);
    }
    if (!image) return;
    const source = decodePng(files[files.length - 1]);
    const middle = colorAt(picture, image.x + image.width / 2, image.y + image.height / 2);
    assert(colorDistance(middle, colorAt(source, source.width / 2, source.height / 2)) < 24, 'the image is wrong');
    assert(colorDistance(colorAt(picture, image.x + 1, image.y + 1), [255, 255, 255]) < 24, 'the alpha is lost');
  };
  return { files, data: pages, check };
}

function invoice(scale: number): Prepared {
  const items = ['Design review', 'Office fittings', 'Hosting, monthly', 'Travel and delivery', 'Support (per hour)'];
  const line = (n: number) => `${1001 + n}  ${items[n % 5]}, ${(n % 7) + 1} x EUR ${(19.5 + n * 3.25).toFixed(2)}`;
  const pages = sequence(scale, (page) => ({
    texts: column(
      sequence(40, (row) => line(page * 40 + row)),
      720,
      16,
    ),
    lines: sequence(20, (row) => [50, 545].map((x) => ({ x, y: 699 - 32 * row }))),
    image: { x: 465, y: 740, width: 80, height: 80 },
  }));
  return drawn([notoSans(), logoPng()], pages);
}

async function report(scale: number): Promise<Prepared> {
  const lines = await proseLines(10_000 * scale);
  const pages = sequence(200 * scale, (page) => ({ texts: column(lines.slice(page * 50, page * 50 + 50), 790, 15) }));
  return drawn([notoSans()], pages);
}

function cjk(scale: number): Prepared {
  const [characters, random] = [hanzi(3000), seededRandom(3)];
  const line = () => sequence(40, () => characters[Math.floor(random() * characters.length)]).join('');
  return drawn(
    [cjkFont()],
    sequence(10 * scale, () => ({ texts: column(sequence(40, line), 790, 18) })),
  );
}

export function chartPages(count: number): Drawing[] {
  const random = seededRandom(5);
  const rounded = (value: number) => Math.round(value * 100) / 100;
  const series = (index: number) => {
    let y = 90 + 35 * index;
    return sequence(1001, (step) => {
      y += (random() - 0.5) * 3;
      return { x: rounded(50 + step * 0.495), y: rounded(y) };
    });
  };
  return sequence(count, () => ({ lines: sequence(20, series) }));
}

function photo(scale: number): Prepared {
  const [width, height] = [1600, 1200].map((side) => Math.round(side * Math.sqrt(scale)));
  return drawn([photoPng(width, height)], [{ image: { x: 50, y: 400, width: 480, height: 360 } }]);
}

function table(scale: number): Prepared {
  const random = seededRandom(9);
  const pick = (choices: string[]) => choices[Math.floor(random() * choices.length)];
  const head = ['Order', 'Customer', 'Item', 'Quantity', 'Amount'];
  const body = sequence(2000 * scale, (row) => [
    `A-${10_000 + row}`,
    `${pick(['North', 'Harbour', 'Summit', 'Cedar', 'Delta'])} ${pick(['Trading', 'Works', 'Foods', 'Freight'])}`,
    pick(['Copy paper', 'Desk lamp', 'Toner cartridge', 'Envelopes', 'Label printer']),
    `${Math.ceil(random() * 90)}`,
    (random() * 5000).toFixed(2),
  ]);
  const tr = (cells: string[], tag: string) => `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join('')}</tr>`;
  // The look of AutoTable's default theme.
  const html = `<!doctype html><style>
    table { width: 100%; border-collapse: collapse; font: 10pt Helvetica }
    th, td { padding: 5pt; text-align: left }
    th { background: #2980ba; color: white }
    tbody tr:nth-child(odd) { background: #f5f5f5 }
  </style><table><thead>${tr(head, 'th')}</thead><tbody>${body.map((row) => tr(row, 'td')).join('\n')}</tbody></table>`;
  const check = (pdf: Uint8Array) =>
    checkPdf(pdf, undefined, [...head, ...body[0]], [...head, ...body[body.length - 1]]);
  return { files: [], data: { html, head, body }, check };
}

const libraries = ['platen', 'pdf-lib', 'libpdf', 'pdfkit', 'jspdf'];
const common = { job: 'create', libraries, sizeAllowance: 1.05 };

export const creating: Workload[] = [
  { ...common, name: 'invoice', target: 5, prepare: invoice },
  { ...common, name: 'report', target: 15, prepare: report },
  // jsPDF cannot embed CFF fonts.
  { ...common, name: 'cjk', target: 20, prepare: cjk, libraries: libraries.filter((name) => name !== 'jspdf') },
  { ...common, name: 'chart', target: 5, prepare: (scale) => drawn([], chartPages(10 * scale)) },
  { ...common, name: 'photo', target: 4, prepare: photo },
  { ...common, name: 'table', target: 3, prepare: table, job: 'table', libraries: ['platen', 'jspdf'] },
];
