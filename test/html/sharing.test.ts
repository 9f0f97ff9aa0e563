// What like elements share, and the short cuts for plain text, must not show.
import { expect, test } from 'vitest';
import { notoSans } from '../fixtures/fonts.js';
import { mupdf } from '../judges/index.js';
import { numbered, plain } from './layout.js';

test('elements that match the same rules keep their own attributes and parents', async () => {
  const { word } = await plain(`<style>p{padding-left:1em}p::before{content:attr(title)}</style>
    <p>a<p style="padding-left:30px">b<p align=right>c<p>d<p title=x>e<div style="font-size:20px"><p>f</div>`);
  expect(['a', 'b', 'c', 'd', 'xe', 'f'].map((text) => word(text).x)).toEqual([10, 30, 394, 10, 10, 20]);
});

test.each([8, 60])('each way to count finds its own among %i siblings', async (count) => {
  const { words } = await plain(`<style>div>*{display:none}
    div>:nth-child(3),div>:nth-last-child(2),i:nth-of-type(3),b:nth-last-of-type(2){display:block}</style>
    <div>${numbered(count, (i) => (i % 2 ? `<i>${i + 1}</i> ` : `<b>${i + 1}</b> `))}</div>`);
  expect(words.map(({ text }) => Number(text))).toEqual([3, count - 3, 6, count - 1].sort((a, b) => a - b));
});

test.each([
  'text-align:right',
  'text-align:center;text-decoration:underline',
  'vertical-align:baseline;padding-top:25px',
  'vertical-align:bottom',
  'overflow:hidden;line-height:4px',
  'transform:rotate(9deg)',
  'width:1px',
])('a cell of bare text looks like one with a span, under %s', async (style) => {
  const texts = ['AVATAR To.', 'A-12 1,5 (b) c/d', ' 12\n € '];
  const [bare, wrapped] = await Promise.all(
    ['', '<span>'].map(async (tag) => {
      const cells = texts.map((text) => `<td style="${style}">${tag}${text}`).join('');
      const { pdf } = await plain(`<table width=400 border style="font-family:serif"><tr>${cells}<td>a<br>b<br>c<br>d`);
      return Buffer.from((await mupdf.render(pdf, { scale: 2 })).data);
    }),
  );
  expect(bare.equals(wrapped)).toBe(true);
});

test.each(['en', 'tr', 'sr'])('text in the language %s is drawn as wide as it was measured', async (lang) => {
  const texts = ['AVATAR', 'fifififififi', 'бгдпт'];
  const html = texts.map((text) => `<p lang=${lang} style="font:40px Noto;text-align:right">${text}`).join('');
  const { words } = await plain(html, { fonts: { Noto: notoSans() } });
  expect(words).toHaveLength(texts.length);
  for (const { right } of words) expect(right).toBeCloseTo(400, 0);
});
