import { expect, test } from 'vitest';
import { loadPdf } from '../../lib/index.js';
import { isBalanced } from '../../lib/kernel/syntax.js';
import { parseContent } from '../../lib/reader/content.js';
import { latin1Bytes, seededRandom } from '../fixtures/index.js';
import { colorAt, differingShare, mupdf, pdfium } from '../judges/index.js';
import { classic, stream } from './files.js';

const RED = '1 0 0 rg 50 50 20 20 re f';
const SCALE = '2 0 0 2 0 0 cm';

function pageOf(contents: string[]) {
  const list = contents.map((_, index) => `${7 + index} 0 R`).join(' ');
  return latin1Bytes(
    classic({
      1: '<</Type/Catalog/Pages 2 0 R/OCProperties<</OCGs[6 0 R]/D<</OFF[6 0 R]>>>>>>',
      3: `<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 200]/Contents[${list}]/Resources<</Properties<</Off 6 0 R>>>>>>`,
      6: '<</Type/OCG/Name(Hidden)>>',
      ...Object.fromEntries(contents.map((content, index) => [7 + index, stream(content)])),
    }),
  );
}

test.each([
  ['a matrix', [`${SCALE} ${RED}`]],
  ['saved states', [`${SCALE} q q 40 40 90 90 re W n q ${RED}`]],
  ['a restore too many', [`Q ${SCALE} Q ${RED} Q`]],
  ['a text section', [`${SCALE} ${RED} q BT`]],
  ['a hidden layer', [`${RED} /OC /Off BDC q ${SCALE}`]],
  ['a path', [`${RED} 100 0 m 200 0 l 200 90 l`]],
  ['a string', [`${SCALE} ${RED} BT (cut sho`]],
  ['a string, after a stray parenthesis', [`${SCALE} ${RED} ) ${'0 g '.repeat(20)} (${'cut '.repeat(20)} n`]],
  ['an array', [`${SCALE} ${RED} BT [(cut) 5`]],
  ['a comment', [`${SCALE} ${RED} q % Q`]],
  ['a state, with its end in a string', [`${SCALE} ${RED} q /Span <</Alt (\\) Q )>> DP n`]],
  [
    'a state, with its end in an image',
    [`${SCALE} ${RED} q BI /W 3 /H 1 /BPC 8 /CS /G /IM false ID  Q  EI n`.replace('BI', '1 0 0 1 80 80 cm BI')],
  ],
  ['states in several streams', [`${SCALE} q`, 'q 1 0 0', 'rg 50 50 20 20 re f', 'Q']],
])('drawing is not disturbed by content that leaves %s', async (_, contents) => {
  const original = pageOf(contents);
  const doc = await loadPdf(original);
  const square = (x: number) =>
    [{ type: 'draw-rect', data: { x, y: 0, width: 20, height: 20, fill: 'blue' } }] as const;
  doc.pages[0].draw(square(0)).draw(square(20), { under: true });
  const saved = await doc.save();
  for (const judge of [mupdf, pdfium]) {
    const [before, after] = [await judge.render(original), await judge.render(saved)];
    for (const x of [1, 38]) expect(colorAt(after, x, 18)).toEqual([0, 0, 255]);
    expect(differingShare(before, after)).toBeCloseTo((2 * 20 * 20) / 200 ** 2, 6);
  }
});

test('the quick check never passes content that the full reader finds unbalanced', () => {
  const random = seededRandom(3);
  const words = [
    'q',
    'Q',
    'q Q',
    'BT ET',
    'BT',
    'ET',
    '/P BMC',
    'EMC',
    '(q)',
    '(\\(Q(a))',
    '/Q',
    '/F1q',
    '%Q\n',
    '<BE>',
    '1',
    'B',
  ];
  let passed = 0;
  for (let round = 0; round < 5000; round++) {
    const pick = () => words[Math.floor(random() * words.length)] + ' '.repeat(Math.floor(random() * 5));
    const content = latin1Bytes(Array.from({ length: 6 }, pick).join(''));
    if (!isBalanced(content)) continue;
    passed++;
    const operators = parseContent(content).map(({ operator }) => operator);
    const counts = (names: string[]) => names.map((name) => operators.filter((operator) => operator === name).length);
    expect(counts(['q', 'BT', 'BMC']), String.fromCharCode(...content)).toEqual(counts(['Q', 'ET', 'EMC']));
  }
  expect(passed).toBeGreaterThan(200);
});
