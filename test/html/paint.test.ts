import { expect, test } from 'vitest';
import { colorDistance } from '../judges/index.js';
import { plain } from './layout.js';
import { samplePng } from './pictures.js';

const COLORS = {
  red: [255, 0, 0],
  blue: [0, 0, 255],
  white: [255, 255, 255],
  pink: [255, 128, 128],
  purple: [128, 0, 128],
};
const box = (style: string, content = '') => `<div style="width:100px;height:100px;${style}">${content}</div>`;
const SVG = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 1"><style>.a{fill:red}</style><rect class="a" width="1" height="1"/></svg>`;

// biome-ignore format: a table
test.each<[string, string, [number, number, keyof typeof COLORS][]]>([
  ['oklch, color-mix and a custom property', box('--c:oklch(62.8% .2577 29.23);background:var(--c);border-right:20px solid color-mix(in srgb,red,blue)'), [[50, 50, 'red'], [110, 50, 'purple']]],
  ['round corners', box('background:red;border:10px solid blue;border-radius:50%'), [[5, 5, 'white'], [60, 5, 'blue'], [60, 60, 'red']]],
  ['sides of their own', box('border:20px solid red;border-left-color:blue'), [[5, 70, 'blue'], [70, 5, 'red'], [70, 70, 'white']]],
  ['a linear gradient', box('background:linear-gradient(to right,red 20%,blue 80%)'), [[5, 50, 'red'], [50, 50, 'purple'], [95, 50, 'blue']]],
  ['a gradient to transparent', box('background:linear-gradient(red,transparent)'), [[50, 50, 'pink']]],
  ['a radial gradient', box('background:radial-gradient(closest-side,red 50%,blue 0)'), [[50, 50, 'red'], [50, 10, 'blue']]],
  ['a conic gradient', box('background:conic-gradient(red 25%,blue 0)'), [[75, 25, 'red'], [25, 25, 'blue']]],
  ['tiles', box('background:url(a) 0 0/40px'), [[5, 90, 'red'], [70, 50, 'blue'], [105, 5, 'white']]],
  ['opacity of a group', box('opacity:.5;background:blue', box('background:red')), [[50, 50, 'pink']]],
  ['clipped overflow', box('overflow:hidden', box('width:200px;background:red;position:relative')), [[90, 50, 'red'], [110, 50, 'white']]],
  ['an absolute box escapes a clip', box('overflow:hidden', box('left:100px;background:red;position:absolute')), [[150, 50, 'red']]],
  ['z-index', box('position:absolute;z-index:1;background:red') + box('position:relative;width:200px;background:blue'), [[50, 50, 'red'], [150, 50, 'blue']]],
  ['rotation', box('height:20px;background:red;transform-origin:0 100%;transform:rotate(90deg)'), [[10, 100, 'red'], [80, 10, 'white']]],
  ['vertical text', '<p style="writing-mode:vertical-rl;background:red;color:#0000">abcdefghij', [[10, 55, 'red'], [25, 5, 'white'], [10, 65, 'white']]],
  ['a shadow', box('box-shadow:20px 0 red'), [[110, 50, 'red'], [50, 50, 'white']]],
  ["the body's background fills the page", '<body bgcolor=red>', [[390, 290, 'red']]],
  ['object-fit', '<img src=a width=100 height=100 style="object-fit:contain">', [[10, 10, 'white'], [10, 50, 'red'], [90, 50, 'blue']]],
  ['an SVG image', `<img width=200 src='data:image/svg+xml,${SVG}'>`, [[50, 90, 'red'], [150, 50, 'white']]],
  ['inline SVG', '<svg width=50 height=50 style="color:blue"><rect width=99 height=50 fill=currentColor /></svg>', [[40, 25, 'blue'], [60, 25, 'white']]],
  ['the background of a column', '<table cellspacing=0><col><col bgcolor=red><tr><td width=50 height=50><td width=50></table>', [[25, 25, 'white'], [75, 25, 'red']]],
  ['the wider of two collapsed borders', '<table style="border-collapse:collapse"><tr><td style="border:4px solid blue;padding:0" width=50>a<td style="border:10px solid red">b', [[57, 15, 'red'], [2, 15, 'blue']]],
])('%s', async (_, html, points) => {
  const { color, warnings } = await plain(html, { images: { a: samplePng() } });
  for (const [x, y, name] of points) expect(colorDistance(await color(x, y), COLORS[name]), `${x}, ${y}`).toBeLessThan(12);
  expect(warnings).toBe('');
});

test('controls show their values', async () => {
  const { pages } =
    await plain(`<input value=text><input type=password value=abc><input type=hidden value=no><input placeholder=hint>
    <select><option>one<option selected>two</select><textarea>area</textarea><input type=submit><button>press</button>`);
  expect(pages[0].split(' ').sort()).toEqual(['Submit', 'area', 'hint', 'press', 'text', 'two', '•••']);
});

test('hidden text is not in the file', async () => {
  const { pages } =
    await plain(`<p>a<p hidden>b<p style="visibility:hidden">c<p style="position:absolute;left:-9999px">d
    <p style="position:absolute;clip:rect(0,0,0,0)">e<script>f</script><template>g</template>`);
  expect(pages).toEqual(['a']);
});
