import { PdfError } from 'platen-pdf';
import { fromHtml } from 'platen-pdf/html';
import { expect, test } from 'vitest';
import { seededRandom } from '../fixtures/random.js';
import { numbered, PLAIN, render } from './layout.js';

const ROUNDS = Number(process.env.HTML_ROUNDS ?? 60);
// biome-ignore format: a table
const STYLES = [
  '', '', '', 'float:left;width:45%', 'float:right;width:30%', 'clear:both', 'display:flex;flex-wrap:wrap',
  'display:flex;flex-direction:column;gap:9px', 'display:grid;grid-template-columns:1fr 1fr', 'grid-row:span 2',
  'columns:2', 'display:inline-block;width:48%', 'display:inline', 'display:table;width:100%', 'display:list-item',
  'margin:30px 0', 'margin-bottom:400px', 'padding:12px 2px;border:1px solid', 'min-height:350px', 'break-inside:avoid',
  'break-before:page', 'break-after:avoid', 'break-after:right', 'overflow:hidden', 'position:relative', 'orphans:4;widows:4',
  'line-height:50px', 'box-decoration-break:clone;padding:5px 0', 'float:footnote',
];

function randomDocument(seed: number) {
  const random = seededRandom(seed);
  const upTo = (most: number) => 1 + Math.floor(random() * most);
  let count = 0;
  const text = () => numbered(upTo(random() < 0.2 ? 90 : 6), () => ` w${count++}x `);
  const children = (depth: number): string => numbered(upTo(4), () => node(depth + 1));
  const node = (depth: number): string => {
    const kind = random();
    if (depth > 3 || kind < 0.35) return text();
    if (kind < 0.9) return `<div style="${STYLES[upTo(STYLES.length) - 1]}">${children(depth)}</div>`;
    const row = () => `<tr>${numbered(2, () => `<td rowspan=${random() < 0.2 ? 2 : 1}>${node(depth + 2)}`)}`;
    return `<table border=1><thead><tr><th>head</thead>${numbered(upTo(5), row)}</table>`;
  };
  const body = children(0) + children(0);
  return {
    html: `${PLAIN}<style>@page{size:3000px 340px;margin:20px 1800px 20px 20px}body{word-spacing:20px}div{overflow-x:visible!important}</style>${body}`,
    count,
  };
}

test('every word of a random layout is on a page exactly once', { timeout: 600_000 }, async () => {
  const faults: string[] = [];
  for (let seed = 1; seed <= ROUNDS; seed++) {
    const { html, count } = randomDocument(seed);
    const { words } = await render(html, { tagged: seed % 4 === 0, limits: { expansions: 2000 } });
    const seen = Array(count).fill(0);
    for (const { text, y } of words)
      for (const [, index] of text.matchAll(/w(\d+)x/g)) if (y > 15 && y < 335) seen[Number(index)]++;
    const wrong = seen.findIndex((times) => times !== 1);
    if (wrong >= 0) faults.push(`seed ${seed}: w${wrong}x shows ${seen[wrong]} times`);
  }
  expect(faults).toEqual([]);
});

const SAMPLE = `<style>@page{size:300px 200px;margin:20px;@top-left{content:counter(page) string(s)}}
h1{string-set:s content();font:italic 700 20px/1.2 serif;transform:rotate(3deg) scale(1);letter-spacing:1px}
.g{display:grid;grid-template:"a b" 20px/repeat(2,minmax(10px,1fr));gap:2px;aspect-ratio:4/1}
.f{display:flex;border:2px dashed red;border-radius:4px/8px;box-shadow:1px 1px 3px #0008}.f>*{flex:1 1 20%}
p{columns:2 40px;column-rule:1px solid;background:linear-gradient(10deg,red 5%,#00f0) 1px 2px/30px 9px;text-indent:2em}
li::before{content:counters(list-item,".",upper-roman) leader(".");clip-path:circle(5px at 1px 2px)}
a{position:absolute;inset:5px 10% auto 0;background:conic-gradient(red 10%,blue),radial-gradient(9px,red,tan)}</style>
<h1 id=t>Title</h1><div class=g><b style="grid-area:1/2/span 2">a</b></div><div class=f><i>b</i><input size=4></div>
<p>one two three<ol start=3><li>x</ol><table border=2 width=50% cellpadding=3 style="border-collapse:collapse">
<col span=2 width=20><tr><td rowspan=2 colspan=2>c<td height=30>d<tr><td>e</table><a href=#t>top</a>`;

test('a damaged document gives a PDF or a PdfError', { timeout: 600_000 }, async () => {
  const random = seededRandom(7);
  const pick = <T>(choices: T[]) => choices[Math.floor(random() * choices.length)];
  let converted = 0;
  for (let round = 0; round < ROUNDS * 3; round++) {
    const html = SAMPLE.replace(/\d+|[^\d]/g, (part) => {
      if (/\d/.test(part)) return random() < 0.1 ? pick(['0', '-7', '1e30', '0.0001', '999', '99999']) : part;
      return random() < 0.002 ? pick(['', '(', '}', '"', '<', '\0', ',', '/']) : part;
    });
    try {
      await (await fromHtml(html, { limits: { expansions: 100 } })).save();
      converted++;
    } catch (error) {
      if (!(error instanceof PdfError) || error.code !== 'limit-exceeded')
        throw new Error(`${(error as Error).stack}\n${html}`);
    }
  }
  expect(converted).toBeGreaterThan(ROUNDS * 2);
});
