import { deflateSync } from 'node:zlib';
import { Content, calibratedSpace, UnicodeCmap } from 'platen-pdf/writer';
import { describe, expect, test } from 'vitest';
import { notoSans } from '../fixtures/fonts.js';
import { inkShare, judges, mupdf, pdfium, withMupdf } from '../judges/index.js';
import { BLACK, BLUE, expectColors, GREEN, RED, sheet, WHITE } from './sheet.js';

const PURPLE = [128, 0, 128];
const redToBlue = { domain: [0, 1], c0: [1, 0, 0], c1: [0, 0, 1], n: 1 };
const acrossRedToBlue = [
  [2, 50, RED],
  [50, 50, PURPLE],
  [97, 50, BLUE],
];
const axial = (fn) => ({ shadingType: 'axial', colorSpace: 'DeviceRGB', coords: [0, 0, 100, 0], function: fn });

function shaded(make) {
  return sheet(({ content, add }) => {
    content.shading('S');
    return { shadings: { S: make(add) } };
  });
}

function mesh(shadingType, data, more = { bitsPerFlag: 8 }) {
  const decode = [0, 100, 0, 100, 0, 1, 0, 1, 0, 1];
  const entries = { shadingType, colorSpace: 'DeviceRGB', bitsPerCoordinate: 8, bitsPerComponent: 8, decode, ...more };
  return shaded((add) => add('streamShading', Uint8Array.from(data.flat()), entries));
}

describe('shadings', () => {
  const edge = [0, 0, 0, 85, 0, 170, 0, 255, 85, 255, 170, 255, 255, 255, 255, 170, 255, 85, 255, 0, 170, 0, 85, 0];

  test('type 1 takes its colours from a PostScript function of x and y', () => {
    const bytes = shaded((add) => {
      const fn = add('postScriptFunction', '{ 0 }', { domain: [0, 1, 0, 1], range: [0, 1, 0, 1, 0, 1] });
      return add('functionShading', {
        shadingType: 'function',
        colorSpace: 'DeviceRGB',
        matrix: [100, 0, 0, 100, 0, 0],
        function: fn,
      });
    });
    // pdf.js does not draw this type.
    return expectColors(
      bytes,
      [
        [97, 2, RED],
        [2, 97, GREEN],
        [2, 2, BLACK],
      ],
      [mupdf, pdfium],
    );
  });

  test('type 2 with an exponential function', () =>
    expectColors(
      shaded((add) => axial(add('exponentialFunction', redToBlue))),
      acrossRedToBlue,
    ));

  test('type 2 with a sampled function', () => {
    const entries = { domain: [0, 1], range: [0, 1, 0, 1, 0, 1], size: [2], bitsPerSample: 8 };
    const bytes = shaded((add) => axial(add('sampledFunction', Uint8Array.of(...RED, ...BLUE), entries)));
    return expectColors(bytes, acrossRedToBlue);
  });

  test('type 2 with a stitching function', () => {
    const entries = { domain: [0, 1], functions: [redToBlue, redToBlue], bounds: [0.5], encode: [0, 1, 1, 0] };
    return expectColors(
      shaded((add) => axial(add('stitchingFunction', entries))),
      [
        [1, 50, RED],
        [50, 50, BLUE],
        [98, 50, RED],
      ],
    );
  });

  test('type 3 extends past its outer circle', () => {
    const radial = {
      ...axial(redToBlue),
      shadingType: 'radial',
      coords: [50, 50, 0, 50, 50, 40],
      extend: [false, true],
    };
    return expectColors(
      shaded(() => radial),
      [
        [50, 50, RED],
        [70, 50, PURPLE],
        [2, 2, BLUE],
      ],
    );
  });

  test('type 4 is a triangle', () =>
    expectColors(mesh('freeformGouraud', [[0, 0, 0], RED, [0, 255, 0], BLUE, [0, 0, 255], GREEN]), [
      [2, 2, RED],
      [94, 2, BLUE],
      [2, 94, GREEN],
      [90, 90, WHITE],
    ]));

  test('type 5 is a lattice', () =>
    expectColors(
      mesh('latticeGouraud', [[0, 0], RED, [255, 0], BLUE, [0, 255], RED, [255, 255], BLUE], { verticesPerRow: 2 }),
      acrossRedToBlue,
    ));

  test('type 6 is a Coons patch', () =>
    expectColors(mesh('coonsPatch', [0, edge, RED, RED, BLUE, BLUE]), acrossRedToBlue));

  test('type 7 is a tensor patch', () =>
    expectColors(
      mesh('tensorProductPatch', [0, edge, [85, 85, 85, 170, 170, 170, 170, 85], RED, RED, BLUE, BLUE]),
      acrossRedToBlue,
    ));
});

describe('patterns', () => {
  test('a coloured tile and an uncoloured one repeat', () => {
    const bytes = sheet(({ content, add }) => {
      const tile = { tilingType: 'constantSpacing', bbox: [0, 0, 20, 20], xStep: 20, yStep: 20, resources: {} };
      const square = (start) => start.rect(0, 0, 10, 10).fillNonzero().finish();
      content.setFillColorSpace('Pattern').setFillPattern([], 'A').rect(0, 0, 100, 40).fillNonzero();
      content.setFillColorSpace('Tinted').setFillPattern([0, 0, 1], 'B').rect(0, 60, 100, 40).fillNonzero();
      const A = add('tilingPattern', square(new Content().setFillRgb(1, 0, 0)), { ...tile, paintType: 'colored' });
      const B = add('tilingPattern', square(new Content()), { ...tile, paintType: 'uncolored' });
      return { patterns: { A, B }, colorSpaces: { Tinted: ['Pattern', 'DeviceRGB'] } };
    });
    return expectColors(bytes, [
      [45, 25, RED],
      [55, 25, WHITE],
      [45, 85, BLUE],
      [55, 85, WHITE],
    ]);
  });

  test('a shading pattern strokes', () => {
    const bytes = sheet(({ content, add }) => {
      content
        .setStrokeColorSpace('Pattern')
        .setStrokePattern([], 'P')
        .setLineWidth(20)
        .moveTo(0, 50)
        .lineTo(100, 50)
        .stroke();
      return { patterns: { P: add('shadingPattern', { shading: axial(redToBlue) }) } };
    });
    return expectColors(bytes, [...acrossRedToBlue, [50, 80, WHITE]]);
  });
});

test('special, calibrated and ICC-based colour spaces', async () => {
  const sharp = (await import('sharp')).default;
  const tagged = await sharp({ create: { width: 1, height: 1, channels: 3, background: 'red' } })
    .withIccProfile('srgb')
    .png()
    .toBuffer();
  const { icc } = await sharp(tagged).metadata();
  const bytes = sheet(({ content, add }) => {
    const tint = add('postScriptFunction', '{ 0 exch }', { domain: [0, 1, 0, 1], range: [0, 1, 0, 1, 0, 1] });
    const swatches = [
      [['Separation', 'Sky blue', 'DeviceRGB', redToBlue], [1]],
      [
        ['DeviceN', ['Warm', 'Cold'], 'DeviceRGB', tint, { subtype: 'DeviceN' }],
        [1, 0],
      ],
      [['Indexed', 'DeviceRGB', 1, Uint8Array.of(...RED, ...GREEN)], [1]],
      [
        ['Lab', { whitePoint: [0.9642, 1, 0.8249] }],
        [0, 0, 0],
      ],
      [
        ['ICCBased', add('iccProfile', icc, { n: 3, alternate: 'DeviceRGB' })],
        [0, 0, 1],
      ],
    ];
    const colorSpaces = {};
    for (const [i, [space, color]] of swatches.entries()) {
      colorSpaces[`C${i}`] = add('colorSpace', space);
      content
        .setFillColorSpace(`C${i}`)
        .setFillColor(color)
        .rect(i * 20, 0, 20, 100)
        .fillNonzero();
    }
    return { colorSpaces };
  });
  await expectColors(
    bytes,
    [BLUE, RED, GREEN, BLACK, BLUE].map((color, i) => [i * 20 + 10, 50, color]),
  );
});

test('a compressed image with a soft mask, and an inline image', () => {
  const bytes = sheet(({ content, add }) => {
    const size = { width: 40, height: 1, bitsPerComponent: 8 };
    const sMask = add('imageXObject', new Uint8Array(40).fill(255, 0, 20), { ...size, colorSpace: 'DeviceGray' });
    const samples = deflateSync(Uint8Array.from(Array(40).fill(RED).flat()));
    content.saveState().transform([100, 0, 0, 50, 0, 0]).xObject('I').restoreState();
    content.transform([100, 0, 0, 50, 0, 50]).inlineImage({ W: 1, H: 1, CS: 'RGB', BPC: 8 }, Uint8Array.of(...BLUE));
    return {
      xObjects: { I: add('imageXobject', samples, { ...size, colorSpace: 'DeviceRGB', filter: 'FlateDecode', sMask }) },
    };
  });
  return expectColors(bytes, [
    [10, 25, RED],
    [90, 25, WHITE],
    [50, 75, BLUE],
  ]);
});

test('graphics states give alpha, blending and a soft mask from a group', () => {
  const bytes = sheet(({ content, add }) => {
    const window = new Content().setFillGray(1).rect(0, 0, 50, 100).fillNonzero().finish();
    const group = add('formXObject', window, { bbox: [0, 0, 100, 100], group: { colorSpace: 'DeviceGray' } });
    content.setFillRgb(0, 0, 1).rect(0, 0, 100, 100).fillNonzero().setFillRgb(1, 0, 0);
    for (const [i, state] of ['Half', 'Blend', 'Mask'].entries()) {
      content
        .saveState()
        .setParameters(state)
        .rect(0, i * 30, 100, 30)
        .fillNonzero()
        .restoreState();
    }
    const Mask = add('extGraphics', { softMask: { subtype: 'Luminosity', group } });
    return { extGStates: { Half: { nonStrokingAlpha: 0.5 }, Blend: { blendMode: 'Multiply' }, Mask } };
  });
  return expectColors(bytes, [
    [50, 15, PURPLE],
    [50, 45, BLACK],
    [25, 75, RED],
    [75, 75, BLUE],
  ]);
});

describe('fonts', () => {
  test('a Type 3 font draws its glyphs and copies as its ToUnicode map says', async () => {
    const bytes = sheet(({ content, add }) => {
      const shape = new Content().startShapeGlyph(10, 0, 0, 10, 10).rect(0, 0, 10, 10).fillNonzero();
      const painted = new Content().startColorGlyph(10).setFillRgb(0, 0, 1).rect(0, 0, 10, 10).fillNonzero();
      const font = add('type3Font', {
        bbox: [0, 0, 10, 10],
        matrix: [0.1, 0, 0, 0.1, 0, 0],
        firstChar: 1,
        lastChar: 2,
        widths: [10, 10],
        charProcs: { shape: add('stream', shape.finish()), painted: add('stream', painted.finish()) },
        encoding: { differences: [1, 'shape', 'painted'] },
        toUnicode: add('cmap', new UnicodeCmap({ codeBytes: 1 }).pair(1, 'Ж').pairWithMultiple(2, ['o', 'k']).finish()),
      });
      content.setFillRgb(1, 0, 0).beginText().setFont('F', 30).nextLine(10, 10).show(Uint8Array.of(1, 2)).endText();
      return { fonts: { F: font } };
    });
    await expectColors(bytes, [
      [25, 25, RED],
      [55, 25, BLUE],
      [85, 25, WHITE],
    ]);
    for (const judge of judges) expect(await judge.text(bytes), judge.name).toBe('Жok');
  });

  test('a Type 0 font with an embedded program and a ToUnicode map of several sections', async () => {
    const program = notoSans();
    const text = 'Ωж😀';
    const glyphs = await withMupdf(
      sheet(() => {}),
      (_, { Font }) => [...'ΩжA'].map((char) => new Font('N', program).encodeCharacter(char)),
    );
    const bytes = sheet(({ content, add }) => {
      const toUnicode = new UnicodeCmap();
      for (let code = 0; code < 250; code++) toUnicode.pair(code, '?');
      for (const [i, char] of [...text].entries()) toUnicode.pair(glyphs[i], char);
      const fontDescriptor = add('fontDescriptor', {
        name: 'Sample',
        flags: ['symbolic'],
        italicAngle: 0,
        bbox: [0, -300, 1000, 1000],
        ascent: 1000,
        descent: -300,
        fontFile2: add('stream', program),
      });
      const systemInfo = { registry: 'Adobe', ordering: 'Identity', supplement: 0 };
      const cid = add('cidFont', {
        subtype: 'CIDFontType2',
        baseFont: 'Sample',
        systemInfo,
        fontDescriptor,
        widths: [0, 5000, 750],
        cidToGidMap: 'Identity',
      });
      const F = add('type0Font', {
        baseFont: 'Sample',
        encoding: 'Identity-H',
        descendantFonts: [cid],
        toUnicode: add('cmap', toUnicode.finish()),
      });
      content
        .beginText()
        .setFont('F', 30)
        .nextLine(10, 40)
        .show(Uint8Array.from(glyphs.flatMap((id) => [id >> 8, id & 255])))
        .endText();
      return { fonts: { F } };
    });
    for (const judge of judges) {
      expect(await judge.text(bytes), judge.name).toBe(text);
      expect(inkShare(await judge.render(bytes)), judge.name).toBeGreaterThan(0.03);
    }
  });
});

test('the calibrated sRGB space has the published matrix and shows its primaries', () => {
  const published = [0.4124, 0.2126, 0.0193, 0.3576, 0.7152, 0.1192, 0.1805, 0.0722, 0.9505];
  expect(calibratedSpace('srgb')[1].matrix).toEqual(published.map((value) => expect.closeTo(value, 3)));
  const bytes = sheet(({ content }) => {
    content.setFillColorSpace('Rgb').setFillColor([0, 1, 0]).rect(0, 0, 50, 100).fillNonzero();
    content.setFillColorSpace('Gray').setFillColor([0]).rect(50, 0, 50, 100).fillNonzero();
    return { colorSpaces: { Rgb: calibratedSpace('srgb'), Gray: calibratedSpace('d65Gray') } };
  });
  return expectColors(bytes, [
    [25, 50, GREEN],
    [75, 50, BLACK],
  ]);
});
