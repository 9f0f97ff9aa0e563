import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { renderPdf } from '../../lib/index.js';
import { qpdfCheck } from '../judges/index.js';
import { draw, failure, op, square } from '../ops/draw.js';
import { everyOp } from '../ops/every-op.js';

const box = square(0, 0, 10, {});

// biome-ignore format: a table
describe('a fault names its place and its cure', () => {
  test.each([
    [[box, box, box, op('draw-txt', {})], 'pages[0].ops[3].type: unknown op "draw-txt"; did you mean "draw-text"?'],
    [[op('draw-text', { text: 'a', colour: 'red' })], /^pages\[0\]\.ops\[0\]\.data\.colour: .*did you mean "color"/],
    [[op('draw-text', { text: 'a', font: 'helvetca' })], /^pages\[0\]\.ops\[0\]\.data\.font: .*did you mean "helvetica"/],
    [[op('draw-text', { text: '東' })], /^pages\[0\]\.ops\[0\].*東/],
    [[op('draw-rect', { x: 0, y: 0, width: 1 })], /^pages\[0\]\.ops\[0\]\.data.*height/],
    [[square(Number.NaN, 0, 1, {})], /^pages\[0\]\.ops\[0\]\.data\.x: .*NaN/],
    [[op('draw-line', { line: { points: [{ x: 0, y: 0 }, { x: 1 / 0, y: 0 }] } })], /points\[1\]\.x: .*Infinity/],
    [[square(0, 0, 1, { fill: 'bleu' })], /^pages\[0\]\.ops\[0\]\.data\.fill: .*bleu/],
    [[op('draw-path', { d: 'M0 0 L oops' })], /^pages\[0\]\.ops\[0\]\.data\.d: /],
    [[op('draw-group', { ops: [box, op('draw-image', { id: 'logo' })] })], /^pages\[0\]\.ops\[0\]\.data\.ops\[1\]\.data\.id: .*logo/],
    [[op('draw-link', { x: 0, y: 0, width: 1, height: 1, destination: 2 })], /^pages\[0\]\.ops\[0\].*no page 2/],
  ])('%#', async (ops, message) => {
    expect((await failure(() => draw(ops))).message).toMatch(message);
  });

  test.each([
    [[box, op('restore-graphics-state')], 1],
    [[box, op('save-graphics-state'), box], 1],
    [[op('start-text-section')], 0],
    [[box, box, op('end-text-section')], 2],
    [[op('begin-layer', { layerId: 'a' }), box], 0],
    [[op('begin-layer', { layerId: 'a' }), op('end-layer', { layerId: 'b' })], 1],
    [[op('end-marked-content')], 0],
  ])('unbalanced ops %#', async (ops, index) => {
    const error = await failure(() => draw(ops, { resources: { layers: { a: {}, b: {} } } }));
    expect(error.code).toBe('unbalanced');
    expect(error.path).toContain(`pages[0].ops[${index}]`);
  });
});

test('a syntax error gives its line and column', async () => {
  const error = await failure(() => renderPdf('{\n  "pages": [\n    {"size": a4}\n  ]\n}'));
  expect(error).toMatchObject({ code: 'invalid-json', line: 3, column: 14 });
});

test('any damage to the text that breaks its syntax is placed by line and column', async () => {
  const text = JSON.stringify(
    { pages: [{ size: [1e3, -2.5], ops: [], raw: {} }, { a: ['é\\\n', true, null] }] },
    null,
    1,
  );
  const insert = fc.constantFrom('', ...'{}[]",:\\/-.0eu \n\0');
  let broken = 0;
  const holds = async (at: number, cut: number, inserted: string) => {
    const damaged = text.slice(0, at) + inserted + text.slice(at + cut);
    try {
      JSON.parse(damaged);
    } catch {
      broken++;
      const { code, line } = await failure(() => renderPdf(damaged));
      expect(code).toBe('invalid-json');
      expect(line).toBeGreaterThanOrEqual(text.slice(0, at).split('\n').length);
    }
  };
  const place = fc.noBias(fc.integer({ min: 5, max: text.length }));
  await fc.assert(fc.asyncProperty(place, fc.nat(3), insert, holds), { seed: 3, numRuns: 1000 });
  expect(broken).toBeGreaterThan(500);
});

test.each([
  ['', /empty/],
  ['<!DOCTYPE html><title>404</title>', /HTML/],
])('a file of the wrong kind is called what it is: %j', async (content, message) => {
  const bytes = new TextEncoder().encode(content);
  expect((await failure(() => renderPdf(bytes))).message).toMatch(message);
  expect((await failure(() => draw([], { resources: { fonts: { a: bytes } } }))).message).toMatch(message);
  expect((await failure(() => draw([], { resources: { xobjects: { a: op('image', bytes) } } }))).message).toMatch(
    message,
  );
});

test('endless nesting and groups that draw themselves are refused', async () => {
  const group = op('draw-group', { ops: [] });
  group.data.ops.push(group);
  expect((await failure(() => draw([group]))).code).toBe('limit-exceeded');
  const self = op('group', { width: 1, height: 1, ops: [op('draw-image', { id: 'self' })] });
  const error = await failure(() => draw([op('draw-image', { id: 'self' })], { resources: { xobjects: { self } } }));
  expect(error.message).toMatch(/itself/);
});

test('any one value of the sheet may change: the result is a sound file or a PdfError', async () => {
  const sheet = everyOp();
  const places: [object, string][] = [];
  const collect = (node: object) => {
    for (const [key, value] of Object.entries(node).slice(0, 200)) {
      places.push([node, key]);
      if (value && typeof value === 'object' && key !== 'bytes') collect(value);
    }
  };
  collect(sheet);
  const odd = fc.oneof(
    fc.constantFrom(null, undefined, -1, 0, 1e300, 1e-300, '', '__proto__', [], {}),
    fc.jsonValue({ maxDepth: 1 }),
  );
  let rendered = 0;
  const holds = async (index: number, value: unknown) => {
    const [node, key] = places[index];
    const before = node[key];
    node[key] = value;
    try {
      const pdf = await renderPdf(sheet, { compress: false });
      expect(Buffer.from(pdf).toString('latin1')).not.toMatch(/ (NaN|-?Infinity|undefined|[\d.]+e[+-]\d+) /);
      if (rendered++ % 20 === 0) expect(await qpdfCheck(pdf)).toEqual([]);
    } catch (error) {
      if (error.name !== 'PdfError') throw error;
    } finally {
      node[key] = before;
    }
  };
  await fc.assert(fc.asyncProperty(fc.noBias(fc.nat(places.length - 1)), odd, holds), {
    seed: 2,
    numRuns: 600,
    endOnFailure: true,
  });
  expect(rendered).toBeGreaterThan(20);
}, 120_000);
