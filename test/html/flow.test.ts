import { describe, expect, test } from 'vitest';
import { plain } from './layout.js';

/** Rows of a name, some HTML, and where its words must be. */
type Case = [string, string, Record<string, [x: number, y: number]>];

function check(cases: Case[]) {
  test.each(cases)('%s', async (_, html, places) => {
    const { at, warnings } = await plain(html);
    expect(Object.fromEntries(Object.keys(places).map((word) => [word, at(word)]))).toEqual(places);
    expect(warnings).toBe('');
  });
}

// biome-ignore format: a table
describe('the cascade', () => check([
  ['importance beats specificity', '<style>p{margin-left:10px!important}#a{margin-left:50px}</style><p id=a style="margin-left:90px">a', { a: [10, 0] }],
  ['variables and calc', '<div style="--gap:1em"><p style="padding-left:calc(10% + var(--gap) * 2)">a', { a: [60, 0] }],
  ['an invalid value gives way to the one before', '<p style="margin-left:12pt;margin-left:-webkit-x">a', { a: [16, 0] }],
  ['print rules apply', '<style>@media print{p{margin-left:1in}}@media screen{p{margin-top:9px}}</style><p>a', { a: [96, 0] }],
  ['logical properties follow the direction', '<p dir=rtl style="padding-inline-start:20px">a', { a: [374, 0] }],
  ['revert goes back to the defaults', '<style>dd{margin:0}dd{margin-left:revert}</style><dd>a', { a: [40, 0] }],
  ['rem on the root is its own size', '<html style="font-size:10px;padding-left:2rem"><p>a', { a: [20, 0] }],
  ['old attributes', '<table width=200 align=center cellspacing=0 cellpadding=5><tr><td align=right>a</table>', { a: [289, 5] }],
]));

// biome-ignore format: a table
describe('blocks', () => check([
  ['margins of siblings collapse', '<p style="margin-bottom:30px">a<p style="margin-top:20px">b', { b: [0, 50] }],
  ['margins collapse with a parent and through an empty box', '<div style="margin-top:10px"><div style="margin:25px 0"></div><p style="margin-top:-5px">a', { a: [0, 20] }],
  ['padding keeps margins apart', '<div style="margin-top:10px;padding-top:1px"><p style="margin-top:10px">a', { a: [0, 21] }],
  ['auto margins centre', '<p style="max-width:100px;margin:auto;padding:0 10px;box-sizing:border-box">a', { a: [160, 0] }],
  ['a block within an inline box', '<a>a<p>b</p>c</a>', { b: [0, 20], c: [0, 40] }],
  ['text flows round floats', '<p style="float:left;width:50px;height:30px"></p><p>a<br>b<br>c', { a: [50, 0], b: [50, 20], c: [0, 40] }],
  ['floats that do not fit drop', '<p style="float:left;width:300px">a<p style="float:right;width:200px">b<p style="clear:both">c', { b: [200, 20], c: [0, 40] }],
  ['a formatting context stands beside a float', '<p style="float:left;width:50px">a<p style="overflow:hidden">b<br>c', { c: [50, 20] }],
  ['relative and absolute boxes', '<div style="position:relative;left:10px;width:100px;height:100px"><p style="position:absolute;right:0;bottom:0">a</div><p>b', { a: [104, 80], b: [0, 100] }],
  ['transforms', '<p style="width:100px;transform:translate(50%,10px)">a', { a: [50, 10] }],
  ['columns are balanced', '<div style="columns:2;column-gap:20px">a<br>b<br>c<br>d</div>e', { b: [0, 20], c: [210, 0], e: [0, 40] }],
]));

// biome-ignore format: a table
describe('lines', () => check([
  ['white space collapses and lines wrap', '<p style="width:50px">  aaa \n <b> bbb</b> ccc', { bbb: [24, 0], ccc: [0, 20] }],
  ['preformatted text keeps tabs', '<p style="white-space:pre">a\tb\n c', { b: [48, 0], c: [6, 20] }],
  ['justification spares the last line', '<p style="width:60px;text-align:justify">aaa bbb ccc d', { bbb: [42, 0], d: [24, 20] }],
  ['indent and inline padding', '<p style="text-indent:10px"><span style="padding:0 5px">a</span> b', { a: [15, 0], b: [32, 0] }],
  ['long words break where allowed', '<p style="width:30px;overflow-wrap:break-word">abcdefgh', { abcde: [0, 0], fgh: [0, 20] }],
  ['soft hyphens show at a break', '<p style="width:30px">abc&shy;def', { 'abc-': [0, 0], def: [0, 20] }],
  ['an inline block stands on its last baseline', '<p>a <span style="display:inline-block">b<br>c</span>', { a: [0, 20], b: [12, 0] }],
  ['ellipsis', '<p style="width:30px;white-space:nowrap;overflow:hidden;text-overflow:ellipsis">abcdefgh', { 'abcd…': [0, 0] }],
  ['list markers hang', '<ol type=a start=2 style="margin:0"><li>x<li value=26>y', { 'b.': [22, 0], x: [40, 0], 'z.': [22, 20] }],
  ['nested counters', '<style>div{counter-reset:n}p::before{counter-increment:n;content:counters(n,".") " "}</style><div><p>a</p><div><p>b<p>c</div></div>', { '1.2': [0, 40] }],
]));

// biome-ignore format: a table
describe('flex and grid', () => check([
  ['items grow', '<div style="display:flex;gap:10px"><p style="flex:1">a<p style="flex:2">b', { b: [140, 0] }],
  ['items shrink, but not below their content', '<div style="display:flex;width:100px"><p style="width:100px">aaaaaaaaaaaa<p style="width:100px;text-indent:12px">b', { b: [84, 0] }],
  ['alignment', '<div style="display:flex;height:100px;justify-content:space-between;align-items:center"><p>a<p style="align-self:end">b', { a: [0, 40], b: [394, 80] }],
  ['wrapping and order', '<div style="display:flex;flex-wrap:wrap"><p style="width:60%;order:1">a<p style="width:60%">b', { a: [0, 20], b: [0, 0] }],
  ['a column fills its least height', '<div style="display:flex;flex-direction:column;min-height:200px"><p style="flex:1">a<p>b', { b: [0, 180] }],
  ['tracks, gaps and spans', '<div style="display:grid;grid-template-columns:80px 1fr 2fr;gap:10px"><p style="grid-column:span 2">a<p>b<p style="grid-column:2">c', { b: [200, 0], c: [90, 30] }],
  ['areas', `<div style='display:grid;grid-template:"h h" 50px "l r"/1fr 1fr'><p style="grid-area:r">a`, { a: [200, 50] }],
  ['auto-fit', '<div style="display:grid;grid-template-columns:repeat(auto-fit,minmax(90px,1fr))"><p>a<p>b', { b: [200, 0] }],
]));

const TABLE = '<style>table{border-spacing:0}td{padding:0}</style>';

// biome-ignore format: a table
describe('tables', () => check([
  ['columns share the width by their content', `${TABLE}<table width=100%><tr><td>a<td>bbb`, { bbb: [100, 0] }],
  ['given widths', `${TABLE}<table width=100%><tr><td width=25%>a<td>b<td width=50>c`, { b: [100, 0], c: [350, 0] }],
  ['fixed layout', `${TABLE}<table style="table-layout:fixed;width:200px"><tr><td>a<td>bbbbbbbb`, { bbbbbbbb: [100, 0] }],
  ['spans', `${TABLE}<table><tr><td rowspan=2 width=20>a<td colspan=2>b<tr><td width=30>c<td>d`, { a: [0, 10], c: [20, 20], d: [50, 20] }],
  ['collapsed borders are shared', `${TABLE}<style>td{border:4px solid}</style><table style="border-collapse:collapse"><tr><td>a<tr><td>b`, { a: [4, 4], b: [4, 28] }],
  ['the foot goes last', `${TABLE}<table><caption align=left>cap</caption><tfoot><tr><td>foot<tbody><tr><td>a`, { a: [0, 20], foot: [0, 40] }],
  ['cells without a table', '<p style="display:table-cell;width:70px">a<p style="display:table-cell">b', { b: [70, 0] }],
]));
