import { Content, PdfError, PdfRef } from 'platen-pdf/writer';
import { expect, test } from 'vitest';

const MATRIX = [1, 2, 3, 4, 5, 6];
const CALLS = [
  ['setLineWidth', [2], '2 w'],
  ['setLineCap', ['round'], '1 J'],
  ['setLineJoin', ['bevel'], '2 j'],
  ['setMiterLimit', [4], '4 M'],
  ['setDashPattern', [[1, 2], 3], '[1 2] 3 d'],
  ['setRenderingIntent', ['Perceptual'], '/Perceptual ri'],
  ['setFlatness', [5], '5 i'],
  ['setParameters', ['G 1'], '/G#201 gs'],
  ['saveState', [], 'q'],
  ['restoreState', [], 'Q'],
  ['transform', [MATRIX], '1 2 3 4 5 6 cm'],
  ['moveTo', [1, 2], '1 2 m'],
  ['lineTo', [1, 2], '1 2 l'],
  ['cubicTo', MATRIX, '1 2 3 4 5 6 c'],
  ['cubicToInitial', [1, 2, 3, 4], '1 2 3 4 v'],
  ['cubicToFinal', [1, 2, 3, 4], '1 2 3 4 y'],
  ['closePath', [], 'h'],
  ['rect', [1, 2, 3, 4], '1 2 3 4 re'],
  ['stroke', [], 'S'],
  ['closeAndStroke', [], 's'],
  ['fillNonzero', [], 'f'],
  ['fillEvenOdd', [], 'f*'],
  ['fillNonzeroAndStroke', [], 'B'],
  ['fillEvenOddAndStroke', [], 'B*'],
  ['closeFillNonzeroAndStroke', [], 'b'],
  ['closeFillEvenOddAndStroke', [], 'b*'],
  ['endPath', [], 'n'],
  ['clipNonzero', [], 'W'],
  ['clipEvenOdd', [], 'W*'],
  ['beginText', [], 'BT'],
  ['endText', [], 'ET'],
  ['setCharSpacing', [1], '1 Tc'],
  ['setWordSpacing', [1], '1 Tw'],
  ['setHorizontalScaling', [90], '90 Tz'],
  ['setLeading', [1], '1 TL'],
  ['setFont', ['F', 9], '/F 9 Tf'],
  ['setTextRenderingMode', ['clip'], '7 Tr'],
  ['setRise', [1], '1 Ts'],
  ['nextLine', [1, 2], '1 2 Td'],
  ['nextLineAndSetLeading', [1, 2], '1 2 TD'],
  ['setTextMatrix', [MATRIX], '1 2 3 4 5 6 Tm'],
  ['nextLineUsingLeading', [], 'T*'],
  ['show', ['a)'], '(a\\)) Tj'],
  ['nextLineShow', ['a'], "(a) '"],
  ['nextLineShowAndSetWordAndCharSpacing', [1, 2, 'a'], '1 2 (a) "'],
  ['showPositioned', [['a', -5, 'b']], '[(a)-5(b)] TJ'],
  ['startColorGlyph', [5], '5 0 d0'],
  ['startShapeGlyph', [5, 1, 2, 3, 4], '5 0 1 2 3 4 d1'],
  ['setStrokeColorSpace', ['C'], '/C CS'],
  ['setFillColorSpace', ['C'], '/C cs'],
  ['setStrokeColor', [[1, 0]], '1 0 SCN'],
  ['setFillColor', [[1]], '1 scn'],
  ['setStrokeBasicColor', [[1]], '1 SC'],
  ['setFillBasicColor', [[1]], '1 sc'],
  ['setStrokePattern', [[1], 'P'], '1 /P SCN'],
  ['setFillPattern', [[], 'P'], '/P scn'],
  ['setStrokeGray', [1], '1 G'],
  ['setFillGray', [1], '1 g'],
  ['setStrokeRgb', [1, 0, 0], '1 0 0 RG'],
  ['setFillRgb', [1, 0, 0], '1 0 0 rg'],
  ['setStrokeCmyk', [1, 0, 0, 1], '1 0 0 1 K'],
  ['setFillCmyk', [1, 0, 0, 1], '1 0 0 1 k'],
  ['shading', ['S'], '/S sh'],
  ['xObject', ['X'], '/X Do'],
  ['inlineImage', [{ W: 1 }, 'x'], 'BI /W 1 ID x\nEI'],
  ['inlineImage', [{ W: 4 }, ' EI '], 'BI /W 4 /L 4 ID  EI \nEI'],
  ['markedContentPoint', ['T'], '/T MP'],
  ['markedContentPointWithProperties', ['T', 'P'], '/T /P DP'],
  ['beginMarkedContent', ['T'], '/T BMC'],
  ['beginMarkedContentWithProperties', ['Artifact', { kind: 'Page' }], '/Artifact <</Type/Page>> BDC'],
  ['endMarkedContent', [], 'EMC'],
  ['beginCompat', [], 'BX'],
  ['endCompat', [], 'EX'],
  ['op', ['custom', true, null], 'true null custom'],
];

test.each(CALLS)('%s writes its operator', (method, operands, expected) => {
  expect(Buffer.from(new Content()[method](...operands).finish()).toString('latin1')).toBe(`${expected}\n`);
});

test.each([
  ['moveTo', [Number.NaN, 0]],
  ['lineTo', [1]],
  ['setLineWidth', [-1]],
  ['setFlatness', [101]],
  ['setLineCap', ['rounded']],
  ['transform', [[1, 0]]],
  ['show', ['東京']],
  ['setFont', [9, 'F']],
  ['op', ['Q q']],
  ['op', ['Do', new PdfRef(1)]],
])('%s refuses %j and adds nothing', (method, operands) => {
  const content = new Content().saveState();
  expect(() => content[method](...operands)).toThrow(PdfError);
  expect(Buffer.from(content.restoreState().finish()).toString()).toBe('q\nQ\n');
});

test('counts saved states', () => {
  expect(new Content().restoreState().saveState().saveState().restoreState().stateNestingDepth()).toBe(1);
});
