import { describe, expect, test } from 'vitest';
import { blendMode } from '../../lib/ops/schema/paint.js';
import { makePng } from '../fixtures/index.js';
import {
  colorAt,
  colorDistance,
  judges,
  mupdf,
  pdfium,
  pdfjsInChromium,
  poppler,
  syntaxOf,
  withMupdf,
  withPdfjs,
} from '../judges/index.js';
import { BLACK, BLUE, draw, expectColors, op, RED, square, WHITE } from './draw.js';

/** The file as qpdf rewrites it, on one line. */
const lineOf = async (pdf: Uint8Array) => (await syntaxOf(pdf)).replace(/\s+/g, ' ');

const PINK = [255, 128, 128];
const withMasks = { readers: [mupdf, pdfjsInChromium, pdfium] };
const page = (style: object) => square(0, 0, 100, style);
const stops = (...colors: string[]) => colors.map((color, i) => ({ offset: i / (colors.length - 1), color }));
const across = (more: object) => op('linear-gradient', { x1: 0, y1: 0, x2: 100, y2: 0, ...more });

// biome-ignore format: one line of samples each
describe('shapes', () => {
  test('fill, stroke, round corners and ellipses', async () => {
    const pdf = await draw([
      square(10, 10, 30, { fill: 'red', stroke: 'blue', strokeWidth: 4 }),
      square(55, 5, 40, { fill: 'black', radius: 16 }),
      op('draw-ellipse', { x: 50, y: 75, rx: 40, ry: 15, fill: 'blue' }),
    ]);
    await expectColors(pdf, [[25, 25, RED], [10, 25, BLUE], [56, 6, WHITE], [75, 7, BLACK], [13, 75, BLUE], [13, 88, WHITE]]);
  });

  test('fill rules', async () => {
    const ring = (x: number, fillRule: string) => op('draw-path', { d: `M${x} 10h40v40h-40z m10 10h20v20h-20z`, fill: 'red', fillRule });
    await expectColors(await draw([ring(5, 'non-zero'), ring(55, 'even-odd')]), [[25, 30, RED], [75, 30, WHITE], [58, 30, RED]]);
  });

  test('a short op leaves the state as it found it', async () => {
    const pdf = await draw([op('set-fill-color', { col: 'blue' }), square(0, 0, 50, { fill: 'red', opacity: 0.5 }), square(50, 50, 50, {})]);
    await expectColors(pdf, [[25, 25, PINK], [75, 75, BLUE]]);
  });

  test('a clip lasts until the state is restored', async () => {
    const pdf = await draw([
      op('save-graphics-state'),
      op('draw-ellipse', { x: 50, y: 50, rx: 30, clip: true }),
      page({ fill: 'red' }),
      op('restore-graphics-state'),
      square(0, 0, 10, { fill: 'blue' }),
    ]);
    await expectColors(pdf, [[50, 50, RED], [24, 24, WHITE], [5, 5, BLUE]]);
  });

  test('dashes', async () => {
    const pdf = await draw([op('draw-path', { d: 'M0 50H100', stroke: 'black', strokeWidth: 10, dash: [20, 10] })]);
    await expectColors(pdf, [[10, 50, BLACK], [25, 50, WHITE], [40, 50, BLACK]]);
  });

  test('an inline image with samples and no size is refused', async () => {
    const ops = [op('begin-inline-image'), op('begin-inline-image-data', { bytes: [0] }), op('end-inline-image')];
    await expect(draw(ops)).rejects.toThrow(/has no size/);
  });

  test('an image keeps its proportions in a box', async () => {
    const resources = { xobjects: { wide: op('image', makePng(40, 20, () => RED)) } };
    const fitted = (fit: string) => draw([op('draw-image', { id: 'wide', x: 10, y: 10, width: 60, height: 60, fit })], { resources });
    await expectColors(await fitted('contain'), [[40, 40, RED], [40, 15, WHITE]]);
    await expectColors(await fitted('cover'), [[40, 15, RED], [80, 40, WHITE]]);
  });
});

// biome-ignore format: one line of samples each
describe('paint', () => {
  test('a linear gradient, under a matrix', async () => {
    const fill = across({ stops: stops('red', 'white', 'blue') });
    const pdf = await draw([op('set-transformation-matrix', { matrix: [0, 1, 1, 0, 0, 0] }), page({ fill })]);
    await expectColors(pdf, [[80, 1, RED], [80, 50, WHITE], [80, 98, BLUE], [10, 25, PINK]]);
  });

  test('a radial gradient, and a gradient stroke', async () => {
    const fill = op('radial-gradient', { cx: 50, cy: 50, r: 40, stops: stops('red', 'red', 'blue') });
    const stroke = across({ stops: stops('black', 'white') });
    const pdf = await draw([page({ fill }), op('draw-path', { d: 'M0 95H100', stroke, strokeWidth: 8 })]);
    await expectColors(pdf, [[50, 50, RED], [3, 3, BLUE], [50, 95, [128, 128, 128]]]);
  });

  test.each([['repeat', RED], ['reflect', BLUE]])('a gradient can %s', async (spread, color) => {
    const fill = across({ x2: 50, spread, stops: stops('red', 'red', 'blue', 'blue') });
    await expectColors(await draw([page({ fill })]), [[8, 50, RED], [58, 50, color]]);
  });

  test('a gradient with alpha stops', async () => {
    const fill = across({ stops: [{ offset: 0.2, color: 'red' }, { offset: 0.8, color: 'red', opacity: 0 }] });
    await expectColors(await draw([page({ fill })]), [[5, 50, RED], [50, 50, PINK], [95, 50, WHITE]], withMasks);
  });

  test('a tiling pattern', async () => {
    const fill = op('pattern', { width: 20, height: 20, ops: [square(0, 0, 10, { fill: 'red' })] });
    await expectColors(await draw([page({ fill })]), [[5, 5, RED], [15, 5, WHITE], [65, 85, RED], [65, 95, WHITE]]);
  });

  test('a named spot colour is a Separation that shows as its process inks', async () => {
    const inks = { c: 0, m: 1, y: 1, k: 0 };
    const pdf = await draw([square(0, 0, 50, { fill: op('spot-color', { ...inks, name: 'Signal Red' }) }), square(50, 50, 50, { fill: op('cmyk', inks) })]);
    expect(await lineOf(pdf)).toContain('/Separation /Signal#20Red /DeviceCMYK');
    for (const judge of judges) {
      const picture = await judge.render(pdf);
      expect(colorDistance(colorAt(picture, 25, 25), colorAt(picture, 75, 75)), judge.name).toBeLessThan(6);
      expect(colorAt(picture, 25, 25)[1]).toBeLessThan(70);
    }
  });

  test('an ICC colour goes through its profile', async () => {
    const { default: sharp } = await import('sharp');
    const png = await sharp(makePng(1, 1, () => RED)).withIccProfile('p3').png().toBuffer();
    const resources = { iccProfiles: { p3: (await sharp(png).metadata()).icc } };
    const pdf = await draw([page({ fill: op('rgb', { r: 0.8, g: 0.3, b: 0.3, iccProfile: 'p3' }) })], { resources });
    // color(display-p3 0.8 0.3 0.3) in sRGB.
    await expectColors(pdf, [[50, 50, [221, 64, 71]]], { readers: [mupdf, pdfium], tolerance: 5 });
  });
});

// biome-ignore format: one line of samples each
describe('transparency', () => {
  test("a group's opacity applies to it as a whole", async () => {
    const ops = [square(0, 0, 60, { fill: 'red' }), square(40, 40, 60, { fill: 'red' })];
    await expectColors(await draw([op('draw-group', { ops, opacity: 0.5 })]), [[20, 20, PINK], [50, 50, PINK]]);
  });

  test('the current colour keeps its alpha inside a transparency group', async () => {
    const group = op('draw-group', { ops: [page({})], isolated: true });
    await expectColors(await draw([op('set-fill-color', { col: '#ff000080' }), group]), [[50, 50, PINK]]);
  });

  test('a luminosity mask', async () => {
    const mask = { ops: [square(0, 0, 50, { fill: 'white' }), square(50, 50, 50, { fill: '#808080' })] };
    const pdf = await draw([op('draw-group', { ops: [page({ fill: 'red' })], mask })]);
    await expectColors(pdf, [[25, 25, RED], [75, 75, PINK], [75, 25, WHITE]], withMasks);
  });

  test('an alpha mask', async () => {
    const mask = { type: 'alpha', ops: [square(0, 0, 50, { fill: 'black' })] };
    await expectColors(await draw([op('draw-group', { ops: [page({ fill: 'red' })], mask })]), [[25, 25, RED], [75, 75, WHITE]]);
  });

  test('each blend mode gives a colour of its own, the same in every reader', async () => {
    const modes = blendMode.shape.target().shape.values;
    const over = (mode: string, i: number) => op('draw-group', { blendMode: mode, ops: [square((i % 4) * 25, (i >> 2) * 25, 25, { fill: '#e0703a' })] });
    const pdf = await draw([page({ fill: '#4890a8' }), ...modes.map(over)]);
    const picture = await mupdf.render(pdf);
    const samples = modes.map((_, i) => [(i % 4) * 25 + 12, (i >> 2) * 25 + 12]).map(([x, y]) => [x, y, colorAt(picture, x, y)]);
    expect(new Set(samples.map(([, , color]) => String(color))).size).toBe(16);
    await expectColors(pdf, samples);
  });

  test('a group XObject is stored once', async () => {
    const resources = { xobjects: { dot: op('group', { width: 10, height: 10, ops: [square(0, 0, 10, { fill: 'blue' })] }) } };
    const pdf = await draw([op('draw-image', { id: 'dot' }), op('draw-image', { id: 'dot', x: 50, y: 50, width: 40 })], { resources });
    await expectColors(pdf, [[5, 5, BLUE], [15, 15, WHITE], [85, 85, BLUE]]);
    expect((await lineOf(pdf)).match(/\/Subtype \/Form/g)).toHaveLength(1);
  });
});

describe('print', () => {
  test('overprint keeps the inks below', async () => {
    const inks = (c: number, m: number) => op('cmyk', { c, m, y: 0, k: 0 });
    const resources = { extgstates: { over: { overprintFill: true, overprintMode: 'keep-underlying' } } };
    const ops = [page({ fill: inks(1, 0) }), op('load-graphics-state', { gs: 'over' }), page({ fill: inks(0, 1) })];
    const pdf = await draw(ops, { resources });
    expect(await lineOf(pdf)).toMatch(/\/OPM 1 .*\/op true/);
    const printed = async (file: Uint8Array) => colorAt(await poppler.render(file, { overprint: true }), 50, 50);
    const [both, magenta] = [inks(1, 1), inks(0, 1)].map(async (fill) => printed(await draw([page({ fill })])));
    expect(colorDistance(await printed(pdf), await both)).toBeLessThan(4);
    expect(colorDistance(await printed(pdf), await magenta)).toBeGreaterThan(100);
  });

  test('halftones and OPI dictionaries', async () => {
    const opi = { '2.0': op('dict', { map: { Type: op('name', 'OPI'), F: op('string', 'large.tif') } }) };
    const resources = {
      extgstates: { screen: { halftoneDictionary: op('type1', [120, 45, 'round']) } },
      xobjects: { proxy: op('group', { width: 9, height: 9, ops: [square(0, 0, 9, { fill: 'red' })], opi }) },
    };
    const ops = [op('load-graphics-state', { gs: 'screen' }), op('draw-image', { id: 'proxy' })];
    const pdf = await draw(ops, { resources });
    expect(await lineOf(pdf)).toMatch(/\/Angle 45 \/Frequency 120 \/HalftoneType 1 \/SpotFunction \/Round/);
    expect(await lineOf(pdf)).toContain('/OPI << /2.0 << /F (large.tif)');
    await expectColors(pdf, [[4, 4, RED]]);
  });
});

describe('layers', () => {
  const layers = { plan: { name: 'Plan', visible: false }, doors: { parent: 'plan' }, notes: { print: false } };
  const on = (layerId: string, x: number) => [
    op('begin-layer', { layerId }),
    square(x, 0, 30, { fill: 'red' }),
    op('end-layer'),
  ];
  const ops = [...on('plan', 0), ...on('doors', 30), ...on('notes', 60), square(0, 50, 30, { fill: 'blue' })];

  test('hiding a layer hides those in it', async () => {
    const pdf = await draw(ops, { resources: { layers } });
    await expectColors(pdf, [
      [15, 15, WHITE],
      [45, 15, WHITE],
      [75, 15, RED],
      [15, 65, BLUE],
    ]);
  });

  test('the panel lists them, and print use is honoured', async () => {
    const pdf = await draw(ops, { resources: { layers } });
    const names = await withMupdf(pdf, (doc) =>
      Array.from({ length: doc.countLayers() }, (_, i) => doc.getLayerName(i)),
    );
    expect(names.sort()).toEqual(['Plan', 'doors', 'notes']);
    const printed = await withPdfjs(pdf, async (doc) => [...(await doc.getOptionalContentConfig({ intent: 'print' }))]);
    expect(printed.find(([, group]) => group.name === 'notes')[1].visible).toBe(false);
    expect(await lineOf(pdf)).toMatch(/\/Order \[ \d+ 0 R \[ \d+ 0 R \] \d+ 0 R \]/);
  });
});
