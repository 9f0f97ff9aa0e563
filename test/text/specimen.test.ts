import { beforeAll, describe, expect, test } from 'vitest';
import { renderPdf } from '../../lib/index.js';
import {
  decodePng,
  launchChromium,
  mupdf,
  type Picture,
  pdfium,
  pdfjsInChromium,
  qpdfCheck,
  writePng,
} from '../judges/index.js';
import { op } from '../ops/draw.js';
import { FONTS, type FontId } from './fonts.js';

const LINES: [string, FontId[], string][] = [
  ['Latin', ['latin'], 'Office waffles, AVATAR, Łódź, Tiếng Việt, q̣̇ x̂'],
  ['Greek', ['latin'], 'Γαζέες καὶ μυρτιὲς στὸ ξέφωτο'],
  ['Cyrillic', ['latin'], 'Съешь ещё этих мягких булок'],
  ['Arabic', ['arabic', 'latin'], 'المبلغ 250 (USD) السَّلَامُ عَلَيْكُمْ'],
  ['Hebrew', ['hebrew', 'latin'], 'שָׁלוֹם עולם (2026) PDF'],
  ['Hindi', ['hindi'], 'किताब क्षमा हिन्दी द्वार र्कि'],
  ['Thai', ['latin', 'thai'], 'ID ที่นี่ น้ำ ผู้ใหญ่ ป่า'],
  ['Chinese', ['cjk'], '請求書，简体中文。'],
  ['Japanese', ['cjk'], 'こんにちは、世界。カタカナ'],
  ['Korean', ['korean'], '안녕하세요 한글'],
  ['COLR 0', ['latin', 'emoji'], 'OK 👍🏽 👨‍👩‍👧 🇯🇵'],
  ['COLR 1', ['latin', 'faces'], 'OK 😀 😍 🥳'],
];
const [WIDTH, STEP, SIZE, SCALE] = [480, 44, 20, 2];
const HEIGHT = STEP * LINES.length;
const baseline = (row: number) => STEP * row + 28;
const isRtl = (text: string) => /^[\u0590-\u06ff]/.test(text);

async function chromiumPicture() {
  const faces = Object.entries(FONTS).map(
    ([id, bytes]) =>
      `@font-face { font-family: f-${id}; src: url(data:font/ttf;base64,${Buffer.from(bytes).toString('base64')}) }`,
  );
  const texts = LINES.map(([, fonts, text], row) => {
    const rtl = isRtl(text) ? 'direction="rtl" text-anchor="end"' : '';
    return `<text x="10" y="${baseline(row)}" ${rtl} font-family="${fonts.map((id) => `f-${id}`)}">${text}</text>`;
  });
  const browser = await launchChromium(['--font-render-hinting=none', '--disable-lcd-text']);
  try {
    const page = await browser.newPage({ viewport: { width: WIDTH, height: HEIGHT }, deviceScaleFactor: SCALE });
    const style = `${faces.join('')} body { margin: 0 } svg { font-size: ${SIZE}px; text-rendering: geometricPrecision }`;
    await page.setContent(`<style>${style}</style><svg width="${WIDTH}" height="${HEIGHT}">${texts.join('')}</svg>`);
    await page.evaluate('Promise.all([...document.fonts].map((font) => font.load())).then(() => 0)');
    return decodePng(await page.screenshot(), SCALE);
  } finally {
    await browser.close();
  }
}

/** The share of a row's ink in `a` that has no like colour within a pixel in `b`. */
function strayInk(a: Picture, b: Picture, row: number) {
  const near = (i: number, j: number) => [0, 1, 2].every((c) => Math.abs(a.data[i * 4 + c] - b.data[j * 4 + c]) < 110);
  const around = [-1, 0, 1].flatMap((dy) => [-1, 0, 1].map((dx) => dy * a.width + dx));
  let [ink, stray] = [0, 0];
  for (let i = row * STEP * SCALE * a.width; i < (row + 1) * STEP * SCALE * a.width; i++) {
    if (Math.min(...a.data.subarray(i * 4, i * 4 + 3)) > 128) continue;
    ink++;
    if (!around.some((step) => near(i, i + step))) stray++;
  }
  return ink > 300 ? stray / ink : 1;
}

let pdf: Uint8Array;
let expected: Picture;

beforeAll(async () => {
  const ops = LINES.map(([, font, text], row) =>
    op('draw-text', { text, font, size: SIZE, x: 10, y: HEIGHT - baseline(row), align: 'left' }),
  );
  pdf = await renderPdf({ resources: { fonts: FONTS }, pages: [{ size: [WIDTH, HEIGHT], ops }] });
  expected = await chromiumPicture();
  writePng('specimen/Chromium', expected);
}, 120_000);

test('the specimen is sound', async () => {
  expect(await qpdfCheck(pdf)).toEqual([]);
});

describe.each([mupdf, pdfjsInChromium, pdfium])('$name', (judge) => {
  let picture: Picture;
  beforeAll(async () => {
    picture = await judge.render(pdf, { scale: SCALE });
    writePng(`specimen/${judge.name}`, picture);
  }, 120_000);

  test.each(LINES.map(([name], row) => [name, row]))('draws %s as Chromium does', (_, row) => {
    expect(Math.max(strayInk(picture, expected, row), strayInk(expected, picture, row))).toBeLessThan(0.01);
  });
});
