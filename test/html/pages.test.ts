import { expect, test } from 'vitest';
import { notoSans } from '../fixtures/fonts.js';
import { withMupdf } from '../judges/index.js';
import { numbered, plain, render } from './layout.js';
import { samplePng } from './pictures.js';

const lines = (count: number, prefix = 'l') => numbered(count, (i) => `${prefix}${i}<br>`);
const names = (count: number, prefix = 'l') => Array.from({ length: count }, (_, i) => prefix + i);
const TABLE = '<style>table{border-spacing:0;width:100%}td,th{padding:0}</style>';

test('pages end between lines, and a picture moves to the next whole', async () => {
  const { words, color, at } = await plain(
    `${lines(13)}<img src=a height=100 style="display:block">${lines(187, 'm')}`,
    { images: { a: samplePng() } },
  );
  expect(words.map(({ text }) => text)).toEqual([...names(13), ...names(187, 'm')]);
  expect(words.every(({ y }) => y % 20 === 12)).toBe(true);
  expect([await color(5, 280), await color(5, 5, 1)]).toEqual([
    [255, 255, 255],
    [255, 0, 0],
  ]);
  expect(at('m0')).toEqual([0, 100]);
});

test.each([
  ['widows', `<p>${lines(16)}`, 'l14'],
  ['orphans', `<p>${lines(14, 'a')}<p>${lines(5)}`, 'l0'],
  ['break-inside', `<p>${lines(10, 'a')}<p style="break-inside:avoid">${lines(8)}`, 'l0'],
  ['break-after', `<p>${lines(14, 'a')}<p style="break-after:avoid">head<p>${lines(5)}`, 'head'],
  ['a forced break within', '<p>a<div><div style="page-break-before:always">b', 'b'],
  ['a forced break between rows', '<table><tr><td>a<tr style="break-before:page"><td>b', 'b'],
  ['a margin that crosses the page end', '<p style="margin-bottom:5000px">a<p>b', 'b'],
  ['a flex line', `<p>${lines(14, 'a')}<div style="display:flex"><p>${lines(3)}`, 'l0'],
])('the second page starts as %s asks', async (_, html, first) => {
  const { pages } = await plain(html);
  expect(pages.map((text) => text.split(' ')[0]).slice(1)).toEqual([first]);
});

test('a break to a right page leaves a blank one', async () => {
  const css = '<style>@page{margin-top:20px}@page :blank{@top-left{content:"blank"}}</style>';
  expect((await plain(`${css}<p>a<p style="break-before:right">b`)).pages).toEqual(['a', 'blank', 'b']);
});

test('pages take their size from the option, from @page and from their names', async () => {
  const sizes = async (html: string) =>
    (await render(html, { pageSize: 'letter' })).doc.pages.map(({ width, height }) => [width, height]);
  expect(await sizes('')).toEqual([[612, 792]]);
  expect(
    await sizes('<style>@page{size:A5}@page wide{size:A4 landscape}</style><p>a<p style="page:wide">b<p>c'),
  ).toEqual([
    [419.53, 595.28],
    [841.89, 595.28],
    [419.53, 595.28],
  ]);
});

test('a head, a foot and "page X of Y" repeat, with room kept for them', async () => {
  const footer =
    '<style>@page{margin-bottom:20px;@bottom-center{content:"page " counter(page) " of " counter(pages)}}</style>';
  const { pages } = await plain(
    `${TABLE}${footer}<table><thead><tr><th>head<tfoot><tr><td>foot<tbody>${numbered(120, (i) => `<tr><td>r${i}`)}`,
  );
  const rows = names(120, 'r');
  expect(pages).toEqual(
    Array.from({ length: 10 }, (_, i) => `head ${rows.slice(i * 12, i * 12 + 12).join(' ')} foot page ${i + 1} of 10`),
  );
});

test('a row that must stay whole but fits no page is cut, and its borders go on', async () => {
  const { words, pages, color } = await plain(
    `${TABLE}<table><tr style="break-inside:avoid"><td style="border:4px solid red" width=50>side<td>${lines(150)}`,
  );
  expect(words.map(({ text }) => text)).toEqual(['side', ...names(150)]);
  expect(pages).toHaveLength(10);
  expect(await color(1, 150, 5)).toEqual([255, 0, 0]);
});

test('a span of four rows at the page end keeps all its text', async () => {
  const rows = (count: number) =>
    `<tr><td rowspan=4>span${numbered(4, (i) => `${i ? '<tr>' : ''}<td>${lines(count, `r${i}-`)}`)}`;
  const short = await plain(`${TABLE}<p>${lines(13)}</p><table>${rows(1)}`);
  expect(short.pages[1].split(' ').sort()).toEqual(['r0-0', 'r1-0', 'r2-0', 'r3-0', 'span']);
  const tall = await plain(`${TABLE}<table>${rows(6)}`);
  expect(tall.pages.map((text) => text.split(' ').length)).toEqual([13, 12]);
  expect(tall.at('r2-0')[1]).toBe(0);
});

test.each([
  ['floats', '<div style="float:left;width:50%">$a</div><div style="float:left">$b</div><p style="clear:both">end'],
  ['flex items', '<div style="display:flex"><div style="width:50%">$a</div><div>$b</div></div>end'],
  ['grid items', '<div style="display:grid;grid:auto/1fr 1fr"><div>$a</div><div>$b</div></div>end'],
  ['inline blocks', '<style>b{display:inline-block;width:50%;vertical-align:top}</style><b>$a</b><b>$b</b><p>end'],
])('%s go on side by side', async (_, html) => {
  const { word, at } = await plain(html.replace('$a', lines(40, 'a')).replace('$b', lines(20, 'b')));
  expect([word('b19').page, at('b19'), word('end').page, at('end')]).toEqual([1, [200, 80], 2, [0, 200]]);
});

test('floats fill page after page, in order', async () => {
  const { pages } = await plain(numbered(100, (i) => `<p style="float:left;width:50%">l${i}</p> `));
  expect([pages.length, pages.join(' ')]).toEqual([4, names(100).join(' ')]);
});

test('text is kept when it overflows a fixed height or an absolute box', async () => {
  for (const style of ['height:100vh', 'position:absolute;top:0']) {
    expect((await plain(`<div style="${style}">${lines(40)}`)).pages.join(' ')).toBe(names(40).join(' '));
  }
});

test('content that is too wide is scaled down to fit', async () => {
  const { word } = await plain('<p style="width:500px;text-align:right">end');
  expect(word('end').right).toBeCloseTo(400, 0);
});

test('running strings and elements, and fixed boxes', async () => {
  const { pages } =
    await plain(`<style>@page{margin:20px 0;@top-left{content:string(t)}@bottom-left{content:element(f)}}
    b{display:block;string-set:t content();break-before:page}footer{position:running(f)}footer::after{content:counter(page)}</style>
    <footer>f</footer><p style="position:fixed;right:0;bottom:0">x</p><b>one</b>${lines(14)}<b>two</b>`);
  expect(pages.map((text) => text.split(' ').slice(-3).join(' '))).toEqual(['x one f1', 'x one f2', 'x two f3']);
});

test('a table of contents finds its pages', async () => {
  const { pages, word } =
    await plain(`<style>a::after{content:target-text(attr(href)) leader(".") " " target-counter(attr(href),page,upper-roman)}</style>
    <a href="#far"></a><p>${lines(35)}<p id=far>Far`);
  expect(pages[0]).toMatch(/^Far ?\.{50,} III /);
  expect(word('III').right).toBe(400);
});

const TARGET_PAGE = `<style>a::after{content:"p" target-counter(attr(href),page)}</style><a href="#t"></a><p>${lines(20)}</p>`;

test.each([
  '<div id=t style="display:contents"> <p>x</div>',
  '<span id=t style="display:contents">x</span>',
  '<div id=t style="display:contents"><div id=u style="display:contents"><p id=v>x</div></div>',
  '<table><tr id=t style="display:contents"> <td>x</table>',
  '<svg width=9 height=9><g><rect id=t width=9 height=9 /></g></svg>',
  '<select><option id=t>x</select>',
  '<span id=t></span>',
])('a target without a box of its own has the page of what shows it: %s', async (target) => {
  const { pages, warnings, pdf } = await plain(TARGET_PAGE + target);
  expect(pages[0]).toMatch(/^p2 /);
  expect(warnings).toBe('');
  expect(await withMupdf(pdf, (doc) => doc.resolveLink(doc.loadPage(0).getLinks()[0]))).toBe(1);
});

test.each(['<p id=t hidden>x', '<p id=t style="position:fixed">x', '<p id=t style="display:contents">'])(
  'a target that is on no one page gives a warning: %s',
  async (target) => {
    expect((await plain(TARGET_PAGE + target)).warnings).toContain('a counter refers to #t');
  },
);

test('a footnote stands at the foot of the page of its call', async () => {
  const { pages, at } = await plain(`<p>a<span style="float:footnote">note</span><p>${lines(20)}`);
  expect(pages[0]).toMatch(/l12 1\. note$/);
  expect(at('note')).toEqual([18, 280]);
});

test("printpdf's template repeats its header and footer", async () => {
  const html = (attributes: string) => `<html><body style="padding:10mm">
    <p style="color: red; font-family: sans-serif;" data-chapter="1" data-subsection="First">Hello!</p>
    <div style="height:1200px;background:red;"></div><p data-chapter="2">World!</p></body>
    <head><header ${attributes}><h4 style="min-height: 8mm;">Chapter {attr:chapter} * {attr:subsection}</h4>
    <p style="position: absolute;top:5mm;left:5mm;">{builtin:pagenum}</p></header><footer><hr/>foot<footer/></head></html>`;
  const { pages, word } = await render(html(''));
  expect(pages).toEqual(['Hello! Chapter 1 * First foot 1', 'World! Chapter 2 * First foot 2']);
  expect(word('Hello!').y).toBeGreaterThan(word('Chapter').y + 40);
  expect((await render(html('exclude-pages="1"'))).pages[0]).toBe('Hello! foot');
});

test('placeholders outside a template stay text', async () => {
  expect((await plain('<p style="position:fixed">{attr:a} {builtin:pagenum}')).pages).toEqual([
    '{attr:a} {builtin:pagenum}',
  ]);
});

test('page numbers that never settle give a warning', async () => {
  // The number of page 1 is long enough to push its target to page 2, whose number is short.
  const { warnings } = await plain(`<style>@counter-style s{system:fixed;symbols:"long long" "x"}
    a::after{content:target-counter("#t",page,s)}</style><p style="padding-top:260px;width:30px"><a></a><p id=t>target`);
  expect(warnings).toContain('page numbers');
});

test('150 pages are real text', { timeout: 120_000 }, async () => {
  const { pages } = await plain(numbered(2250, (i) => `<p>p${i}`));
  expect(pages).toHaveLength(150);
  expect(pages[149]).toMatch(/^p2235 .* p2249$/);
});

test('a margin box reads any counter at a target that nothing else refers to', async () => {
  const css = `<style>p{counter-increment:n}
    @page{margin-top:20px;@top-left{content:target-counter("#b",n) "-" target-counter("#c",n)}}</style>`;
  expect((await plain(`${css}<p>a<p id=b>b<p><a name=c>c</a>`)).pages[0].split(' ')).toContain('2-3');
});

test('a long footnote stays whole when an absolute box in it has to wait for a font', async () => {
  const css = '<style>@font-face{font-family:Late;src:url(late.ttf)}</style>';
  // The fonts of text load before the layout, so only the box's own line may ask for this one.
  const late =
    '<span style="position:absolute;right:0;font-family:Late"><span style="font-family:Courier">late</span></span>';
  const { words } = await plain(`${css}a<span style="float:footnote"><br>${lines(15)}${late}${lines(15, 'm')}</span>`, {
    resolve: () => notoSans(),
  });
  const texts = words.map(({ text }) => text);
  expect(texts.filter((text) => /^[lm]\d/.test(text))).toEqual([...names(15), ...names(15, 'm')]);
  expect(texts).toContain('late');
});
